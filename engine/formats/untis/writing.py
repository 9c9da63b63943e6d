"""Writes a plan as GPU001: a row for each period, class and teacher of every placed lesson."""

from collections.abc import Iterator
from itertools import product

from engine.errors import InputError, Mistake
from engine.formats.common.fixed_teachers import without_staffing
from engine.matching.names import without_includes
from engine.model import Plan, School
from engine.printout.job import Job, Written
from engine.wording import plain


def write_untis(job: Job) -> Written:
    """Each `[[lessons]]` entry has a lesson number of its own."""
    (school, plan, notes), delimiter = without_staffing(job.school, job.plan), job.delimiter
    rows: dict[str, None] = {}
    for lesson, place in plan.placed():
        classes = dict.fromkeys(map(school.pupils.class_of, without_includes(school, lesson.classes)))
        first = place.period + school.week.first_period
        rooms = "~".join(room.replace("~", "-") for room in place.rooms)
        for name, teacher, period in product(
            classes or [""], lesson.teachers or [""], range(first, first + lesson.length)
        ):
            names = map(_quoted, (name, teacher, lesson.subject, rooms))
            fields = lesson.course + 1, *names, place.day + 1, period, "", ""
            rows[delimiter.join(map(str, fields))] = None
    if not rows:
        raise InputError(
            Mistake("GPU001 holds only placed lessons, and this plan has none.", "Solve the school first.")
        )
    return "".join(f"{row}\r\n" for row in rows).encode(), [*_notes(school, plan), *notes]


def _quoted(name: str) -> str:
    return '"' + plain(name).replace('"', '""') + '"' if name else ""


def _notes(school: School, plan: Plan) -> Iterator[str]:
    yield "GPU001 holds only the placed lessons: no rules, unavailable times, names of days or bells."
    placed = list(plan.placed())
    if any(school.pupils.class_of(x) != x for lesson, _ in placed for x in without_includes(school, lesson.classes)):
        yield "GPU001 has no groups, so a group's lessons are written as its class's."
    if any(school.weeks_of(lesson, place) or lesson.terms for lesson, place in placed):
        yield "GPU001 has no weeks or terms, so all lessons are written on one week, and may seem to clash."
    if any("~" in room for _, place in placed for room in place.rooms):
        yield "In GPU001 a ~ divides rooms, so in a room's name it is written as a hyphen."
