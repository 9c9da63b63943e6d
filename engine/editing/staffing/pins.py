"""A pinned choice of teacher, which is a hard rule that one course be taught by her."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from engine.model import Rule, School, Selector
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import Placement
from engine.problem import scope_of

_TAUGHT_BY = Placement("teacher")


class TeacherPin(NamedTuple):
    """`course` and `rule` are positions in the school."""

    course: int
    teacher: str
    rule: int


def teacher_pins(school: School) -> list[TeacherPin]:
    found = []
    for position, rule in enumerate(school.rules):
        if rule.shape == _TAUGHT_BY and rule.hard and rule.enabled and len(rule.by) == 1:
            courses = _courses(school, rule.selector)
            if len(courses) == 1 and school.courses[courses[0]].choose_teacher:
                found.append(TeacherPin(courses[0], rule.by[0], position))
    return found


def without_pins(school: School, courses: Collection[int]) -> School:
    gone = {pin.rule for pin in teacher_pins(school) if pin.course in courses}
    return replace(school, rules=tuple(x for at, x in enumerate(school.stated_rules) if at not in gone))


def with_pin(school: School, position: int, teacher: str) -> School:
    """The rule names the course's subject and class, or its lessons' ids where that would take in another course."""
    school, course = without_pins(school, [position]), school.courses[position]
    selector = Selector(classes=course.classes, subjects=(course.subject,))
    if _courses(school, selector) != [position]:
        ids = tuple(lesson.id for lesson in school.blocks if lesson.course == position)
        school, selector = school.with_course(position, replace(course, ids=ids)), Selector(lessons=ids)
    return replace(school, rules=(*school.stated_rules, Rule(kind_of(_TAUGHT_BY), selector, by=(teacher,))))


def _courses(school: School, selector: Selector) -> list[int]:
    return list(dict.fromkeys(school.lessons[number].course for number in scope_of(school).select(selector)))
