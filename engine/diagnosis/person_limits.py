"""Hard rules on a person's days that cannot be squared with that person's lessons."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from engine.diagnosis.closed_periods import Blocked, closed_periods, with_breaks
from engine.diagnosis.domains import Domains
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.diagnosis.workload import CEILINGS, FLOORS, SHAPES, counts_all_times, workloads
from engine.model import Slot
from engine.model.masks import bits, union
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.problem import Constraint, Person
from engine.wording import counted

_Test = Callable[[Domains, Sequence[int], Sequence[Constraint]], str]
"""Says why these lessons and constraints do not go together, going on from the person's name; or nothing."""


def limits_out_of_reach(domains: Domains) -> Iterator[Problem]:
    grouped: dict[tuple[Person, tuple[int, ...]], list[Constraint]] = defaultdict(list)
    for constraint in domains.hard:
        if constraint.person and constraint.rule.kind in CEILINGS + SHAPES + FLOORS:
            grouped[constraint.person, constraint.lessons].append(constraint)
    seen, blocked = set(), []
    for (person, lessons), constraints in grouped.items():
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
    domains: Domains, person: Person, lessons: Sequence[int], constraints: list[Constraint], breaks: frozenset[Slot]
) -> bool:
    return not _first_problem(domains, person, lessons, with_breaks(constraints, breaks))


def _first_problem(
    domains: Domains, person: Person, lessons: Sequence[int], constraints: list[Constraint]
) -> Problem | None:
    for test, chosen, needed in _trials(domains, lessons, constraints):
        # What fails without any rule is left to the proofs that say so more plainly.
        if test(domains, chosen, needed) and not test(domains, chosen, []):
            for constraint in list(needed):
                if test(domains, chosen, others := [x for x in needed if x is not constraint]):
                    needed = others
            message = f"{name_of(domains.school, person, chosen)} {test(domains, chosen, needed)}"
            owners, narrowing = domains.causes(chosen)
            owners = tuple(dict.fromkeys([person.owner, *owners]))
            return Problem(message, "limits", owners, tuple(chosen), positions([*needed, *narrowing]))
    return None


def _trials(
    domains: Domains, lessons: Sequence[int], constraints: list[Constraint]
) -> Iterator[tuple[_Test, Sequence[int], list[Constraint]]]:
    """The smaller sets of lessons come first."""
    if ceilings := [constraint for constraint in constraints if constraint.rule.kind in CEILINGS]:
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


def _block_too_long(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> str:
    length = domains.hours(lessons)
    for constraint in filter(counts_all_times, constraints):
        if constraint.rule.kind != "max-days-per-week" and length > constraint.limit + bool(constraint.rule.spare_days):
            what = f"{counted(length, 'period')} running of {lesson_names(domains.school, lessons)}"
            return f"has {what}, against {rule_names([constraint])}"
    return ""


def _too_many_days(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> str:
    for constraint in filter(counts_all_times, constraints):
        if constraint.rule.kind == "max-days-per-week" and len(lessons) > constraint.limit:
            what = f"{counted(len(lessons), 'day')} for {lesson_names(domains.school, lessons)}"
            return f"must come on {what}, against {rule_names([constraint])}"
    return ""


def _hours_do_not_fit(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> str:
    hours, most_hours = domains.hours(domains.certain(lessons)), domains.hours(domains.most_blocks(lessons))
    shortest, most = workloads(domains, lessons, constraints)
    if not hours or any(days * shortest <= most_hours and hours <= held for days, held in most.items()):
        return ""
    days = domains.masks.days(domains.reach(lessons))
    load = counted(hours, "hour")
    if constraints and constraints[0].person and len(lessons) < len(domains.possible(constraints[0].person.lessons)):
        load += f" of {lesson_names(domains.school, lessons)}"
    if days.bit_count() < len(domains.school.week.days):
        load += f", which can only be on {domains.masks.day_names(days)}"
    if most and hours > max(most.values()):
        return f"has {load}, but at most {max(most.values())} fit under {rule_names(constraints)}"
    return f"has {load}, and no way to share them among the days meets {rule_names(constraints)}"


def _gap_cannot_be_filled(domains: Domains, lessons: Sequence[int], constraints: Sequence[Constraint]) -> str:
    """Between two lessons that have no choice of time, there may be periods that nothing else can fill."""
    masks, strict = domains.masks, [constraint for constraint in constraints if constraint.rule.kind == NO_CLASS_GAPS]
    fixed = [number for number in domains.certain(lessons) if domains.starts[number].bit_count() == 1]
    if not strict or len(fixed) < 2 or not (person := strict[0].person):
        return ""
    filled = domains.reach(fixed)
    fillable = domains.reach(lessons) | masks.breaks | masks.mask(person.breaks)
    for day, periods in enumerate(masks.by_day(filled)):
        inside = ((1 << periods.bit_length()) - (periods & -periods)) << day * masks.stride if periods else 0
        if gaps := inside & ~fillable:
            numbers = list(bits(periods << masks.week.first_period))
            ends = f"{numbers[0]} and {numbers[-1]}"
            forced = f"must have lessons in periods {ends} of {masks.week.days[day]}"
            return f"{forced}, and none can fill {masks.words(gaps)}, against {rule_names(strict)}"
    return ""
