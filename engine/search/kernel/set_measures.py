"""What a penalty measures in one lesson or a set. These mirror engine.scoring.lesson_rules and set_rules."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import count_bits, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.count_measures import bunched, out_of_parallel, per_day, per_week, tallied
from engine.search.kernel.day_measures import grown
from engine.search.kernel.layout import NO_ROOM, NONE, LessonState, Penalty, SearchState


@inner
def set_amount(state: SearchState, penalty: Penalty) -> int:
    return grown(penalty, _breach(state, penalty))


@inner
def _breach(state: SearchState, penalty: Penalty) -> int:
    measure = penalty.measure
    if measure <= m.ROOM_CHANGED:
        return _of_one(state, penalty, state.lessons[state.lists[penalty.members_from]])
    if m.SAME_ROOM_IF_ADJACENT <= measure <= m.ORDERED_IF_SAME_DAY:
        shared = _sharing_a_day(state, penalty)
        if measure == m.DAYS_APART:
            if shared <= 1 and penalty.limit == 1:
                return shared
        elif measure == m.PER_DAY:
            return 0 if shared < penalty.most and penalty.least == 0 else per_day(state, penalty)
        elif shared == 0:
            return 0
        elif measure == m.SPREAD:
            return bunched(state, penalty)
    if measure <= m.PER_WEEK:
        return per_week(state, penalty)
    if measure == m.PARALLEL:
        return out_of_parallel(state, penalty)
    if measure <= m.SURPLUS_ROOM_LESSONS or measure >= m.SAME_START:
        return tallied(state, penalty)
    if measure >= m.CONSECUTIVE:
        return _out_of_line(state, penalty)
    return _of_pairs(state, penalty)


@inner
def _of_one(state: SearchState, penalty: Penalty, lesson: LessonState) -> int:
    measure, tables = penalty.measure, state.tables
    if lesson.start == NONE:
        return measure == m.MOVED and state.units[lesson.unit].rivals_from == state.units[lesson.unit].rivals_to
    if measure == m.STARTS_AT:
        return tables[penalty.table + lesson.day] >> lesson.period & 1
    if measure == m.IN_POOLS:
        return tables[penalty.table + lesson.pool]
    if measure == m.MOVED:
        return tables[penalty.table + lesson.start] == NONE
    if measure == m.ROOM_CHANGED:
        home = tables[penalty.table + lesson.start]
        return (home != NONE) & (home != lesson.pool)
    return count_bits(tables[penalty.table + lesson.day] & periods_of(lesson.period, lesson.length))


@inner
def _sharing_a_day(state: SearchState, penalty: Penalty) -> int:
    """How many members are not the first on their day. Mostly none, and then most rules on sets hold."""
    seen = shared = 0
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        if lesson.start != NONE:
            shared += seen >> lesson.day & 1
            seen |= 1 << lesson.day
    return shared


@inner
def _of_pairs(state: SearchState, penalty: Penalty) -> int:
    amount = 0
    state.work += (penalty.members_to - penalty.members_from) ** 2 // 8
    for at in range(penalty.members_from, penalty.members_to):
        one = state.lessons[state.lists[at]]
        if one.start != NONE:
            for later in range(at + 1, penalty.members_to):
                other = state.lessons[state.lists[later]]
                if other.start != NONE:
                    amount += _of_pair(penalty, one, other)
    return amount


@inner
def _of_pair(penalty: Penalty, one: LessonState, other: LessonState) -> int:
    measure, apart = penalty.measure, abs(one.day - other.day)
    if measure == m.DAYS_APART:
        return max(penalty.limit - apart, 0)
    if measure == m.MAX_DAYS_APART:
        return max(apart - penalty.limit, 0)
    if measure == m.ORDERED or (measure == m.ORDERED_IF_SAME_DAY and apart == 0):
        return one.start + one.length > other.start
    if apart:
        return 0
    gap = max(one.start - other.start - other.length, other.start - one.start - one.length)
    if measure == m.ADJACENT_IF_SAME_DAY:
        return gap != 0
    if measure == m.MIN_GAPS_BETWEEN:
        return gap < penalty.limit
    if measure == m.MAX_GAPS_BETWEEN:
        return gap > penalty.limit
    return (gap == 0) & (one.pool != other.pool) & (one.pool != NO_ROOM) & (other.pool != NO_ROOM)


@inner
def _out_of_line(state: SearchState, penalty: Penalty) -> int:
    """CONSECUTIVE and GROUPED. The limit of GROUPED is the members' total length."""
    amount = filled = end = 0
    day = previous = NONE
    for at in range(penalty.members_from, penalty.members_to):
        lesson = state.lessons[state.lists[at]]
        if lesson.start == NONE:
            previous = NONE
            continue
        taught = ~state.tables[state.breaks + lesson.day]
        if penalty.measure == m.GROUPED:
            periods = periods_of(lesson.period, lesson.length)
            if day != NONE and (day != lesson.day or filled & periods):
                return 1
            filled |= periods
            end = max(end, lesson.period + lesson.length)
            amount = 1 if count_bits(((1 << end) - (filled & -filled)) & taught) > penalty.limit else 0
        else:
            if previous != NONE:
                amount += day != lesson.day or end > lesson.period or ((1 << lesson.period) - (1 << end)) & taught != 0
            previous, end = at, lesson.period + lesson.length
        day = lesson.day
    return amount
