"""A cost that no valid plan can go below."""

from math import ceil

from engine.model import School, scope_of


def lower_bound(school: School) -> float:
    scope = scope_of(school)
    hours = sum(lesson.length for lesson in school.lessons if None not in scope.allowed_rooms(lesson))
    return school.costs.room_day * ceil(hours / len(school.week.periods))
