"""Putting a lesson somewhere, against brute force."""

import pytest

from engine import score
from engine.algorithms.placement import PlacementSearch
from engine.matching.changes import count_moved
from tests.support.planted import course, plan_of, small_school, tiny_school, valid_plans


@pytest.mark.parametrize("seed", range(15))
def test_a_lesson_goes_wherever_a_valid_plan_has_it_with_the_fewest_moves(seed, monkeypatch):
    monkeypatch.setattr("engine.algorithms.placement._ATTEMPT", 20_000)
    school = tiny_school(seed)
    plans = list(valid_plans(school))
    for old in plans[:1]:
        search = PlacementSearch(school, old)
        for slot in school.week.slots:
            there = [count_moved(school, old, plan) for plan in plans if plan.places[0].start == slot]
            found = search.place(0, slot)
            assert (found and count_moved(school, old, found.plan)) == min(there, default=None)
            assert found is None or (score(school, found.plan).valid, score(school, found.plan).cost) == (
                True,
                found.cost,
            )


def test_a_single_that_is_put_somewhere_is_not_traded_away_for_a_double():
    school = small_school(*(course(name, name, "1a", 1, 1, 1, 1, doubles=(0, 2)) for name in "AB"), days=3)
    # Each course has its four singles, and then the two doubles that may replace them.
    plan = plan_of(school, (0, 2), (2, 2), None, None, None, (1, 1), None, None, (0, 1), (1, 0), (2, 0), None)
    search = PlacementSearch(school, plan)
    found = {slot: other.plan.places[9] for slot in school.week.slots if (other := search.place(9, slot))}
    assert found
    assert all(place and place.start == slot for slot, place in found.items())
