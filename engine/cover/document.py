"""The text of a cover file. It is JSON, since a year of records would take seconds to read as TOML."""

import json
import unicodedata
from collections.abc import Collection, Mapping
from datetime import date
from functools import cache
from typing import Any, TypeVar, get_args

from engine.cover.records import Absence, Arrangement, CoverAction, DayMeeting, DutyCover, PupilsDay, Records, Roster
from engine.errors import InputError, Mistake
from engine.files.collector import collector_paused
from engine.files.limits import MAX_PERIODS
from engine.model import Owner, Role
from engine.wording import plain, quoted

FORMAT = 1
"""The newest format that this release reads, and the one that it writes."""

_T = TypeVar("_T")
_ACTIONS, _PUPILS_DAYS = get_args(CoverAction), get_args(PupilsDay)
_RESTORE = "It is left as it is. Mend it, restore it from a copy, or move it away to begin new records."


@collector_paused()
def dump_records(records: Records) -> str:
    """Each absence, name and day has a line. Periods count from 1, as in a plan file, and no key is empty."""
    absences = [
        {
            x.who.role: x.who.name,
            "first": str(x.first),
            "last": str(x.last),
            "periods": sorted(n + 1 for n in x.periods),
        }
        for x in records.absences
    ]
    parts = {
        "format": str(FORMAT),
        "teachers": _table(records.teachers.courses),
        "renamed": _table(records.teachers.renamed),
        "classes": _table(records.classes.courses),
        "renamed_classes": _table(records.classes.renamed),
        "absences": "[" + ",".join(f"\n{_json(absence)}" for absence in absences) + "\n]",
    }
    for key, days in ("announced", records.announced), ("picked", records.picked):
        parts[key] = _table({str(when): list(map(_dumped, days[when])) for when in sorted(days)})
    for key, duties in ("announced_duties", records.announced_duties), ("picked_duties", records.picked_duties):
        if duties:
            parts[key] = _table({str(when): list(map(_dumped_duty, duties[when])) for when in sorted(duties)})
    return "{\n" + ",\n".join(f'"{key}": {text}' for key, text in parts.items()) + "\n}\n"


@collector_paused()
def parse_records(text: str, file: str = "", names: Collection[str] = ()) -> Records:
    """Raises InputError for a file that is damaged, or of a newer format. `names` are those of the school."""
    place, read = "", _EntryReader(names)
    try:
        document = _checked(json.loads(text), dict)
        if (number := _checked(document["format"], int)) > FORMAT:
            message = f"This file is in format {number}, and this release reads format {FORMAT}."
            raise InputError(Mistake(message, "Upgrade ttui.", file=file))
        teachers = read.roster(document.get("teachers", {}), document.get("renamed", {}))
        classes = read.roster(document.get("classes", {}), document.get("renamed_classes", {}))
        place = "absences"
        absences = tuple(map(read.absence, _checked(document.get(place, []), list)))
        days: dict[str, Any] = {"announced": {}, "picked": {}, "announced_duties": {}, "picked_duties": {}}
        for key, found in days.items():
            read_entry = read.duty if key.endswith("_duties") else read.arrangement
            for when, entries in document.get(place := key, {}).items():
                place = f"{key}, {plain(when[:20])}"
                found[date.fromisoformat(when)] = tuple(map(read_entry, _checked(entries, list)))
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(
            Mistake(f"The file is damaged ({error.msg}).", _RESTORE, f"line {error.lineno}", file)
        ) from None
    except KeyError as error:
        raise InputError(Mistake(f"The key {quoted(error.args[0])} is missing.", _RESTORE, place, file)) from None
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(Mistake(f"The file is damaged ({plain(str(error)[:200])}).", _RESTORE, place, file)) from None
    return Records(
        absences,
        announced=days["announced"],
        picked=days["picked"],
        teachers=teachers,
        classes=classes,
        announced_duties=days["announced_duties"],
        picked_duties=days["picked_duties"],
    )


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _table(entries: Mapping[str, object]) -> str:
    return "{" + ",".join(f"\n{_json(key)}: {_json(value)}" for key, value in entries.items()) + "\n}"


