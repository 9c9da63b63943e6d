"""Has the kernel score many plans at once."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray

from engine.model import School
from engine.search.kernel import commands
from engine.search.kernel.layout import SearchState
from engine.search.kernel.memory import StructMemory
from engine.search.packing.packed import Packed
from engine.thesis_models import NOWHERE, Extras


class KernelScorer:
    """Every plan has the same weeks, further rooms and chosen teachers, which are the `extras`, by lesson."""

    def __init__(
        self, school: School, on_compile: Callable[[], None] = lambda: None, extras: Mapping[int, Extras] | None = None
    ) -> None:
        commands.run.prepare(on_compile)
        packed = Packed(school, literal=True)
        self._state = StructMemory(SearchState, packed.contents)
        self._lessons = packed.lessons
        chosen = (
            packed.demands.places(n, (extras or {}).get(n, Extras()).at(0, 0)) for n in range(len(school.lessons))
        )
        pools = {demand: packed.pools.pool_for(demand, name) for parts in chosen for demand, (_, name) in parts}
        self._unused = [at for at, demand in enumerate(packed.order) if demand not in pools]
        self._further = {at: pool - 1 for at, demand in enumerate(packed.order) if (pool := pools.get(demand))}
        teachers = ((at, x) for at, x in enumerate(packed.order) if packed.demands.all[x].role == "teacher")
        self._further |= {
            at: packed.pools.choices[x][0] - 1 for at, x in teachers if not pools.get(x) and packed.pools.choices[x]
        }
        # In a new state every unit seems placed, which would keep its alternatives out of the first plan.
        self.rank(*np.full((2, 1, len(school.lessons)), NOWHERE, np.int16))

    def rank(
        self, starts: NDArray[np.int16], rooms: NDArray[np.int16]
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]]:
        """Unplaced lessons, size of breaches and cost, for each row of `starts` and `rooms`.

        A start is a slot's number and a room its position in the school; -1 is none. The plans must have no double
        bookings, and use only allowed starts and rooms.
        """
        results = np.empty((len(starts), 3))
        if len(self._lessons) > starts.shape[1]:  # Otherwise, the demands are just the lessons.
            starts, rooms = starts.take(self._lessons, axis=1), rooms.take(self._lessons, axis=1)
            starts[:, self._unused] = NOWHERE
            rooms[:, list(self._further)] = list(self._further.values())
        commands.run(self._state.address, commands.LOAD, 0, starts, rooms + 1, results)
        return results[:, 0].astype(np.int64), results[:, 1].astype(np.int64), results[:, 2].round(9)
