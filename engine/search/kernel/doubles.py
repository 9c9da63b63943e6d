"""Splitting and joining the doubles that a plan may choose, in the periods where they are."""

from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.occupancy import lift
from engine.search.kernel.placing import place
from engine.search.kernel.random_numbers import below


@inner
def split(state: SearchState, double: int) -> bool:
    """Puts its two singles in place of a double. As with any move, False means that it must be undone."""
    start, singles, side = state.units[double].start, state.units[double].alternatives_from, below(state, 2)
    lift(state, double)
    return move_to(state, state.lists[singles], start + side) and move_to(
        state, state.lists[singles + 1], start + 1 - side
    )


@inner
def single_beside(state: SearchState, number: int, start: int) -> int:
    """A single of the same course that would make a double with this unit at `start`, or NONE."""
    unit = state.units[number]
    demand = state.demands[unit.first]
    if unit.joins and demand.timelines_from < demand.timelines_to:
        for slot in range(max(start - 1, 0), min(start + 2, state.slots)):
            occupant = state.occupant[state.lists[demand.timelines_from] * state.slots + slot]
            if occupant != NONE and slot != start and state.day_of[slot] == state.day_of[start]:
                other = state.demands[occupant]
                if other.course == demand.course and other.unit != number and state.units[other.unit].joins:
                    return other.unit
    return NONE


@inner
def join(state: SearchState, one: int, other: int) -> bool:
    """Puts a double in place of two singles that are side by side, if the course has one to spare."""
    if state.units[one].double == NONE:
        one, other = other, one
    double = state.units[one].double
    if double == NONE or state.units[one].pinned | state.units[other].pinned | state.units[double].pinned:
        return True  # A search may hold units beside those that the plan pins.
    start, singles = min(state.units[one].start, state.units[other].start), state.units[double].alternatives_from
    partner = state.lists[singles] + state.lists[singles + 1] - one
    elsewhere = state.units[partner].start
    if elsewhere == NONE or state.units[partner].pinned or not state.allowed[state.units[double].allowed + start]:
        return True
    lift(state, one)
    lift(state, other)
    lift(state, partner)
    # The double stands for `one` and its partner, so another single takes over the partner's period.
    return (partner == other or move_to(state, other, elsewhere)) and move_to(state, double, start)


@inner
def move_to(state: SearchState, number: int, start: int) -> bool:
    lift(state, number)
    return state.allowed[state.units[number].allowed + start] != 0 and place(state, number, start, True)
