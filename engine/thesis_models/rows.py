"""Model I: a plan is a set of (class, teacher, subject, room, time). These are the rows of a table export."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.model import Place, Plan, School


class LessonRow(NamedTuple):
    """A lesson as a table shows it: the day by name, the period from 1. Both are None while it is unplaced.

    `weeks` and `terms` are those that it meets in, in the school's order. Each is empty for all.
    """

    classes: tuple[str, ...]
    teachers: tuple[str, ...]
    subject: str
    room: str | None
    day: str | None
    period: int | None
    length: int
    id: str
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    more_rooms: tuple[str, ...] = ()


def to_rows(school: School, plan: Plan) -> list[LessonRow]:
    """A row for each lesson, by time and then by class. Unplaced lessons come last."""
    days = school.week.days

    def when(number: int) -> tuple[tuple[int, int], tuple[str, ...]]:
        place = plan.places[number]
        return place.start if place else (len(days), 0), plan.lessons[number].classes

    rows = []
    for number in sorted((lesson.number for lesson, _ in plan.in_use()), key=when):
        lesson, place = plan.meeting(number) or (plan.lessons[number], None)
        row = LessonRow(lesson.classes, lesson.teachers, lesson.subject, None, None, None, lesson.length, lesson.id)
        weeks, terms = school.weeks_and_terms(lesson, place)
        row = row._replace(weeks=weeks, terms=terms)
        if place:
            row = row._replace(
                day=days[place.day], period=place.period + 1, room=place.room, more_rooms=place.more_rooms
            )
        rows.append(row)
    return rows


def from_rows(school: School, rows: Iterable[LessonRow]) -> Plan:
    lessons, places = {lesson.id: lesson for lesson in school.lessons}, {}
    for row in rows:
        if row.day is not None and row.period is not None:
            lesson, start = lessons[row.id], (school.week.days.index(row.day), row.period - 1)
            week = next((x for x in school.week_choices(lesson) if x in row.weeks), None)
            chosen = next(iter(row.teachers[len(lesson.teachers) :]), None)
            places[lesson.number] = Place(*start, row.room, week=week, more_rooms=row.more_rooms, teacher=chosen)
    return Plan.empty(school).with_places(places)
