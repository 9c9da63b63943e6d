"""What a penalty measures in one day of a timeline. These mirror engine.scoring.resource_rules and thesis_costs."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import bit_length, count_bits, lowest_bit
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NO_ROOM, NONE, Penalty, SearchState

_SQUARE_WEIGHT, _PEAK_WEIGHT = 3, 60
_DAY_OVER = 1 << 24
"""With spare days, each day that is over its limit adds this, so that a total also tells how many are."""


@inner
def day_value(state: SearchState, penalty: Penalty, day: int, busy: int) -> int:
    if penalty.reach == m.MASK:
        value = _from_mask(state, penalty, day, busy & state.tables[penalty.during + day])
    else:
        value = _from_more(state, penalty, day, busy)
    excess = max(value - penalty.day_most, 0)
    if penalty.day_least | penalty.spare_days:
        return excess + (excess * penalty.spare_days > 0) * _DAY_OVER + (value > 0) * max(penalty.day_least - value, 0)
    return excess


@inner
def amount_of(penalty: Penalty, total: int) -> int:
    if penalty.spare_days:
        total = (total & (_DAY_OVER - 1)) - min(total // _DAY_OVER, penalty.spare_days)
    breach = max(total - penalty.most, 0) + max(penalty.least - total, 0)
    if penalty.divisor | penalty.allow_empty:
        breach = (breach + penalty.divisor - 1) // penalty.divisor if penalty.divisor else breach * (total > 0)
    return grown(penalty, breach)


@inner
def grown(penalty: Penalty, breach: int) -> int:
    return breach if penalty.growth == m.LINEAR else breach * breach if penalty.growth == m.SQUARE else min(breach, 1)


@inner
def _from_mask(state: SearchState, penalty: Penalty, day: int, busy: int) -> int:
    measure, marked = penalty.measure, state.tables[penalty.table + day]
    if measure == m.UNEVEN:  # The fewest and the most hours of a day follow the masks of the open periods.
        hours, bounds = count_bits(busy), penalty.table + state.days
        return max(state.tables[bounds] - hours, hours - state.tables[bounds + 1]) if marked else 0
    if busy == 0:
        return 0
    if measure == m.GAPS:
        return count_bits(((1 << bit_length(busy)) - (busy & -busy)) & ~(busy | marked))
    if measure == m.HOURS:
        return count_bits(busy)
    if measure == m.ATTENDS:
        return 1 if busy & marked else 0
    if measure == m.SPAN:
        return bit_length(busy) - lowest_bit(busy)
    if measure == m.LATENESS:
        return count_bits(((busy & -busy) - 1) & ~marked)
    for _ in range(penalty.parameter):  # LONG_RUNS: each pass shortens every run by one
        busy &= busy >> 1
    return count_bits(busy)


@inner
def _from_more(state: SearchState, penalty: Penalty, day: int, busy: int) -> int:
    if m.PEAK_LOAD <= penalty.measure <= m.WEEKS_IN_USE:
        return _from_load(state, penalty, day)
    if penalty.measure == m.WORKLOAD:
        return state.workloads[penalty.parameter * state.days + day]
    if penalty.measure == m.UNEVEN_AS_GIVEN:
        return _uneven_hours(state, penalty, day)
    if busy == 0:
        return 0
    if penalty.measure == m.ROOM_CHANGES:
        return _room_changes(state, penalty.timeline * state.slots + day * state.periods, busy)
    if penalty.reach == m.CONTENTS:
        return _from_demands(state, penalty, day, busy)
    if penalty.measure == m.SURPLUS_DAY_HOURS:
        return _surplus_hours(state, penalty, day)
    if day + 1 == state.days and penalty.measure == m.MISSING_REST:
        return 0
    morning = state.busy[penalty.timeline * state.days + (day + 1) % state.days]
    return penalty.parameter - (state.periods - bit_length(busy) + lowest_bit(morning)) if morning else 0


@inner
def _uneven_hours(state: SearchState, penalty: Penalty, day: int) -> int:
    """UNEVEN, where only the plan tells the hours. The `parameter` is the number of open days."""
    total, hours = 0, count_bits(state.busy[penalty.timeline * state.days + day])
    for other in range(state.days):
        total += count_bits(state.busy[penalty.timeline * state.days + other])
    least, most = total // penalty.parameter, (total + penalty.parameter - 1) // penalty.parameter
    return max(least - hours, hours - most) if state.tables[penalty.table + day] else 0


@inner
def _flags(state: SearchState, penalty: Penalty, number: int) -> int:
    flags = state.tables[penalty.table + number]
    if flags < m.CONDITION:
        return flags
    return state.tables[flags // m.CONDITION + state.demands[state.demands[number].partner].pool]


@inner
def _surplus_hours(state: SearchState, penalty: Penalty, day: int) -> int:
    """The day's hours beyond its first, unless it is among the `parameter` fullest days."""
    hours, fuller = _marked_hours(state, penalty, day), 0
    for other in range(state.days if hours > 1 else 0):
        fuller += _marked_hours(state, penalty, other) + (other < day) > hours
    return max(hours - 1, 0) if fuller >= penalty.parameter else 0


