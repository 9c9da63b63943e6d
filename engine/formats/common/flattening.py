"""One week of a school, for programs that lack weeks that differ."""

from engine.model import Lesson, Place, Plan, School

FIRST_WEEK = 1
"""The mask of the first week type, which is the one that a format with just one week gets."""


def first_week(school: School, plan: Plan) -> dict[Lesson, Place | None]:
    """The lessons that the plan uses in the first week type, and their places."""
    return {lesson: place for lesson, place in plan.in_use() if school.week_types(lesson, place) & FIRST_WEEK}
