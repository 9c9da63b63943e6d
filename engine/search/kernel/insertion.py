"""Places a unit after Kempe chains have freed a time for it, as an augmenting path does in edge colouring."""

from engine.search.kernel.bits import periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.moves import eject, kempe_chain
from engine.search.kernel.random_numbers import one_of, uniform
from engine.search.kernel.substitutes import clashing_to

_TRIES = 20
_TWO_IN_THE_WAY, _EVICTING = 0.3, 0.5


@inner
def insert(state: SearchState, number: int) -> bool:
    """Finds an unplaced unit a start with one or two others in its way, and sends those elsewhere."""
    unit, most = state.units[number], 1 + (uniform(state) < _TWO_IN_THE_WAY)
    start = cell = NONE
    for _ in range(_TRIES):
        start = one_of(state, unit.starts_from, unit.starts_to)
        cell = _first_clash(state, number, start, most)
        if cell != NONE:
            break
    if cell == NONE:
        return False
    # A chain is screened by itself, so it is credited with what the unit will gain.
    threshold = state.threshold
    state.threshold += state.penalties[number].weight
    while cell != NONE and most and _vacate(state, cell):
        most -= 1
        cell = _first_clash(state, number, start, 2)
    state.threshold = threshold
    return (cell == NONE or most == 0) and eject(state, number, start)


@inner
def _vacate(state: SearchState, cell: int) -> bool:
    """Sends a cell's occupant by a Kempe chain to a time when that timeline is free, so that nothing comes back."""
    demand, timeline = state.demands[state.occupant[cell]], cell // state.slots
    unit = state.units[demand.unit]
    if unit.pinned or unit.chained == state.move:
        return False
    for _ in range(_TRIES):
        target = one_of(state, unit.starts_from, unit.starts_to)
        day = state.day_of[target + demand.offset]
        periods = periods_of(target + demand.offset - day * state.periods, demand.length)
        state.work += 1
        if state.busy[timeline * state.days + day] & periods != periods:
            return kempe_chain(state, demand.unit, target, int(uniform(state) < _EVICTING))
    return False


@inner
def _first_clash(state: SearchState, number: int, start: int, most: int) -> int:
    """A cell in which the unit would meet another at this start. NONE if it meets none, or more than `most`."""
    unit, found = state.units[number], NONE
    state.scan += 1
    for member in range(unit.first, unit.end):
        demand = state.demands[member]
        for at in range(demand.timelines_from, clashing_to(state, demand)):
            state.work += 1
            first = state.lists[at] * state.slots + start + demand.offset
            for cell in range(first, first + demand.length):
                if state.occupant[cell] == NONE:
                    continue
                other = state.units[state.demands[state.occupant[cell]].unit]
                if other.counted != state.scan:
                    if most == 0:
                        return NONE
                    other.counted, most, found = state.scan, most - 1, cell if found == NONE else found
    return found