def _dumped(x: Arrangement) -> dict[str, object]:
    """The keys are spelled out here and in `_EntryReader`, so that the classes' fields may be renamed or reordered."""
    lesson, other = _dumped_lesson(x.lesson), x.other and _dumped_lesson(x.other)
    choice = _unless_empty(lesson=lesson, absent=x.absent, action=x.action, by=x.by, other=other)
    return choice | _unless_empty(rooms=x.rooms, pupils=x.pupils, reason=x.reason)


def _dumped_duty(x: DutyCover) -> dict[str, object]:
    return _unless_empty(post=x.post, after=x.after + 1, absent=x.absent, by=x.by, reason=x.reason)


def _dumped_lesson(x: DayMeeting) -> dict[str, object]:
    what = _unless_empty(id=x.id, subject=x.subject, teachers=x.teachers, classes=x.classes)
    return what | _unless_empty(period=x.period + 1, length=x.length, rooms=x.rooms, weeks=x.weeks, terms=x.terms)


def _unless_empty(**keys: object) -> dict[str, object]:
    return {key: value for key, value in keys.items() if value}


class _EntryReader:
    """An editor may change how accents are stored: 'Ż' may be one character, or 'Z' and a dot.

    So every text gets the form that it has among the `names`, or else the first form.
    """

    def __init__(self, names: Collection[str]) -> None:
        exact = set(names)
        by_composed = {unicodedata.normalize("NFC", name): name for name in sorted(exact)}

        @cache  # A year of records has a few hundred different names, each many times.
        def text(value: object) -> str:
            composed = unicodedata.normalize("NFC", given := _checked(value, str))
            return given if given in exact else by_composed.get(composed, composed)

        self._text = text

    def roster(self, courses: Any, renamed: Any) -> Roster:
        return Roster(
            courses={self._text(name): self._texts(titles) for name, titles in courses.items()},
            renamed={self._text(old): None if new is None else self._text(new) for old, new in renamed.items()},
        )

    def absence(self, entry: Any) -> Absence:
        role: Role = "class" if "class" in entry else "teacher"
        who = Owner(role, self._text(entry[role]))
        periods = frozenset(_number(period) - 1 for period in entry.get("periods", ()))
        first, last = date.fromisoformat(entry["first"]), date.fromisoformat(entry["last"])
        return Absence(who=who, first=first, last=last, periods=periods)

    def arrangement(self, entry: Any) -> Arrangement:
        action, get = entry["action"], entry.get
        if action not in _ACTIONS or (pupils := get("pupils", "")) not in _PUPILS_DAYS:
            raise ValueError(f"{quoted(pupils if action in _ACTIONS else action)} is not known")
        return Arrangement(
            lesson=self._meeting(entry["lesson"]),
            absent=self._texts(get("absent")),
            action=action,
            by=None if (by := get("by")) is None else self._text(by),
            other=self._meeting(entry["other"]) if get("other") or action in ("move", "merge") else None,
            rooms=self._texts(get("rooms")),
            pupils=pupils,
            reason=self._text(get("reason", "")),
        )

    def duty(self, entry: Any) -> DutyCover:
        return DutyCover(
            post=self._text(entry["post"]),
            after=_number(entry["after"]) - 1,
            absent=self._text(entry["absent"]),
            by=None if (by := entry.get("by")) is None else self._text(by),
            reason=self._text(entry.get("reason", "")),
        )

    def _meeting(self, entry: Any) -> DayMeeting:
        get, texts = entry.get, self._texts
        return DayMeeting(
            id=self._text(get("id", "")),
            subject=self._text(get("subject", "")),
            teachers=texts(get("teachers")),
            classes=texts(get("classes")),
            period=_number(entry["period"]) - 1,
            length=_number(entry["length"]),
            rooms=texts(get("rooms")),
            weeks=texts(get("weeks")),
            terms=texts(get("terms")),
        )

    def _texts(self, value: Any) -> tuple[str, ...]:
        return () if value is None else tuple(map(self._text, _checked(value, list)))


def _number(value: object) -> int:
    if type(value) is not int or not 1 <= value <= MAX_PERIODS:
        raise ValueError(f"{quoted(value)} is not a number from 1 to {MAX_PERIODS}")
    return value


def _checked(value: object, kind: type[_T]) -> _T:
    if not isinstance(value, kind):
        raise ValueError(f"{quoted(value)} is out of place")
    return value
