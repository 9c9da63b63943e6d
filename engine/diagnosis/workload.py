"""How much the hard rules let into each day, and into the week: of a person's hours, or of a set's lessons."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.model.catalogue.kinds import UNBOUNDED
from engine.model.catalogue.shapes import DAILY_HOURS, DAYS_APART, NO_WAITS, Count, Load, Shape
from engine.model.masks import bits
from engine.model.week import MAX_PERIODS
from engine.problem import Constraint
from engine.problem.domains import Domains

WORKING_DAYS = Load("days", "week")
_DAILY = (DAILY_HOURS, Load("span"), Load("run"), Load("gaps"), Load("gaps", "week"), Load("late start"))
_CEILINGS = frozenset((*_DAILY[:3], WORKING_DAYS))
WORKLOAD_SHAPES = frozenset((*_DAILY, NO_WAITS, WORKING_DAYS))
"""Those that `workloads` takes into account."""


class _DayLimits(NamedTuple):
    hours: int
    span: int
    in_a_row: int
    gaps: int
    late: int
    unbroken: bool


class DailyLessons(NamedTuple):
    """No day has more than `most` of these lessons, and days that have any are at least `step` apart."""

    lessons: list[int]
    most: int
    step: int = 1


def daily_lessons(domains: Domains, constraint: Constraint) -> DailyLessons | None:
    """What a rule on a set says of this, if anything."""
    shape, (least, most) = constraint.shape, constraint.bounds
    if shape == DAYS_APART and least:
        return DailyLessons(domains.fewest_blocks(constraint.lessons), 1, least)
    if isinstance(shape, Count) and shape.per == "day" and most < UNBOUNDED:
        return DailyLessons(always_counted(domains, constraint), most)
    return None


def always_counted(domains: Domains, constraint: Constraint) -> list[int]:
    """The lessons of a set that count, wherever they start."""
    during = constraint.rule.during
    outside = 0 if during is None else ~domains.masks.mask(during)
    return [number for number in domains.fewest_blocks(constraint.lessons) if not domains.starts[number] & outside]


def workloads(
    domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]
) -> tuple[int, dict[int, int]]:
    """The fewest hours of a day with lessons; and for each possible number of such days, the most hours on them.

    The constraints are of one person, and count all these lessons. Of one that counts others too, only a
    ceiling applies.
    """
    whole = [x for x in constraints if len(x.lessons) == len(lessons)]
    constraints = [x for x in constraints if is_ceiling(x) or len(x.lessons) == len(lessons)]
    shortest, fewest = (
        max([1, *(x.bounds[0] for x in whole if x.shape == shape and counts_all_times(x))])
        for shape in (DAILY_HOURS, WORKING_DAYS)
    )
    most = min([len(lessons), *(x.bounds[1] for x in constraints if x.shape == WORKING_DAYS and counts_all_times(x))])
    spare = any(constraint.rule.spare_days for constraint in constraints)

    reach = domains.reach(lessons)
    usual = _daily_hours(domains, reach, constraints, on_spare_day=False)
    longest = _daily_hours(domains, reach, constraints, on_spare_day=True) if spare else usual
    needed = max(shortest, min(domains.lengths[number] for number in lessons))
    usable = [day for day, hours in enumerate(longest) if hours >= needed]
    usual, longest = (sorted((hours[day] for day in usable), reverse=True) for hours in (usual, longest))
    # A spare day adds one hour; but one more gap, or a later start, may open up a whole run of periods.
    extra = sum(x.rule.spare_days * (1 if is_ceiling(x) else MAX_PERIODS) for x in constraints)
    return shortest, {
        days: min(sum(longest[:days]), sum(usual[:days]) + extra) for days in range(fewest, min(most, len(usable)) + 1)
    }


def is_ceiling(constraint: Constraint) -> bool:
    """Whether it has a maximum that holds for any part of a person's lessons if it holds for all."""
    return constraint.shape in _CEILINGS and constraint.bounds[1] < UNBOUNDED


def counts_all_times(constraint: Constraint) -> bool:
    return constraint.rule.times is None and constraint.rule.during is None


def _daily_hours(domains: Domains, reach: int, constraints: Sequence[Constraint], *, on_spare_day: bool) -> list[int]:
    masks, tightest = domains.masks, dict[Shape, int]()
    ceilings = [MAX_PERIODS] * len(masks.week.days)
    for constraint in constraints:
        rule = constraint.rule
        limit = constraint.bounds[1] + (on_spare_day and rule.spare_days > 0)
        if rule.during is None:
            tightest[rule.shape] = min(limit, tightest.get(rule.shape, MAX_PERIODS))
        elif rule.shape == DAILY_HOURS:
            outside = masks.by_day(reach & ~masks.mask(rule.during))
            ceilings = [min(most, limit + free.bit_count()) for most, free in zip(ceilings, outside, strict=True)]
    hours, span, in_a_row, daily_gaps, weekly_gaps, late = (tightest.get(shape, MAX_PERIODS) for shape in _DAILY)
    limits = _DayLimits(hours, span, in_a_row, min(daily_gaps, weekly_gaps), late, NO_WAITS in tightest)
    person = constraints[0].resource if constraints else None
    breaks, closed = (masks.mask(person.breaks), masks.mask(person.unavailable)) if person else (0, 0)
    days = zip(*map(masks.by_day, (reach, masks.breaks | breaks, masks.breaks | closed)), ceilings, strict=True)
    return [min(most, _most_hours(periods, no_gaps, excused, limits)) for periods, no_gaps, excused, most in days]


@lru_cache(maxsize=4096)
def _most_hours(reach: int, breaks: int, excused: int, limits: _DayLimits) -> int:
    """Tries each first period, and takes every later one that the limits allow."""
    best = 0
    for first in bits(reach):
        if first - (excused & ((1 << first) - 1)).bit_count() > limits.late:
            break
        hours = run = gaps = 0
        for period in range(first, min(first + limits.span, reach.bit_length())):
            if reach >> period & 1:
                run = run + 1 if run < limits.in_a_row else 0
                hours += run > 0
                continue
            run = 0
            gaps += not excused >> period & 1
            if gaps > limits.gaps or (limits.unbroken and not breaks >> period & 1):
                break
        best = max(best, hours)
    return min(best, limits.hours)
