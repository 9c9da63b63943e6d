"""The plan file: where each lesson is, told in a way that survives edits to the school."""

import os
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.files import limits
from engine.files.collector import collector_paused
from engine.files.file_names import beside
from engine.files.text import read_text
from engine.formats.common.fields import Field
from engine.formats.plan_file.duties import duty_tables, read_duties
from engine.formats.school_file.values.lists import as_id
from engine.formats.toml.parsing import FORMAT_NUMBER, parse_toml
from engine.formats.toml.spelling import spell_table
from engine.matching.changes import identical_lessons
from engine.matching.entries import LoadedPlan, carry_over, match
from engine.matching.names import Names, SchoolNames
from engine.matching.stored_meeting import StoredMeeting
from engine.model import Duty, Place, Plan, School
from engine.model.catalogue.shapes import follows_order
from engine.model.lessons import label_of
from engine.wording import listed, plain, quoted

_KEYS = (
    *("subject", "teacher", "teachers", "class", "classes", "day", "period", "length"),
    *("weeks", "terms", "room", "more_rooms", "pinned", "id"),
)


def plan_path(school_path: str | os.PathLike[str]) -> Path:
    """Where a school keeps its accepted plan: `school.plan.toml` beside `school.toml`."""
    return beside(school_path, ".plan.toml")


def read_plan(path: str | os.PathLike[str], school: School, *, must_match: bool = False) -> LoadedPlan:
    decoded = read_text(path)
    plan, notes = parse_plan(decoded.text, school, str(path), must_match=must_match)
    return LoadedPlan(plan, decoded.notes + notes)


def read_entries(path: str | os.PathLike[str], school: School) -> list[StoredMeeting]:
    """The file's entries as they were written, before they are matched with the school's lessons."""
    return _EntryReader(school).read_all(read_text(path).text, str(path))


@collector_paused()
def parse_plan(text: str, school: School, file: str = "", *, must_match: bool = False) -> LoadedPlan:
    """Raises InputError for a malformed file. An entry that the school has outgrown only gets a note.

    So does a plan that is all about other lessons, unless it `must_match`.
    """
    reader = _EntryReader(school)
    entries = reader.read_all(text, file)
    plan, lost, reassigned = match(school, entries)
    if reader.seen and not any(plan.places) and not any(match(school, reader.seen).plan.places):
        names = listed(dict.fromkeys(label_of(x.subject, x.teachers, x.classes) for x in reader.seen), most=2)
        message = plain(f"Every entry is left out, since the school has no such lessons: {names}.")
        mismatch = Mistake(message, "Is it another school's plan?", file=plain(file))
        if must_match:
            raise InputError(mismatch)
        return LoadedPlan(plan, (str(mismatch),))
    left_out = {x._replace(id="") for x in lost}  # Matching may drop an id.
    fates = [(x, fate) for x, fate in reader.altered if x._replace(id="") not in left_out]
    fates += ((x, "matches no lesson of the school, and is left out") for x in lost)
    fates += ((x, "has another teacher now") for x in reassigned)
    for entry, fate in fates:
        reader.note(entry, school.week.label(entry.place.start, entry.length), fate)
    return LoadedPlan(plan.with_duties(reader.duties), tuple(reader.notes))


def dump_plan(school: School, plan: Plan) -> str:
    """The text of the plan's file. An unplaced lesson has no entry."""
    plan = carry_over(plan, school)
    by_id = _needing_ids(school)
    parts = [spell_table("", {"format": FORMAT_NUMBER})]
    for lesson, place in plan.placed():
        keys: dict[str, object] = {"subject": lesson.subject, "teachers": lesson.teachers, "classes": lesson.classes}
        keys |= {"day": school.week.days[place.day], "period": place.period + 1, "length": lesson.length}
        optional = {"weeks": school.weeks_of(lesson, place), "terms": lesson.terms}
        keys |= {key: value for key, value in optional.items() if value}
        if place.room is not None:
            keys["room"] = place.room
        if place.more_rooms:
            keys["more_rooms"] = place.more_rooms
        if lesson.number in plan.pinned:
            keys["pinned"] = True
        if lesson.number in by_id:
            keys["id"] = as_id(lesson.id)
        parts.append(spell_table("[[lessons]]", keys))
    return "\n".join([*parts, *duty_tables(school, plan)])


