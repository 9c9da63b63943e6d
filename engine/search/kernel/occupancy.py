"""Booking demands and lifting them again, with a journal so that a move can be undone."""

from engine.search.kernel.bits import periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, DemandState, SearchState


@inner
def begin_move(state: SearchState) -> None:
    state.move += 1
    state.touched_count = state.waiting_count = 0


@inner
def touch(state: SearchState, number: int) -> None:
    """Notes where a unit was when the move began."""
    unit = state.units[number]
    if unit.touched != state.move:
        unit.touched, unit.old_start = state.move, unit.start
        state.touched[state.touched_count] = number
        state.touched_count += 1
        for member in range(unit.first, unit.end):
            demand = state.demands[member]
            demand.old_start, demand.old_day, demand.old_pool = demand.start, demand.day, demand.pool


@inner
def lift(state: SearchState, number: int) -> None:
    """Takes a unit out of the plan, if it is in it."""
    touch(state, number)
    unit = state.units[number]
    unit.start = NONE
    for member in range(unit.first, unit.end):
        if state.demands[member].start != NONE:
            unbook(state, member)
            state.demands[member].start = NONE


@inner
def mark_changed(state: SearchState, number: int, days: int) -> None:
    timeline = state.timelines[number]
    state.changed_timelines[state.changed_timeline_count] = number
    state.changed_timeline_count += (timeline.changed_days == 0) & (days != 0)
    timeline.changed_days |= days


@inner
def placed_alternative(state: SearchState, number: int) -> int:
    """An alternative that stands in for the unit, or NONE."""
    for at in range(state.units[number].alternatives_from, state.units[number].alternatives_to):
        if state.units[state.lists[at]].start != NONE:
            return state.lists[at]
    return NONE


@inner
def evict(state: SearchState, number: int) -> None:
    """Lifts a unit, and queues it for a new place."""
    lift(state, number)
    state.waiting[state.waiting_count] = number
    state.waiting_count += 1


@inner
def set_time(state: SearchState, number: int, start: int) -> None:
    """Gives a demand a time, which its set penalties will see, without booking anything."""
    demand = state.demands[number]
    demand.start, demand.day = start, state.day_of[start]
    demand.period = start - demand.day * state.periods


@inner
def book(state: SearchState, number: int) -> None:
    """Books the timelines and the pool of a demand, at a time when they are free."""
    demand = state.demands[number]
    if demand.by_pool != NONE:
        bind(state, demand)
        state.workloads[demand.pool * state.days + demand.day] += demand.workload
    _flip(state, number, demand.main)


@inner
def unbook(state: SearchState, number: int) -> None:
    demand = state.demands[number]
    if demand.by_pool != NONE:
        state.workloads[demand.pool * state.days + demand.day] -= demand.workload
    _flip(state, number, NONE)


@inner
def bind(state: SearchState, demand: DemandState) -> None:
    """Gives a demand the timelines that go with its pool."""
    at = demand.by_pool + 3 * demand.pool
    demand.timelines_from, demand.clash_timelines_to = state.lists[at], state.lists[at + 1]
    demand.timelines_to = state.lists[at + 2]
    if demand.course_from < demand.course_to:
        demand.pools_from = state.pool_numbers + demand.pool
        demand.pools_to = demand.pools_from + 1


@inner
def undo(state: SearchState) -> None:
    for at in range(state.touched_count):
        lift(state, state.touched[at])
    for at in range(state.touched_count):
        unit = state.units[state.touched[at]]
        unit.start = unit.old_start
        for member in range(unit.first, unit.end):
            demand = state.demands[member]
            demand.pool = demand.old_pool
            if demand.old_start != NONE:
                set_time(state, member, demand.old_start)
                book(state, member)
            elif demand.by_pool != NONE:
                bind(state, demand)


@inner
def _flip(state: SearchState, number: int, occupant: int) -> None:
    demand = state.demands[number]
    lists, occupants, busy = state.lists, state.occupant, state.busy
    slots, days, day, start, length = state.slots, state.days, demand.day, demand.start, demand.length
    periods = periods_of(demand.period, length)
    at, end = demand.timelines_from, demand.timelines_to
    state.work += 2 + end - at
    while at < end:
        timeline = lists[at]
        busy[timeline * days + day] ^= periods
        occupants[timeline * slots + start] = occupant
        rest = periods & (periods - 1)
        cell = timeline * slots + start
        while rest:  # a loop over bits, which the compiler does not unroll for lengths that never occur
            cell += 1
            occupants[cell] = occupant
            rest &= rest - 1
        at += 1
    if demand.pool != NO_ROOM:
        pool = state.pools[demand.pool]
        cell, full = demand.pool * slots + start, busy[pool.timeline * days + day] & ~periods
        step = demand.week_types if pool.shared else 1
        while periods:
            state.load[cell] += -step if occupant == NONE else step
            if state.load[cell] >= pool.size:
                full |= periods & -periods
            cell += 1
            periods &= periods - 1
        busy[pool.timeline * days + day] = full
