"""Where a course may be split, a move can give a lesson a free teacher instead of finding it another time.

That holds for the lesson that is being placed, and for one whose teacher it needs. `SearchState.substitutes` says
whether the move in hand does so.
"""

from math import inf

from engine.search.kernel.bits import periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, DemandState, SearchState
from engine.search.kernel.occupancy import book, touch, unbook
from engine.search.kernel.pricing import load_energy
from engine.search.kernel.random_numbers import uniform


@inner
def clashing_to(state: SearchState, demand: DemandState) -> int:
    """The end of the timelines that a move must clear for a demand: none, if it may take another teacher instead."""
    return demand.timelines_from if state.substitutes & demand.splittable else demand.clash_timelines_to


@inner
def is_free(state: SearchState, demand: DemandState, pool: int, day: int, periods: int) -> bool:
    """Whether a teacher could take a demand at this time."""
    taken, at = state.tables[state.pools[pool].closed + day], demand.by_pool + 3 * pool
    for entry in range(state.lists[at], state.lists[at + 1]):
        taken |= state.busy[state.lists[entry] * state.days + day]
    state.work += 1
    return taken & periods == 0


@inner
def has_substitute(state: SearchState, demand: DemandState, day: int, periods: int) -> bool:
    at = demand.candidates_from
    while at < demand.candidates_to and not is_free(state, demand, state.lists[at], day, periods):
        at += 1
    return at < demand.candidates_to


@inner
def substitute(state: SearchState, demand: DemandState, day: int, periods: int) -> int:
    """The free candidate whose load can best take a demand, or NONE. It prefers those who teach its course."""
    least, best = inf, NONE
    for at in range(demand.candidates_from, demand.candidates_to):
        pool = state.lists[at]
        if is_free(state, demand, pool, day, periods):
            energy = load_energy(state, pool, demand.workload) + uniform(state)
            for entry in range(demand.course_from, demand.course_to):
                energy -= state.demands[state.lists[entry]].pool == pool
            if energy < least:
                least, best = energy, pool
    return best


@inner
def can_release(state: SearchState, occupant: int, timeline: int) -> bool:
    """Whether a placed lesson is in a timeline for its chosen teacher's sake, and another is free to take it."""
    demand = state.demands[state.demands[occupant].partner]
    hers = False
    for at in range(demand.timelines_from, demand.clash_timelines_to if demand.splittable else 0):
        hers |= state.lists[at] == timeline
    periods = periods_of(demand.period, demand.length)
    return hers and demand.start != NONE and has_substitute(state, demand, demand.day, periods)


@inner
def release_teachers(state: SearchState, needing: DemandState, slot: int) -> None:
    """Gives other teachers to the lessons that have those whom a demand needs from this slot on."""
    for at in range(needing.timelines_from, needing.clash_timelines_to):
        first = state.lists[at] * state.slots + slot
        for cell in range(first, first + needing.length):
            if state.occupant[cell] != NONE and can_release(state, state.occupant[cell], state.lists[at]):
                number = state.demands[state.occupant[cell]].partner
                demand = state.demands[number]
                pool = substitute(state, demand, demand.day, periods_of(demand.period, demand.length))
                touch(state, demand.unit)
                unbook(state, number)
                demand.pool = pool
                book(state, number)
