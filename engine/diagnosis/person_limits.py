"""Hard rules on a person's days that cannot be squared with that person's lessons."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from engine.diagnosis.closed_periods import Blocked, closed_periods, with_breaks
from engine.diagnosis.problem import TOO_MANY_DAYS, Problem, lesson_names, name_of, positions, rule_names
from engine.diagnosis.workload import WORKING_DAYS, WORKLOAD_SHAPES, counts_all_times, is_ceiling, workloads
from engine.grouping import grouped
from engine.model import Slot
from engine.model.catalogue.shapes import NO_WAITS
from engine.model.masks import bits, union
from engine.problem import Constraint, Resource
from engine.problem.domains import Domains
from engine.wording import Message, Template, tr
from engine.wording.nouns import HOURS

_Test = Callable[[Domains, Sequence[int], Sequence[Constraint]], Message | None]
"""Says why these lessons and constraints do not go together, if they do not. The message's `who` is left blank."""
_TOO_LONG = Template(
    "{who} has {n} period running of {lessons}, against {rule}",
    "{who} has {n} periods running of {lessons}, against {rule}",
)
_TOO_MANY_HOURS = Template("{who} has {load}, but at most {n} fit under {rules}")
_NO_WAY_TO_SHARE = Template("{who} has {load}, and no way to share them among the days meets {rules}")
_FORCED_GAP = Template(
    "{who} must have lessons in periods {first} and {last} of {day}, and none can fill {gaps}, against {rules}"
)


def limits_out_of_reach(domains: Domains) -> Iterator[Problem]:
    groups = grouped(((x.resource, x.lessons), x) for x in domains.hard if x.resource and x.shape in WORKLOAD_SHAPES)
    seen, blocked = set(), []
    for (person, lessons), constraints in groups.items():
        limits = tuple((x.position, x.limit) for x in constraints)
        key, certain = (person.owner.role, lessons, person.unavailable, person.breaks, limits), domains.certain(lessons)
        if key not in seen and certain and all(domains.starts[number] for number in certain):
            seen.add(key)
            if problem := _first_problem(domains, person, lessons, constraints):
                mended_by = partial(_mended, domains, person, lessons, constraints)
                if mended_by(person.unavailable):
                    blocked.append(Blocked(problem, person, mended_by))
                else:
                    yield problem
    yield from closed_periods(domains, blocked)


def _mended(
    domains: Domains, person: Resource, lessons: Sequence[int], constraints: list[Constraint], breaks: frozenset[Slot]
) -> bool:
    return not _first_problem(domains, person, lessons, with_breaks(constraints, breaks))


def _first_problem(
    domains: Domains, person: Resource, lessons: Sequence[int], constraints: list[Constraint]
) -> Problem | None:
    for test, chosen, needed in _trials(domains, lessons, constraints):
        # What fails without any rule is left to the proofs that say so more plainly.
        if (message := test(domains, chosen, needed)) and not test(domains, chosen, []):
            for constraint in list(needed):
                if shorter := test(domains, chosen, others := [x for x in needed if x is not constraint]):
                    needed, message = others, shorter
            message = message.with_fields(who=name_of(domains.school, person, chosen))
            owners, narrowing = domains.causes(chosen)
            owners = tuple(dict.fromkeys([person.owner, *owners]))
            return Problem(message, "limits", owners, tuple(chosen), positions([*needed, *narrowing]))
    return None


def _trials(
    domains: Domains, lessons: Sequence[int], constraints: list[Constraint]
) -> Iterator[tuple[_Test, Sequence[int], list[Constraint]]]:
    """Each test to make, with the lessons and constraints to make it on. The smaller sets of lessons come first."""
    if ceilings := [constraint for constraint in constraints if is_ceiling(constraint)]:
        certain = domains.certain(lessons)
        yield _block_too_long, [max(certain, key=domains.lengths.__getitem__)], ceilings
        choices = sorted({domains.days[number] for number in certain}, key=lambda days: (days.bit_count(), days))
        for days in choices:
            if len(inside := [n for n in lessons if not domains.days[n] & ~days]) < len(lessons):
                yield _hours_do_not_fit, inside, ceilings
        apart: list[int] = []
        for days in choices:
            if not days & union(domains.days[number] for number in apart):
                apart.append(next(number for number in certain if domains.days[number] == days))
        yield _too_many_days, apart, ceilings
    yield _hours_do_not_fit, lessons, constraints
    yield _gap_cannot_be_filled, lessons, constraints


def _block_too_long(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> Message | None:
    length = domains.hours(lessons)
    for constraint in filter(counts_all_times, constraints):
        if constraint.shape != WORKING_DAYS and length > constraint.limit + bool(constraint.rule.spare_days):
            names = lesson_names(domains.school, lessons)
            return _TOO_LONG(who="", n=length, lessons=names, rule=rule_names([constraint]))
    return None


def _too_many_days(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> Message | None:
    for constraint in filter(counts_all_times, constraints):
        if constraint.shape == WORKING_DAYS and len(lessons) > constraint.limit:
            names = lesson_names(domains.school, lessons)
            return TOO_MANY_DAYS(who="", n=len(lessons), lessons=names, rule=rule_names([constraint]))
    return None


def _hours_do_not_fit(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> Message | None:
    hours, most_hours = domains.hours(domains.certain(lessons)), domains.hours(domains.most_blocks(lessons))
    shortest, most = workloads(domains, lessons, constraints)
    if not hours or any(days * shortest <= most_hours and hours <= held for days, held in most.items()):
        return None
    days = domains.masks.days(domains.reach(lessons))
    load, person = HOURS(n=hours), constraints[0].resource if constraints else None
    if person and len(lessons) < len(domains.possible(person.lessons)):
        load = tr("{count} of {lessons}", count=load, lessons=lesson_names(domains.school, lessons))
    if days.bit_count() < len(domains.school.week.days):
        load = tr("{hours}, which can only be on {days}", hours=load, days=domains.masks.day_names(days))
    template = _TOO_MANY_HOURS if most and hours > max(most.values()) else _NO_WAY_TO_SHARE
    return template(who="", load=load, n=max(most.values(), default=0), rules=rule_names(constraints))


def _gap_cannot_be_filled(
    domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]
) -> Message | None:
    """Between two lessons that have no choice of time, there may be periods that nothing else can fill."""
    masks, strict = domains.masks, [constraint for constraint in constraints if constraint.shape == NO_WAITS]
    fixed = [number for number in domains.certain(lessons) if domains.starts[number].bit_count() == 1]
    if not strict or len(fixed) < 2 or not (person := strict[0].resource):
        return None
    filled = domains.reach(fixed)
    fillable = domains.reach(lessons) | masks.breaks | masks.mask(person.breaks)
    for day, periods in enumerate(masks.by_day(filled)):
        inside = ((1 << periods.bit_length()) - (periods & -periods)) << day * masks.stride if periods else 0
        if gaps := inside & ~fillable:
            numbers = list(bits(periods << masks.week.first_period))
            fields = {"first": numbers[0], "last": numbers[-1], "day": masks.week.days[day]}
            return _FORCED_GAP(who="", gaps=masks.words(gaps), rules=rule_names(strict), **fields)
    return None
