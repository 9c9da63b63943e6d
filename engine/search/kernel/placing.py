"""Placing a unit at a given time: clearing the way, and finding rooms."""

from math import inf

from engine.search.kernel import measures as m
from engine.search.kernel.bits import lowest_bit, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, DemandState, SearchState
from engine.search.kernel.occupancy import bind, book, evict, placed_alternative, set_time, touch, unbook
from engine.search.kernel.random_numbers import below
from engine.search.kernel.set_measures import set_amount
from engine.search.kernel.substitutes import is_free, release_teachers, substitute


@inner
def place(state: SearchState, number: int, start: int, forcing: bool) -> bool:
    """Places a lifted unit. When `forcing`, it takes the best room, and evicts whatever is movable from its way.

    Otherwise it keeps its room if it can. On failure the unit may be left half placed: lift it, or undo the move.
    """
    unit = state.units[number]
    unit.fixed = state.move
    if placed_alternative(state, number) != NONE:
        return False
    for member in range(unit.first, unit.end):
        demand = state.demands[member]
        slot = start + demand.offset
        day = state.day_of[slot]
        periods = periods_of(slot - day * state.periods, demand.length)
        if state.substitutes & demand.splittable and not is_free(state, demand, demand.pool, day, periods):
            pool = substitute(state, demand, day, periods)
            demand.pool = demand.pool if pool == NONE else pool
            bind(state, demand)
        if state.substitutes and forcing:
            release_teachers(state, demand, slot)
        for at in range(demand.timelines_from, demand.clash_timelines_to):
            timeline = state.lists[at]
            if state.busy[timeline * state.days + day] & periods:
                for cell in range(timeline * state.slots + slot, timeline * state.slots + slot + demand.length):
                    if state.occupant[cell] != NONE and not (forcing and evict_demand(state, state.occupant[cell])):
                        return False
        set_time(state, member, slot)
        as_given = not forcing and has_space(state, demand, demand.pool, day, periods)
        has_room = as_given or _take_free_pool(state, demand, periods, NONE)
        if not (has_room or (forcing and _clear_a_pool(state, member))):
            demand.start = NONE
            return False
        book(state, member)
    unit.start = start
    return True


@inner
def movable(state: SearchState, number: int) -> bool:
    """A unit that this move has placed stays where it is, which is what makes every chain end."""
    return (state.units[number].fixed != state.move) & (state.units[number].pinned == 0)


@inner
def _closed_periods(state: SearchState, pool: int, day: int) -> int:
    return state.tables[state.pools[pool].closed + day]


@inner
def is_closed(state: SearchState, demand: DemandState, pool: int) -> bool:
    """Whether the pool is unavailable at the time that the demand has."""
    return _closed_periods(state, pool, demand.day) & periods_of(demand.period, demand.length) != 0


@inner
def has_space(state: SearchState, demand: DemandState, pool: int, day: int, periods: int) -> bool:
    full = state.busy[state.pools[pool].timeline * state.days + day] & periods
    while demand.partial and full and not _is_full(state, demand, pool, day * state.periods + lowest_bit(full)):
        full &= full - 1
    return full | (_closed_periods(state, pool, day) & periods) == 0


@inner
def _is_full(state: SearchState, demand: DemandState, pool: int, slot: int) -> bool:
    load = state.load[pool * state.slots + slot]
    return load & demand.week_types != 0 if state.pools[pool].shared else load == state.pools[pool].size


@inner
def clear_pool(state: SearchState, number: int, pool: int) -> bool:
    """Evicts others until a pool has space for a demand that has its time, and is not yet booked."""
    demand = state.demands[number]
    first, count = state.pools[pool].users_from, state.pools[pool].users_to - state.pools[pool].users_from
    for slot in range(demand.start, demand.start + demand.length):
        at, tried = below(state, count), 0
        while _is_full(state, demand, pool, slot):
            if tried == count:
                return False
            user = state.demands[state.lists[first + at]]
            present = (user.start != NONE) & (user.start <= slot) & (slot < user.start + user.length)
            if (
                present
                & (state.lists[first + at] != number)
                & (user.pool == pool)
                & (user.week_types & demand.week_types != 0)
            ):
                _make_way(state, state.lists[first + at])
            at, tried = 0 if at + 1 == count else at + 1, tried + 1
        state.work += tried // 2
    demand.pool = pool
    return True


