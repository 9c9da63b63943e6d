"""Hard rules that keep lessons apart on too few days, or together when they cannot be."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import and_

from engine.diagnosis.hall import crowded_sets
from engine.diagnosis.openings import Openings
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.model import Duty, Person
from engine.model.masks import bits, union
from engine.wording import counted

_ONE_DAY = ("same-start", "same-day", "consecutive", "grouped")


def too_few_days(openings: Openings) -> Iterator[Problem]:
    for duty in openings.hard:
        if duty.rule.kind == "max-per-day" and len(duty.lessons) > duty.limit:
            yield from _spread(openings, duty, per_day=duty.limit, step=1)
        elif duty.rule.kind == "days-apart" and duty.limit > 0 and len(duty.lessons) > 1:
            yield from _spread(openings, duty, per_day=1, step=duty.limit)


def never_together(openings: Openings) -> Iterator[Problem]:
    together = [duty for duty in openings.hard if duty.rule.kind in _ONE_DAY]
    apart: dict[int, list[Duty]] = defaultdict(list)
    for duty in openings.hard if together else ():
        if duty.rule.kind == "days-apart" and duty.limit > 0:
            for number in duty.lessons:
                apart[number].append(duty)
    for duty in together:
        if all(openings.starts[number] for number in duty.lessons):
            yield from _no_common_time(openings, duty)
        if duty.rule.kind == "same-start":
            yield from _in_two_places(openings, duty)
        for other in (other for number in duty.lessons for other in apart[number]):
            if len(both := [number for number in other.lessons if number in duty.lessons]) > 1:
                names = lesson_names(openings.school, both)
                message = f"No days for {names} can meet {rule_names([duty, other])}"
                yield Problem(message, "never-together", (), tuple(both), positions([duty, other]))


def _spread(openings: Openings, duty: Duty, per_day: int, step: int) -> Iterator[Problem]:
    lessons = [number for number in duty.lessons if openings.starts[number]]
    choices = Counter(openings.days[number] for number in lessons)
    if step == 1 and all(days.bit_count() * per_day >= len(lessons) for days in choices):
        return
    crowded = next(crowded_sets(choices, lambda _: per_day), list(choices))
    chosen, days = [number for number in lessons if openings.days[number] in crowded], union(crowded)
    if len(chosen) > (places := per_day * _most_days(days, step)):
        what = f"{counted(len(chosen), 'lesson')} of {lesson_names(openings.school, chosen)}"
        where = f"{counted(days.bit_count(), 'day')} ({openings.grid.day_names(days)})"
        message = f"{what} can be on {where}, where {rule_names([duty])} allows only {places}"
        yield _problem(openings, message, "too-few-days", chosen, duty)


def _most_days(days: int, step: int) -> int:
    """How many of these days can be chosen, at least `step` apart. Taking the earliest is never worse."""
    chosen, earliest = 0, 0
    for day in bits(days):
        if day >= earliest:
            chosen, earliest = chosen + 1, day + step
    return chosen


def _no_common_time(openings: Openings, duty: Duty) -> Iterator[Problem]:
    choices, noun = (openings.starts, "start") if duty.rule.kind == "same-start" else (openings.days, "day")
    if not reduce(and_, (choices[number] for number in duty.lessons)):
        pairs = (pair for pair in combinations(duty.lessons, 2) if not choices[pair[0]] & choices[pair[1]])
        lessons = next(pairs, duty.lessons)
        names = lesson_names(openings.school, lessons)
        message = f"{names} have no possible {noun} in common, against {rule_names([duty])}"
        yield _problem(openings, message, "never-together", lessons, duty)


def _in_two_places(openings: Openings, duty: Duty) -> Iterator[Problem]:
    school = openings.school
    first: dict[Person, int] = {}
    for number in duty.lessons:
        for person in openings.scope.people_in(school.lessons[number]):
            if (other := first.setdefault(person, number)) != number:
                pair = other, number
                what = f"two lessons at once ({lesson_names(school, pair)})"
                message = f"{name_of(school, person, pair)} would have {what}, by {rule_names([duty])}"
                yield Problem(message, "never-together", (person.owner,), pair, (duty.position,))
                return


def _problem(openings: Openings, message: str, kind: str, lessons: Sequence[int], duty: Duty) -> Problem:
    owners, narrowing = openings.causes(lessons)
    return Problem(message, kind, owners, tuple(lessons), positions([duty, *narrowing]))
