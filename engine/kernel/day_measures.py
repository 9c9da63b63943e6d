"""What a term measures in one day of a row. These mirror engine.scoring.person_rules and thesis_costs."""

from engine.kernel import measures as m
from engine.kernel.bits import bit_length, count_bits, lowest_bit
from engine.kernel.compiler import inner
from engine.kernel.layout import NO_ROOM, NONE, Board, Term

ROOM_DAY = 50
"""The amount of SLOPE that the search weighs like one room-day."""
_SQUARE, _CREST = 3, 60


@inner
def day_value(board: Board, term: Term, day: int, busy: int) -> int:
    value = _from_mask(board, term, day, busy) if term.reach == m.MASK else _from_more(board, term, day, busy)
    return min(max(value - term.allowance, 0), term.cap)


@inner
def amount_of(term: Term, total: int) -> int:
    return max(total - term.most, term.least - total, 0)


@inner
def _from_mask(board: Board, term: Term, day: int, busy: int) -> int:
    measure, marked = term.measure, board.tables[term.table + day]
    if measure == m.UNEVEN:
        hours = count_bits(busy)
        return max(term.limit // 2 - hours, hours - (term.limit + 1) // 2) if marked else 0
    if busy == 0:
        return 0
    if measure == m.GAPS:
        return count_bits(((1 << bit_length(busy)) - (busy & -busy)) & ~(busy | marked))
    if measure == m.HOURS:
        return count_bits(busy)
    if measure == m.SHORT_DAY:
        return term.limit - count_bits(busy)
    if measure == m.ATTENDS:
        return 1 if busy & marked else 0
    if measure == m.SPAN:
        return bit_length(busy) - lowest_bit(busy)
    if measure == m.LATENESS:
        return count_bits(((busy & -busy) - 1) & ~marked)
    for _ in range(term.limit):  # LONG_RUNS: each pass shortens every run by one
        busy &= busy >> 1
    return count_bits(busy)


@inner
def _from_more(board: Board, term: Term, day: int, busy: int) -> int:
    if term.measure == m.PEAK or term.measure == m.SLOPE:
        return _from_load(board, term, day)
    if busy == 0:
        return 0
    if term.measure == m.ROOM_CHANGES:
        return _room_changes(board, term.row * board.slots + day * board.periods, busy)
    if term.reach == m.CONTENTS:
        return _from_lessons(board, term, day, busy)
    if day + 1 == board.days and term.measure == m.SHORT_NIGHT:
        return 0
    morning = board.busy[term.row * board.days + (day + 1) % board.days]
    return term.limit - (board.periods - bit_length(busy) + lowest_bit(morning)) if morning else 0


@inner
def _from_load(board: Board, term: Term, day: int) -> int:
    """A pool's room-days are its peak load, which most moves leave as it is.

    SLOPE costs nothing, and gives that flat landscape a way down: an even load, and few periods at the peak.
    """
    slot = term.limit * board.slots + day * board.periods
    end = slot + board.periods
    peak = squares = at_peak = 0
    while slot < end:
        load = board.load[slot]
        squares += load * load
        at_peak = (load >= peak) + at_peak * (load <= peak)
        peak = max(peak, load)
        slot += 1
    if term.measure == m.PEAK:
        return peak
    relief = 1 - at_peak / board.periods
    return _SQUARE * squares + int(_CREST * (peak - relief * relief))


@inner
def _room_changes(board: Board, cells: int, busy: int) -> int:
    changes = 0
    pairs = busy & (busy >> 1)
    while pairs:
        cell = cells + lowest_bit(pairs)
        here, there = board.lessons[board.occupant[cell]].pool, board.lessons[board.occupant[cell + 1]].pool
        changes += (here != there) & (here != NO_ROOM) & (there != NO_ROOM)
        pairs &= pairs - 1
    return changes


@inner
def _from_lessons(board: Board, term: Term, day: int, busy: int) -> int:
    """The measures that walk through the day's lessons one by one."""
    cells = term.row * board.slots + day * board.periods
    value = last_end = flagged_ends = 0
    last_building = NONE
    left = busy
    while left:
        period = lowest_bit(left)
        number = board.occupant[cells + period]
        end = period + board.lessons[number].length
        left &= -(1 << end)
        if term.measure == m.OFF_THE_EDGE:
            edges = m.FIRST * (period == lowest_bit(busy)) + m.LAST * (left == 0)
            value += board.tables[term.table + number] * (edges & term.limit == 0)
        elif term.measure == m.TAG_TOO_SOON:
            if board.tables[term.table + number] & m.LAST:
                value += count_bits(flagged_ends >> max(period - term.limit + 1, 0))
            if board.tables[term.table + number] & m.FIRST:
                flagged_ends |= 1 << end
        else:
            building = board.pools[board.lessons[number].pool].building
            if building != NONE:
                if last_building != NONE and last_building != building:
                    value += term.measure == m.BUILDING_CHANGES or period - last_end < term.limit
                last_building, last_end = building, end
    return value
