"""The one compiled function that Python calls. `commands.py` loads it."""

from engine.search.kernel.annealing import note_best, search
from engine.search.kernel.commands import LOAD, SEARCH_UNTIL_VALID
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.occupancy import begin_move, bind, lift
from engine.search.kernel.placing import place
from engine.search.kernel.pricing import measure_all
from engine.search.kernel.struct_types import viewer

SIGNATURE = "void(int64, int64, int64, int64, CPointer(int16), CPointer(int16), CPointer(float64))"
_state_at = viewer(SearchState)


@inner
def run(address, command, work, plans, starts, pools, results):  # type: ignore[no-untyped-def]
    state = _state_at(address)
    if command != LOAD:
        search(state, work, command == SEARCH_UNTIL_VALID)
        return
    for plan in range(plans):
        first = plan * state.demand_count
        for number in range(state.demand_count):
            state.best_starts[number], state.best_pools[number] = starts[first + number], pools[first + number]
        _load(state)
        results[3 * plan], results[3 * plan + 1], results[3 * plan + 2] = state.unplaced, state.broken, state.cost


@inner
def _load(state: SearchState) -> None:
    """Lays out the plan in `best_starts` and `best_pools` afresh. Units that do not fit are left unplaced."""
    occupant, load, busy = state.occupant, state.load, state.busy
    for cell in range(state.timeline_count * state.slots):
        occupant[cell] = NONE
    for cell in range(state.pool_count * state.slots):
        load[cell] = 0
    for cell in range(state.pool_count * state.days):
        state.workloads[cell] = 0
    for cell in range(state.timeline_count * state.days):
        busy[cell] = 0
    for number in range(state.demand_count):
        state.demands[number].start, state.demands[number].pool = NONE, state.best_pools[number]
        if state.demands[number].by_pool != NONE:
            bind(state, state.demands[number])
    for number in range(state.unit_count):
        state.units[number].start = NONE
    begin_move(state)
    state.substitutes = 0
    for at in range(state.unit_count):
        number = state.order[at]
        unit = state.units[number]
        start = state.best_starts[unit.first]
        if start != NONE and state.allowed[unit.allowed + start] and not place(state, number, start, False):
            lift(state, number)
    measure_all(state)
    state.best_unplaced = state.demand_count + 1
    note_best(state)
