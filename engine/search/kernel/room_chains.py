"""Takes demands to another room or building together, where none of them would gain by going alone.

As with any move, False means that it must be undone.
"""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import bit_length, lowest_bit, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, DemandState, SearchState
from engine.search.kernel.occupancy import book, touch, unbook
from engine.search.kernel.placing import clear_pool, has_space, is_closed
from engine.search.kernel.random_numbers import below


@inner
def bring_partners(state: SearchState, number: int, left: int) -> bool:
    """Where a rule limits the rooms of a set, its other demands in the pool that this one has left may follow it."""
    demand = state.demands[number]
    pool = demand.pool
    for entry in range(demand.penalties_from, demand.room_penalties_to):
        penalty = state.penalties[state.lists[entry]]
        if penalty.measure != m.ROOMS_USED or penalty.least or below(state, 2):
            continue
        state.work += penalty.members_to - penalty.members_from
        for at in range(penalty.members_from, penalty.members_to):
            other = state.demands[state.lists[at]]
            follows = other.start != NONE and other.pool == left and _may_take(state, other, pool)
            if follows and not take_pool(state, state.lists[at], pool):
                return False
    return True


@inner
def _may_take(state: SearchState, demand: DemandState, pool: int) -> bool:
    if state.units[demand.unit].pinned or is_closed(state, demand, pool):
        return False
    suits = False
    for at in range(demand.pools_from, demand.pools_to):
        suits |= state.lists[at] == pool
    return suits


@inner
def bring_neighbours(state: SearchState, first: int) -> bool:
    """Where a rule counts changes of location, the demands beside this one follow it; then theirs, and so on."""
    state.chain[0], length, done = first, 1, 0
    longest = min(state.longest_chain, state.unit_count)
    while done < length:
        demand = state.demands[state.chain[done]]
        done += 1
        for at in range(demand.timelines_from, demand.timelines_to):
            timeline = state.lists[at]
            table = _locations(state, timeline)
            if table == NONE or demand.start == NONE or state.tables[table + demand.pool] == NONE:
                continue
            busy = state.busy[timeline * state.days + demand.day]
            before, after = busy & ((1 << demand.period) - 1), busy & -(1 << demand.period + demand.length)
            beside = (1 << bit_length(before) >> 1) | (after & -after)
            while beside and length < longest:
                other = state.occupant[timeline * state.slots + demand.day * state.periods + lowest_bit(beside)]
                beside &= beside - 1
                pool = NONE if other == NONE else _pool_at(state, other, table, state.tables[table + demand.pool])
                if pool != NONE:
                    if not take_pool(state, other, pool):
                        return False
                    state.chain[length] = other
                    length += 1
    return True


@inner
def _locations(state: SearchState, timeline: int) -> int:
    """The table of each pool's location, by a rule on this timeline's changes of it; or NONE."""
    state.work += 2
    for at in range(state.timelines[timeline].penalties_from, state.timelines[timeline].penalties_to):
        if m.LOCATION_CHANGES <= state.penalties[at].measure <= m.SHORT_TRANSFERS:
            return state.penalties[at].table
    return NONE


@inner
def _pool_at(state: SearchState, number: int, table: int, location: int) -> int:
    """A pool at the location for a demand that is elsewhere, and a free one if it can be; or NONE."""
    demand = state.demands[number]
    now = state.tables[table + demand.pool]
    if (now == location) | (now == NONE) | (state.units[demand.unit].pinned != 0):
        return NONE
    count, periods = demand.pools_to - demand.pools_from, periods_of(demand.period, demand.length)
    first, taken = below(state, count), NONE
    state.work += count
    for tried in range(count):
        pool = state.lists[demand.pools_from + (first + tried) % count]
        if state.tables[table + pool] == location and not is_closed(state, demand, pool):
            if has_space(state, demand, pool, demand.day, periods):
                return pool
            taken = pool
    return taken


@inner
def take_pool(state: SearchState, number: int, pool: int) -> bool:
    """Moves a placed demand to a pool. Whoever must leave that pool takes another, or is evicted."""
    demand = state.demands[number]
    touch(state, demand.unit)
    state.units[demand.unit].fixed = state.move
    unbook(state, number)
    if pool == NO_ROOM:
        demand.pool = pool
    elif not clear_pool(state, number, pool):
        demand.start = NONE
        return False
    book(state, number)
    return True
