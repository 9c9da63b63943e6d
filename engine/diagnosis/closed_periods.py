"""Periods that are closed to a class in the middle of its day. They count as gaps, and were mostly meant as breaks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

from engine.diagnosis.problem import Problem
from engine.model import School, Slot, Week
from engine.model.masks import SlotMasks
from engine.problem import Constraint, Resource, scope_of
from engine.problem.domains import Domains
from engine.wording import Message, Template, capitalised, listed, tr, trn

KIND = "closed-periods"
_CLOSED = Template(
    "{periods} is closed to {whom}, and counts as a gap for pupils. Make it a break",
    "{periods} are closed to {whom}, and count as gaps for pupils. Make them breaks",
)


class Blocked(NamedTuple):
    """A problem of one cohort, with a test of whether it would go if some periods were breaks."""

    problem: Problem
    cohort: Resource
    mended_by: Callable[[frozenset[Slot]], bool]


def with_breaks(constraints: Sequence[Constraint], breaks: frozenset[Slot]) -> list[Constraint]:
    return [
        x._replace(resource=x.resource and replace(x.resource, breaks=x.resource.breaks | breaks)) for x in constraints
    ]


def closed_to_every_class(school: School) -> frozenset[Slot]:
    """The periods that are closed to all pupils, and to some in the middle of their day."""
    cohorts = [cohort for cohort in scope_of(school).cohorts.values() if cohort.lessons]
    midday = frozenset(slot for cohort in cohorts for slot in cohort.closed_midday(school.week))
    return reduce(frozenset.intersection, (cohort.unavailable for cohort in cohorts), midday)


def period_count(week: Week, slots: frozenset[Slot]) -> int:
    """The number that a verb agrees with, after `period_names`."""
    periods = len({slot.period for slot in slots})
    return periods if len(slots) == periods * len(week.days) else len(slots)


def period_names(week: Week, slots: frozenset[Slot]) -> str:
    """'period 4' if they are the same on every day, and otherwise 'Mon 4 and Tue 5'."""
    periods = sorted({slot.period for slot in slots})
    if len(slots) == len(periods) * len(week.days):
        numbers = listed(str(period + week.first_period) for period in periods)
        return trn("period {numbers}", "periods {numbers}", len(periods), numbers=numbers)
    masks = SlotMasks(week)
    return masks.words(masks.mask(slots))


def closed_periods(domains: Domains, blocked: Sequence[Blocked]) -> Iterator[Problem]:
    """One problem for the whole school if one break would mend them all, and otherwise one for each."""
    week = domains.school.week
    everyone = closed_to_every_class(domains.school) if len({x.cohort.owner for x in blocked}) > 1 else None
    if everyone and all(entry.mended_by(everyone) for entry in blocked):
        problems = [entry.problem for entry in blocked]
        yield Problem(
            capitalised(_closed(week, everyone, tr("every class"))),
            KIND,
            tuple(dict.fromkeys(problem.owners[0] for problem in problems)),
            tuple(dict.fromkeys(number for problem in problems for number in problem.lessons)),
            tuple(dict.fromkeys(rule for problem in problems for rule in problem.rules)),
        )
        return
    for problem, cohort, _ in blocked:
        cause = _closed(week, cohort.closed_midday(week), tr("the class"))
        message = tr("{problem}: {cause}", problem=problem.message, cause=cause)
        yield problem._replace(message=message, kind=KIND)


def _closed(week: Week, slots: frozenset[Slot], whom: str) -> Message:
    return _CLOSED(n=period_count(week, slots), periods=period_names(week, slots), whom=whom)
