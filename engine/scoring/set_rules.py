"""Rules on a set of lessons: how their starts and rooms relate."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, islice, pairwise
from math import ceil
from operator import attrgetter

from engine.model import Slot
from engine.model.lessons import hours_between
from engine.problem import Constraint, scope_of
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.schedule import Booked, Schedule, numbers
from engine.wording import counted, listed

_MOST_PAIRS = 100
"""Further pairs of one set are told as one breach. A rule that lacks its `per` can break millions."""


def _gap(one: Booked, other: Booked) -> int:
    """Periods between two lessons of one day; negative when they overlap."""
    return max(one.first - other.end, other.first - one.end)


_PAIR_BREACH: dict[str, Callable[[Booked, Booked, int], int]] = {
    "days-apart": lambda a, b, limit: limit - abs(a.day - b.day),
    "max-days-apart": lambda a, b, limit: abs(a.day - b.day) - limit,
    "adjacent-if-same-day": lambda a, b, _: a.day == b.day and _gap(a, b) != 0,
    "min-gaps-between": lambda a, b, limit: a.day == b.day and _gap(a, b) < limit,
    "max-gaps-between": lambda a, b, limit: a.day == b.day and _gap(a, b) > limit,
    "ordered": lambda a, b, _: (a.day, a.end) > (b.day, b.first),
    "ordered-if-same-day": lambda a, b, _: a.day == b.day and a.end > b.first,
    "same-room-if-adjacent": lambda a, b, _: (
        a.day == b.day and _gap(a, b) == 0 and None not in (a.room, b.room) and a.room != b.room
    ),
}


@checks(*_PAIR_BREACH)
def every_pair(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    breach = _PAIR_BREACH[constraint.rule.kind]
    booked = schedule.booked(constraint.lessons)
    broken = ((pair, amount) for pair in combinations(booked, 2) if (amount := breach(*pair, constraint.limit)) > 0)
    for pair, amount in islice(broken, _MOST_PAIRS):
        yield _among(schedule, list(pair), int(amount))
    others: dict[int, Booked] = {}
    rest = 0
    for (one, other), amount in broken:
        others[one.lesson.number], others[other.lesson.number] = one, other
        rest += amount
    if rest:
        yield _among(schedule, list(others.values()), rest)


@checks("same-start", "same-day", "same-period")
def out_of_step(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """The lessons that would have to move to be in step with most of the others."""
    shared = attrgetter({"same-start": "start", "same-day": "day", "same-period": "first"}[constraint.rule.kind])
    booked = schedule.booked(constraint.lessons)
    if amount := len(booked) - max(Counter(map(shared, booked)).values(), default=0):
        yield _among(schedule, booked, amount)


@checks("consecutive")
def not_following(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """A break may come between two consecutive lessons."""
    for neighbours in pairwise(constraint.lessons):
        if len(pair := schedule.booked(neighbours)) == 2:
            one, other = pair
            if (
                one.day != other.day
                or one.end > other.first
                or _taught_periods(schedule, one.day, one.end, other.first)
            ):
                yield _among(schedule, pair, 1)


@checks("grouped")
def not_together(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    if booked := schedule.booked(constraint.lessons):
        hours = hours_between(schedule.school.lessons[number] for number in constraint.lessons)[1]
        width = _taught_periods(schedule, booked[0].day, min(x.first for x in booked), max(x.end for x in booked))
        if width > hours or any(a.day != b.day or _gap(a, b) < 0 for a, b in combinations(booked, 2)):
            yield _among(schedule, booked, 1)


@checks("spread")
def not_spread(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """A week has a lesson fewer to spread for each that the plan puts in another week, and for each double it makes."""
    booked = schedule.booked(constraint.lessons)
    elsewhere = sum(schedule.plan.places[number] is not None for number in constraint.lessons) - len(booked)
    if fewer := elsewhere + sum(entry.lesson.optional for entry in booked):
        count, days = scope_of(schedule.school).to_spread(constraint.lessons)
        constraint = constraint._replace(limit=ceil((count - fewer) / days))
    return lessons_in_a_day(schedule, constraint)


@checks("max-per-day", "min-per-day")
def lessons_in_a_day(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    week, during = schedule.week, constraint.rule.during
    booked = {day.number: _starting(day.booked, constraint) for day in schedule.days(constraint.lessons)}
    for day in range(len(week.days)) if during is None else sorted({slot.day for slot in during}):
        if amount := _out_of_bounds(len(entries := booked.get(day, [])), constraint):
            yield _among(schedule, entries, amount) if entries else _none(constraint, amount, f"on {week.days[day]}")


@checks("max-per-week", "min-per-week")
def lessons_in_a_week(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    rooms = constraint.rule.rooms
    booked = [x for x in _starting(schedule.booked(constraint.lessons), constraint) if not rooms or x.room in rooms]
    if amount := _out_of_bounds(len(booked), constraint):
        yield _among(schedule, booked, amount) if booked else _none(constraint, amount, "at the rule's times")


@checks("parallel")
def not_in_parallel(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """The periods in which some of the courses meet but not all, beyond those that their different hours call for."""
    by_course: dict[int, list[int]] = defaultdict(list)
    for number in constraint.lessons:
        by_course[schedule.school.lessons[number].course].append(number)
    periods = [{slot for entry in schedule.booked(x) for slot in entry.slots} for x in by_course.values()]
    hours = [hours_between(schedule.school.lessons[number] for number in x)[1] for x in by_course.values()]
    apart = set.union(*periods) - set.intersection(*periods)
    if (amount := len(apart) - (max(hours) - min(hours))) > 0:
        yield _among(schedule, [x for x in schedule.booked(constraint.lessons) if apart.intersection(x.slots)], amount)


@checks("min-at-once")
def too_few_at_once(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    booked = schedule.booked(constraint.lessons)
    loads = _loads(booked, constraint)
    for slot in sorted(constraint.rule.times or ()):
        if amount := _out_of_bounds(loads[slot], constraint):
            entries = [entry for entry in booked if slot in entry.slots]
            when = f"at {schedule.week.label(slot)}"
            yield _among(schedule, entries, amount) if entries else _none(constraint, amount, when)


@checks("not-overlapping", "max-at-once")
def crowded_period(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    limit = 1 if constraint.rule.kind == "not-overlapping" else constraint.limit
    booked = schedule.booked(constraint.lessons)
    for slot, load in _loads(booked, constraint).items():
        if load > limit:
            yield _among(schedule, [entry for entry in booked if slot in entry.slots], load - limit)


@checks("max-periods-used", "min-periods-used")
def periods_used(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    booked = schedule.booked(constraint.lessons)
    if amount := _out_of_bounds(len(used := _loads(booked, constraint)), constraint):
        lessons = numbers(booked) or constraint.lessons
        yield Breach(amount, f"in {counted(len(used), 'period')}", lessons, min(used, default=None))


@checks("max-rooms")
def too_many_rooms(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    booked = schedule.booked(constraint.lessons)
    if len(rooms := sorted({entry.room for entry in booked if entry.room})) > constraint.limit:
        yield Breach(len(rooms) - constraint.limit, f"in rooms {listed(rooms)}", numbers(booked), booked[0].start)


def _out_of_bounds(count: int, constraint: Constraint) -> int:
    least, most = constraint.rule.bounds(constraint.limit)
    return max(count - most, 0) + (0 if constraint.rule.allow_empty and not count else max(least - count, 0))


def _starting(booked: list[Booked], constraint: Constraint) -> list[Booked]:
    """The lessons that start at the times that count."""
    during = constraint.rule.during
    return booked if during is None else [entry for entry in booked if entry.start in during]


def _none(constraint: Constraint, amount: int, when: str) -> Breach:
    return Breach(amount, f"has no lesson {when}", constraint.lessons)


def _loads(booked: list[Booked], constraint: Constraint) -> Counter[Slot]:
    times = constraint.rule.times
    return Counter(slot for entry in booked for slot in entry.slots if times is None or slot in times)


def _taught_periods(schedule: Schedule, day: int, first: int, end: int) -> int:
    return sum((day, period) not in schedule.week.breaks for period in range(first, end))


def _among(schedule: Schedule, booked: list[Booked], amount: int) -> Breach:
    return Breach(amount, f"at {listed(map(schedule.when, booked))}", numbers(booked), booked[0].start)
