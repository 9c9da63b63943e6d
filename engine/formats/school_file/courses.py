"""Reads `[[lessons]]`."""

from typing import NamedTuple

from engine.formats.common import limits
from engine.formats.common.fields import Field, Table
from engine.formats.common.names import Names
from engine.formats.common.safe_text import quoted
from engine.formats.common.times import Times
from engine.formats.school_file.resources import Resources
from engine.model import Course

_KEYS = (
    *("subject", "teacher", "teachers", "class", "classes", "hours", "blocks"),
    *("room_kind", "room", "rooms", "room_optional", "tag", "tags", "size", "id", "ids"),
)


class Courses(NamedTuple):
    """The courses, and the names in them that rules may refer to."""

    courses: tuple[Course, ...]
    subjects: Names
    tags: Names
    ids: Names


def read_courses(field: Field, resources: Resources, times: Times | None) -> Courses:
    longest = len(times.week.periods) if times else limits.MAX_PERIODS
    courses = []
    ids: set[str] = set()
    lessons = attendances = 0
    for entry in field.items():
        course = _course(entry.table(_KEYS), resources, longest, ids)
        courses.append(course)
        lessons += len(course.blocks)
        attendances += len(course.blocks) * sum(resources.cohorts.get(name, 1) for name in course.classes)
        for count, most, what in (
            (lessons, limits.MAX_LESSONS, "lessons"),
            (attendances, limits.MAX_ATTENDANCES, "pairs of a lesson and a combination of groups"),
        ):
            if count > most:
                entry.fail(f"With this entry there are {count:,} {what}.", f"The limit is {most:,}.")
                field.report.raise_mistakes()
    return Courses(
        tuple(courses),
        Names("subject", (course.subject for course in courses), "Name a subject that some lesson has."),
        Names("tag", (tag for course in courses for tag in course.tags), "Add it to the tags of a lesson."),
        Names("lesson with the id", sorted(ids), "Give the lesson this id."),
    )


def _course(table: Table, resources: Resources, longest: int, ids: set[str]) -> Course:
    subject = table.need("subject", '"Maths"').text()
    if subject == "":
        table["subject"].fail("The subject is empty.", "Give it a name.")
    blocks = _blocks(table, longest)
    rooms, kind = table.either("room", "rooms"), table["room_kind"]
    if rooms.given and kind.given:
        kind.fail("The lesson names both a kind of room and its rooms.", "Keep one of them.")
    return Course(
        subject=subject or "",
        teachers=_distinct(table.either("teacher", "teachers"), resources.teacher_names),
        classes=_distinct(table.either("class", "classes"), resources.class_names),
        blocks=blocks,
        # A school with no rooms is planned without them, whatever kinds its lessons ask for.
        room_kind=kind.name(resources.room_kinds) if resources.rooms else kind.text(),
        rooms=_distinct(rooms, resources.room_names) if rooms.given else None,
        room_optional=table["room_optional"].flag(),
        tags=table.either("tag", "tags").texts(),
        size=table["size"].whole(0, limits.MAX_PUPILS),
        ids=_ids(table.either("id", "ids"), len(blocks), ids),
    )


def _blocks(table: Table, longest: int) -> tuple[int, ...]:
    """Empty if they are wrong."""
    hours, field = table["hours"].whole(1, limits.MAX_HOURS), table["blocks"]
    if not field.given:
        return (1,) * (hours or 0) if table["hours"].given else (1,)
    # A bare "blocks = 2" could be two singles or one double.
    if not isinstance(field.value, list) or not field.value:
        field.fail(f"{quoted(field.value)} is not a list of blocks.", "Write [2, 1] for a double and a single.")
        return ()
    blocks = tuple(item.whole(1, limits.MAX_PERIODS) or 0 for item in field.items())
    if not all(blocks):
        return ()
    if max(blocks) > longest:
        field.fail(f"A block of {max(blocks)} periods is longer than the day, which has {longest}.", "Split it.")
    elif hours and hours != sum(blocks):
        field.fail(f"The blocks {quoted(blocks)} make {sum(blocks)} hours, not {hours}.", "Leave out the hours.")
    return blocks


def _distinct(field: Field, names: Names) -> tuple[str, ...]:
    found: dict[str, None] = {}
    for item in field.items():
        if (name := item.name_in_list(names)) in found:
            item.fail(f"The {names.noun} {quoted(name)} is named twice.", "Take one out.")
        elif name is not None:
            found[name] = None
    return tuple(found)


def _ids(field: Field, blocks: int, taken: set[str]) -> tuple[str, ...]:
    ids = field.texts()
    if len(ids) > blocks > 0:
        field.fail(f"{quoted(ids)} has more ids than there are blocks.", f"Give one for each block: {blocks} in all.")
    for name in ids:
        if name in taken:
            field.fail(f"The id {quoted(name)} is used twice.", "Give each block an id of its own.")
        taken.add(name)
    return ids
