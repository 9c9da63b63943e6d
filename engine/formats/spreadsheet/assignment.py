"""Turns the rows of the assignment into courses, and finds the teachers and classes in them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.formats.common import limits
from engine.formats.common.safe_text import quoted
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.groups import division_notes, read_pupils
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.sheets import cell_text, is_readable, place_of
from engine.formats.spreadsheet.vocabulary import NOTHING
from engine.model import Course, SchoolClass, Teacher

_BLOCKS = re.compile(r"\[?[0-9]{1,2}(?: ?[-+,;./ ] ?[0-9]{1,2})*\]?")
_IF_EMPTY = {
    "teacher": "Repeat the name from the row above, or put a dash for a lesson without a teacher.",
    "class": "Repeat the name from the row above, or put a dash for a lesson without pupils.",
    "subject": "Fill it in.",
}


class Assignment(NamedTuple):
    """`courses[n]` comes from `rows[n]`. Their rooms are yet to be read."""

    rows: list[Record]
    courses: list[Course]
    teachers: tuple[Teacher, ...]
    classes: tuple[SchoolClass, ...]


def read_assignment(rows: Sequence[Record]) -> Assignment:
    kept, blocks = _with_hours(rows)
    teachers = read_names("teacher", (row["teacher"] for row in kept))
    subjects = read_names("subject", (row["subject"] for row in kept))
    pupils, classes = read_pupils(kept)
    courses = []
    seen: dict[Course, Record] = {}
    for row, subject, who, whom, lengths in zip(kept, subjects, teachers, pupils, blocks, strict=True):
        for thing, remedy in _IF_EMPTY.items():
            if not row[thing].given:
                row[thing].fail(f"The {thing} is empty.", remedy)
        if str(row["subject"].value).strip().lower() in NOTHING and row["subject"].given:
            row["subject"].fail(f"{quoted(row['subject'].value)} is no subject.", "Give it a name.")
        courses.append(course := Course("".join(subject), who, whom, lengths))
        if (first := seen.setdefault(course, row)) is not row:
            places = f"{place_of(first['subject'])} and {place_of(row['subject'])}"
            row["subject"].report.notes.append(f"Two rows are alike ({places}). The hours of both are planned.")
    if kept:
        kept[0]["class"].report.notes += division_notes(classes)
    names = dict.fromkeys(name for names in teachers for name in names)
    return Assignment(kept, courses, tuple(map(Teacher, names)), classes)


def _with_hours(rows: Sequence[Record]) -> tuple[list[Record], list[tuple[int, ...]]]:
    """The rows that have lessons, and their blocks, which are empty where they are wrong."""
    kept, blocks, lessons = [], [], 0
    for row in rows:
        cell = row["hours"]
        hours = cell.whole(0, limits.MAX_HOURS) if is_readable(cell) else None
        if hours == 0:
            cell.report.notes.append(f"A row with 0 hours ({place_of(cell)}) is left out.")
            continue
        if not cell.given and not row["blocks"].given:
            cell.fail("The hours are empty.", "Give the number of periods a week.")
        kept.append(row)
        blocks.append(_blocks(row, hours))
        lessons += len(blocks[-1])
        if lessons > limits.MAX_LESSONS:
            limits.check_limit(
                lessons, limits.MAX_LESSONS, "lessons so far", file=cell.report.file, place=place_of(cell)
            )
    return kept, blocks


def _blocks(row: Record, hours: int | None) -> tuple[int, ...]:
    cell = row["blocks"]
    text = cell_text(cell)
    if text is None or text.lower() in NOTHING:
        if text and not row["hours"].given:
            row["hours"].fail("The hours are empty.", "Give the number of periods a week.")
        return (1,) * (hours or 0)
    blocks = tuple(map(int, re.findall("[0-9]+", text))) if _BLOCKS.fullmatch(text) else (0,)
    if not all(0 < length <= limits.MAX_PERIODS for length in blocks):
        cell.fail(f"The blocks {quoted(text)} cannot be read.", "Write 2+1 for a double and a single.")
        return ()
    if hours and sum(blocks) != hours:
        cell.fail(f"The blocks {quoted(text)} make {sum(blocks)}, but the hours are {hours}.", "List them all: 2+1+1.")
    return blocks