@inner
def _marked_hours(state: SearchState, penalty: Penalty, day: int) -> int:
    marked = state.tables[penalty.table + day] & state.tables[penalty.during + day]
    return count_bits(state.busy[penalty.timeline * state.days + day] & marked)


@inner
def _from_load(state: SearchState, penalty: Penalty, day: int) -> int:
    """A pool's room-days are its peak load, which most moves leave as it is.

    LOAD_GUIDE costs nothing, and gives that flat landscape a way down: an even load, and few periods at the peak.
    """
    slot = penalty.parameter * state.slots + day * state.periods
    end = slot + state.periods
    peak = squares = at_peak = 0
    if penalty.measure == m.WEEKS_IN_USE:
        for cell in range(slot, end):
            peak |= state.load[cell]
        return count_bits(peak)
    while slot < end:
        load = state.load[slot]
        squares += load * load
        at_peak = (load >= peak) + at_peak * (load <= peak)
        peak = max(peak, load)
        slot += 1
    if penalty.measure == m.PEAK_LOAD:
        return peak
    relief = 1 - at_peak / state.periods
    return _SQUARE_WEIGHT * squares + int(_PEAK_WEIGHT * (peak - relief * relief))


@inner
def _room_changes(state: SearchState, cells: int, busy: int) -> int:
    changes = 0
    pairs = busy & (busy >> 1)
    while pairs:
        cell = cells + lowest_bit(pairs)
        here, there = state.demands[state.occupant[cell]].pool, state.demands[state.occupant[cell + 1]].pool
        changes += (here != there) & (here != NO_ROOM) & (there != NO_ROOM)
        pairs &= pairs - 1
    return changes


@inner
def _from_demands(state: SearchState, penalty: Penalty, day: int, busy: int) -> int:
    """The measures that walk through the day's demands one by one."""
    cells = penalty.timeline * state.slots + day * state.periods
    value = last_end = flagged_ends = 0
    last_location, waiting = NONE, NONE
    left = busy
    while left:
        period = lowest_bit(left)
        number = state.occupant[cells + period]
        end = period + state.demands[number].length
        left &= -(1 << end)
        if penalty.measure == m.OFF_THE_EDGE:
            edges = m.FIRST * (period == lowest_bit(busy)) + m.LAST * (left == 0)
            value += _flags(state, penalty, number) * (edges & penalty.parameter == 0)
        elif penalty.measure == m.AMONG_OTHERS:  # `waiting` counts the selected demands since the last other one
            if _flags(state, penalty, number) == 0:
                value, waiting = value + max(waiting, 0), 0
            elif waiting != NONE:
                waiting += 1
        elif penalty.measure == m.TAG_TOO_SOON:
            if state.tables[penalty.table + number] & m.LAST:
                value += count_bits(flagged_ends >> max(period - penalty.parameter + 1, 0))
            if state.tables[penalty.table + number] & m.FIRST:
                flagged_ends |= 1 << end
        elif penalty.measure == m.SHORT_PAUSES:
            value, last_end = value + (last_end > 0) * (period - last_end < penalty.parameter), end
        else:
            location = state.tables[penalty.table + state.demands[number].pool]
            if location != NONE:
                if last_location != NONE and last_location != location:
                    value += penalty.measure == m.LOCATION_CHANGES or period - last_end < penalty.parameter
                last_location, last_end = location, end
    return value
