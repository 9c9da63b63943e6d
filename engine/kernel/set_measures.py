"""What a term measures in one lesson or a set. These mirror engine.scoring.lesson_rules and set_rules."""

from engine.kernel import measures as m
from engine.kernel.bits import count_bits
from engine.kernel.compiler import inner
from engine.kernel.layout import NO_ROOM, NONE, Board, Lesson, Term


@inner
def set_amount(board: Board, term: Term) -> int:
    measure = term.measure
    if measure <= m.REHOUSED:
        return _of_one(board, term, board.lessons[board.lists[term.members_from]])
    if m.SAME_ROOM_IF_ADJACENT <= measure <= m.ORDERED_IF_SAME_DAY:
        shared = _sharing_a_day(board, term)
        if measure == m.DAYS_APART:
            if shared <= 1 and term.limit == 1:
                return shared
        elif measure == m.MAX_PER_DAY:
            return 0 if shared < term.limit else _tallied(board, term)
        elif shared == 0:
            return 0
    if measure == m.MAX_ROOMS or measure >= m.SAME_START:
        return _tallied(board, term)
    if measure >= m.CONSECUTIVE:
        return _out_of_line(board, term)
    return _of_pairs(board, term)


@inner
def periods_of(period: int, length: int) -> int:
    """The mask of a lesson."""
    return ((1 << length) - 1) << period


@inner
def _of_one(board: Board, term: Term, lesson: Lesson) -> int:
    measure, tables = term.measure, board.tables
    if lesson.start == NONE:
        return measure == m.MOVED
    if measure == m.STARTS_AT:
        return tables[term.table + lesson.day] >> lesson.period & 1
    if measure == m.IN_POOLS:
        return tables[term.table + lesson.pool]
    if measure == m.MOVED:
        return tables[term.table + lesson.start] == NONE
    if measure == m.REHOUSED:
        home = tables[term.table + lesson.start]
        return (home != NONE) & (home != lesson.pool)
    if measure == m.PERIODS_IN_POOLS and tables[term.table + board.days + lesson.pool] == 0:
        return 0
    return count_bits(tables[term.table + lesson.day] & periods_of(lesson.period, lesson.length))


@inner
def _sharing_a_day(board: Board, term: Term) -> int:
    """How many members are not the first on their day. Mostly none, and then most rules on sets hold."""
    seen = shared = 0
    for at in range(term.members_from, term.members_to):
        lesson = board.lessons[board.lists[at]]
        if lesson.start != NONE:
            shared += seen >> lesson.day & 1
            seen |= 1 << lesson.day
    return shared


@inner
def _of_pairs(board: Board, term: Term) -> int:
    amount = 0
    board.work += (term.members_to - term.members_from) ** 2 // 8
    for at in range(term.members_from, term.members_to):
        one = board.lessons[board.lists[at]]
        if one.start != NONE:
            for later in range(at + 1, term.members_to):
                other = board.lessons[board.lists[later]]
                if other.start != NONE:
                    amount += _of_pair(term, one, other)
    return amount


@inner
def _of_pair(term: Term, one: Lesson, other: Lesson) -> int:
    measure, apart = term.measure, abs(one.day - other.day)
    if measure == m.DAYS_APART:
        return max(term.limit - apart, 0)
    if measure == m.MAX_DAYS_APART:
        return max(apart - term.limit, 0)
    if measure == m.ORDERED or (measure == m.ORDERED_IF_SAME_DAY and apart == 0):
        return one.start + one.length > other.start
    if apart:
        return 0
    gap = max(one.start - other.start - other.length, other.start - one.start - one.length)
    if measure == m.ADJACENT_IF_SAME_DAY:
        return gap != 0
    if measure == m.MIN_GAPS_BETWEEN:
        return gap < term.limit
    return (gap == 0) & (one.pool != other.pool) & (one.pool != NO_ROOM) & (other.pool != NO_ROOM)


@inner
def _out_of_line(board: Board, term: Term) -> int:
    """CONSECUTIVE and GROUPED. The limit of GROUPED is the members' total length."""
    amount = filled = end = 0
    day = previous = NONE
    for at in range(term.members_from, term.members_to):
        lesson = board.lessons[board.lists[at]]
        if lesson.start == NONE:
            previous = NONE
            continue
        taught = ~board.tables[board.breaks + lesson.day]
        if term.measure == m.GROUPED:
            periods = periods_of(lesson.period, lesson.length)
            if day != NONE and (day != lesson.day or filled & periods):
                return 1
            filled |= periods
            end = max(end, lesson.period + lesson.length)
            amount = 1 if count_bits(((1 << end) - (filled & -filled)) & taught) > term.limit else 0
        else:
            if previous != NONE:
                amount += day != lesson.day or end > lesson.period or ((1 << lesson.period) - (1 << end)) & taught != 0
            previous, end = at, lesson.period + lesson.length
        day = lesson.day
    return amount


@inner
def _tallied(board: Board, term: Term) -> int:
    """Tallies the members by time or room. One pass counts up; the next counts down, to leave the tally clear."""
    measure = term.measure
    counted = used = excess = largest = 0
    board.work += term.members_to - term.members_from
    for change in range(1, -2, -2):
        for at in range(term.members_from, term.members_to):
            lesson = board.lessons[board.lists[at]]
            if lesson.start == NONE:
                continue
            key, keys = lesson.start, 1
            if measure >= m.AT_ONCE:
                keys = board.tables[term.table + lesson.day] >> lesson.period & ((1 << lesson.length) - 1)
            elif measure == m.MAX_ROOMS:
                key, keys = lesson.pool, 0 if lesson.pool == NO_ROOM else 1
            elif measure != m.SAME_START:
                key = lesson.period if measure == m.SAME_PERIOD else lesson.day
            while keys:
                if keys & 1:
                    board.tally[key] += change
                    if change > 0:
                        counted, largest = counted + 1, max(largest, board.tally[key])
                        used += board.tally[key] == 1
                        excess += board.tally[key] > term.limit
                key, keys = key + 1, keys >> 1
    if m.SAME_START <= measure <= m.SAME_PERIOD:
        return counted - largest
    return max(used - term.limit, 0) if measure == m.MAX_ROOMS or measure == m.PERIODS_USED else excess
