"""Choosing a time for a lifted unit, from an estimate of what each time would cost."""

from math import inf

from engine.search.kernel import measures as m
from engine.search.kernel.bits import periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.day_measures import amount_of, day_value
from engine.search.kernel.layout import NONE, SearchState, Unit
from engine.search.kernel.occupancy import set_time
from engine.search.kernel.placing import has_space, movable
from engine.search.kernel.random_numbers import uniform
from engine.search.kernel.set_measures import set_amount
from engine.search.kernel.substitutes import can_release, has_substitute, is_free

_SHORTLIST = 8
_NOISE = 4.5  # about two thirds of an unplaced unit's first weight
_NO_FREE_ROOM, _SUBSTITUTE = 5.0, 2.0


@inner
def best_start(state: SearchState, number: int, forcing: bool, barred_from: int, barred_to: int) -> int:
    """The most promising start outside the barred slots, or NONE. Unless `forcing`, only free times are considered.

    A quick look at what is in the way makes a shortlist, and only that has its rules weighed.
    """
    unit = state.units[number]
    listed = 0
    ceiling = inf if forcing else 0.0
    for at in range(unit.starts_from, unit.starts_to):
        start = state.lists[at]
        if barred_from <= start < barred_to:
            continue
        energy = _clash_energy(state, number, start, ceiling)
        if energy > ceiling or energy == inf:
            continue
        if start != unit.old_start:
            energy += _NOISE * uniform(state)
        place = min(listed, _SHORTLIST - 1)
        if listed < _SHORTLIST or energy < state.shortlist_energy[place]:
            while place > 0 and energy < state.shortlist_energy[place - 1]:
                state.shortlist[place] = state.shortlist[place - 1]
                state.shortlist_energy[place] = state.shortlist_energy[place - 1]
                place -= 1
            state.shortlist[place], state.shortlist_energy[place] = start, energy
            listed = min(listed + 1, _SHORTLIST)
            if forcing and listed == _SHORTLIST:
                ceiling = state.shortlist_energy[_SHORTLIST - 1]
    if listed <= 1:
        return state.shortlist[0] if listed else NONE
    best, least = NONE, inf
    for place in range(listed):
        energy = state.shortlist_energy[place]
        if energy < least:
            energy += _rule_energy(state, unit, state.shortlist[place], least - energy)
            if energy < least:
                best, least = state.shortlist[place], energy
    return best


@inner
def _clash_energy(state: SearchState, number: int, start: int, ceiling: float) -> float:
    """The weight of the units that would have to make way. It stops counting above `ceiling`."""
    unit = state.units[number]
    state.scan += 1
    energy = 0.0
    for member in range(unit.first, unit.end):
        demand = state.demands[member]
        slot = start + demand.offset
        day = state.day_of[slot]
        periods = periods_of(slot - day * state.periods, demand.length)
        if state.substitutes & demand.splittable and has_substitute(state, demand, day, periods):
            energy += _SUBSTITUTE * (not is_free(state, demand, demand.pool, day, periods))
            continue
        for at in range(demand.timelines_from, demand.clash_timelines_to):
            state.work += 1
            cell = state.lists[at] * state.slots + slot
            end = cell + demand.length
            while cell < end:
                occupant = state.occupant[cell]
                if state.substitutes and occupant != NONE and can_release(state, occupant, state.lists[at]):
                    energy += _SUBSTITUTE / demand.length
                elif occupant != NONE:
                    other = state.demands[occupant].unit
                    if state.units[other].counted != state.scan:
                        state.units[other].counted = state.scan
                        energy += state.penalties[other].weight
                        if energy > ceiling or not movable(state, other):
                            return inf
                cell += 1
        at = demand.pools_from
        while at < demand.pools_to and not has_space(state, demand, state.lists[at], day, periods):
            at += 1
        state.work += 1 + at - demand.pools_from
        if at == demand.pools_to:
            if demand.course_from < demand.course_to:
                return inf  # Its teacher is unavailable.
            energy += _NO_FREE_ROOM
    return energy


@inner
def _rule_energy(state: SearchState, unit: Unit, start: int, ceiling: float) -> float:
    """The weighted amounts of the unit's penalties if it stood here, and nothing else made way."""
    energy = 0.0
    for member in range(unit.first, unit.end):
        set_time(state, member, start + state.demands[member].offset)
    for member in range(unit.first, unit.end):
        demand = state.demands[member]
        for at in range(demand.room_penalties_to, demand.penalties_to):
            penalty = state.penalties[state.lists[at]]
            energy += penalty.weight * set_amount(state, penalty)
            state.work += 3
        periods = periods_of(demand.period, demand.length)
        for at in range(demand.timelines_from, demand.timelines_to):
            if energy < ceiling:
                energy += _timeline_energy(state, state.lists[at], demand.day, periods)
    for member in range(unit.first, unit.end):
        state.demands[member].start = NONE
    return energy


@inner
def _timeline_energy(state: SearchState, number: int, day: int, periods: int) -> float:
    timeline, first = state.timelines[number], number * state.days
    energy = 0.0
    for at in range(timeline.penalties_from, timeline.penalties_to):
        penalty = state.penalties[at]
        if penalty.reach == m.MASK:
            total = penalty.total
            state.work += 3
            for other in range(state.days):
                busy = state.busy[first + other] | (periods if other == day else 0)
                if busy != state.kept_busy[first + other]:
                    total += day_value(state, penalty, other, busy) - state.day_values[penalty.days + other]
            energy += penalty.weight * amount_of(penalty, total)
    return energy
