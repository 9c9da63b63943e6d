"""Incremental cost: only the penalties that a move has touched are measured again."""

from engine.search.kernel import measures as m
from engine.search.kernel.bits import lowest_bit
from engine.search.kernel.compiler import inner
from engine.search.kernel.day_measures import amount_of, day_value
from engine.search.kernel.layout import NO_ROOM, NONE, SearchState
from engine.search.kernel.occupancy import mark_changed, placed_alternative
from engine.search.kernel.set_measures import set_amount


@inner
def price_move(state: SearchState) -> float:
    """The change in weighted amounts since the move began. The new values wait for `keep`."""
    state.penalty_update_count = state.day_update_count = state.changed_timeline_count = 0
    change = 0.0
    for at in range(state.touched_count):
        number = state.touched[at]
        unit = state.units[number]
        if unit.alternatives_from == unit.alternatives_to:
            change += _note(state, number, 0, 1 if unit.start == NONE else 0)
        else:
            change += _price_absence(state, number)
            for entry in range(unit.alternatives_from, unit.alternatives_to):
                change += _price_absence(state, state.lists[entry])
        for member in range(unit.first, unit.end):
            change += _price_demand(state, member)
    for at in range(state.changed_timeline_count):
        change += _price_timeline(state, state.changed_timelines[at])
    state.work += 2 * (state.changed_timeline_count + state.day_update_count)
    return change


@inner
def keep(state: SearchState) -> None:
    """Makes the priced move final."""
    for at in range(state.changed_timeline_count):
        first = state.changed_timelines[at] * state.days
        for cell in range(first, first + state.days):
            state.kept_busy[cell] = state.busy[cell]
    for at in range(state.day_update_count):
        state.day_values[state.day_updates[at].at] = state.day_updates[at].value
    for at in range(state.penalty_update_count):
        update = state.penalty_updates[at]
        state.penalties[update.at].total = update.value
        _set_amount(state, update.at, update.amount)


@inner
def measure_all(state: SearchState) -> None:
    """Measures every penalty from scratch."""
    state.unplaced = state.broken = state.violated_count[m.HARD] = state.violated_count[m.SOFT] = 0
    state.cost, state.moved = state.fixed_cost, 0
    for cell in range(state.timeline_count * state.days):
        state.kept_busy[cell] = state.busy[cell]
    for number in range(state.penalty_count):
        penalty = state.penalties[number]
        penalty.amount = penalty.total = 0
        if number < state.unit_count:
            amount = _is_missing(state, number)
        elif number < state.set_penalties_to:
            amount = set_amount(state, penalty)
        else:
            for day in range(state.days):
                value = day_value(state, penalty, day, state.busy[penalty.timeline * state.days + day])
                state.day_values[penalty.days + day] = value
                penalty.total += value
            amount = amount_of(penalty, penalty.total)
        if amount:
            _set_amount(state, number, amount)


@inner
def sum_energies(state: SearchState) -> None:
    """Brings each timeline's energy up to date, after the weights have changed."""
    for number in range(state.timeline_count):
        timeline = state.timelines[number]
        timeline.energy = 0.0
        for at in range(timeline.penalties_from, timeline.penalties_to):
            timeline.energy += state.penalties[at].weight * state.penalties[at].amount


@inner
def load_energy(state: SearchState, pool: int, change: int) -> float:
    """What such a change of a teacher's workload would add."""
    timeline, energy = state.timelines[state.pools[pool].timeline], 0.0
    for at in range(timeline.penalties_from, timeline.penalties_to):
        penalty = state.penalties[at]
        if penalty.measure == m.WORKLOAD:
            energy += penalty.weight * (amount_of(penalty, penalty.total + change) - penalty.amount)
    return energy


@inner
def exceeds_moves(state: SearchState) -> bool:
    """Whether the priced move would take the number of moved demands further beyond its limit."""
    more = 0
    for at in range(state.penalty_update_count):
        update = state.penalty_updates[at]
        if state.penalties[update.at].measure == m.MOVED:
            more += update.amount - state.penalties[update.at].amount
    return more > 0 and state.moved + more > state.max_moves


@inner
def _is_missing(state: SearchState, number: int) -> int:
    """Whether the unit counts as unplaced. Of several alternatives, only those with a `hard` count do."""
    return (
        state.units[number].start == NONE
        and state.penalties[number].hard > 0
        and placed_alternative(state, number) == NONE
    )


