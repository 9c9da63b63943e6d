"""Writes the arrays of a `layout.SearchState`."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.grouping import grouped
from engine.model import EVERY_WEEK
from engine.model.catalogue.kinds import UNBOUNDED
from engine.search.kernel import layout
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NO_ROOM, NONE
from engine.search.kernel.memory import dtype_of
from engine.search.packing.demands import Demands
from engine.search.packing.penalties import PenaltySpec
from engine.search.packing.pools import Pools
from engine.search.packing.staffing import Workloads
from engine.search.packing.starts import Starts
from engine.search.packing.tables import Tables
from engine.search.packing.timelines import DemandSet, holders
from engine.search.packing.units import Members

_Fields = Mapping[str, float]


class ArrayWriter:
    """Timelines are numbered: the clash timelines, then those that only penalties need, then one for each pool.

    `position` has the kernel's number of each demand.
    """

    def __init__(
        self,
        demands: Demands,
        pools: Pools,
        tables: Tables,
        timelines: list[tuple[DemandSet, int]],
        specs: list[PenaltySpec],
        position: list[int],
    ) -> None:
        self._demands, self._pools, self._tables, self._position = demands, pools, tables, position
        self._school = demands.school
        self._clash_timelines = len(timelines)
        measured = ((x.demands, x.pool) for x in specs if x.measure < m.UNPLACED and x.demands)
        keys = dict.fromkeys([*timelines, *measured])
        self._timelines = {timeline: number for number, timeline in enumerate(keys)}
        self._timelines_by_pool = cache(self._by_pool)
        self.specs = sorted(specs, key=lambda x: (self._timeline(x), m.reach(x.measure) != m.CONTENTS))
        """In the order that `layout.Penalty` describes."""
        self._set_penalties = sum(spec.measure >= m.UNPLACED for spec in specs)
        self._lists: list[int] = []

    def state(self, units: list[Members], starts: list[Starts], workloads: Workloads) -> dict[str, Any]:
        """Every field of the state. A number in place of an array asks for that many zeros."""
        week, pools = self._school.week, len(self._pools.rooms)
        days, slots, demands = len(week.days), len(week.slots), len(self._position)
        timelines, penalties = len(self._timelines) + pools, len(self.specs)
        day_values = days * (penalties - self._set_penalties)
        bounds = np.searchsorted([self._timeline(spec) for spec in self.specs], np.arange(timelines + 1))
        domains = {choices: number for number, choices in enumerate(dict.fromkeys(starts))}
        allowed = np.zeros((len(domains), slots), np.int16)
        for choices, number in domains.items():
            allowed[number, list(choices)] = 1
        return {
            "days": days,
            "periods": len(week.periods),
            "slots": slots,
            "demand_count": demands,
            "unit_count": len(units),
            "timeline_count": timelines,
            "pool_count": pools,
            "penalty_count": penalties,
            "fixed_cost": self._school.costs.fixed,
            "max_moves": NONE,
            "set_penalties_to": self._set_penalties,
            "pool_numbers": self._stretch("pools", range(pools))["pools_from"],
            "breaks": self._tables.times(week.breaks),
            "demands": _structs(layout.DemandState, self._demand_fields(units, workloads)),
            "units": _structs(layout.Unit, self._units(units, starts, domains)),
            "timelines": _structs(
                layout.Timeline,
                ({"penalties_from": bounds[x], "penalties_to": bounds[x + 1]} for x in range(timelines)),
            ),
            "pools": _structs(layout.Pool, self._pool_fields()),
            "penalties": _structs(layout.Penalty, self._penalty_fields()),
            # The entries above add to these two.
            "lists": np.array(self._lists, np.int32),
            "tables": np.array(self._tables.values, np.int64),
            "allowed": allowed.ravel(),
            "day_of": [slot.day for slot in week.slots],
            "order": np.arange(len(units)),
            "occupant": timelines * slots,
            "load": pools * slots,
            "workloads": pools * days,
            "violated": 2 * penalties,
            "violated_count": 2,
            "changed_timelines": timelines + 1,
            "penalty_updates": penalties,
            "tally": max(slots, pools + 2 * len(self._school.teachers), len(self._school.courses)),
            **dict.fromkeys(("busy", "kept_busy"), timelines * days),
            **dict.fromkeys(("day_values", "day_updates"), day_values),
            **dict.fromkeys(("touched", "chain"), len(units)),
            "waiting": 2 * len(units) + 1,
            **dict.fromkeys(("best_starts", "best_pools"), demands),
            **dict.fromkeys(("shortlist", "shortlist_energy"), slots),
        }

    def _timeline(self, spec: PenaltySpec) -> int:
        if spec.measure >= m.UNPLACED:
            return NONE
        return self._timelines[spec.demands, spec.pool] if spec.demands else len(self._timelines) + spec.parameter

    def _stretch(self, name: str, items: Iterable[int]) -> dict[str, int]:
        first = len(self._lists)
        self._lists += items
        return {f"{name}_from": first, f"{name}_to": len(self._lists)}

    def _demand_fields(self, units: list[Members], workloads: Workloads) -> Iterator[_Fields]:
        specs = self.specs
        timelines_of = holders((demands for demands, _ in self._timelines), len(self._position))
        pool_of = [pool for _, pool in self._timelines]
        penalties_of = holders(
            [()] * len(units) + [x.demands for x in specs[len(units) : self._set_penalties]], len(timelines_of)
        )
        located = {number for spec in specs if spec.measure in m.LOCATION_MEASURES for number in spec.demands}
        staffing = grouped(
            (x.lesson.course, self._position[n]) for n, x in enumerate(self._demands.all) if x.role == "teacher"
        )
        courses = {course: self._stretch("course", demands) for course, demands in staffing.items()}
        splittable = {
            x for x, own in staffing.items() if len(own) == 1 or self._school.courses[x].split_cost is not None
        }
        for unit, members in enumerate(units):
            for number, offset in members.items():
                demand = self._demands.all[number]
                on_rooms = [penalty for penalty in penalties_of[number] if specs[penalty].measure in m.ROOM_MEASURES]
                choices, teacher = self._pools.choices[number], self._demands.teacher_of(demand.main)
                own = tuple((x, pool_of[x] if pool_of[x] in choices else NONE) for x in timelines_of[number])
                partner = demand.main if number == teacher else teacher if teacher and number == demand.main else number
                timelines = self._in_pool(own, NONE)
                penalties = self._stretch("penalties", dict.fromkeys([*on_rooms, *penalties_of[number]]))
                yield {
                    "unit": unit,
                    "main": self._position[demand.main],
                    "partner": self._position[partner],
                    "offset": offset,
                    "length": demand.lesson.length,
                    "course": demand.lesson.course,
                    "week_types": demand.week_types & ((1 << len(self._school.week.types)) - 1),
                    "partial": demand.week_types != EVERY_WEEK,
                    "by_pool": self._timelines_by_pool(own)
                    if number == teacher or any(x != NONE for _, x in own)
                    else NONE,
                    "room_penalties_to": penalties["penalties_from"] + len(on_rooms),
                    "counts_locations": 2
                    if partner == teacher and teacher in located
                    else number in located and number != teacher,
                    **timelines,
                    **penalties,
                    **self._stretch("pools", choices),
                    **self._stretch("candidates", choices if number == teacher else ()),
                    **(courses[demand.lesson.course] if number == teacher else self._stretch("course", ())),
                    "splittable": number == teacher and len(choices) > 1 and demand.lesson.course in splittable,
                    "workload": workloads.units(number),
                }

    def _in_pool(self, timelines: tuple[tuple[int, int], ...], pool: int) -> dict[str, int]:
        """The stretch of a demand's timelines while it takes a pool. Each comes with its own pool, or NONE."""
        own = [timeline for timeline, bound in timelines if bound in (NONE, pool)]
        first, end = self._stretch("timelines", own).values()
        clashing = first + sum(timeline < self._clash_timelines for timeline in own)
        return {"timelines_from": first, "clash_timelines_to": clashing, "timelines_to": end}

    def _by_pool(self, timelines: tuple[tuple[int, int], ...]) -> int:
        stretches = {pool: self._in_pool(timelines, pool) for pool in {NONE, *(pool for _, pool in timelines)}}
        bounds = (stretches.get(pool, stretches[NONE]).values() for pool in range(len(self._pools.rooms)))
        return self._stretch("pools", chain.from_iterable(bounds))["pools_from"]

    def _units(self, units: list[Members], starts: list[Starts], domains: dict[Starts, int]) -> Iterator[_Fields]:
        stretches = {choices: self._stretch("starts", choices) for choices in domains}
        choosing = {lesson.course for lesson in self._school.lessons if lesson.optional}
        unit_of = {demand: unit for unit, members in enumerate(units) for demand in members}
        for members, choices in zip(units, starts, strict=True):
            earliest = next(iter(members))
            lesson, pinned = self._demands.all[earliest].lesson, earliest in self._demands.pins
            yield {
                "first": self._position[earliest],
                "end": self._position[earliest] + len(members),
                "length": max(offset + self._demands.all[number].lesson.length for number, offset in members.items()),
                "allowed": domains[choices] * len(self._school.week.slots),
                "pinned": pinned,
                "staffed": any(self._demands.all[x].role == "teacher" and self._pools.choices[x][1:] for x in members),
                "splits": lesson.optional,
                "joins": lesson.length == 1 and lesson.course in choosing and not lesson.alternating and not pinned,
                "double": unit_of[lesson.alternatives[0]] if len(lesson.alternatives) == 1 else NONE,
                **self._stretch(
                    "alternatives", (unit_of[alternative] for alternative in self._demands.alternatives(earliest))
                ),
                **stretches[choices],
            }

    def _pool_fields(self) -> Iterator[_Fields]:
        users = holders(self._pools.choices, len(self._pools.rooms))
        for pool, rooms in enumerate(self._pools.rooms):
            yield {
                "size": len(rooms) if rooms or pool == NO_ROOM else UNBOUNDED,
                "timeline": len(self._timelines) + pool,
                "shared": pool in self._pools.shared,
                "closed": self._tables.times(self._pools.closed[pool]),
                **self._stretch("users", (self._position[number] for number in users[pool])),
            }

    def _penalty_fields(self) -> Iterator[_Fields]:
        members: dict[DemandSet, _Fields] = {}
        used = {pool for choices in set(self._pools.choices) for pool in choices}
        for number, spec in enumerate(self.specs):
            fields, lessons = spec._asdict(), spec.demands
            if lessons not in members:
                members[lessons] = self._stretch("members", (self._position[member] for member in lessons))
            hard = spec.hard or (spec.measure in m.SURPLUS.values() and not spec.guide)
            yield {
                "timeline": self._timeline(spec),
                "reach": m.reach(spec.measure),
                "days": max(0, number - self._set_penalties) * len(self._school.week.days),
                "violation_list": (m.HARD if hard else m.SOFT)
                if lessons or (spec.measure == m.WORKLOAD and spec.parameter in used)
                else NONE,
                **fields,
                "conditions": self._stretch("tables", spec.conditions)["tables_from"] if spec.conditions else NONE,
                **members[lessons],
            }


def _structs(struct: type, entries: Iterable[_Fields]) -> NDArray[Any]:
    """An array of structs. Fields that the entries leave out are zero."""
    listed = list(entries)
    table = np.zeros(len(listed), dtype_of(struct))
    for name in listed[0].keys() & (table.dtype.names or ()) if listed else ():
        table[name] = [entry[name] for entry in listed]
    return table