@inner
def _make_way(state: SearchState, number: int) -> None:
    """Gives a demand another room if one is free, even if the move has just placed it. Otherwise it may be evicted."""
    demand = state.demands[number]
    if demand.pools_to - demand.pools_from > 1:
        touch(state, demand.unit)
        unbook(state, number)
        found = _take_free_pool(state, demand, periods_of(demand.period, demand.length), demand.pool)
        book(state, number)
        if found:
            return
    evict_demand(state, number)


@inner
def evict_demand(state: SearchState, demand: int) -> bool:
    number = state.demands[demand].unit
    if not movable(state, number):
        return False
    evict(state, number)
    return True


@inner
def _take_free_pool(state: SearchState, demand: DemandState, periods: int, barred: int) -> bool:
    """Picks the free pool, other than `barred`, that its room penalties like best; of equals, the one that it had."""
    best, least, had = NONE, inf, demand.pool
    count = demand.pools_to - demand.pools_from
    if count == 1:
        return has_space(state, demand, had, demand.day, periods)
    pool, at = had, NONE
    for _ in range(count + 1):
        if pool != barred and has_space(state, demand, pool, demand.day, periods):
            demand.pool, energy = pool, 0.0
            for entry in range(demand.penalties_from, demand.room_penalties_to):
                penalty = state.penalties[state.lists[entry]]
                energy += penalty.weight * set_amount(state, penalty)
                state.work += 3
            for holder in range(demand.counts_locations):  # 2 if the lesson has a chosen teacher as well
                energy += _location_energy(state, demand, state.demands[demand.partner] if holder else demand)
            if energy == 0:
                return True
            if energy < least:
                best, least = pool, energy
        at = below(state, count) if at == NONE else 0 if at + 1 == count else at + 1
        pool = state.lists[demand.pools_from + at]
        state.work += 1
    demand.pool = had if best == NONE else best
    return best != NONE


@inner
def _location_energy(state: SearchState, demand: DemandState, holder: DemandState) -> float:
    """The weights on changes of room and building in the holder's timelines, for each neighbour that is elsewhere."""
    energy = 0.0
    for at in range(holder.timelines_from, holder.timelines_to):
        timeline = state.lists[at]
        busy = state.busy[timeline * state.days + demand.day]
        for number in range(state.timelines[timeline].penalties_from, state.timelines[timeline].penalties_to):
            penalty = state.penalties[number]
            if penalty.reach != m.CONTENTS:
                break
            state.work += 2
            beside = busy & ((1 << demand.period >> 1) | (1 << demand.period + demand.length))
            while beside and m.ROOM_CHANGES <= penalty.measure <= m.SHORT_TRANSFERS:
                cell = timeline * state.slots + demand.day * state.periods + lowest_bit(beside)
                pool = state.demands[state.occupant[cell]].pool
                beside &= beside - 1
                if penalty.measure == m.ROOM_CHANGES:
                    energy += penalty.weight * ((pool != demand.pool) & (pool != NO_ROOM))
                else:
                    here, there = state.tables[penalty.table + demand.pool], state.tables[penalty.table + pool]
                    energy += penalty.weight * ((there != here) & (there != NONE) & (here != NONE))
    return energy


@inner
def _clear_a_pool(state: SearchState, number: int) -> bool:
    demand = state.demands[number]
    count = demand.pools_to - demand.pools_from
    first = below(state, count)
    for tried in range(count):
        pool = state.lists[demand.pools_from + (first + tried) % count]
        if pool != NO_ROOM and not is_closed(state, demand, pool):
            return clear_pool(state, number, pool)
    return False
