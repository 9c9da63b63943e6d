"""A school as the kernel holds it, and the way between its plans and the kernel's arrays."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.matching.interchangeable import without_needless_swaps
from engine.model import Place, Plan, School
from engine.problem import scope_of
from engine.problem.staffing import first_staffing
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NO_ROOM, NONE
from engine.search.packing.arrays import ArrayWriter
from engine.search.packing.changes import change_penalties
from engine.search.packing.demands import Booking, Demands
from engine.search.packing.penalties import Penalties, PenaltySpec, with_surplus
from engine.search.packing.pools import Pools
from engine.search.packing.staffing import Workloads
from engine.search.packing.starts import narrowed, open_starts
from engine.search.packing.tables import Tables
from engine.search.packing.timelines import bound_timelines, clash_timelines, holders, is_exclusive
from engine.search.packing.units import tie, untied
from engine.search.stability import Stability


class Solution(NamedTuple):
    """A plan as the kernel holds it: a slot, or NONE, and a pool for each demand, in the kernel's order."""

    starts: NDArray[np.int16]
    pools: NDArray[np.int16]


class Packed:
    """With `literal`, nothing is tied or pooled, so that any plan without clashes can be laid out just as it is.

    With `timeless`, only teachers are to be chosen: every unit has one start, at which it clashes with nothing.
    """

    def __init__(
        self,
        school: School,
        pins: Mapping[int, Place] | None = None,
        stability: Stability | None = None,
        *,
        literal: bool = False,
        timeless: bool = False,
    ) -> None:
        self.school, self.pins = school, dict(pins or {})
        self._kept = stability and stability.plan
        self.demands = demands = Demands(school, self.pins)
        self.pools = Pools(demands, singly=literal or stability is not None)
        constraints = scope_of(school).constraints
        exclusive = [] if literal else [constraint for constraint in constraints if is_exclusive(constraint)]
        timelines = clash_timelines(demands, self.pools, exclusive)
        timelines_of = holders(timelines, len(demands.all))
        units, settled, self._aligned = untied(demands) if literal else tie(demands, timelines_of)
        starts = open_starts(demands, units, self.pools)
        if not literal:
            starts = narrowed(demands, units, starts, timelines_of)
        if timeless:
            starts = [(0,)] * len(units)
            self.pools.drop_times()
        self.order = [number for members in units for number in members]
        """The demands, in the kernel's order."""
        self.lessons = np.array([demands.all[demand].lesson.number for demand in self.order], np.int64)
        """The school's number of the lesson behind each of them."""
        self._position = np.argsort(self.order)

        tables = Tables(demands, self.pools, self.order)
        penalties = Penalties(demands, self.pools, tables)
        workloads = Workloads(demands, self.pools)
        settled |= set(map(id, exclusive))
        specs = [
            *map(penalties.of_unit, units, starts),
            *(spec for spec in penalties.of_school() if spec.demands or spec.pool == NONE),
            *workloads.penalties(tables),
            *filter(None, (penalties.of_constraint(x) for x in constraints if id(x) not in settled)),
            *(change_penalties(demands, self.pools, tables, stability) if stability else ()),
        ]
        clashing = [*((timeline, NONE) for timeline in timelines), *bound_timelines(demands, self.pools)]
        if timeless:
            specs, clashing = [*(x for x in specs if x.measure in m.TIMELESS), *workloads.of_times(tables, units)], []
        specs = _merged(with_surplus(specs))
        arrays = ArrayWriter(demands, self.pools, tables, clashing, specs, self._position.tolist())
        self.specs = arrays.specs
        """What each of the kernel's penalties stands for."""
        self.contents = arrays.state(units, starts, workloads)
        """The fields of a new `layout.SearchState`."""
        if stability and stability.max_moves is not None:
            self.contents["max_moves"] = stability.max_moves

    def encode(self, plan: Plan) -> Solution:
        """A lesson whose room or teacher is not open to it keeps its time, and gets one that is."""
        week, starts, pools = self.school.week, [], []
        given = enumerate(self._in_step(list(plan.with_places(self.pins).places)))
        places = dict(entry for number, place in given if place for entry in self.demands.places(number, place))
        teachers = self._first_teachers(places)
        for demand in self.order:
            booking, choices = places.get(demand), self.pools.choices[demand] or (NO_ROOM,)
            wanted = (
                booking and self.pools.pool_for(demand, booking.name),
                teachers.get(self.demands.all[demand].lesson.course),
            )
            inside = booking and booking.start.day < len(week.days) and booking.start.period < len(week.periods)
            starts.append(week.number(booking.start) if booking and inside else NONE)
            pools.append(next((pool for pool in wanted if pool in choices), choices[0]))
        return Solution(np.array(starts, np.int16), np.array(pools, np.int16))

    def units_of(self, lessons: Iterable[int]) -> NDArray[np.bool_]:
        """Flags the units that begin with one of these lessons, in any week, or with one that can stand in for it."""
        numbers = [other for number in lessons for other in (number, *self.school.lessons[number].alternatives)]
        return np.isin(self.lessons[self.contents["units"]["first"]], numbers)

    def with_fixed_placed(self, solution: Solution) -> Solution:
        """Places every unit that has only one start.

        The search would not always: while a day fills up, a minimum on its hours is broken, and that holds lessons off.
        """
        units, starts = self.contents["units"], solution.starts.copy()
        fixed = units[
            (units["starts_to"] - units["starts_from"] == 1) & (units["alternatives_from"] == units["alternatives_to"])
        ]
        starts[fixed["first"]] = self.contents["lists"][fixed["starts_from"]]
        return solution._replace(starts=starts)

    def decode(self, solution: Solution) -> Plan:
        places = self.pools.hand_out(solution.starts[self._position].tolist(), solution.pools[self._position].tolist())
        plan = Plan(self.school.lessons, tuple(self.demands.joined(places)))
        plan = plan.with_places({n: _staffed(pin, plan.places[n]) for n, pin in self.pins.items()}).with_pins(self.pins)
        return without_needless_swaps(self.school, self._kept, plan) if self._kept else plan

    def _first_teachers(self, bookings: Mapping[int, Booking]) -> dict[int, int]:
        """For each course with a choice, the pool of the teacher that it has, or else of one to begin with."""
        if not scope_of(self.school).open_courses:
            return {}
        staffed = (
            (self.demands.all[x], name)
            for x, (_, name) in bookings.items()
            if self.pools.pool_for(x, name) in self.pools.choices[x]
        )
        given = {demand.lesson.course: name for demand, name in staffed if demand.role == "teacher" and name}
        return {course: self.pools.teachers[name] for course, name in first_staffing(self.school, given).items()}

    def _in_step(self, places: list[Place | None]) -> list[Place | None]:
        """Reorders the identical blocks of parallel courses, so that those which meet at once share a unit."""
        for lists in self._aligned:
            meeting = Counter(place.start for numbers in lists for n in numbers if (place := places[n]))
            for numbers in lists:
                ranked = sorted(filter(None, (places[n] for n in numbers)), key=lambda x: (-meeting[x.start], x.start))
                for number, place in zip_longest(numbers, ranked):
                    places[number] = place
        return places


def _staffed(pin: Place, found: Place | None) -> Place:
    """A pin that has none of the candidates holds only the time and the rooms."""
    return pin._replace(teacher=found.teacher) if found and found.teacher != pin.teacher else pin


def _merged(specs: Iterable[PenaltySpec]) -> list[PenaltySpec]:
    """Cohorts with the same lessons need measuring only once."""
    merged: dict[object, PenaltySpec] = {}
    for spec in specs:
        key = spec._replace(hard=0, price=0, owner=None)
        if same := merged.get(key):
            spec = same._replace(hard=same.hard + spec.hard, price=same.price + spec.price)
        merged[key] = spec
    return list(merged.values())
