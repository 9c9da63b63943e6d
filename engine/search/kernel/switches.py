"""The moves that put a unit in place of its alternative: a double for two singles, or one week for another."""

from engine.search.kernel.compiler import inner
from engine.search.kernel.doubles import move_to, split
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.moves import eject, kempe_chain
from engine.search.kernel.occupancy import lift
from engine.search.kernel.random_numbers import below, one_of


@inner
def switch(state: SearchState, number: int, alternative: int) -> bool:
    """Places a unit instead of its placed `alternative`. False if the move must be undone."""
    unit, old = state.units[number], state.units[alternative]
    if unit.length > old.length:
        return _merge(state, number)
    start = old.start
    if unit.length == old.length:
        lift(state, alternative)
        return move_to(state, number, start) if below(state, 2) else eject(state, number, NONE)
    if not split(state, alternative):
        return False
    target = one_of(state, unit.starts_from, unit.starts_to)
    return target == unit.start or kempe_chain(state, number, target, 0)


@inner
def _merge(state: SearchState, number: int) -> bool:
    """One single comes beside the other, and the double takes their periods."""
    first, side = state.units[number].alternatives_from, below(state, 2)
    stays, comes = state.lists[first + side], state.lists[first + 1 - side]
    one, other = state.units[stays], state.units[comes]
    start = NONE
    if one.start != NONE and other.start != NONE:
        target = one.start + 2 * below(state, 2) - 1
        if abs(one.start - other.start) != 1 and not (
            0 <= target < state.slots and state.allowed[other.allowed + target] and kempe_chain(state, comes, target, 0)
        ):
            return False
        if state.units[number].start != NONE:
            return True  # The chain has joined them.
        start = min(one.start, other.start)
        if start == NONE or abs(one.start - other.start) != 1:
            return False
    lift(state, stays)
    lift(state, comes)
    return eject(state, number, NONE) if start == NONE else move_to(state, number, start)
