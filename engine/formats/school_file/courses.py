"""Reads `[[lessons]]`."""

from collections.abc import Mapping

from engine.files import limits
from engine.formats.common.fields import Field, Table
from engine.formats.school_file import keys
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.hours import read_hours
from engine.model import Course
from engine.wording import quoted


def read_courses(field: Field, declared: Declared, cohorts: Mapping[str, int]) -> tuple[Course, ...]:
    """`cohorts` counts those of each class and group."""
    courses = []
    ids: set[str] = set()
    lessons = attendances = 0
    for entry in field.items():
        courses.append(course := read_course(entry, declared, ids))
        ids.update(course.ids)
        lessons += len(course.blocks)
        attendances += len(course.blocks) * sum(cohorts.get(name, 1) for name in course.classes)
        for count, most, what in (
            (lessons, limits.MAX_LESSONS, "lessons"),
            (attendances, limits.MAX_ATTENDANCES, "pairs of a lesson and a combination of groups"),
        ):
            if count > most:
                entry.fail(f"With this entry there are {count:,} {what}.", f"The limit is {most:,}.")
                field.report.raise_mistakes()
    return tuple(courses)


def read_course(field: Field, declared: Declared, taken_ids: set[str]) -> Course:
    """One [[lessons]] entry. After a mistake in its hours, it has no blocks."""
    table = field.table(keys.LESSON.by_spelling)
    values = keys.LESSON.read(table, declared)
    if values.get("subject") == "":
        table["subject"].fail("The subject is empty.", "Give it a name.")
    if "rooms" in values and table["room_kind"].given:
        table["room_kind"].fail("The lesson names both a kind of room and its rooms.", "Keep one of them.")
    values["blocks"], values["alternating"] = read_hours(table, values, declared.week)
    values.pop("hours", None)
    course = Course(**{"subject": "", **values})
    _check_ids(table, course, taken_ids)
    _check_further_rooms(table, course)
    return course


def _check_ids(table: Table, course: Course, taken: set[str]) -> None:
    field, ids, blocks = table.either("id", "ids"), course.ids, len(course.blocks)
    if len(ids) > blocks > 0:
        field.fail(f"{quoted(ids)} has more ids than there are blocks.", f"Give one for each block: {blocks} in all.")
    seen: set[str] = set()
    for name in ids:
        if name in taken or name in seen:
            field.fail(f"The id {quoted(name)} is used twice.", "Give each block an id of its own.")
        seen.add(name)


def _check_further_rooms(table: Table, course: Course) -> None:
    if not course.also_rooms:
        return
    field, needs = table["also_rooms"], [*course.also_rooms, *filter(None, [course.rooms])]
    only = [rooms[0] for rooms in needs if len(rooms) == 1]
    if len(needs) > limits.MAX_ROOMS_AT_ONCE:
        field.fail(f"The lesson takes {len(needs):,} rooms at once.", f"The limit is {limits.MAX_ROOMS_AT_ONCE}.")
    elif twice := next((room for room in only if only.count(room) > 1), None):
        field.fail(f"The lesson takes the room {quoted(twice)} twice at once.", "Name another room, or take one out.")
