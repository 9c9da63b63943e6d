"""What leads the search towards a limit, and how the weights change as it cools."""

from dataclasses import replace

import pytest

from engine.model import EVERYONE, Place, Plan, Room, Rule, Selector
from engine.search.kernel import measures as m
from engine.search.packing.packed import Packed
from engine.search.tactics import ANNEALING
from engine.search.worker import Worker
from tests.support.planted import course, small_school


def loaded(school, places):
    packed = Packed(school)
    worker = Worker(packed, 1)
    worker.load(packed.encode(Plan(school.lessons, tuple(places))))
    return packed, worker


def surplus_and_breach(school, places):
    packed, worker = loaded(school, places)
    guides = [spec.measure in m.SURPLUS.values() for spec in packed.specs]
    return worker.amounts[guides].sum(), worker.evaluation.broken


@pytest.mark.parametrize(
    ("hours", "expected"), [((3, 3, 0), (0, 0)), ((3, 2, 1), (0, 1)), ((2, 2, 2), (1, 1)), ((1, 1, 4), (0, 1))]
)
def test_a_day_too_many_is_measured_by_the_hours_that_have_yet_to_leave_it(hours, expected):
    rule = Rule("max-days-per-week", Selector(teachers=EVERYONE), 2)
    school = small_school(course("Maths", "A", "1a", *[1] * 6), days=3, periods=4, rules=[rule])
    places = [Place(day, period) for day, count in enumerate(hours) for period in range(count)]
    assert surplus_and_breach(school, places) == expected


@pytest.mark.parametrize(("rooms", "expected"), [("AAAA", (0, 0)), ("AAAB", (0, 1)), ("AABB", (1, 1))])
def test_a_room_too_many_is_measured_by_the_lessons_that_have_yet_to_leave_it(rooms, expected):
    maths = replace(course("Maths", "T", "1a", 1, 1, 1, 1), rooms=("A", "B"))
    school = small_school(maths, days=1, periods=4, rooms=[Room("A"), Room("B")], rules=[Rule("max-rooms", limit=1)])
    assert surplus_and_breach(school, [Place(0, period, room) for period, room in enumerate(rooms)]) == expected


def test_a_strict_search_weighs_soft_rules_as_their_prices_do_and_hard_ones_above_them():
    rules = [Rule("max-hours-per-day", Selector(teachers=EVERYONE), n, weight=x) for n, x in ((1, 5), (2, 400))]
    school = small_school(course("Maths", "A", "1a", 1, 1, 1), days=1, periods=4, rules=rules)
    packed, worker = loaded(school, [Place(0, period) for period in range(3)])
    worker.configure(ANNEALING._replace(strictness=1), 0.1)
    weights = worker._penalties["weight"]
    priced = [x for x, spec in zip(weights, packed.specs, strict=True) if spec.rule in (0, 1)]
    assert priced == pytest.approx([50, 4000])
    assert weights[worker.weights.hard].min() > 4000
