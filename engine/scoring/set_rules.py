"""Rules on a set of lessons: how their starts and rooms relate."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations, islice, pairwise
from operator import attrgetter

from engine.model import Duty, Slot
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.sheet import Booked, Sheet, numbers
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
    "ordered": lambda a, b, _: (a.day, a.end) > (b.day, b.first),
    "ordered-if-same-day": lambda a, b, _: a.day == b.day and a.end > b.first,
    "same-room-if-adjacent": lambda a, b, _: (
        a.day == b.day and _gap(a, b) == 0 and None not in (a.room, b.room) and a.room != b.room
    ),
}


@checks(*_PAIR_BREACH)
def every_pair(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    breach = _PAIR_BREACH[duty.rule.kind]
    booked = sheet.booked(duty.lessons)
    broken = ((pair, amount) for pair in combinations(booked, 2) if (amount := breach(*pair, duty.limit)) > 0)
    for pair, amount in islice(broken, _MOST_PAIRS):
        yield _among(sheet, list(pair), int(amount))
    others: dict[int, Booked] = {}
    rest = 0
    for (one, other), amount in broken:
        others[one.lesson.number], others[other.lesson.number] = one, other
        rest += amount
    if rest:
        yield _among(sheet, list(others.values()), rest)


@checks("same-start", "same-day", "same-period")
def out_of_step(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    """The lessons that would have to move to join the largest party."""
    shared = attrgetter({"same-start": "start", "same-day": "day", "same-period": "first"}[duty.rule.kind])
    booked = sheet.booked(duty.lessons)
    if amount := len(booked) - max(Counter(map(shared, booked)).values(), default=0):
        yield _among(sheet, booked, amount)


@checks("consecutive")
def not_following(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    """A break may come between two consecutive lessons."""
    for neighbours in pairwise(duty.lessons):
        if len(pair := sheet.booked(neighbours)) == 2:
            one, other = pair
            if one.day != other.day or one.end > other.first or _taught_periods(sheet, one.day, one.end, other.first):
                yield _among(sheet, pair, 1)


@checks("grouped")
def not_together(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    if booked := sheet.booked(duty.lessons):
        hours = sum(sheet.school.lessons[number].length for number in duty.lessons)
        width = _taught_periods(sheet, booked[0].day, min(x.first for x in booked), max(x.end for x in booked))
        if width > hours or any(a.day != b.day or _gap(a, b) < 0 for a, b in combinations(booked, 2)):
            yield _among(sheet, booked, 1)


@checks("max-per-day")
def crowded_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for day in sheet.days(duty.lessons):
        if len(day.booked) > duty.limit:
            yield _among(sheet, day.booked, len(day.booked) - duty.limit)


@checks("not-overlapping", "max-at-once")
def crowded_period(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    limit = 1 if duty.rule.kind == "not-overlapping" else duty.limit
    booked = sheet.booked(duty.lessons)
    for slot, load in _loads(booked, duty).items():
        if load > limit:
            yield _among(sheet, [entry for entry in booked if slot in entry.slots], load - limit)


@checks("max-periods-used")
def too_spread_out(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    booked = sheet.booked(duty.lessons)
    if len(used := _loads(booked, duty)) > duty.limit:
        yield Breach(len(used) - duty.limit, f"in {counted(len(used), 'period')}", numbers(booked), min(used))


@checks("max-rooms")
def too_many_rooms(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    booked = sheet.booked(duty.lessons)
    if len(rooms := sorted({entry.room for entry in booked if entry.room})) > duty.limit:
        yield Breach(len(rooms) - duty.limit, f"in rooms {listed(rooms)}", numbers(booked), booked[0].start)


def _loads(booked: list[Booked], duty: Duty) -> Counter[Slot]:
    times = duty.rule.times
    return Counter(slot for entry in booked for slot in entry.slots if times is None or slot in times)


def _taught_periods(sheet: Sheet, day: int, first: int, end: int) -> int:
    return sum((day, period) not in sheet.week.breaks for period in range(first, end))


def _among(sheet: Sheet, booked: list[Booked], amount: int) -> Breach:
    return Breach(amount, f"at {listed(map(sheet.when, booked))}", numbers(booked), booked[0].start)
