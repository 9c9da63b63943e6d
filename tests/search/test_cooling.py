"""Where the cooling is at each step."""

import pytest

from engine.search.cooling import CoolingSchedule


def positions(cost_at, *, accelerating, steps=100, budget=True):
    taken = []
    schedule = CoolingSchedule(lambda: len(taken) / 100 if budget else None, 100, warm=False, accelerating=accelerating)
    for step in range(steps):
        taken.append(schedule.advance())
        schedule.note(cost_at(step))
    return taken


@pytest.mark.parametrize(("accelerating", "cost_at"), [(False, lambda _: 5), (True, lambda step: -step)])
def test_a_cooling_takes_its_whole_budget_unless_it_may_hurry_and_is_frozen(accelerating, cost_at):
    assert positions(cost_at, accelerating=accelerating) == pytest.approx([step / 100 for step in range(100)])


def test_a_frozen_cooling_hurries_to_its_end_and_leaves_the_rest_spare():
    taken = positions(lambda _: 5, accelerating=True)
    spare = taken.index(None)
    assert taken[:49] == pytest.approx([step / 100 for step in range(49)])
    assert 58 <= spare <= 62 and taken[spare - 1] >= 0.95 and set(taken[spare:]) == {None}


def test_the_next_cycle_starts_hot_again_after_a_hurried_one():
    taken = positions(lambda _: 5, accelerating=True, steps=150, budget=False)
    assert None in taken[:100] and None not in taken[101:] and taken[101] < 0.02 and taken[-1] < 0.26
