"""The measures that count the lessons of a set: by day, period or room. These mirror engine.scoring.set_rules."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import count_bits, lowest_bit, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, Penalty, SearchState


@inner
def per_day(state: SearchState, penalty: Penalty) -> int:
    state.work += penalty.members_to - penalty.members_from
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        if lesson.start != NONE:
            state.tally[lesson.day] += state.tables[penalty.table + lesson.day] >> lesson.period & 1
    amount = 0
    for day in range(state.days):
        if state.tables[penalty.table + day]:
            amount += _out_of_bounds(penalty, state.tally[day])
            state.tally[day] = 0
    return amount


@inner
def bunched(state: SearchState, penalty: Penalty) -> int:
    """SPREAD. Its `limit` is the most lessons that its weeks can have, and its `ceiling` their open days."""
    count, amount = penalty.limit, 0
    state.work += penalty.members_to - penalty.members_from
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        if lesson.start != NONE:
            meets = lesson.week_types & penalty.week_types != 0
            state.tally[lesson.day] += meets
            count -= state.units[lesson.unit].splits if meets else 1
    most = (count + penalty.ceiling - 1) // penalty.ceiling
    for day in range(state.days):
        amount += max(state.tally[day] - most, 0)
        state.tally[day] = 0
    return amount


@inner
def per_week(state: SearchState, penalty: Penalty) -> int:
    """The lessons that start at the marked times, or the periods spent at them. A flag for each pool may follow."""
    count = 0
    state.work += (penalty.members_to - penalty.members_from) // 2
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        if lesson.start == NONE:
            continue
        if penalty.measure == m.PER_WEEK or state.tables[penalty.table + state.days + lesson.pool]:
            length = lesson.length if penalty.measure == m.PERIODS_IN_POOLS else 1
            count += count_bits(state.tables[penalty.table + lesson.day] & periods_of(lesson.period, length))
    return _out_of_bounds(penalty, count)


@inner
def out_of_parallel(state: SearchState, penalty: Penalty) -> int:
    """The members of one course are listed together."""
    days = amount = 0
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        days |= (lesson.start != NONE) << lesson.day
    while days:
        day = lowest_bit(days)
        days &= days - 1
        state.work += (penalty.members_to - penalty.members_from) // 2
        some, every, periods, course = 0, -1, -1, NONE
        for at in range(penalty.members_from, penalty.members_to):
            lesson = state.lessons[state.lists[at]]
            if lesson.course != course:
                every, periods, course = every & periods, 0, lesson.course
            if lesson.start != NONE and lesson.day == day:
                periods |= periods_of(lesson.period, lesson.length)
                some |= periods
        amount += count_bits(some & ~(every & periods))
    return max(amount - penalty.limit, 0)


@inner
def tallied(state: SearchState, penalty: Penalty) -> int:
    """Tallies the members by time or room. One pass counts up; the next counts down, to leave the tally clear."""
    measure = penalty.measure
    counted = used = excess = filled = largest = 0
    state.work += penalty.members_to - penalty.members_from
    for change in range(1, -2, -2):
        for at in range(penalty.members_from, penalty.members_to):
            lesson = state.lessons[state.lists[at]]
            if lesson.start == NONE:
                continue
            key, keys = lesson.start, 1
            if measure >= m.AT_ONCE:
                keys = state.tables[penalty.table + lesson.day] >> lesson.period & ((1 << lesson.length) - 1)
            elif measure <= m.SURPLUS_ROOM_LESSONS:
                key, keys = lesson.pool, 0 if lesson.pool == NO_ROOM else 1
            elif measure != m.SAME_START:
                key = lesson.period if measure == m.SAME_PERIOD else lesson.day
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
        return counted - largest - (used - 1) if used > penalty.limit else 0
    if measure == m.AT_ONCE:  # its `limit` is the number of marked periods
        return excess + penalty.least * (used if penalty.allow_empty else penalty.limit) - filled
    return _out_of_bounds(penalty, used)


@inner
def _out_of_bounds(penalty: Penalty, count: int) -> int:
    return max(count - penalty.most, 0) + (max(penalty.least - count, 0) if count or not penalty.allow_empty else 0)
