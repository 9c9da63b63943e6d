"""The moves that choose teachers: handing a course or a lesson over, and exchanging it for some of the taker's.

To the other moves a chosen teacher is as good as a fixed one, unless her course may be split: see
`substitutes.py`.
"""

from math import inf

from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.occupancy import bind, lift
from engine.search.kernel.placing import place
from engine.search.kernel.pricing import load_energy
from engine.search.kernel.random_numbers import below, one_of, uniform

_TRIALS = 6
_WHOLE_COURSE = 0.6
"""The share of the moves for a course that may be split which take all of it."""


@inner
def restaff(state: SearchState, number: int, wanted: int) -> bool:
    """Gives a teacher's demand to the `wanted` or any candidate, for up to two of hers.

    Of a few such trades, it makes the one that is best for the two loads. Lessons keep their times where they can.
    False means that the move must be undone.
    """
    demand = state.demands[number]
    giver, whole = demand.pool, demand.splittable == 0 or uniform(state) < _WHOLE_COURSE
    hours = _workload(state, number, whole)
    taker = first = second = NONE
    least = inf
    for _ in range(1 + below(state, _TRIALS)):
        pool = (
            one_of(state, demand.candidates_from, demand.candidates_to)
            if (wanted == NONE) | (wanted == giver)
            else wanted
        )
        if pool == giver:
            continue
        returned = below(state, 5)  # 0 is for none, 4 for two, and the rest for one.
        one = _to_return(state, pool, giver, demand.course) if returned else NONE
        other = _to_return(state, pool, giver, demand.course) if returned == 4 and one != NONE else NONE
        if other != NONE and state.demands[other].course == state.demands[one].course:
            other = NONE
        shift = hours - _workload(state, one, whole) - _workload(state, other, whole)
        energy = load_energy(state, giver, -shift) + load_energy(state, pool, shift) + uniform(state)
        if energy < least:
            least, taker, first, second = energy, pool, one, other
    if taker == NONE or least > state.threshold + state.staffing_margin:
        return False
    for turn in range(3):
        _hand_over(state, number if turn == 0 else first if turn == 1 else second, giver if turn else taker, whole)
    lifted = state.touched_count
    for at in range(2 * lifted):  # First those that are in nobody's way, and then the others.
        forcing, unit_number = at >= lifted, state.touched[at % lifted]
        unit = state.units[unit_number]
        if unit.start != NONE or unit.old_start == NONE:
            continue
        if (not forcing or unit.pinned or below(state, 2)) and place(state, unit_number, unit.old_start, forcing):
            continue
        lift(state, unit_number)
        if forcing:
            if unit.pinned:
                return False
            state.waiting[state.waiting_count] = unit_number
            state.waiting_count += 1
    return True


@inner
def _hand_over(state: SearchState, number: int, pool: int, whole: bool) -> None:
    """Lifts the units of a demand, or of its whole course, and gives them the pool."""
    if number == NONE:
        return
    demand = state.demands[number]
    for at in range(demand.course_from, demand.course_to):
        other = state.demands[state.lists[at]]
        handed = other.pool != pool and (whole or demand.splittable == 0 or state.lists[at] == number)
        if handed and _is_candidate(state, state.lists[at], pool):
            lift(state, other.unit)
            other.pool = pool
            bind(state, other)


@inner
def _workload(state: SearchState, number: int, whole: bool) -> int:
    """What the teacher of a demand would lose by handing it over."""
    if number == NONE:
        return 0
    demand, workload = state.demands[number], 0
    for at in range(demand.course_from, demand.course_to):
        other = state.demands[state.lists[at]]
        handed = whole or demand.splittable == 0 or state.lists[at] == number
        workload += other.workload * (handed and other.start != NONE and other.pool == demand.pool)
    state.work += demand.course_to - demand.course_from
    return workload


@inner
def _to_return(state: SearchState, pool: int, giver: int, course: int) -> int:
    """One of the demands that a pool has, of another course, which the giver could take; or NONE."""
    first, count = state.pools[pool].users_from, state.pools[pool].users_to - state.pools[pool].users_from
    for _ in range(min(4 * count, 60)):
        number = state.lists[first + below(state, count)]
        state.work += 1
        hers = state.demands[number].pool == pool and state.demands[number].course != course
        if hers and _is_candidate(state, number, giver):
            return number
    return NONE


@inner
def _is_candidate(state: SearchState, number: int, pool: int) -> bool:
    found = False
    for at in range(state.demands[number].candidates_from, state.demands[number].candidates_to):
        found |= state.lists[at] == pool
    return found


@inner
def load_target(state: SearchState, pool: int, overloaded: bool) -> int:
    """A demand that might mend a teacher's load: one of hers if she has too much, and otherwise one of another's."""
    number = NONE
    for _ in range(20):
        number = one_of(state, state.pools[pool].users_from, state.pools[pool].users_to)
        if (state.demands[number].pool == pool) == overloaded:
            break
    return number
