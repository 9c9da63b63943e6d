"""Each compound move, on a plan that no move of a single lesson improves."""

from dataclasses import replace

import pytest

from engine.model import EVERYONE, Place, Plan, Room, Rule, Selector, Slot
from engine.scoring import score
from engine.search.packing.packed import Packed
from engine.search.tactics import FEASIBILITY
from engine.search.worker import Worker
from tests.support.planted import course, small_school

pytestmark = pytest.mark.parametrize("seed", range(4))


def searched(school, places, seed, **tactics):
    """The plan after a short search that is cold, learns no weights, and aims every move at a fault."""
    packed, plan = Packed(school), Plan(school.lessons, tuple(places))
    assert not score(school, plan).valid
    worker = Worker(packed, seed)
    worker.load(packed.encode(plan))
    worker.configure(FEASIBILITY._replace(hard_focus=1, hard_raise=0, **tactics), 0.001)
    worker.search(200_000, until_valid=True)
    return packed.decode(worker.solution())


def test_an_insertion_frees_a_time_at_the_end_of_a_long_chain(seed):
    """Teachers and classes form a ring, with two periods for two lessons each. Half of the ring is out of step."""
    pairs = [(f"T{n}", f"{(n + step) % 10}a") for n in range(10) for step in (0, 1)]
    school = small_school(*(course("Maths", teacher, name, 1) for teacher, name in pairs), days=1, periods=2)
    places = [None if at in (0, 10) else Place(0, (at + (at > 10)) % 2) for at in range(20)]
    assert score(school, searched(school, places, seed, inserting=1)).valid


def test_a_day_that_is_too_short_is_emptied_at_once(seed):
    """The other two days have no hour to spare."""
    rules = [Rule("min-hours-per-day", Selector(teachers=EVERYONE), 5)]
    school = small_school(course("Maths", "A", "1a", *[1] * 14), days=3, periods=7, rules=rules)
    places = [Place(day, period) for day, hours in enumerate((4, 5, 5)) for period in range(hours)]
    plan = searched(school, places, seed, clearing=1)
    assert score(school, plan).valid and {place.day for place in plan.places} == {1, 2}


@pytest.mark.parametrize(
    "staying",
    [
        [Rule("max-building-changes-per-day", Selector(classes=EVERYONE), 0)],
        [Rule("max-rooms", Selector(classes=(name,)), 1) for name in ("1a", "1b")],
    ],
    ids=["buildings", "rooms"],
)
def test_two_classes_trade_places_although_every_room_is_taken(staying, seed):
    rooms = [Room("North", building="N"), Room("South", building="S")]
    last = {"1a": ("South",), "1b": ("North",)}
    courses = [
        replace(course(f"S{n}", name.upper(), name, 1), rooms=last[name] if n == 7 else ("North", "South"))
        for name in last
        for n in range(8)
    ]
    school = small_school(*courses, days=1, periods=8, rooms=rooms, rules=staying)
    times = {x: frozenset([Slot(0, x.course % 8)]) for x in school.lessons}
    fixing = (Rule("starts", Selector(lessons=(x.id,)), times=at) for x, at in times.items())
    school = replace(school, rules=(*school.rules, *fixing))
    taken = ["North"] * 7 + ["South"] * 8 + ["North"]
    plan = searched(school, [Place(0, at % 8, room) for at, room in enumerate(taken)], seed)
    assert [place.room for place in plan.places] == ["South"] * 8 + ["North"] * 8
