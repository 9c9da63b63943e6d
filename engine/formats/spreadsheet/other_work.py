"""Rows of an assignment that are no lessons of a class: a support teacher's hours, and work such as the library's."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.sheets import place_of
from engine.formats.spreadsheet.vocabulary import SUPPORT, WITHOUT_A_CLASS, keyword
from engine.model import Course, SchoolClass
from engine.wording import listed, quoted, tr


def with_classless_work(rows: Sequence[Record]) -> list[Record]:
    """An empty class is none, for work that has none. It needs no room, and those who share a room book it once."""
    booked: set[tuple[str, str]] = set()
    found = []
    for row in rows:
        subject = keyword(str(row["subject"].value))
        if row["class"].given or not WITHOUT_A_CLASS.search(subject):
            found.append(row)
            continue
        work, notes = (subject, keyword(str(row["room"].value))), row["class"].report.notes
        fields = {"subject": quoted(row["subject"].value), "place": place_of(row["class"])}
        notes.append(tr("{subject} has no class ({place}), and is planned as hours without pupils.", **fields))
        if is_shared := row["room"].given and work in booked:
            notes.append(tr("{subject} ({place}) shares its room with a colleague, and does not book it.", **fields))
        booked.add(work)
        room = row["room"] if row["room"].given and not is_shared else row["class"]._replace(value="-")
        found.append(row.changed({"class": row["class"]._replace(value="-"), "room": room}))
    return found


def with_support(
    rows: Sequence[Record], courses: Sequence[Course], classes: Sequence[SchoolClass]
) -> tuple[list[Record], list[Course]]:
    """A support teacher joins lessons that her class has anyway, as their second teacher, for up to her hours."""
    supports = [at for at, x in enumerate(courses) if SUPPORT.search(keyword(x.subject)) and x.teachers]
    kept = {at: course for at, course in enumerate(courses) if at not in supports}
    divisions, supported = {entry.name: entry.divisions for entry in classes}, Counter[int]()
    for at in supports:
        support, cell = courses[at], rows[at]["subject"]
        pupil = _one_pupil(support.classes[0], divisions) if len(support.classes) == 1 else set()
        open_to_her = [n for n, x in kept.items() if pupil.intersection(x.classes) and _may_join(support, x)]
        left, joined = _hours(support), []
        for n in sorted(
            open_to_her, key=lambda n: (supported[n], kept[n].classes != support.classes, -_hours(kept[n]))
        ):
            if _hours(kept[n]) <= left:
                left -= _hours(kept[n])
                kept[n] = replace(kept[n], teachers=(*kept[n].teachers, *support.teachers))
                supported[n] += 1
                joined.append(kept[n].subject)
        fields = {"who": listed(support.teachers), "place": place_of(cell), "subject": quoted(cell.value)}
        if not joined:
            kept[at] = support
            cell.report.notes.append(tr("{subject} ({place}) fits no lessons of one class, and has its own.", **fields))
            continue
        note = tr(
            "{who} supports {pupils} ({place}), and joins its lessons of {subjects} for {given:g} of {hours:g} hours. "
            "To choose others, name both teachers in their rows, and delete this one.",
            **fields,
            pupils=support.classes[0],
            subjects=listed(dict.fromkeys(joined), 12),
            given=_hours(support) - left,
            hours=_hours(support),
        )
        cell.report.notes.append(note)
    return [rows[at] for at in sorted(kept)], [kept[at] for at in sorted(kept)]


def _one_pupil(name: str, divisions: dict[str, tuple[tuple[str, ...], ...]]) -> set[str]:
    """The class and groups of a pupil of this class or group: the first of each real split, unless one is named."""
    whole, _, group = (name, "", "") if name in divisions else name.partition("/")
    splits = (groups for groups in divisions.get(whole, ()) if len(groups) > 1 and group not in groups)
    return {name, whole, *(f"{whole}/{groups[0]}" for groups in splits)}


def _may_join(support: Course, course: Course) -> bool:
    same_time = (course.weeks, course.terms) == (support.weeks, support.terms)
    return (
        same_time and set(support.teachers).isdisjoint(course.teachers) and not SUPPORT.search(keyword(course.subject))
    )


def _hours(course: Course) -> float:
    return sum(course.blocks) - (course.blocks[-1] / 2 if course.alternating else 0)
