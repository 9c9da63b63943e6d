"""A school with a plan's chosen teachers written into its courses, and the same plan for it."""

from collections.abc import Sequence
from dataclasses import replace

from engine.grouping import grouped
from engine.model import Course, Lesson, Place, Plan, School
from engine.problem.staffing import chosen_teachers


def with_fixed_teachers(school: School, plan: Plan) -> tuple[School, Plan]:
    """A course that several teachers share becomes one for each. A course with no placed lesson stays open."""
    if not (chosen := chosen_teachers(plan)):
        return school, plan
    every = grouped((lesson.course, lesson) for lesson in school.lessons)
    in_use = grouped((lesson.course, school.lessons[lesson.number]) for lesson, _ in plan.in_use())
    courses: list[Course] = []
    origins: list[int] = []
    for position, course in enumerate(school.courses):
        names, lessons = chosen.get(position, []), every.get(position, [])
        if len(names) > 1:
            shares = grouped((_teacher(plan.places[x.number]) or names[0], x) for x in in_use[position])
            for name, share in shares.items():
                own = sorted(share, key=lambda lesson: lesson.alternating)
                courses.append(_given_to(name, _part(school, course, own)))
                origins += (lesson.number for lesson in own)
        else:
            # Lessons without ids of their own are numbered by position, which a shared course would shift.
            ids = tuple(lesson.id for lesson in lessons if not lesson.optional) or course.ids
            courses.append(replace(_given_to(names[0], course) if names else course, ids=ids))
            origins += (lesson.number for lesson in lessons)
    fixed = replace(school, courses=tuple(courses))
    places = tuple(place and place._replace(teacher=None) for place in map(plan.places.__getitem__, origins))
    pinned = frozenset(number for number, origin in enumerate(origins) if origin in plan.pinned)
    return fixed, replace(plan, lessons=fixed.lessons, places=places, pinned=pinned)


def _teacher(place: Place | None) -> str | None:
    return place.teacher if place else None


def _given_to(name: str, course: Course) -> Course:
    return replace(course, teachers=(*course.teachers, name), choose_teacher=False, split_cost=None)


def _part(school: School, course: Course, lessons: Sequence[Lesson]) -> Course:
    """A course of just these lessons. A chosen double takes the id of its first half."""
    part = replace(
        course,
        blocks=tuple(lesson.length for lesson in lessons),
        ids=tuple(school.lessons[x.alternatives[0]].id if x.optional else x.id for x in lessons),
        alternating=sum(lesson.alternating for lesson in lessons),
        doubles=None,
        share_days=False,
    )
    share = school.weekly_hours(part) / school.weekly_hours(course)
    return replace(part, workload=course.workload and course.workload * share)
