"""The search loop: propose a move, price it, and keep it or undo it.

It works at temperature 1. Cooling, and the balance of hard against soft, are in the penalties' weights.
"""

from math import log

from engine.search.kernel import measures as m
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, RAISE_EVERY, SearchState
from engine.search.kernel.occupancy import begin_move, undo
from engine.search.kernel.pricing import exceeds_moves, keep, price_move, sum_energies
from engine.search.kernel.proposals import propose
from engine.search.kernel.random_numbers import uniform


@inner
def search(state: SearchState, work: int, until_valid: bool) -> None:
    end = state.work + work
    sum_energies(state)
    while state.work < end and not (until_valid and state.unplaced + state.broken <= state.tolerated):
        state.work += 8
        begin_move(state)
        state.threshold = -log(uniform(state))
        state.substitutes = state.substituting > 0 and uniform(state) < state.substituting
        if propose(state):
            state.evaluated += 1
            if price_move(state) < state.threshold and (state.max_moves == NONE or not exceeds_moves(state)):
                keep(state)
                note_best(state)
                state.touched_count = 0
        undo(state)
        if state.work >= state.next_raise:
            _raise_weights(state)


@inner
def note_best(state: SearchState) -> None:
    if state.unplaced != state.best_unplaced:
        better = state.unplaced < state.best_unplaced
    elif state.broken != state.best_broken:
        better = state.broken < state.best_broken
    else:
        better = state.cost < state.best_cost - 1e-6
    if better:
        state.best_unplaced, state.best_broken, state.best_cost = state.unplaced, state.broken, state.cost
        state.work += state.demand_count // 4
        for number in range(state.demand_count):
            state.best_starts[number] = state.demands[number].start
            state.best_pools[number] = state.demands[number].pool


@inner
def _raise_weights(state: SearchState) -> None:
    """Whatever stays broken weighs more and more, until the search gives up something else for it."""
    state.next_raise = state.work + RAISE_EVERY
    violation_list = m.HARD if state.unplaced + state.broken > state.tolerated else m.SOFT
    rise, first = (
        state.hard_raise if violation_list == m.HARD else state.soft_raise,
        violation_list * state.penalty_count,
    )
    for at in range(first, first + state.violated_count[violation_list] if rise else 0):
        penalty = state.penalties[state.violated[at]]
        penalty.weight += rise * penalty.unit
        if penalty.timeline != NONE:
            state.timelines[penalty.timeline].energy += rise * penalty.unit * penalty.amount
