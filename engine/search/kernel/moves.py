"""The moves: Kempe chains, ejection chains, emptied days and changes of room. False means that one must be undone."""

from engine.search.kernel import measures as m
from engine.search.kernel.compiler import inner
from engine.search.kernel.doubles import join, single_beside, split
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.occupancy import evict, lift
from engine.search.kernel.placing import evict_demand, is_closed, movable, place
from engine.search.kernel.random_numbers import below, one_of, uniform
from engine.search.kernel.room_chains import bring_neighbours, bring_partners, take_pool
from engine.search.kernel.screening import exceeds_threshold
from engine.search.kernel.set_measures import set_amount
from engine.search.kernel.start_choice import best_start
from engine.search.kernel.substitutes import can_release, clashing_to


@inner
def kempe_chain(state: SearchState, number: int, target: int, evictions: int) -> bool:
    """Moves a unit to `target`, whatever is in its way back by as much, whatever is in their way forward, and so on.

    So many units that cannot follow become `evictions` instead. Where the plan chooses doubles, the chain may
    split one of which it meets a half, and it joins singles that come to stand side by side.
    """
    first, may_evict = state.units[number], evictions
    splitting = state.splitting > 0 and uniform(state) < state.splitting
    forward = target - first.start
    back = _way_back(state, number, target)
    first.chained, first.target = state.move, target
    state.chain[0], length, done = number, 1, 0
    while done < length:
        unit = state.units[state.chain[done]]
        done += 1
        if unit.target == NONE:
            continue
        shift = back if unit.target - unit.start == forward else forward
        for member in range(unit.first, unit.end):
            demand = state.demands[member]
            state.work += 2 + demand.clash_timelines_to - demand.timelines_from
            for at in range(demand.timelines_from, clashing_to(state, demand)):
                cell = state.lists[at] * state.slots + unit.target + demand.offset
                end = cell + demand.length
                while cell < end:
                    occupant = state.occupant[cell]
                    if splitting and occupant != NONE:
                        met = state.units[state.demands[occupant].unit]
                        straddles = met.start < unit.target or met.start + 2 > unit.target + unit.length
                        if met.splits and straddles and met.chained != state.move and not met.pinned:
                            if not split(state, state.demands[occupant].unit) or state.waiting_count:
                                return False
                            occupant = state.occupant[cell]
                    cell += 1
                    if occupant == NONE or state.units[state.demands[occupant].unit].chained == state.move:
                        continue
                    if state.substitutes and can_release(state, occupant, state.lists[at]):
                        continue
                    other = state.units[state.demands[occupant].unit]
                    other.chained, other.target = state.move, other.start + shift
                    if other.pinned or not (
                        0 <= other.target < state.slots and state.allowed[other.allowed + other.target]
                    ):
                        if evictions == 0 or other.pinned:
                            return False
                        other.target, evictions = NONE, evictions - 1
                    if length >= state.longest_chain:
                        return False
                    state.chain[length] = state.demands[occupant].unit
                    length += 1
    if (
        evictions == may_evict
        and state.touched_count == 0
        and not _makes_double(state, length)
        and exceeds_threshold(state, length)
    ):
        state.evaluated += 1
        return False
    for at in range(length):
        if state.units[state.chain[at]].target == NONE:
            evict(state, state.chain[at])
        else:
            lift(state, state.chain[at])
    for at in range(length):
        target = state.units[state.chain[at]].target
        if target != NONE and not place(state, state.chain[at], target, True):
            return False
    for at in range(length if state.splitting else 0):
        number = state.chain[at]
        beside = NONE if state.units[number].start == NONE else single_beside(state, number, state.units[number].start)
        if beside != NONE and not join(state, number, beside):
            return False
    return True


@inner
def _makes_double(state: SearchState, length: int) -> bool:
    for at in range(length if state.splitting else 0):
        if single_beside(state, state.chain[at], state.units[state.chain[at]].target) != NONE:
            return True
    return False


