"""Adding, changing and removing courses."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from engine.editing.school.edit import Edit, renamings_of
from engine.editing.school.references import names_of, with_losses, with_references
from engine.errors import InputError, Mistake
from engine.model import Course, School
from engine.wording import listed, quoted

TracedCourse = tuple[int | None, Course]
"""A course, and the position that it had in the old school, if it was there."""


def add_course(school: School, course: Course, after: int | None = None) -> Edit:
    courses: list[TracedCourse] = list(enumerate(school.courses))
    courses.insert(len(courses) if after is None else after + 1, (None, course))
    return Edit(with_courses(school, courses), f"{course.title} added")


def change_course(school: School, position: int, course: Course) -> Edit:
    """Replaces a course. Its lessons keep their places, unless they are for other pupils now."""
    old, base = school.courses[position], school
    _check_ids_stay(school, old, course)
    subjects_taught = [other.subject for other in school.courses]
    # Rules follow a subject to a new name, but must not come to bind another subject.
    if subjects_taught.count(old.subject) == 1 and course.subject not in subjects_taught:
        base = with_references(school, "subject", {old.subject: course.subject})
    edited = with_courses(base, [(at, course if at == position else x) for at, x in enumerate(school.courses)])
    subjects = {(old.subject, old.teachers, old.classes): course.subject} if course.subject != old.subject else {}
    return Edit(edited, with_losses(f"{course.title} changed", school, edited), renamings_of("course", subjects))


def remove_courses(school: School, positions: Collection[int]) -> Edit:
    edited = with_courses(school, [(at, x) for at, x in enumerate(school.courses) if at not in positions])
    titles = ", ".join(school.courses[position].title for position in positions)
    return Edit(edited, with_losses(f"{titles} removed", school, edited))


def with_courses(school: School, courses: Sequence[TracedCourse]) -> School:
    """The school with these courses. Its rules go on meaning the same lessons, and forget those that are gone."""
    edited = replace(school, courses=tuple(course for _, course in courses))
    if any(rule.sets or rule.selector.lessons for rule in school.rules):
        # Lessons without an id of their own are numbered by position, which may have shifted.
        now = {(courses[at][0], block): name for (at, block), name in _ids(edited).items()}
        edited = with_references(edited, "id", {name: now.get(key) for key, name in _ids(school).items()})
    for noun in "subject", "tag":
        gone = set(names_of(school, noun)).difference(names_of(edited, noun))
        edited = with_references(edited, noun, dict.fromkeys(gone))
    return edited


def with_hours(course: Course, hours: int) -> Course:
    """More hours come as single periods, and fewer are taken from the last blocks."""
    blocks = [*course.blocks, *[1] * (hours - sum(course.blocks))]
    while sum(blocks) > hours:
        blocks[-1] -= 1
        if not blocks[-1]:
            blocks.pop()
    return replace(course, blocks=tuple(blocks), ids=course.ids[: len(blocks)])


def names_its_rooms(school: School) -> bool:
    """Whether only the lessons that need a certain room have one, and the others go without."""
    wants = {(course.rooms, course.room_kind) for course in school.courses}
    return ((), None) in wants and (None, None) not in wants


def _check_ids_stay(school: School, old: Course, new: Course) -> None:
    """Raises InputError if a block that a rule names would lose its id."""
    named = {name for rule in school.rules for ids in (*rule.sets, rule.selector.lessons) for name in ids}
    if lost := [quoted(name) for name in old.ids[len(new.ids) : len(new.blocks)] if name in named]:
        message = f"Rules know its blocks by their ids: {listed(lost)}."
        raise InputError(Mistake(message, "Give each of those an id, or change the rules first.", "ids"))


def _ids(school: School) -> dict[tuple[int, int], str]:
    """The id of each lesson, by course and block, for the courses that are switched off too."""
    courses = tuple(course if course.enabled else replace(course, enabled=True) for course in school.courses)
    return {(lesson.course, lesson.block): lesson.id for lesson in replace(school, courses=courses).blocks}
