"""A school in the kernel's terms: the contents of a board, and the way between plans and arrays."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.kernel import layout
from engine.kernel import measures as m
from engine.kernel.layout import NO_ROOM, NONE
from engine.kernel.memory import dtype_of
from engine.model import Place, Plan, School, scope_of
from engine.packing.pools import Pools
from engine.packing.rows import Lessons, clash_rows, is_exclusive
from engine.packing.starts import narrowed, open_starts
from engine.packing.terms import Charge, Gauge, Terms
from engine.packing.units import Members, tie, untied


class Genome(NamedTuple):
    """A plan as the kernel holds it: a slot, or NONE, and a pool for each lesson, in the kernel's order."""

    starts: NDArray[np.int16]
    pools: NDArray[np.int16]


class Stability(NamedTuple):
    """A plan to stay close to, the price of moving a lesson, and that of giving an unmoved one another room."""

    plan: Plan
    move_price: float
    room_price: float


class Packed:
    """With `literal`, nothing is tied or pooled, so that any plan without clashes can be laid out just as it is."""

    def __init__(
        self,
        school: School,
        pins: Mapping[int, Place] | None = None,
        stability: Stability | None = None,
        *,
        literal: bool = False,
    ) -> None:
        self.school, self.pins = school, dict(pins or {})
        self.pools = Pools(school, self.pins, singly=literal or stability is not None)
        duties = scope_of(school).duties
        exclusive = [] if literal else [duty for duty in duties if is_exclusive(duty)]
        self._rows = {row: number for number, row in enumerate(clash_rows(school, self.pools, exclusive))}
        self._clash_row_count = len(self._rows)
        tied = untied(school) if literal else tie(school, [set(rows) for rows in self._rows_by_lesson()], self.pins)
        units = sorted(tied.units, key=lambda members: self.pins.keys().isdisjoint(members))
        self.order = [number for members in units for number in members]
        """The school's number of each of the kernel's lessons."""
        self._position = np.argsort(self.order).tolist()

        self._starts = open_starts(school, units, self.pools, self.pins)
        if not literal:
            self._starts = narrowed(school, units, self._starts, self._rows_by_lesson())

        terms = Terms(school, self.pools, self.order)
        settled = tied.settled | set(map(id, exclusive))
        charges = [*terms.of_costs(), *(x for duty in duties if id(duty) not in settled for x in terms.of_duty(duty))]
        if stability:
            charges += terms.of_changes(*stability)
        self.charges = [Charge(Gauge(m.UNPLACED, tuple(x)), len(x)) for x in units] + self._arrange(charges)
        """What each of the kernel's terms stands for."""

        self._lists: list[int] = []
        self.contents = self._pack(units, terms)
        """The fields of a new `layout.Board`."""

    def encode(self, plan: Plan) -> Genome:
        """A lesson whose room is not open to it keeps its time, and gets one that is."""
        week, starts, pools = self.school.week, [], []
        for number in self.order:
            place, choices = self.pins.get(number) or plan.places[number], self.pools.choices[number] or (NO_ROOM,)
            pool = self.pools.pool_of.get(place.room) if place else None
            inside = place and place.day < len(week.days) and place.period < len(week.periods)
            starts.append(week.number(place.start) if place and inside else NONE)
            pools.append(pool if pool in choices else choices[0])
        return Genome(np.array(starts, np.int16), np.array(pools, np.int16))

    def decode(self, genome: Genome) -> Plan:
        places = self.pools.hand_out(genome.starts[self._position].tolist(), genome.pools[self._position].tolist())
        return Plan(self.school.lessons, tuple(places)).with_places(self.pins).with_pins(self.pins)

    def _arrange(self, charges: list[Charge]) -> list[Charge]:
        """Merges the charges that cohorts with the same lessons share, and sorts them as `layout.Term` requires."""
        merged: dict[object, Charge] = {}
        for charge in charges:
            key = charge.gauge, charge.rule
            if twin := merged.get(key):
                charge = twin._replace(hard=twin.hard + charge.hard, price=twin.price + charge.price)
            merged[key] = charge
            if charge.gauge.measure < m.UNPLACED and charge.gauge.lessons:
                self._rows.setdefault(charge.gauge.lessons, len(self._rows))
        return sorted(merged.values(), key=lambda x: (self._row(x.gauge), m.reach(x.gauge.measure) != m.CONTENTS))

    def _row(self, gauge: Gauge) -> int:
        """The rows of the pools come after all others."""
        if gauge.measure >= m.UNPLACED:
            return NONE
        return self._rows[gauge.lessons] if gauge.lessons else len(self._rows) + gauge.limit

    def _rows_by_lesson(self) -> list[list[int]]:
        return _inverted(self._rows, len(self.school.lessons))

    def _list(self, items: Iterable[int]) -> tuple[int, int]:
        first = len(self._lists)
        self._lists += items
        return first, len(self._lists)

    def _members(self, lessons: Iterable[int]) -> tuple[int, int]:
        return self._list(self._position[number] for number in lessons)

    def _pack(self, units: list[Members], terms: Terms) -> dict[str, Any]:
        week = self.school.week
        days, slots, lessons = len(week.days), len(week.slots), len(self.order)
        rows, pools, count = len(self._rows) + len(self.pools.rooms), len(self.pools.rooms), len(self.charges)
        term_rows = [self._row(charge.gauge) for charge in self.charges]
        bounds = np.searchsorted(term_rows, np.arange(rows + 1))
        day_values = days * (count - bounds[0])
        unit_table, allowed = self._pack_units(units)
        structs = {
            "lessons": self._pack_lessons(units, bounds[0]),
            "units": unit_table,
            "rows": _table(layout.Row, terms_from=bounds[:-1], terms_to=bounds[1:]),
            "pools": self._pack_pools(terms),
            "terms": self._pack_terms(term_rows, bounds[0]),
            "term_updates": np.zeros(count, dtype_of(layout.Update)),
            "day_updates": np.zeros(day_values, dtype_of(layout.Update)),
        }
        scratch = {
            **dict.fromkeys(("busy", "kept_busy"), rows * days),
            **dict.fromkeys(("touched", "waiting", "chain"), len(units)),
            **dict.fromkeys(("best_starts", "best_pools"), lessons),
            **dict.fromkeys(("shortlist", "shortlist_energy"), slots),
            "occupant": rows * slots,
            "load": pools * slots,
            "day_values": day_values,
            "urgent": 2 * count,
            "urgent_count": 2,
            "changed_rows": rows + 1,
            "tally": max(slots, pools),
            "knobs": 32,
        }
        return {
            **structs,
            **{name: np.zeros(size, np.int8) for name, size in scratch.items()},
            "days": days,
            "periods": len(week.periods),
            "slots": slots,
            "lesson_count": lessons,
            "unit_count": len(units),
            "row_count": rows,
            "pool_count": pools,
            "term_count": count,
            "set_terms_to": bounds[0],
            "breaks": terms.masks(week.breaks),
            "tables": np.array(terms.tables, np.int64),
            "lists": np.array([*self._lists, 0], np.int32),
            "allowed": allowed,
            "day_of": [slot.day for slot in week.slots],
            "order": np.arange(len(units)),
        }

    def _pack_units(self, units: list[Members]) -> tuple[NDArray[Any], NDArray[np.int16]]:
        week, table = self.school.week, []
        domains: dict[tuple[int, ...], tuple[int, int, int]] = {}
        for members, starts in zip(units, self._starts, strict=True):
            if starts not in domains:
                domains[starts] = *self._list(starts), len(domains) * len(week.slots)
            first = self._position[next(iter(members))]
            length = max(offset + self.school.lessons[number].length for number, offset in members.items())
            table.append((first, first + len(members), length, *domains[starts], self.order[first] in self.pins))
        allowed = np.zeros((len(domains), len(week.slots)), np.int16)
        for flags, starts in zip(allowed, domains, strict=True):
            flags[list(starts)] = 1
        return _leading(layout.Unit, table), allowed.ravel()

    def _pack_lessons(self, units: list[Members], set_terms_to: int) -> NDArray[Any]:
        sets = (() if x.gauge.measure == m.UNPLACED else x.gauge.lessons for x in self.charges[:set_terms_to])
        rows_of, terms_of = self._rows_by_lesson(), _inverted(sets, len(self.order))
        table = []
        for unit, members in enumerate(units):
            for number, offset in members.items():
                on_rooms = [x for x in terms_of[number] if self.charges[x].gauge.measure in m.ROOM_MEASURES]
                rows = *self._list(x for x in rows_of[number] if x < self._clash_row_count), 0
                rows = *rows[:2], self._list(x for x in rows_of[number] if x >= self._clash_row_count)[1]
                pools = self._list(self.pools.choices[number])
                terms = *self._list(on_rooms), self._list(x for x in terms_of[number] if x not in on_rooms)[1]
                table.append((unit, offset, self.school.lessons[number].length, *rows, *pools, *terms))
        return _leading(layout.Lesson, table)

    def _pack_pools(self, terms: Terms) -> NDArray[Any]:
        buildings = {room.building: number for number, room in enumerate(self.school.rooms) if room.building}
        users = _inverted(self.pools.choices, len(self.pools.rooms))
        table = [(0, len(self._rows), NONE, terms.masks(frozenset()), 0, 0)]
        for pool, (room, *others) in enumerate(self.pools.rooms[1:], 1):
            traits = buildings.get(room.building or "", NONE), terms.masks(room.unavailable)
            table.append((1 + len(others), len(self._rows) + pool, *traits, *self._members(users[pool])))
        return _leading(layout.Pool, table)

    def _pack_terms(self, rows: list[int], set_terms_to: int) -> NDArray[Any]:
        members: dict[Lessons, tuple[int, int]] = {}
        table = []
        for number, (charge, row) in enumerate(zip(self.charges, rows, strict=True)):
            measure, lessons, limit, offset, *bounds = charge.gauge
            if lessons not in members:
                members[lessons] = self._members(lessons)
            days = max(0, number - set_terms_to) * len(self.school.week.days)
            table.append((measure, limit, offset, *members[lessons], row, m.reach(measure), *bounds, days))
        terms = _leading(layout.Term, table)
        terms["hard"] = [charge.hard for charge in self.charges]
        terms["price"] = [charge.price for charge in self.charges]
        terms["urge"] = [m.HARD if x.hard else m.SOFT if x.gauge.lessons else NONE for x in self.charges]
        return terms


def _inverted(sets: Iterable[Iterable[int]], size: int) -> list[list[int]]:
    """For each item, the numbers of the sets that hold it."""
    holders: list[list[int]] = [[] for _ in range(size)]
    for number, items in enumerate(sets):
        for item in items:
            holders[item].append(number)
    return holders


def _table(struct: type, **fields: NDArray[Any]) -> NDArray[Any]:
    table = np.zeros(len(next(iter(fields.values()))), dtype_of(struct))
    for name, values in fields.items():
        table[name] = values
    return table


def _leading(struct: type, rows: list[Any]) -> NDArray[Any]:
    """An array of structs, from the values of their first few fields."""
    table = np.zeros(len(rows), dtype_of(struct))
    for name, values in zip(table.dtype.names or (), zip(*rows, strict=True), strict=False):
        table[name] = values
    return table