@inner
def eject(state: SearchState, number: int, target: int) -> bool:
    """Puts a unit at `target`, or at the best other time if that is NONE, and evicts whatever is in its way."""
    lift(state, number)
    if target == NONE:
        old_start = state.units[number].old_start
        target = best_start(state, number, True, old_start, old_start + 1)
    return target != NONE and place(state, number, target, True)


@inner
def change_room(state: SearchState, number: int) -> bool:
    """Moves one demand of a placed unit to another pool."""
    unit = state.units[number]
    member = unit.first + below(state, unit.end - unit.first)
    demand = state.demands[member]
    left, pool = demand.pool, one_of(state, demand.pools_from, demand.pools_to)
    if pool == left or is_closed(state, demand, pool):
        return False
    if not (take_pool(state, member, pool) and bring_partners(state, member, left)):
        return False
    return demand.counts_locations == 0 or below(state, 4) == 0 or bring_neighbours(state, member)


@inner
def clear_day(state: SearchState, timeline: int, day: int) -> bool:
    """Sends all of a person's day to other days. One at a time, no demand but the last would gain by leaving."""
    first = timeline * state.slots + day * state.periods
    for cell in range(first, first + state.periods):
        if state.occupant[cell] != NONE and not evict_demand(state, state.occupant[cell]):
            return False
    count = state.waiting_count
    for at in range(count):
        start = best_start(state, state.waiting[at], True, day * state.periods, (day + 1) * state.periods)
        if start == NONE or not place(state, state.waiting[at], start, True):
            return False
    state.waiting_count -= count
    for at in range(state.waiting_count):
        state.waiting[at] = state.waiting[count + at]
    return count > 0


@inner
def reinsert(state: SearchState, ejections: int, allowance: float) -> bool:
    """Finds new places for the evicted. The first few may evict others in turn: an ejection chain.

    It fails once those that have to stay unplaced weigh more than `allowance`.
    """
    done = 0
    while done < state.waiting_count:
        number = state.waiting[done]
        forcing = done < ejections
        done += 1
        unit = state.units[number]
        if unit.start != NONE:  # It has been placed for one of its alternatives.
            continue
        if unit.alternatives_from < unit.alternatives_to and below(state, 2):  # It may find a place in another week.
            alternative = one_of(state, unit.alternatives_from, unit.alternatives_to)
            if state.units[alternative].length == unit.length:
                number = alternative
                lift(state, number)
        start = best_start(state, number, forcing, NONE, NONE)
        if start != NONE and place(state, number, start, True):
            if forcing:
                evict_partners(state, number)
        else:
            lift(state, number)
            allowance -= state.penalties[number].weight
            if allowance < 0:
                return False
    return True


@inner
def evict_partners(state: SearchState, number: int) -> None:
    """For each hard rule on a set that a placed unit now breaks, evicts another member that is to blame."""
    unit = state.units[number]
    for member in range(unit.first, unit.end):
        demand = state.demands[member]
        for entry in range(demand.penalties_from, demand.penalties_to):
            penalty = state.penalties[state.lists[entry]]
            amount = set_amount(state, penalty) if penalty.violation_list == m.HARD else 0
            if amount == 0:
                continue
            count = penalty.members_to - penalty.members_from
            first = below(state, count)
            for tried in range(min(count, 12)):
                partner = state.demands[state.lists[penalty.members_from + (first + tried) % count]]
                if partner.start != NONE and movable(state, partner.unit):
                    start, partner.start = partner.start, NONE
                    to_blame = set_amount(state, penalty) < amount
                    partner.start = start
                    if to_blame:
                        evict(state, partner.unit)
                        break


@inner
def _way_back(state: SearchState, number: int, target: int) -> int:
    """The shift of the units that it displaces: the opposite of its own, or its length if it moves less than that."""
    unit = state.units[number]
    shift = target - unit.start
    if abs(shift) < unit.length:
        return -unit.length if shift > 0 else unit.length
    return -shift
