"""Where each unit may start."""

from collections import defaultdict

from engine.problem import scope_of
from engine.search.packing.demands import Demands
from engine.search.packing.pools import Pools
from engine.search.packing.units import Members

Starts = tuple[int, ...]


def open_starts(demands: Demands, units: list[Members], pools: Pools) -> list[Starts]:
    """The starts that suit all of a unit's demands. A pin holds even where its lesson is not allowed."""
    school, pins = demands.school, demands.pins
    days, periods = len(school.week.days), len(school.week.periods)

    def suiting(number: int, offset: int) -> set[int]:
        lesson = demands.all[number].lesson
        if not pools.choices[number] or not pins.keys().isdisjoint(demands.alternatives(demands.all[number].main)):
            return set()
        starts = [pins[number].start] if number in pins else scope_of(school).allowed_starts(lesson)
        return {d * periods + p - offset for d, p in starts if d < days and offset <= p <= periods - lesson.length}

    return [tuple(sorted(set.intersection(*(suiting(*member) for member in unit.items())))) for unit in units]


def narrowed(demands: Demands, units: list[Members], starts: list[Starts], timelines: list[list[int]]) -> list[Starts]:
    """Drops the starts that would clash with a unit that has only one, and so on, for as long as that leaves any."""
    starts = list(starts)
    footprints: list[dict[int, int]] = []
    users: dict[int, list[int]] = defaultdict(list)
    for number, members in enumerate(units):
        footprint: dict[int, int] = defaultdict(int)
        for demand, offset in members.items():
            for timeline in timelines[demand]:
                footprint[timeline] |= (2 ** demands.all[demand].lesson.length - 1) << offset
        footprints.append(footprint)
        for timeline in footprint:
            users[timeline].append(number)

    # A unit with alternatives may not be placed at all, so it narrows nothing.
    sure = [not demands.alternatives(demands.all[next(iter(members))].main) for members in units]
    fixed = [number for number, choices in enumerate(starts) if len(choices) == 1 and sure[number]]
    for number in fixed:  # it grows as more units are left with one start
        clashes = {
            (other, periods << starts[number][0], footprints[other][timeline])
            for timeline, periods in footprints[number].items()
            for other in users[timeline]
            if len(starts[other]) > 1
        }
        for other, taken, needed in sorted(clashes):
            left = tuple(start for start in starts[other] if not needed << start & taken)
            if len(left) == 1 < len(starts[other]) and sure[other]:
                fixed.append(other)
            starts[other] = left or starts[other]
    return starts
