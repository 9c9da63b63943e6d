"""The masks and flags that penalties refer to, each stored once."""

from collections.abc import Collection, Iterable
from functools import cache

from engine.model import Slot
from engine.problem import Constraint, scope_of
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NONE
from engine.search.packing.demands import Demands
from engine.search.packing.pools import Pools


class Tables:
    """Each method returns where a table begins in `values`. `order` lists the demands as the kernel has them."""

    def __init__(self, demands: Demands, pools: Pools, order: list[int]) -> None:
        self._demands, self._school, self._pools, self._order = demands, demands.school, pools, order
        self._offsets: dict[tuple[int, ...], int] = {}
        self.values: list[int] = []
        self.times = cache(self._times)
        self.teachers = cache(self._teachers)
        self.selection = cache(self._selection)
        self.times(None)  # The first table, which a penalty's `during` points to unless it is set.

    def add(self, values: Iterable[int]) -> int:
        table = tuple(values)
        if table not in self._offsets:
            self._offsets[table] = len(self.values)
            self.values += table
        return self._offsets[table]

    def pools_outside(self, rooms: Collection[str]) -> int:
        return self.add(not listed for listed in self._listed(rooms))

    def times_and_pools(self, slots: frozenset[Slot] | None, rooms: Collection[str]) -> int:
        return self.times_and(slots, self._listed(rooms))

    def times_and(self, slots: frozenset[Slot] | None, more: Iterable[int]) -> int:
        first = self.times(slots)
        return self.add([*self.values[first : first + len(self._school.week.days)], *more])

    def _teachers(self, names: frozenset[str]) -> int:
        """A flag for each pool. A closing NONE keeps it from being taken for the first table, which begins at 0."""
        listed = {self._pools.teachers.get(name) for name in names}
        return self.add([*(pool in listed for pool in range(len(self._pools.rooms))), NONE])

    def keys(self, mains: Iterable[int], of: str) -> int:
        """For a count of different teachers, courses or subjects. A teacher's key is her pool, if she has one."""
        numbers = dict[str | int, int](self._pools.teachers.items() if of == "teacher" else ())
        first, table = len(self._pools.rooms) if of == "teacher" else 0, list[int]()
        for keys in (self._demands.all[main].lesson.counted_as(of) for main in mains):
            table += len(keys), *(numbers.setdefault(key, first + len(numbers)) for key in keys)
        return self.add(table)

    def given_selection(self, constraint: Constraint) -> int:
        """Flags the demands that a constraint selects, each as FIRST or with the table of the teachers it needs."""
        flags = dict.fromkeys(constraint.lessons, m.FIRST)
        flags |= {number: m.CONDITION * self.teachers(names) for number, names in constraint.given}
        return self.add(flags.get(self._demands.all[x].lesson.number, 0) for x in self._order)

    def locations(self, of: str) -> int:
        """For each pool, a number for its "building", or else for its room."""
        names = [pool and (pool[0].building if of == "building" else pool[0].name) for pool in self._pools.rooms]
        return self.add(names.index(name) if name else NONE for name in names)

    def _listed(self, rooms: Collection[str]) -> list[bool]:
        return [bool(pool) and pool[0].name in rooms for pool in self._pools.rooms]

    def _times(self, slots: frozenset[Slot] | None) -> int:
        """A mask of periods for each day. None is the whole week."""
        masks = [0] * len(self._school.week.days)
        for day, period in self._school.week.slots if slots is None else slots:
            masks[day] |= 1 << period
        return self.add(masks)

    def _selection(self, position: int) -> int:
        """Flags the demands that a rule selects as FIRST, and those with one of its `then` tags as LAST."""
        selected = {number for x in scope_of(self._school).expand(position) for number in x.lessons}
        then, lessons = set(self._school.rules[position].then), (self._demands.all[x].lesson for x in self._order)
        return self.add(m.FIRST * (x.number in selected) + m.LAST * bool(then & set(x.tags)) for x in lessons)
