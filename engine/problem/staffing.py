"""Teachers' hours against their contracts, what makes a school impossible to staff, and a first choice of teachers."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from engine.errors import Mistake
from engine.grouping import grouped
from engine.model import Lesson, Plan, School
from engine.model.catalogue.shapes import PARALLEL, SAME_START, Placement
from engine.problem.hour_limits import hour_limits
from engine.problem.scope import scope_of
from engine.wording import quoted, tr

TOLERANCE = 1e-6
"""Hours are sums of fractions, so a load is over its maximum only by more than this."""


class StaffingMistake(NamedTuple):
    """It lies in a `key` of the teacher with this name, or of the course at this position."""

    entry: str | int
    key: str
    mistake: Mistake


def course_hours(school: School) -> dict[int, float]:
    """What each course that leaves its teacher to be chosen adds to her load, by the course's position."""
    open_lessons = grouped((x.course, school.workload(x)) for x in school.blocks if x.candidates is not None)
    return {course: sum(hours) for course, hours in open_lessons.items()}


def chosen_teachers(plan: Plan) -> dict[int, list[str]]:
    """For each course that a plan has chosen any for, its chosen teachers, the one with the most hours first."""
    periods = grouped((x.course, place.teacher) for x, place in plan.placed() if place.teacher for _ in range(x.length))
    return {course: [name for name, _ in Counter(names).most_common()] for course, names in periods.items()}


def staffing_mistakes(school: School) -> Iterator[StaffingMistake]:
    """What no school file may have."""
    for position, course in enumerate(school.courses):
        if course.enabled and school.candidates(course) == ():
            if course.choose_teacher is True:
                message = tr("No teacher is left to choose for the subject {subject}.", subject=quoted(course.subject))
                remedy = tr("Add it to the subjects of a teacher, or name the teachers to choose from.")
            else:
                message = tr("The teachers to choose from for {course} teach it already.", course=course.title)
                remedy = tr("Name other teachers to choose from.")
            yield StaffingMistake(position, "choose_teacher", Mistake(message, remedy))
    for teacher in (teacher for teacher in school.teachers if teacher.max_load is not None):
        if (fixed := scope_of(school).fixed_hours[teacher.name]) > (most := teacher.max_load or 0) + TOLERANCE:
            fields = {"name": quoted(teacher.name), "most": most, "fixed": round(fixed, 2)}
            message = tr("The maximum load of {name} is {most:g}, but the fixed hours are {fixed:g}.", **fields)
            remedy = tr("Raise the maximum, or give some of those lessons to another teacher.")
            yield StaffingMistake(teacher.name, "max_load", Mistake(message, remedy))


def first_staffing(school: School, given: Mapping[int, str]) -> dict[int, str]:
    """A teacher for each course to choose one for, by its position, where those `given` stay.

    The courses with the fewest candidates and the most hours choose first. Each takes a candidate who has the time and
    is not in a parallel course; then one whom a rule prefers; then the one who is furthest below her contract.
    """
    if not (adding := course_hours(school)):
        return {}
    scope, hours, limits = scope_of(school), dict(scope_of(school).fixed_hours), hour_limits(school)
    teachers, lessons = school.teacher_named, {x.course: x for x in reversed(school.blocks)}
    staffing = dict(given)
    for course, name in given.items():
        hours[name] += adding[course]

    def rank(lesson: Lesson, name: str) -> tuple[float, ...]:
        teacher, after = teachers[name], hours[name] + adding[lesson.course]
        own = [x for x in scope.constraints_by_lesson[lesson.number] if not x.given]
        parallel = [school.lessons[n] for x in own if x.shape in (PARALLEL, SAME_START) for n in x.lessons]
        taken = any(name in (*x.teachers, staffing.get(x.course)) for x in parallel)
        wishes = [(x.rule, x.shape) for x in own if isinstance(x.shape, Placement) and x.shape.of == "teacher"]
        unwanted = sum(rule.weight or 0 for rule, shape in wishes if (name in rule.by) != shape.wanted)
        most = min(limits[name].weekly, after if teacher.max_load is None else teacher.max_load)
        if teacher.load is None:
            return taken, max(after - most, 0), unwanted, 0, after / max(1, limits[name].weekly)
        return taken, max(after - most, 0), unwanted, (after - teacher.load) ** 2 - (hours[name] - teacher.load) ** 2

    choices = {course: scope.teacher_need(lessons[course]).names for course in adding if course not in given}
    for course in sorted((x for x in choices if choices[x]), key=lambda x: (len(choices[x]), -adding[x])):
        staffing[course] = name = min(choices[course], key=lambda name: rank(lessons[course], name))
        hours[name] += adding[course]
    return staffing
