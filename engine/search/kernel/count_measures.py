"""The measures that count the demands of a set: by day, period or room. These mirror engine.scoring.set_rules."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import count_bits, lowest_bit, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, Penalty, SearchState


@inner
def per_day(state: SearchState, penalty: Penalty) -> int:
    state.work += penalty.members_to - penalty.members_from
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start != NONE:
            state.tally[demand.day] += state.tables[penalty.table + demand.day] >> demand.period & 1
    amount = 0
    for day in range(state.days):
        if state.tables[penalty.table + day]:
            amount += _out_of_bounds(penalty, state.tally[day])
            state.tally[day] = 0
    return amount


@inner
def spread_excess(state: SearchState, penalty: Penalty) -> int:
    """SPREAD. Its table has the most meetings that its weeks can have, their open days, and the mask of those weeks."""
    count, open_days, amount = state.tables[penalty.table], state.tables[penalty.table + 1], 0
    state.work += penalty.members_to - penalty.members_from
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start != NONE:
            meets = demand.week_types & state.tables[penalty.table + 2] != 0
            state.tally[demand.day] += meets
            if penalty.conditions == NONE:
                count -= state.units[demand.unit].splits if meets else 1
            else:  # The count begins at 0.
                count += 1
    most = (count + open_days - 1) // open_days
    for day in range(state.days):
        amount += max(state.tally[day] - most, 0)
        state.tally[day] = 0
    return amount


@inner
def per_week(state: SearchState, penalty: Penalty) -> int:
    """The demands that start at the marked times, or the periods spent at them. A flag for each pool may follow."""
    count = 0
    state.work += (penalty.members_to - penalty.members_from) // 2
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start == NONE:
            continue
        if penalty.measure == m.PER_WEEK or state.tables[penalty.table + state.days + demand.pool]:
            length = demand.length if penalty.measure == m.PERIODS_IN_POOLS else 1
            count += count_bits(state.tables[penalty.table + demand.day] & periods_of(demand.period, length))
    return _out_of_bounds(penalty, count)


@inner
def out_of_parallel(state: SearchState, penalty: Penalty) -> int:
    """The members of one course are listed together."""
    days = amount = 0
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        days |= (demand.start != NONE) << demand.day
    while days:
        day = lowest_bit(days)
        days &= days - 1
        state.work += (penalty.members_to - penalty.members_from) // 2
        some, every, periods, course = 0, -1, -1, NONE
        for at in range(penalty.members_from, penalty.members_to):
            demand = state.demands[state.lists[at]]
            if demand.start == NONE and penalty.conditions != NONE:
                continue
            if demand.course != course:
                every, periods, course = every & periods, 0, demand.course
            if demand.start != NONE and demand.day == day:
                periods |= periods_of(demand.period, demand.length)
                some |= periods
        amount += count_bits(some & ~(every & periods))
    return max(amount - (penalty.parameter if penalty.conditions == NONE else _range_of_hours(state, penalty)), 0)


@inner
def _range_of_hours(state: SearchState, penalty: Penalty) -> int:
    """The most placed hours of any course among the members, less the fewest."""
    least, most, hours, course = state.slots * state.slots, 0, 0, NONE
    for at in range(penalty.members_from, penalty.members_to):
        demand = state.demands[state.lists[at]]
        if demand.start != NONE:
            if demand.course != course and course != NONE:
                least, hours = min(least, hours), 0
            hours, course = hours + demand.length, demand.course
            most = max(most, hours)
    return most - min(least, hours)


@inner
def different(state: SearchState, penalty: Penalty) -> int:
    """Counts the different keys of the placed members, and with a `parameter` their chosen teachers' pools too.

    For each member in turn, the table has the number of its keys, and then those.
    """
    used = 0
    state.work += penalty.members_to - penalty.members_from
    for change in range(1, -2, -2):
        entry = penalty.table
        for at in range(penalty.members_from, penalty.members_to):
            demand, count = state.demands[state.lists[at]], state.tables[entry]
            chosen = penalty.parameter != 0 and demand.partner != state.lists[at]
            for position in range(count + chosen if demand.start != NONE else 0):
                key = state.tables[entry + 1 + position] if position < count else state.demands[demand.partner].pool
                state.tally[key] += change
                used += (change > 0) & (state.tally[key] == 1)
            entry += 1 + count
    return _out_of_bounds(penalty, used)


@inner
def tallied(state: SearchState, penalty: Penalty) -> int:
    """Tallies the members by time or room. One pass counts up; the next counts down, to leave the tally clear."""
    measure = penalty.measure
    counted = used = excess = filled = largest = 0
    state.work += penalty.members_to - penalty.members_from
    for change in range(1, -2, -2):
        for at in range(penalty.members_from, penalty.members_to):
            demand = state.demands[state.lists[at]]
            if demand.start == NONE:
                continue
            key, keys = demand.start, 1
            if measure >= m.AT_ONCE:
                keys = state.tables[penalty.table + demand.day] >> demand.period & ((1 << demand.length) - 1)
            elif measure <= m.SURPLUS_ROOM_LESSONS:
                key, keys = demand.pool, 0 if demand.pool == NO_ROOM else 1
            elif measure != m.SAME_START:
                key = demand.period if measure == m.SAME_PERIOD else demand.day
            while keys:
                if keys & 1:
                    state.tally[key] += change
                    if change > 0:
                        counted, largest = counted + 1, max(largest, state.tally[key])
                        used += state.tally[key] == 1
                        excess += state.tally[key] > penalty.most
                        filled += state.tally[key] <= penalty.least
                key, keys = key + 1, keys >> 1
    if m.SAME_START <= measure <= m.SAME_PERIOD:
        return counted - largest
    if measure == m.SURPLUS_ROOM_LESSONS:
        return counted - largest - (used - 1) if used > penalty.parameter else 0
    if measure == m.AT_ONCE:  # its `parameter` is the number of marked periods
        return excess + penalty.least * (used if penalty.allow_empty else penalty.parameter) - filled
    return _out_of_bounds(penalty, used)


@inner
def _out_of_bounds(penalty: Penalty, count: int) -> int:
    return max(count - penalty.most, 0) + (max(penalty.least - count, 0) if count or not penalty.allow_empty else 0)
