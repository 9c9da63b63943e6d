"""Writes the arrays of a `layout.Board`."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.kernel import layout
from engine.kernel import measures as m
from engine.kernel.layout import NO_ROOM, NONE
from engine.kernel.memory import dtype_of
from engine.model import School
from engine.packing.pools import Pools
from engine.packing.rows import Lessons, holders
from engine.packing.starts import Starts
from engine.packing.terms import Charge, Gauge, Terms
from engine.packing.units import Members

_Fields = Mapping[str, float]


class Tables:
    """Rows are numbered: the clash rows, then those that only terms need, then one for each pool.

    `position` has the kernel's number of each of the school's lessons.
    """

    def __init__(
        self,
        school: School,
        pools: Pools,
        terms: Terms,
        rows: list[Lessons],
        charges: list[Charge],
        position: list[int],
    ) -> None:
        self._school, self._pools, self._terms, self._position = school, pools, terms, position
        self._clash_rows = len(rows)
        measured = (x.gauge.lessons for x in charges if x.gauge.measure < m.UNPLACED and x.gauge.lessons)
        self._rows = {row: number for number, row in enumerate(dict.fromkeys([*rows, *measured]))}
        self.charges = sorted(charges, key=lambda x: (self._row(x.gauge), m.reach(x.gauge.measure) != m.CONTENTS))
        """In the order that `layout.Term` describes."""
        self._set_terms = sum(charge.gauge.measure >= m.UNPLACED for charge in charges)
        self._lists: list[int] = []

    def board(self, units: list[Members], starts: list[Starts], pinned: Collection[int]) -> dict[str, Any]:
        """Every field of the board. A number in place of an array asks for that many zeros."""
        week, pools = self._school.week, len(self._pools.rooms)
        days, slots, lessons = len(week.days), len(week.slots), len(self._position)
        rows, terms = len(self._rows) + pools, len(self.charges)
        day_values = days * (terms - self._set_terms)
        bounds = np.searchsorted([self._row(charge.gauge) for charge in self.charges], np.arange(rows + 1))
        domains = {choices: number for number, choices in enumerate(dict.fromkeys(starts))}
        allowed = np.zeros((len(domains), slots), np.int16)
        for choices, number in domains.items():
            allowed[number, list(choices)] = 1
        return {
            "days": days,
            "periods": len(week.periods),
            "slots": slots,
            "lesson_count": lessons,
            "unit_count": len(units),
            "row_count": rows,
            "pool_count": pools,
            "term_count": terms,
            "set_terms_to": self._set_terms,
            "breaks": self._terms.masks(week.breaks),
            "lessons": _structs(layout.Lesson, self._lessons(units)),
            "units": _structs(layout.Unit, self._units(units, starts, domains, pinned)),
            "rows": _structs(layout.Row, ({"terms_from": bounds[x], "terms_to": bounds[x + 1]} for x in range(rows))),
            "pools": _structs(layout.Pool, self._pool_fields()),
            "terms": _structs(layout.Term, self._term_fields()),
            # The entries above add to these two.
            "lists": np.array(self._lists, np.int32),
            "tables": np.array(self._terms.tables, np.int64),
            "allowed": allowed.ravel(),
            "day_of": [slot.day for slot in week.slots],
            "order": np.arange(len(units)),
            "occupant": rows * slots,
            "load": pools * slots,
            "urgent": 2 * terms,
            "urgent_count": 2,
            "changed_rows": rows + 1,
            "term_updates": terms,
            "tally": max(slots, pools),
            **dict.fromkeys(("busy", "kept_busy"), rows * days),
            **dict.fromkeys(("day_values", "day_updates"), day_values),
            **dict.fromkeys(("touched", "waiting", "chain"), len(units)),
            **dict.fromkeys(("best_starts", "best_pools"), lessons),
            **dict.fromkeys(("shortlist", "shortlist_energy"), slots),
        }

    def _row(self, gauge: Gauge) -> int:
        if gauge.measure >= m.UNPLACED:
            return NONE
        return self._rows[gauge.lessons] if gauge.lessons else len(self._rows) + gauge.limit

    def _stretch(self, name: str, items: Iterable[int]) -> dict[str, int]:
        first = len(self._lists)
        self._lists += items
        return {f"{name}_from": first, f"{name}_to": len(self._lists)}

    def _lessons(self, units: list[Members]) -> Iterator[_Fields]:
        gauges = [charge.gauge for charge in self.charges]
        rows_of = holders(self._rows, len(self._position))
        terms_of = holders([()] * len(units) + [x.lessons for x in gauges[len(units) : self._set_terms]], len(rows_of))
        walkers = {number for gauge in gauges if gauge.measure in m.WALKING_MEASURES for number in gauge.lessons}
        for unit, members in enumerate(units):
            for number, offset in members.items():
                on_rooms = [term for term in terms_of[number] if gauges[term].measure in m.ROOM_MEASURES]
                rows = self._stretch("rows", rows_of[number])
                terms = self._stretch("terms", dict.fromkeys([*on_rooms, *terms_of[number]]))
                yield {
                    "unit": unit,
                    "offset": offset,
                    "length": self._school.lessons[number].length,
                    "clash_rows_to": rows["rows_from"] + sum(row < self._clash_rows for row in rows_of[number]),
                    "room_terms_to": terms["terms_from"] + len(on_rooms),
                    "walks": number in walkers,
                    **rows,
                    **terms,
                    **self._stretch("pools", self._pools.choices[number]),
                }

    def _units(
        self, units: list[Members], starts: list[Starts], domains: dict[Starts, int], pinned: Collection[int]
    ) -> Iterator[_Fields]:
        stretches = {choices: self._stretch("starts", choices) for choices in domains}
        for members, choices in zip(units, starts, strict=True):
            earliest = next(iter(members))
            yield {
                "first": self._position[earliest],
                "end": self._position[earliest] + len(members),
                "length": max(offset + self._school.lessons[number].length for number, offset in members.items()),
                "allowed": domains[choices] * len(self._school.week.slots),
                "pinned": earliest in pinned,
                **stretches[choices],
            }

    def _pool_fields(self) -> Iterator[_Fields]:
        buildings = {room.building: number for number, room in enumerate(self._school.rooms) if room.building}
        users = holders(self._pools.choices, len(self._pools.rooms))
        for pool, rooms in enumerate(self._pools.rooms):
            yield {
                "size": len(rooms),
                "row": len(self._rows) + pool,
                "building": NONE if pool == NO_ROOM else buildings.get(rooms[0].building or "", NONE),
                "closed": self._terms.masks(frozenset() if pool == NO_ROOM else rooms[0].unavailable),
                **self._stretch("users", (self._position[number] for number in users[pool])),
            }

    def _term_fields(self) -> Iterator[_Fields]:
        members: dict[Lessons, _Fields] = {}
        for number, charge in enumerate(self.charges):
            fields = charge.gauge._asdict()
            lessons = fields.pop("lessons")
            if lessons not in members:
                members[lessons] = self._stretch("members", (self._position[member] for member in lessons))
            yield {
                "row": self._row(charge.gauge),
                "reach": m.reach(charge.gauge.measure),
                "days": max(0, number - self._set_terms) * len(self._school.week.days),
                "hard": charge.hard,
                "price": charge.price,
                "urge": m.HARD if charge.hard else m.SOFT if lessons else NONE,
                **fields,
                **members[lessons],
            }


def _structs(struct: type, entries: Iterable[_Fields]) -> NDArray[Any]:
    """An array of structs. Fields that the entries leave out are zero."""
    listed = list(entries)
    table = np.zeros(len(listed), dtype_of(struct))
    for name in listed[0] if listed else ():
        table[name] = [entry[name] for entry in listed]
    return table
