"""Has the kernel score many plans at once."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray

from engine.model import Place, School
from engine.search.kernel import commands
from engine.search.kernel.layout import SearchState
from engine.search.kernel.memory import StructMemory
from engine.search.packing.packed import Packed
from engine.thesis_models import NOWHERE, Extras


class KernelScorer:
    """Every plan has the same weeks and further rooms, which are the `extras`, by lesson."""

    def __init__(
        self, school: School, on_compile: Callable[[], None] = lambda: None, extras: Mapping[int, Extras] | None = None
    ) -> None:
        commands.run.prepare(on_compile)
        packed = Packed(school, literal=True)
        self._state = StructMemory(SearchState, packed.contents)
        self._lessons = packed.lessons
        rooms: dict[int, str | None] = {}
        for number in range(len(school.lessons)):
            week, more_rooms = (extras or {}).get(number, Extras())
            demands = packed.demands.places(number, Place(0, 0, week=week, more_rooms=more_rooms))
            rooms |= {demand: place.room for demand, place in demands}
        self._unused = [at for at, demand in enumerate(packed.order) if demand not in rooms]
        position = {room.name: at for at, room in enumerate(school.rooms)}
        self._further = {at: position[room] for at, demand in enumerate(packed.order) if (room := rooms.get(demand))}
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
