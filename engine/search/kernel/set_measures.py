"""What a penalty measures in one demand or a set. These mirror engine.scoring.lesson_rules and set_rules."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import count_bits, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.count_measures import different, out_of_parallel, per_day, per_week, spread_excess, tallied
from engine.search.kernel.day_measures import grown
from engine.search.kernel.layout import NO_ROOM, NONE, DemandState, Penalty, SearchState


@inner
def set_amount(state: SearchState, penalty: Penalty) -> int:
    counting = True if penalty.conditions == NONE else _hide_members(state, penalty)
    breach = _breach(state, penalty) if counting else 0
    for at in range(penalty.members_from, penalty.members_to if penalty.conditions != NONE else 0):
        state.demands[state.lists[at]].start = state.demands[state.lists[at]].hidden_start
    return grown(penalty, breach)


@inner
def _hide_members(state: SearchState, penalty: Penalty) -> bool:
    """Lets the members that have other teachers seem unplaced. It returns whether any placed one is left."""
    counting = False
    state.work += (penalty.members_to - penalty.members_from) // 2
    for at in range(penalty.members_to - penalty.members_from):
        demand, table = state.demands[state.lists[penalty.members_from + at]], state.lists[penalty.conditions + at]
        demand.hidden_start = demand.start
        if table != NONE and not state.tables[table + state.demands[state.demands[demand.main].partner].pool]:
            demand.start = NONE
        counting |= demand.start != NONE
    return counting


@inner
def _breach(state: SearchState, penalty: Penalty) -> int:
    measure = penalty.measure
    if measure <= m.ROOM_CHANGED:
        return _of_one(state, penalty, state.demands[state.lists[penalty.members_from]])
    if m.SAME_ROOM_IF_ADJACENT <= measure <= m.ORDERED_IF_SAME_DAY:
        shared = _sharing_a_day(state, penalty)
        if measure == m.DAYS_APART:
            if shared <= 1 and penalty.least == 1 and penalty.most >= state.days:
                return shared
        elif measure == m.PER_DAY:
            return 0 if shared < penalty.most and penalty.least == 0 else per_day(state, penalty)
        elif shared == 0:
            return 0
        elif measure == m.SPREAD:
            return spread_excess(state, penalty)
    if measure <= m.PER_WEEK:
        return per_week(state, penalty)
    if measure == m.DIFFERENT:
        return different(state, penalty)
    if measure == m.PARALLEL:
        return out_of_parallel(state, penalty)
    if measure <= m.SURPLUS_ROOM_LESSONS or measure >= m.SAME_START:
        return tallied(state, penalty)
    if measure >= m.CONSECUTIVE:
        return _out_of_line(state, penalty)
    return _of_pairs(state, penalty)


@inner
def _of_one(state: SearchState, penalty: Penalty, demand: DemandState) -> int:
    measure, tables = penalty.measure, state.tables
    if demand.start == NONE:
        return (
            measure == m.MOVED
            and state.units[demand.unit].alternatives_from == state.units[demand.unit].alternatives_to
        )
    if measure == m.STARTS_AT:
        return tables[penalty.table + demand.day] >> demand.period & 1
    if measure == m.IN_POOLS:
        return tables[penalty.table + demand.pool]
    if measure == m.TEACHER_CHANGED:  # 2 if its time has changed too. The `parameter` is the table of former teachers.
        is_new = tables[penalty.parameter + state.demands[demand.partner].pool] == 0
        return is_new * (1 + (tables[penalty.table + demand.start] == NONE))
    if measure == m.WITH_TEACHERS:
        return tables[penalty.table + state.demands[demand.partner].pool]
    if measure == m.MOVED:  # With a `parameter`, that is where the table of the chosen teacher at each slot begins.
        teacher = tables[penalty.parameter + demand.start] if penalty.parameter else NONE
        handed_over = teacher != NONE and teacher != state.demands[demand.partner].pool
        return tables[penalty.table + demand.start] == NONE or handed_over
    if measure == m.ROOM_CHANGED:
        home = tables[penalty.table + demand.start]
        return (home != NONE) & (home != demand.pool)
    return count_bits(tables[penalty.table + demand.day] & periods_of(demand.period, demand.length))


@inner
def _sharing_a_day(state: SearchState, penalty: Penalty) -> int:
    """How many members are not the first on their day. Mostly none, and then most rules on sets hold."""
    seen = shared = 0
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start != NONE:
            shared += seen >> demand.day & 1
            seen |= 1 << demand.day
    return shared


@inner
def _of_pairs(state: SearchState, penalty: Penalty) -> int:
    amount = 0
    state.work += (penalty.members_to - penalty.members_from) ** 2 // 8
    for at in range(penalty.members_from, penalty.members_to):
        one = state.demands[state.lists[at]]
        if one.start != NONE:
            for later in range(at + 1, penalty.members_to):
                other = state.demands[state.lists[later]]
                if other.start != NONE:
                    amount += _of_pair(penalty, one, other)
    return amount


@inner
def _of_pair(penalty: Penalty, one: DemandState, other: DemandState) -> int:
    measure, apart = penalty.measure, abs(one.day - other.day)
    if measure == m.DAYS_APART:
        return max(penalty.least - apart, apart - penalty.most, 0)
    if measure == m.ORDERED or (measure == m.ORDERED_IF_SAME_DAY and apart == 0):
        return one.start + one.length > other.start
    if apart:
        return 0
    gap = max(one.start - other.start - other.length, other.start - one.start - one.length)
    if measure == m.GAP_BETWEEN:
        return (gap < penalty.least) | (gap > penalty.most)
    return (gap == 0) & (one.pool != other.pool) & (one.pool != NO_ROOM) & (other.pool != NO_ROOM)


@inner
def _out_of_line(state: SearchState, penalty: Penalty) -> int:
    """CONSECUTIVE and GROUPED. The parameter of GROUPED is the members' total length."""
    amount = filled = end = 0
    day = previous = NONE
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start == NONE:
            previous = NONE if penalty.conditions == NONE else previous
            continue
        taught = ~state.tables[state.breaks + demand.day]
        if penalty.measure == m.GROUPED:
            periods = periods_of(demand.period, demand.length)
            if day != NONE and (day != demand.day or filled & periods):
                return 1
            filled |= periods
            end = max(end, demand.period + demand.length)
            hours = penalty.parameter if penalty.conditions == NONE else count_bits(filled)
            amount = 1 if count_bits(((1 << end) - (filled & -filled)) & taught) > hours else 0
        else:
            if previous != NONE:
                amount += day != demand.day or end > demand.period or ((1 << demand.period) - (1 << end)) & taught != 0
            previous, end = at, demand.period + demand.length
        day = demand.day
    return amount
