"""Proposing a move: which unit, which kind of move, and where to."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import count_bits, lowest_bit
from engine.search.kernel.compiler import inner
from engine.search.kernel.insertion import insert
from engine.search.kernel.layout import NONE, Penalty, SearchState, Unit
from engine.search.kernel.moves import change_room, clear_day, eject, evict_partners, kempe_chain, reinsert
from engine.search.kernel.occupancy import placed_alternative
from engine.search.kernel.random_numbers import below, one_of, uniform
from engine.search.kernel.staffing import load_target, restaff
from engine.search.kernel.switches import switch

_EJECTING_AT_RANDOM = 0.005
_RANDOM_TARGET = 0.4
_LONGEST_EJECTION = 6
_CHANGING_ROOM = 0.07
_UNPLACED_ALLOWANCE = 10.0
_TOLERATED_FOCUS = 0.03
_MEMBERS_TRIED = 8


@inner
def propose(state: SearchState) -> bool:
    """Makes a move for a random unit, or for one that a broken penalty points at."""
    draw, violation_list = uniform(state), NONE
    hard_focus = state.hard_focus if state.unplaced + state.broken > state.tolerated else _TOLERATED_FOCUS
    if draw < hard_focus and state.violated_count[m.HARD]:
        violation_list = m.HARD
    elif draw > 1 - state.soft_focus and state.violated_count[m.SOFT]:
        violation_list = m.SOFT
    # A move may leave others unplaced, as far as they weigh little more than what it sets out to mend.
    allowance = _UNPLACED_ALLOWANCE if state.unplaced + state.broken > state.tolerated else 0.0
    restaffing = state.restaffing
    if violation_list == NONE:
        number, target = below(state, state.unit_count), NONE
    else:
        penalty = state.penalties[
            state.violated[violation_list * state.penalty_count + below(state, state.violated_count[violation_list])]
        ]
        allowance += penalty.weight * penalty.amount
        if penalty.measure == m.WORKLOAD:
            if state.restaffing == 0:
                return False
            demand_number = load_target(state, penalty.parameter, penalty.total > penalty.most)
            return _restaff(state, demand_number, penalty.parameter, allowance)
        day = _violating_day(state, penalty)
        if day != NONE and _wants_a_day_off(penalty) and uniform(state) < state.clearing:
            cleared = clear_day(state, penalty.timeline, day)
            return cleared and reinsert(state, below(state, _LONGEST_EJECTION), allowance)
        number, target = _violating_unit(state, penalty, day)
        if (penalty.measure == m.DIFFERENT) | (penalty.measure == m.WITH_TEACHERS):
            restaffing = 1.0
    unit, alternative = state.units[number], NONE
    if unit.start == NONE and unit.alternatives_from < unit.alternatives_to:
        if placed_alternative(state, number) == NONE and below(state, 2):
            number, target = one_of(state, unit.alternatives_from, unit.alternatives_to), NONE
        alternative = placed_alternative(state, number)
        if alternative != NONE and uniform(state) > state.switching:
            number, target, alternative = alternative, NONE, NONE
        unit = state.units[number]
    if unit.staffed and uniform(state) < restaffing:
        demand = state.demands[state.demands[unit.first + below(state, unit.end - unit.first)].main]
        return _restaff(state, demand.partner, NONE, allowance)
    if unit.pinned or unit.starts_from == unit.starts_to:
        return False

    draw, ejections = uniform(state), 0
    if alternative != NONE:
        made = switch(state, number, alternative)
    elif unit.start == NONE and draw < state.inserting:
        made = insert(state, number)
    elif unit.start == NONE or draw < (_EJECTING_AT_RANDOM if violation_list == NONE else state.ejecting):
        ejections = below(state, _LONGEST_EJECTION)
        if target == NONE and uniform(state) < _RANDOM_TARGET:
            target = one_of(state, unit.starts_from, unit.starts_to)
        made = eject(state, number, target)
        if made and ejections:
            evict_partners(state, number)
    elif (draw > 1 - _CHANGING_ROOM or unit.starts_to == unit.starts_from + 1) and _has_choice_of_room(state, unit):
        made = change_room(state, number)
    else:
        if target == NONE:
            target = one_of(state, unit.starts_from, unit.starts_to)
        made = target != unit.start and kempe_chain(state, number, target, int(uniform(state) < state.evicting))
    return made and reinsert(state, ejections, allowance)


@inner
def _restaff(state: SearchState, number: int, wanted: int, allowance: float) -> bool:
    demand = state.demands[number]
    if demand.candidates_to - demand.candidates_from < 2 or not restaff(state, number, wanted):
        return False
    unit = state.units[demand.unit]
    if unit.old_start == NONE and unit.touched == state.move and unit.start == NONE and not unit.pinned:
        state.waiting[state.waiting_count] = demand.unit
        state.waiting_count += 1
        allowance += state.penalties[demand.unit].weight
    return reinsert(state, state.waiting_count + below(state, _LONGEST_EJECTION), allowance)


@inner
def _has_choice_of_room(state: SearchState, unit: Unit) -> bool:
    demand = state.demands[unit.first]
    return demand.pools_to - demand.pools_from > 1 or unit.end > unit.first + 1


@inner
def _wants_a_day_off(penalty: Penalty) -> bool:
    return (penalty.day_least > 0) | ((penalty.measure == m.ATTENDS) & (penalty.total > penalty.most))


@inner
def _violating_day(state: SearchState, penalty: Penalty) -> int:
    """A day that is to blame for a broken penalty on a timeline, or NONE."""
    days = 0
    for day in range(0 if penalty.timeline == NONE else state.days):
        days |= ((state.day_values[penalty.days + day] > 0) == (penalty.total > penalty.most)) << day
    return _some_bit(state, days) if days else NONE


@inner
def _violating_unit(state: SearchState, penalty: Penalty, day: int) -> tuple[int, int]:
    """A unit whose move might mend a broken penalty, and a start for it if one suggests itself."""
    member = state.demands[one_of(state, penalty.members_from, penalty.members_to)]
    for _ in range(0 if penalty.pool == NONE else _MEMBERS_TRIED):
        if member.pool != penalty.pool and member.by_pool != NONE:
            member = state.demands[one_of(state, penalty.members_from, penalty.members_to)]
    number = member.unit
    if penalty.measure == m.MOVED and below(state, 2):
        slot = below(state, state.slots)
        for _ in range(state.slots):
            if state.tables[penalty.table + slot] != NONE:
                return number, slot if state.allowed[state.units[number].allowed + slot] else NONE
            slot = 0 if slot + 1 == state.slots else slot + 1
        return number, NONE  # A demand in another week, or a new double, has no old time.
    if day == NONE:
        return number, NONE
    busy = state.busy[penalty.timeline * state.days + day]
    if busy and below(state, 2):
        cell = penalty.timeline * state.slots + day * state.periods + _some_bit(state, busy)
        return state.demands[state.occupant[cell]].unit, NONE
    free = ~busy & ((1 << state.periods) - 1)
    beside = free & ((busy << 1) | (busy >> 1))
    target = day * state.periods + _some_bit(state, beside if beside else free if free else 1)
    return number, target if state.allowed[state.units[number].allowed + target] else NONE


@inner
def _some_bit(state: SearchState, mask: int) -> int:
    for _ in range(below(state, count_bits(mask))):
        mask &= mask - 1
    return lowest_bit(mask)
