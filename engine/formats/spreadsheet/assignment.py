"""Turns rows into courses, and finds the teachers, classes, terms and weeks in them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.files import limits
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.contracts import contracts_beside
from engine.formats.spreadsheet.cycle import read_weeks_or_terms
from engine.formats.spreadsheet.doubts import assignment_doubts, name_doubts
from engine.formats.spreadsheet.groups import division_notes, read_pupils
from engine.formats.spreadsheet.hours import CourseHours, is_sum, read_blocks
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.other_work import with_classless_work, with_support
from engine.formats.spreadsheet.sheets import note_at, place_of
from engine.formats.spreadsheet.vocabulary import NOTHING
from engine.model import EVERYONE, Course, SchoolClass, Teacher
from engine.problem.vacancies import with_open_choice
from engine.wording import counted, listed, quoted

_IF_EMPTY = {
    "teacher": "Repeat the name from the row above, or put a dash for a lesson without a teacher.",
    "class": "Repeat the name from the row above, or put a dash for a lesson without pupils.",
    "subject": "Fill it in.",
}
_USUAL_CYCLE = ("A", "B")


class Assignment(NamedTuple):
    """`courses[n]` comes from `rows[n]`. Their rooms are yet to be read."""

    rows: list[Record]
    courses: list[Course]
    teachers: tuple[Teacher, ...]
    classes: tuple[SchoolClass, ...]
    cycle: tuple[str, ...]
    terms: tuple[str, ...]


def read_assignment(rows: Sequence[Record], *, choosing: bool = False) -> Assignment:
    """From rows that have hours a week. With `choosing`, a teacher who is empty or "?" is left to be chosen."""
    kept, blocks = _with_hours(with_classless_work(rows))
    if choosing:
        kept = [x if x["teacher"].given else x.changed({"teacher": x["teacher"]._replace(value="?")}) for x in kept]
    assignment = _with_people(read_courses(kept, blocks), choosing=choosing)
    kept = assignment.rows
    seen: dict[Course, Record] = {}
    for row, course in zip(kept, assignment.courses, strict=True):
        if (first := seen.setdefault(course, row)) is not row:
            places = f"{place_of(first['hours'])} and {place_of(row['hours'])}"
            row["subject"].report.notes.append(f"Two rows are alike ({places}). The hours of both are planned.")
    if sums := [row["hours"] for row in kept if is_sum(row["hours"]) and not row["blocks"].given]:
        note_at(sums[0], "and its like are taken as the lengths of lessons. For single periods, write the sum")
    if kept:
        kept[0]["class"].report.notes += division_notes(assignment.classes)
        kept[0]["class"].report.notes += assignment_doubts(assignment.courses, assignment.classes)
    _note_joint_rows(assignment)
    return _with_half_hours(assignment)


def read_courses(rows: list[Record], blocks: Sequence[CourseHours]) -> Assignment:
    teachers, subjects, tags = (read_names(x, (row[x] for row in rows)) for x in ("teacher", "subject", "tags"))
    pupils, classes = read_pupils(rows)
    cycle, terms = read_weeks_or_terms("week", rows), read_weeks_or_terms("term", rows)
    courses = []
    for at, row in enumerate(rows):
        for thing, remedy in _IF_EMPTY.items():
            if not row[thing].given:
                row[thing].fail(f"The {thing} is empty.", remedy)
        for thing, own in ("teacher", teachers[at]), ("class", pupils[at]):
            if EVERYONE[0] in own:
                row[thing].fail(f"{quoted(EVERYONE[0])} cannot be the name of a {thing}.", "List the names instead.")
        if str(row["subject"].value).strip().lower() in NOTHING and row["subject"].given:
            row["subject"].fail(f"{quoted(row['subject'].value)} is no subject.", "Give it a name.")
        course = Course("".join(subjects[at]), teachers[at], pupils[at], blocks[at].lengths, tags=tags[at])
        when = cycle.of_rows[at], terms.of_rows[at]
        course = replace(course, workload=blocks[at].workload)
        courses.append(replace(course, weeks=when[0], terms=when[1], alternating=int(blocks[at].alternating)))
    names = dict.fromkeys(name for names in teachers for name in names)
    if rows:
        rows[0]["teacher"].report.notes += name_doubts(courses, classes)
    return Assignment(rows, courses, tuple(map(Teacher, names)), classes, cycle.names, terms.names)


def _with_people(assignment: Assignment, *, choosing: bool) -> Assignment:
    """With its open choices, contracts and support teachers."""
    courses = [with_open_choice(course) if choosing else course for course in assignment.courses]
    loads, named = contracts_beside(assignment.rows, courses), {name for x in courses for name in x.teachers}
    teachers = tuple(replace(x, load=loads.get(x.name)) for x in assignment.teachers if x.name in named)
    rows, courses = with_support(assignment.rows, courses, assignment.classes)
    return assignment._replace(rows=rows, courses=courses, teachers=teachers)


def _with_hours(rows: Sequence[Record]) -> tuple[list[Record], list[CourseHours]]:
    """The rows that have lessons, and their blocks."""
    kept, blocks, lessons = [], [], 0
    for row in rows:
        cell = row["hours"]
        if (own := read_blocks(row)) is None:
            cell.report.notes.append(f"A row with 0 hours ({place_of(cell)}) is left out.")
            continue
        kept.append(row)
        blocks.append(own)
        lessons += len(own.lengths)
        cell.report.check_limit(lessons, limits.MAX_LESSONS, "lessons so far", place_of(cell))
    return kept, blocks


def _note_joint_rows(assignment: Assignment) -> None:
    pairs = zip(assignment.rows, assignment.courses, strict=True)
    if joint := [row["class"] for row, course in pairs if len({x.partition("/")[0] for x in course.classes}) > 1]:
        joint[0].report.notes.append(
            f"Several classes are taught together in {counted(len(joint), 'row')}, as in {quoted(joint[0].value)} "
            f"({place_of(joint[0])}). If they are taught apart, give each class a row with its own hours."
        )


def _with_half_hours(assignment: Assignment) -> Assignment:
    """Half an hour is a lesson every other week: in the week that the row names, or else in one that the plan picks."""
    halves = [at for at, course in enumerate(assignment.courses) if course.alternating]
    if not halves:
        return assignment
    cycle, courses = assignment.cycle or _USUAL_CYCLE, list(assignment.courses)
    for at in halves:
        course, cell = courses[at], assignment.rows[at]["hours"]
        if len(course.weeks) == 1 and course.blocks == (1,):
            courses[at] = replace(course, alternating=0)
        elif len(course.weeks or cycle) != len(_USUAL_CYCLE):
            remedy = "Give the lessons of every week one row, and those of single weeks another, in whole hours."
            cell.fail(f"{quoted(cell.value)} hours cannot be shared out over this row's weeks.", remedy)
    outcome = f'and its like give a lesson every other week, {listed(cycle)}. For half the year, use a column "Term"'
    note_at(assignment.rows[halves[0]]["hours"], outcome)
    return assignment._replace(courses=courses, cycle=cycle)
