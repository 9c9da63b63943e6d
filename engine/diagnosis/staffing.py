"""Courses for which no teachers can be chosen: there are too few hours to give, or too few teachers at once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil, floor

from engine.diagnosis.hall import crowded_sets
from engine.diagnosis.problem import Problem, lesson_names, positions, rule_names
from engine.grouping import grouped
from engine.model import Owner, School
from engine.model.catalogue.shapes import PARALLEL, SAME_START, Placement
from engine.model.masks import union
from engine.problem import Constraint, scope_of
from engine.problem.domains import Domains
from engine.problem.staff_supply import OpenCourse, open_courses, spare_hours
from engine.problem.staffing import TOLERANCE
from engine.wording import Template, listed, tr, trn

SHORTAGE, TOO_BIG, NO_CANDIDATE = "staff-hours", "course-hours", "no-candidate"

_SCALES = 1, 2, 4, 12
"""Hours are matched in whole units. The first of these parts of an hour that is exact is taken, or else the last."""
_SHORT = Template(
    "{what} needs {need}, and its teachers can give {supply:g}",
    "{what} need {need} together, and their teachers can give {supply:g}",
)


def cannot_be_staffed(school: School) -> Iterator[Problem]:
    """It is about loads, which are means over the year, so it does not look at single weeks."""
    if not (courses := open_courses(school)):
        return
    yield from (_without_a_candidate(school, course) for course in courses if not course.teachers)
    spare, courses = spare_hours(school), [course for course in courses if course.teachers]
    short: set[int] = set()
    for crowded in _crowded_courses(courses, spare):
        short.update(course.position for course in crowded)
        yield _shortage(school, crowded, spare)
    whole = (x for x in courses if x.position not in short and school.courses[x.position].split_cost is None)
    too_big = grouped((x.teachers, x) for x in whole if x.hours > max(map(spare.__getitem__, x.teachers)) + TOLERANCE)
    yield from (_too_big(school, max(alike, key=lambda x: x.hours), spare) for alike in too_big.values())


def against_fixed_teachers(domains: Domains) -> Iterator[Problem]:
    """Hard rules on who teaches a lesson, which its fixed teachers break whatever the plan."""
    school, found = domains.school, []
    for constraint in domains.hard:
        shape = constraint.shape
        if isinstance(shape, Placement) and shape.of == "teacher":
            for lesson in map(school.lessons.__getitem__, domains.fixed_blocks(constraint.lessons)):
                named = not set(constraint.rule.by).isdisjoint(lesson.teachers)
                if named != shape.wanted and (named or lesson.candidates is None):
                    found.append((constraint.position, (lesson.number, constraint)))
    for position, broken in grouped(found).items():
        lessons = tuple(number for number, _ in broken)
        fields = {"lessons": lesson_names(school, lessons), "rule": rule_names(x for _, x in broken)}
        message = tr("The fixed teachers of {lessons} are against {rule}", **fields)
        yield Problem(message, "fixed-teachers", (), lessons, (position,))


def too_few_at_once(domains: Domains) -> Iterator[Problem]:
    """Lessons that a hard rule puts side by side need different teachers."""
    school, scope = domains.school, domains.scope
    if not scope.open_courses:
        return
    for constraint in domains.hard:
        if constraint.shape == SAME_START:
            yield from _side_by_side(school, constraint, domains.fixed_blocks(constraint.lessons))
    for constraint in scope.constraints:
        parallel = constraint.rule.hard and constraint.shape == PARALLEL and not constraint.given
        if parallel and domains.fixed_blocks(constraint.lessons) == constraint.lessons:
            one_of_each = {school.lessons[number].course: number for number in constraint.lessons}
            yield from _side_by_side(school, constraint, tuple(one_of_each.values()))


def _side_by_side(school: School, constraint: Constraint, numbers: Sequence[int]) -> Iterator[Problem]:
    scope, lessons = scope_of(school), [school.lessons[number] for number in numbers]
    busy = {name for lesson in lessons for name in lesson.teachers}

    def candidates(course: int) -> set[str]:
        return {name for n in scope.open_courses[course] for name in scope.teacher_need(school.lessons[n]).names}

    permitted = {x.number: own for x in lessons if x.candidates and (own := candidates(x.course))}
    masks = {number: _mask(list(scope.teachers), names - busy) for number, names in permitted.items()}
    for crowded in crowded_sets(Counter(masks.values()), lambda _: 1):
        chosen = tuple(number for number, mask in masks.items() if mask in crowded)
        names = sorted(set().union(*(permitted[number] for number in chosen)))
        free = [name for name in names if name not in busy]
        message = trn(
            "{n} teacher must be chosen for {lessons}, by {rule}, and {free} can take it at that time",
            "{n} teachers must be chosen at once for {lessons}, by {rule}, and {free} can take them",
            len(chosen),
            lessons=lesson_names(school, chosen),
            rule=rule_names([constraint]),
            free=tr("only {names}", names=listed(free)) if free else tr("nobody"),
        )
        yield Problem(message, "teachers-at-once", _owners(names), chosen, (constraint.position,))


def _crowded_courses(courses: Sequence[OpenCourse], spare: Mapping[str, float]) -> Iterator[list[OpenCourse]]:
    """Sets that need more than their teachers can give, each with the other courses that only those can take."""
    names, amounts = list(spare), [*spare.values(), *(course.hours for course in courses)]
    scale = next((n for n in _SCALES if all(abs(x * n - round(x * n)) < TOLERANCE for x in amounts)), _SCALES[-1])
    left = grouped((_mask(names, course.teachers), course) for course in courses)
    demands = {mask: floor((sum(x.hours for x in alike) + TOLERANCE) * scale) for mask, alike in left.items()}
    for crowded in crowded_sets(demands, lambda at: ceil((spare[names[at]] - TOLERANCE) * scale)):
        found = [course for mask in list(left) if not mask & ~union(crowded) for course in left.pop(mask)]
        if sum(x.hours for x in found) > sum(spare[name] for name in _teachers(found)) + len(names) * TOLERANCE:
            yield sorted(found)


def _shortage(school: School, courses: Sequence[OpenCourse], spare: Mapping[str, float]) -> Problem:
    """A subject is named where all its hours to be staffed are at fault, and otherwise the courses are."""
    at_fault, names = {course.position for course in courses}, _teachers(courses)
    others = [x for at, x in enumerate(school.courses) if x.enabled and at not in at_fault]
    partly = {course.subject for course in others if course.choose_teacher}
    own = [school.courses[course.position] for course in courses]
    what = dict.fromkeys(course.title if course.subject in partly else course.subject for course in own)
    need = _hours(sum(course.hours for course in courses))
    if any(course.subject in what for course in others):
        need = tr("{hours} besides those with a fixed teacher", hours=need)
    message = _SHORT(n=len(what), what=listed(what), need=need, supply=round(sum(spare[name] for name in names), 2))
    lessons = tuple(number for course in courses for number in course.lessons)
    return Problem(message, SHORTAGE, _owners(names), lessons, positions(_rules_on_teachers(school, lessons)))


def _too_big(school: School, course: OpenCourse, spare: Mapping[str, float]) -> Problem:
    names = sorted(course.teachers, key=lambda name: -spare[name])
    message = tr(
        "{course} needs one teacher for {need}, and the most that any can give is {supply:g} ({name})",
        course=school.courses[course.position].title,
        need=_hours(course.hours),
        supply=round(spare[names[0]], 2),
        name=names[0],
    )
    rules = positions(_rules_on_teachers(school, course.lessons))
    return Problem(message, TOO_BIG, _owners(names), course.lessons, rules)


def _without_a_candidate(school: School, course: OpenCourse) -> Problem:
    title, rules = school.courses[course.position].title, _rules_on_teachers(school, course.lessons)
    if course.permitted:
        fields = {"course": title, "names": listed(course.permitted)}
        message = tr("No teacher who may take {course} is available when it can meet: {names}", **fields)
    elif rules:
        message = tr("No teacher is left to choose for {course} under {rules}", course=title, rules=rule_names(rules))
    else:
        message = tr("No teacher is left to choose for {course}", course=title)
    return Problem(message, NO_CANDIDATE, _owners(course.permitted), course.lessons, positions(rules))


def _rules_on_teachers(school: School, lessons: Iterable[int]) -> list[Constraint]:
    own = (x for number in lessons for x in scope_of(school).own_hard_constraints[number])
    return [x for x in own if isinstance(x.shape, Placement) and x.shape.of == "teacher"]


def _teachers(courses: Iterable[OpenCourse]) -> list[str]:
    return list(dict.fromkeys(name for course in courses for name in course.teachers))


def _owners(names: Iterable[str]) -> tuple[Owner, ...]:
    return tuple(Owner("teacher", name) for name in names)


def _mask(everyone: Sequence[str], names: Iterable[str]) -> int:
    return union(1 << everyone.index(name) for name in names)


def _hours(hours: float) -> str:
    return Template("{n:g} hour", "{n:g} hours")(n=round(hours, 2))
