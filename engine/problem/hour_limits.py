"""How many hours a teacher could be given. It serves for lessons that are not theirs yet, as in cover."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.model import Rule, School, Selector
from engine.model.catalogue.shapes import Load
from engine.problem.scope import scope_of


class HourLimits(NamedTuple):
    """The most hours on an ordinary day, and the most in a week."""

    daily: int
    weekly: int


def hour_limits(school: School) -> dict[str, HourLimits]:
    """By teacher, from their availability and the hard rules on their hours a day and their days a week."""
    week = school.week
    daily = {teacher.name: len(week.periods) for teacher in school.teachers}
    by_day = {x.name: [len(week.periods)] * len(week.days) for x in school.teachers}
    for teacher in school.teachers:
        for slot in teacher.unavailable | week.breaks:
            by_day[teacher.name][slot.day] -= 1
    for name, limit, rule in _hard_limits(school, Load("hours")):
        daily[name] = min(daily[name], limit)
        longest_first = enumerate(sorted(by_day[name], reverse=True))
        by_day[name] = [min(hours, limit + (at < rule.spare_days)) for at, hours in longest_first]
    for name, limit, _ in _hard_limits(school, Load("days", "week")):
        by_day[name] = sorted(by_day[name], reverse=True)[:limit]
    return {name: HourLimits(daily[name], sum(hours)) for name, hours in by_day.items()}


def _hard_limits(school: School, shape: Load) -> Iterator[tuple[str, int, Rule]]:
    """Each teacher's maximum under the hard rules of this shape that count every lesson, at every time."""
    scope = scope_of(school)
    for rule in school.rules:
        if rule.shape != shape or not (rule.hard and rule.enabled) or (rule.times, rule.during) != (None, None):
            continue
        excepts_subjects = any(name not in scope.teachers and name not in school.pupils for name, _ in rule.exceptions)
        if rule.selector == Selector(rule.selector.teachers, rule.selector.classes) and not excepts_subjects:
            yield from (
                (x.name, rule.bounds(n)[1], rule) for x, n in scope.resources_under(rule) if x.owner.role == "teacher"
            )
