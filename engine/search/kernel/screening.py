"""Turns down a Kempe chain from the new times alone, before anything is booked.

Most chains are turned down, and booking one and undoing it costs more than pricing it. So the penalties that depend
only on times are priced first, while all others are taken to gain as much as they could.
"""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import lowest_bit, periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.day_measures import amount_of, day_value
from engine.search.kernel.layout import SearchState
from engine.search.kernel.occupancy import mark_changed, set_time
from engine.search.kernel.set_measures import set_amount


@inner
def exceeds_threshold(state: SearchState, length: int) -> bool:
    """Whether the first units of `chain`, at their targets, would exceed the threshold. Nothing is touched yet."""
    energy = -state.pool_gain
    for link in range(length):
        unit = state.units[state.chain[link]]
        for member in range(unit.first, unit.end):
            set_time(state, member, unit.target + state.demands[member].offset)
    energy += _price_sets(state, length)
    state.changed_timeline_count = 0
    for link in range(length):
        unit = state.units[state.chain[link]]
        for member in range(unit.first, unit.end):
            demand = state.demands[member]
            after, day = periods_of(demand.period, demand.length), demand.day
            set_time(state, member, unit.start + demand.offset)
            before = periods_of(demand.period, demand.length)
            state.work += 1 + (demand.timelines_to - demand.timelines_from) // 2
            for at in range(demand.timelines_from, demand.timelines_to):
                timeline = state.lists[at]
                state.busy[timeline * state.days + demand.day] ^= before
                state.busy[timeline * state.days + day] ^= after
                energy -= state.timelines[timeline].energy * (state.timelines[timeline].changed_days == 0)
                mark_changed(state, timeline, 1 << demand.day | 1 << day)
    for at in range(state.changed_timeline_count):
        timeline = state.changed_timelines[at]
        days, state.timelines[timeline].changed_days = state.timelines[timeline].changed_days, 0
        energy += _restore(state, timeline, days, energy < state.threshold)
    return energy >= state.threshold


@inner
def _price_sets(state: SearchState, length: int) -> float:
    state.scan += 1
    energy = 0.0
    for link in range(length):
        unit = state.units[state.chain[link]]
        for member in range(unit.first, unit.end):
            demand = state.demands[member]
            for at in range(demand.penalties_from, demand.penalties_to):
                penalty = state.penalties[state.lists[at]]
                if penalty.priced != -state.scan:
                    penalty.priced = -state.scan
                    state.work += 3
                    amount = 0 if at < demand.room_penalties_to else set_amount(state, penalty)
                    energy += penalty.weight * (amount - penalty.amount)
    return energy


@inner
def _restore(state: SearchState, number: int, days: int, pricing: bool) -> float:
    """Puts a timeline's masks back. When `pricing`, it returns the energy of the penalties on them, as they were."""
    timeline, first = state.timelines[number], number * state.days
    reshaped = 0
    while days:
        cell = first + lowest_bit(days)
        reshaped |= (days & -days) * (state.busy[cell] != state.kept_busy[cell])
        days &= days - 1
    energy = 0.0
    for at in range(timeline.penalties_from, timeline.penalties_to if pricing and (reshaped or timeline.energy) else 0):
        penalty = state.penalties[at]
        if penalty.reach == m.MASK:
            total, days = penalty.total, reshaped
            while days:
                day = lowest_bit(days)
                days &= days - 1
                total += day_value(state, penalty, day, state.busy[first + day]) - state.day_values[penalty.days + day]
                state.work += 2
            energy += penalty.weight * amount_of(penalty, total)
    while reshaped:
        cell = first + lowest_bit(reshaped)
        state.busy[cell] = state.kept_busy[cell]
        reshaped &= reshaped - 1
    return energy