@inner
def _price_absence(state: SearchState, number: int) -> float:
    if state.penalties[number].priced == state.move:
        return 0.0
    state.penalties[number].priced = state.move
    return _note(state, number, 0, _is_missing(state, number))


@inner
def _price_demand(state: SearchState, number: int) -> float:
    """Prices the demand's set penalties, and marks the days that have changed in its timelines."""
    demand = state.demands[number]
    same = demand.start == demand.old_start and demand.pool == demand.old_pool
    if same and state.demands[demand.partner].pool == state.demands[demand.partner].old_pool:
        return 0.0
    before = 0 if demand.old_start == NONE else 1 << demand.old_day
    after = 0 if demand.start == NONE else 1 << demand.day
    for at in range(demand.timelines_from, demand.timelines_to):
        mark_changed(state, state.lists[at], before | after)
    if demand.by_pool != NONE:
        old = demand.by_pool + 3 * demand.old_pool
        for at in range(state.lists[old], state.lists[old + 2]):
            mark_changed(state, state.lists[at], before)
    if demand.old_pool != NO_ROOM:
        mark_changed(state, state.pools[demand.old_pool].timeline, before)
    if demand.pool != NO_ROOM:
        mark_changed(state, state.pools[demand.pool].timeline, after)
    change = 0.0
    for at in range(demand.penalties_from, demand.penalties_to):
        penalty = state.penalties[state.lists[at]]
        if penalty.priced != state.move:
            penalty.priced = state.move
            state.work += 3
            change += _note(state, state.lists[at], 0, set_amount(state, penalty))
    return change


@inner
def _price_timeline(state: SearchState, number: int) -> float:
    timeline, first = state.timelines[number], number * state.days
    changed, timeline.changed_days = timeline.changed_days, 0
    # A swap mostly leaves a person busy at just the same times, and then most penalties need no second look.
    reshaped, left = 0, changed
    while left:
        cell = first + lowest_bit(left)
        reshaped |= (left & -left) * (state.busy[cell] != state.kept_busy[cell])
        left &= left - 1
    change = 0.0
    for at in range(timeline.penalties_from, timeline.penalties_to):
        penalty = state.penalties[at]
        left = changed if penalty.reach == m.CONTENTS else reshaped
        if left == 0:
            break  # the penalties that reach into the contents come first
        if penalty.reach == m.WEEK:
            left = (1 << state.days) - 1
        total = penalty.total
        while left:
            day = lowest_bit(left)
            left &= left - 1
            value = day_value(state, penalty, day, state.busy[first + day])
            update = state.day_updates[state.day_update_count]
            update.at, update.value = penalty.days + day, value
            state.day_update_count += 1
            total += value - state.day_values[penalty.days + day]
        if total != penalty.total:
            change += _note(state, at, total, amount_of(penalty, total))

    return change


@inner
def _note(state: SearchState, number: int, total: int, amount: int) -> float:
    penalty = state.penalties[number]
    if total == penalty.total and amount == penalty.amount:
        return 0.0
    update = state.penalty_updates[state.penalty_update_count]
    update.at, update.value, update.amount = number, total, amount
    state.penalty_update_count += 1
    return penalty.weight * (amount - penalty.amount)


@inner
def _set_amount(state: SearchState, number: int, amount: int) -> None:
    penalty = state.penalties[number]
    change = amount - penalty.amount
    if number < state.unit_count:
        state.unplaced += change * penalty.hard
    else:
        state.broken += change * penalty.hard
    state.cost += change * penalty.price
    if penalty.timeline != NONE:
        state.timelines[penalty.timeline].energy += change * penalty.weight
    state.moved += change * (penalty.measure == m.MOVED)
    if penalty.violation_list != NONE and (amount == 0) != (penalty.amount == 0):
        first = penalty.violation_list * state.penalty_count
        if amount:
            penalty.listed_at = first + state.violated_count[penalty.violation_list]
            state.violated[penalty.listed_at] = number
            state.violated_count[penalty.violation_list] += 1
        else:
            state.violated_count[penalty.violation_list] -= 1
            last = state.violated[first + state.violated_count[penalty.violation_list]]
            state.violated[penalty.listed_at] = last
            state.penalties[last].listed_at = penalty.listed_at
    penalty.amount = amount
