"""Hard rules on a person's days that cannot be squared with that person's lessons."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from engine.diagnosis.openings import Openings
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.diagnosis.workload import CEILINGS, FLOORS, SHAPES, workloads
from engine.model import Duty, Person
from engine.model.masks import bits, union
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.wording import counted

_Test = Callable[[Openings, Sequence[int], Sequence[Duty]], str]
"""Says why these lessons and duties do not go together, going on from the person's name; or nothing."""


def limits_out_of_reach(openings: Openings) -> Iterator[Problem]:
    grouped: dict[tuple[Person, tuple[int, ...]], list[Duty]] = defaultdict(list)
    for duty in openings.hard:
        if duty.person and duty.rule.kind in CEILINGS + SHAPES + FLOORS:
            grouped[duty.person, duty.lessons].append(duty)
    seen = set()
    for (person, lessons), duties in grouped.items():
        key = person.owner.role, lessons, person.unavailable, tuple((x.position, x.limit) for x in duties)
        if key not in seen and all(openings.starts[number] for number in lessons):
            seen.add(key)
            if problem := _first_problem(openings, person, lessons, duties):
                yield problem


def _first_problem(openings: Openings, person: Person, lessons: Sequence[int], duties: list[Duty]) -> Problem | None:
    for test, chosen, needed in _trials(openings, lessons, duties):
        # What fails without any rule is left to the proofs that say so more plainly.
        if test(openings, chosen, needed) and not test(openings, chosen, []):
            for duty in list(needed):
                if test(openings, chosen, others := [x for x in needed if x is not duty]):
                    needed = others
            message = f"{name_of(openings.school, person, chosen)} {test(openings, chosen, needed)}"
            owners, narrowing = openings.causes(chosen)
            owners = tuple(dict.fromkeys([person.owner, *owners]))
            return Problem(message, "limits", owners, tuple(chosen), positions([*needed, *narrowing]))
    return None


def _trials(
    openings: Openings, lessons: Sequence[int], duties: list[Duty]
) -> Iterator[tuple[_Test, Sequence[int], list[Duty]]]:
    """The smaller sets of lessons come first."""
    if ceilings := [duty for duty in duties if duty.rule.kind in CEILINGS]:
        yield _block_too_long, [max(lessons, key=openings.lengths.__getitem__)], ceilings
        choices = sorted({openings.days[number] for number in lessons}, key=lambda days: (days.bit_count(), days))
        for days in choices:
            if len(inside := [n for n in lessons if not openings.days[n] & ~days]) < len(lessons):
                yield _hours_do_not_fit, inside, ceilings
        apart: list[int] = []
        for days in choices:
            if not days & union(openings.days[number] for number in apart):
                apart.append(next(number for number in lessons if openings.days[number] == days))
        yield _too_many_days, apart, ceilings
    yield _hours_do_not_fit, lessons, duties
    yield _gap_cannot_be_filled, lessons, duties


def _block_too_long(openings: Openings, lessons: Sequence[int], duties: Sequence[Duty]) -> str:
    length = openings.hours(lessons)
    for duty in duties:
        if duty.rule.kind != "max-days-per-week" and length > duty.limit + bool(duty.rule.spare_days):
            what = f"{counted(length, 'period')} running of {lesson_names(openings.school, lessons)}"
            return f"has {what}, against {rule_names([duty])}"
    return ""


def _too_many_days(openings: Openings, lessons: Sequence[int], duties: Sequence[Duty]) -> str:
    for duty in duties:
        if duty.rule.kind == "max-days-per-week" and duty.rule.times is None and len(lessons) > duty.limit:
            what = f"{counted(len(lessons), 'day')} for {lesson_names(openings.school, lessons)}"
            return f"must come on {what}, against {rule_names([duty])}"
    return ""


def _hours_do_not_fit(openings: Openings, lessons: Sequence[int], duties: Sequence[Duty]) -> str:
    hours = openings.hours(lessons)
    shortest, most = workloads(openings, lessons, duties)
    if any(days * shortest <= hours <= held for days, held in most.items()):
        return ""
    days = openings.grid.days(openings.reach(lessons))
    load = counted(hours, "hour")
    if duties and duties[0].person and len(lessons) < len(duties[0].person.lessons):
        load += f" of {lesson_names(openings.school, lessons)}"
    if days.bit_count() < len(openings.school.week.days):
        load += f", which can only be on {openings.grid.day_names(days)}"
    if most and hours > max(most.values()):
        return f"has {load}, but at most {max(most.values())} fit under {rule_names(duties)}"
    return f"has {load}, and no way to share them among the days meets {rule_names(duties)}"


def _gap_cannot_be_filled(openings: Openings, lessons: Sequence[int], duties: Sequence[Duty]) -> str:
    """Between two lessons that have no choice of time, there may be periods that nothing else can fill."""
    grid, strict = openings.grid, [duty for duty in duties if duty.rule.kind == NO_CLASS_GAPS]
    fixed = [number for number in lessons if openings.starts[number].bit_count() == 1]
    if not strict or len(fixed) < 2:
        return ""
    filled = openings.reach(fixed)
    fillable = openings.reach(lessons) | grid.breaks
    for day, periods in enumerate(grid.by_day(filled)):
        inside = ((1 << periods.bit_length()) - (periods & -periods)) << day * grid.stride if periods else 0
        if gaps := inside & ~fillable:
            ends = " and ".join(str(period + 1) for period in (next(bits(periods)), periods.bit_length() - 1))
            forced = f"must have lessons in periods {ends} of {grid.week.days[day]}"
            return f"{forced}, and none can fill {grid.words(gaps)}, against {rule_names(strict)}"
    return ""