def _needing_ids(school: School) -> set[int]:
    """Lessons with an id of their own, and identical ones that a rule could tell apart."""
    numbers = {lesson.number for lesson in school.lessons if school.courses[lesson.course].ids}
    by_block = any(rule.selector.block or follows_order(rule.shape) for rule in school.rules)
    for lessons in identical_lessons(school):
        if len({(lesson.course, lesson.block if by_block else 0) for lesson in lessons}) > 1:
            numbers.update(lesson.number for lesson in lessons)
    return numbers


class _EntryReader:
    def __init__(self, school: School) -> None:
        self.school, self.week = school, school.week
        self.duties: tuple[Duty, ...] = ()
        self.notes: list[str] = []
        self.seen: list[StoredMeeting] = []
        """Every entry, also those whose time the week lacks."""
        self.altered: list[tuple[StoredMeeting, str]] = []
        self.names = SchoolNames(school)

    def read_all(self, text: str, file: str) -> list[StoredMeeting]:
        document = parse_toml(text, file)
        if "week" in document.entries():
            document.fail("This is a school, not a plan.", "Name the plan's file, which usually ends in .plan.toml.")
            document.report.raise_mistakes()
        if not document.value:  # Even a plan with nothing placed states its format.
            document.fail("The file is empty.", "Restore it from a copy, or delete it.")
        top = document.table(("format", "lessons", "duties"))
        fields = top["lessons"].items()
        limits.check_limit(len(fields), limits.MAX_LESSONS, "lessons", file=document.report.file)
        entries = [entry for field in fields if (entry := self._read(field))]
        self.duties, notes = read_duties(top["duties"], self.school, self.names)
        self.notes += notes
        document.report.raise_mistakes()
        return entries

    def _read(self, field: Field) -> StoredMeeting | None:
        table, names = field.table(_KEYS), self.names
        day = names.days.spelled(table.need("day", '"Mon"').text() or "")
        period = table.need("period", "1").whole(1, limits.MAX_PERIODS) or 1
        room = names.rooms.spelled(name) if (name := table["room"].text()) else None
        more_rooms = _all_known(table["more_rooms"], names.rooms)
        entry = StoredMeeting(
            subject=names.subjects.spelled(table.need("subject", '"Maths"').text() or ""),
            teachers=_all_known(table.either("teacher", "teachers"), names.teachers),
            classes=_all_known(table.either("class", "classes"), names.classes),
            length=table["length"].whole(1, limits.MAX_PERIODS) or 1,
            place=Place(0, period - 1, room, more_rooms=more_rooms),
            pinned=table["pinned"].flag(),
            id=table["id"].text() or "",
            weeks=_all_known(table["weeks"], names.weeks),
            terms=_all_known(table["terms"], names.terms),
        )
        self.seen.append(entry)
        before = self.week.first_period - 1  # The file counts periods from 1, and messages as the school does.
        when = f"{day} {before + period}"
        if day not in names.days:
            self.note(entry, when, f"is left unplaced: the week has no day {quoted(day)}")
            return None
        if period + entry.length - 1 > len(self.week.periods):
            self.note(entry, when, f"is left unplaced: the day ends with period {before + len(self.week.periods)}")
            return None
        place = entry.place._replace(
            day=self.week.days.index(day),
            room=room if room in names.rooms else None,
            more_rooms=tuple(name for name in more_rooms if name in names.rooms),
        )
        gone = [name for name in entry.place.rooms if name not in names.rooms]
        entry = entry._replace(place=place)
        if gone:
            fate = "lacks a room" if place.rooms else "has no room"
            self.altered.append((entry, f"keeps its time but {fate}: the school has no room {quoted(gone[0])}"))
        if gone := [name for name in entry.weeks if name not in names.weeks]:
            self.altered.append((entry, f"keeps its time, but the school has no week {quoted(gone[0])}"))
        return entry

    def note(self, entry: StoredMeeting, when: str, fate: str) -> None:
        self.notes.append(plain(f"{label_of(entry.subject, entry.teachers, entry.classes)} at {when} {fate}."))


def _all_known(field: Field, names: Names) -> tuple[str, ...]:
    return tuple(map(names.spelled, field.texts()))
