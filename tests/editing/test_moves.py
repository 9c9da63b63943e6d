"""Placements of a picked-up lesson, held to the whole reference score."""

import random
from dataclasses import replace

import pytest

from engine.editing import Placements, room_choices, take_out
from engine.model import Place, Room, Rule, Selector
from engine.scoring import score
from tests.support.planted import course, plan_of, planted_school, slots, small_school
from tests.support.schools import random_plan, random_school

ROOMS = [Room("101"), Room("102")]


def placed_at(school, plan, number, day, period, week=None):
    return Placements(school, plan, number).settle(Place(day, period, week=week))


def starts(found):
    return [place and tuple(place.start) for place in found.plan.places]


def in_two_weeks(school):
    return replace(school, week=replace(school.week, cycle=("A", "B")))


def test_a_free_period_and_its_cost():
    school = small_school(course("Maths", "A", "1a"), course("Maths", "A", "1b"))
    found = placed_at(school, plan_of(school, (0, 0), (0, 1)), 1, 0, 2)
    assert (found.moved, found.cost_change, starts(found)) == (0, 1, [(0, 0), (0, 2)])


def test_what_is_in_the_way_moves_and_nothing_else():
    courses = course("Maths", "A", "1a"), course("Art", "B", "1a"), course("Art", "B", "1b"), course("PE", "C", "1c")
    school = small_school(*courses, periods=1)
    found = placed_at(school, plan_of(school, (0, 0), (1, 0), (0, 0), (0, 0)), 0, 1, 0)
    assert (found.moved, starts(found)) == (2, [(1, 0), (0, 0), (1, 0), (0, 0)])
    assert [(line.before, line.after) for line in found.others] == [("Mon 1", "Tue 1"), ("Tue 1", "Mon 1")]


def test_the_gap_that_a_lesson_leaves_is_closed():
    school = small_school(course("Maths", "A", "1a"), course("Art", "B", "1a"), course("PE", "C", "1a"))
    found = placed_at(school, plan_of(school, (0, 0), (0, 1), (0, 2)), 1, 1, 0)
    assert found.moved == 1
    assert score(school, found.plan).valid


def test_lessons_that_start_together_move_together():
    school = small_school(course("English", "A", "1a/g1"), course("German", "B", "1a/g2"), rules=[Rule("same-start")])
    assert starts(placed_at(school, plan_of(school, (0, 0), (0, 0)), 0, 1, 1)) == [(1, 1), (1, 1)]


def test_only_where_it_can_never_be_is_blocked_and_that_needs_no_search():
    school = small_school(
        course("Maths", "A", "1a", 2),
        course("Art", "B", "1a"),
        course("PE", "C", "1a"),
        days=5,
        rooms=ROOMS,
        off={"A": [(1, 0)], "101": [(4, 0)], "102": [(4, 1)]},
        rules=[Rule("avoid-times", Selector(subjects=("Maths",)), name="Fresh minds", times=slots((1, 2)))],
    )
    plan = plan_of(school, (0, 0, "101"), (2, 0, "101"), (3, 0, "101"), pinned=[2])
    said = {time.start: found.barrier for time, found in Placements(school, plan, 0).known.items()}
    assert said[0, 2] == ("no fit", "it would not fit into the day")
    assert said[1, 0] == ("A", "A is unavailable")
    assert said[1, 1] == ("rule", 'it would break the rule "Fresh minds"')
    assert said[3, 0] == ("pin", "PE 1a (C) is pinned")
    assert said[4, 0] == ("no room", "rooms 101 and 102 are closed")
    assert (2, 0) not in said


def test_a_time_with_no_repair_can_be_forced_and_nobody_clashes():
    courses = course("Maths", "A", "1a"), course("Art", "B", "1a", 1, 1)
    school = small_school(*courses, days=3, periods=1, off={"B": [(0, 0)]})
    placements = Placements(school, plan_of(school, (0, 0), (1, 0), (2, 0)), 0)
    assert placements.settle(Place(1, 0)).status == "unsolved"
    assert placements.forced(Place(1, 0)).places == (Place(1, 0), None, Place(2, 0))


def test_the_nearest_time_is_tried_first_and_a_look_alike_needs_no_search():
    school = small_school(course("Maths", "A", "1a", 1, 1))
    placements = Placements(school, plan_of(school, (0, 0), (0, 1)), 0)
    assert {time.start: x.status for time, x in placements.known.items()} == {(0, 0): "here", (0, 1): "same"}
    tried = []
    while time := placements.next_time(Place(1, 2)):
        tried.append(time.start)
        placements.search(time)
    assert tried == [(1, 2), (0, 2), (1, 1), (1, 0)]


def test_a_lesson_from_the_tray_sends_another_to_a_free_period():
    school = small_school(course("Maths", "A", "1a"), course("Art", "B", "1a"), rooms=ROOMS)
    found = placed_at(school, take_out(plan_of(school, (1, 0, "101"), (0, 0, "101")), 0), 0, 0, 0)
    assert found.moved == 1
    assert score(school, found.plan).valid


def test_a_fault_elsewhere_blocks_nothing():
    school = small_school(course("Maths", "A", "1a"), course("Maths", "A", "1b"), off={"A": [(0, 0), (0, 1)]})
    found = placed_at(school, plan_of(school, (0, 0), (1, 0)), 1, 1, 1)
    assert (found.status, found.moved) == ("possible", 0)


def test_a_pinned_lesson_is_neither_moved_nor_taken_out():
    school = small_school(course("Maths", "A", "1a"))
    plan = plan_of(school, (0, 0), pinned=[0])
    assert [found.status for found in Placements(school, plan, 0).known.values()] == ["here"] + ["blocked"] * 5
    assert take_out(plan, 0) == plan


def test_an_alternating_lesson_shares_a_period_in_the_other_week():
    school = in_two_weeks(small_school(course("Art", "A", "1a", alternating=1), course("PE", "B", "1a", weeks=("A",))))
    plan = plan_of(school, None, (1, 0)).with_places({0: Place(0, 0, week="A")})
    beside, instead = (placed_at(school, plan, 0, 1, 0, week) for week in "BA")
    assert (beside.moved, beside.plan.places[0], instead.moved) == (0, Place(1, 0, week="B"), 1)
    assert placed_at(school, plan, 0, 0, 0, "B").plan.places[0] == Place(0, 0, week="B")


def test_a_chosen_double_moves_whole_and_leaves_two_singles_in_the_tray():
    school = small_school(course("Polish", "A", "1a", 1, 1, doubles=(0, 1)))
    plan = plan_of(school, None, None, (0, 0))
    assert starts(placed_at(school, plan, 2, 1, 1)) == [None, None, (1, 1)]
    assert [lesson.length for lesson in take_out(plan, 2).unplaced()] == [1, 1]


def test_further_rooms_move_with_the_lesson_and_each_can_be_changed():
    assembly = course("Assembly", "A", "1a", rooms=("gym",), also_rooms=(("101", "102"),))
    school = small_school(assembly, course("Art", "B", "1b", rooms=("101", "102")), rooms=[Room("gym"), *ROOMS])
    plan = plan_of(school, None, (0, 0, "102")).with_places({0: Place(0, 0, "gym", more_rooms=("101",))})
    assert placed_at(school, plan, 0, 1, 1).plan.places[0].rooms == ("gym", "101")
    first, (here, swap) = room_choices(school, plan, 0)
    assert ([x.room for x in first], here.room, swap.status) == (["gym"], "101", "swap")
    assert [place.rooms for place in swap.plan.places] == [("gym", "102"), ("101",)]


def test_a_room_that_is_used_in_the_other_week_is_free():
    courses = course("Art", "A", "1a", weeks=("A",)), course("PE", "B", "1b", weeks=("B",))
    school = in_two_weeks(small_school(*courses, rooms=ROOMS))
    assert room_choices(school, plan_of(school, (0, 0, "101"), (0, 0, "102")), 0)[0][1].status == "free"


def test_room_choices_come_cheapest_first():
    rooms = [*ROOMS, Room("103"), Room("104"), Room("105")]
    courses = course("Maths", "A", "1a", 1, 1), course("Art", "B", "1b")
    school = small_school(*courses, rooms=rooms, off={"105": [(0, 0)]})
    plan = plan_of(school, (0, 0, "101"), (0, 1, "104"), (0, 0, "102"))
    assert [(x.room, x.status, x.cost_change) for x in room_choices(school, plan, 0)[0]] == [
        ("101", "here", 0),
        ("104", "free", -2),
        ("102", "swap", 0),
        ("103", "free", 0),
        ("105", "blocked", 0),
    ]


@pytest.mark.parametrize("seed", range(25))
def test_every_placement_agrees_with_the_whole_score(seed):
    rng = random.Random(seed)
    school, plan = planted_school(seed, rules=4, squeeze=0)
    lesson = rng.choice([lesson for lesson, _ in plan.placed()])
    plan = plan.with_pins(n for n in range(len(plan.places)) if n != lesson.number and rng.random() < 0.15)
    before, placements = score(school, plan), Placements(school, plan, lesson.number)
    times = [Place(*x, week=rng.choice(school.week_choices(lesson))) for x in rng.sample(school.week.slots, 2)]
    rooms = [choice for own in room_choices(school, plan, lesson.number) for choice in own]
    for found in *map(placements.search, times), *rooms:
        if found.plan:
            after = score(school, found.plan)
            assert after.valid
            assert after.cost - before.cost == pytest.approx(found.cost_change, abs=1e-6)
            assert all(found.plan.places[n] == plan.places[n] for n in plan.pinned)
    for time in times:
        if (found := placements.known[time]).plan:
            assert any(x.course == lesson.course and place.time == time.time for x, place in found.plan.placed())


@pytest.mark.parametrize("seed", range(15))
def test_costs_are_exact_in_a_plan_full_of_clashes(seed):
    school = random_school(seed)
    plan = random_plan(school, seed)
    time = Place(0, 0, week=school.week_choices(school.lessons[0])[0])
    if (found := Placements(school, plan, 0).search(time)).plan:
        change = score(school, found.plan).cost - score(school, plan).cost
        assert change == pytest.approx(found.cost_change, abs=1e-6)


def test_a_search_that_fails_leaves_the_move_to_be_forced(monkeypatch, caplog):
    monkeypatch.setattr("engine.algorithms.placement.PlacementSearch", lambda *_: [][0])
    school = small_school(course("Maths", "A", "1a"), course("Art", "B", "1a"))
    assert placed_at(school, plan_of(school, (0, 0), (1, 0)), 0, 1, 0).status == "unsolved"
    assert "The search for a repair failed" in caplog.text


def test_a_forced_double_gets_a_room_that_is_open_in_both_its_periods():
    school = small_school(course("Art", "Ash", "1a", 2), rooms=[Room("R1"), Room("R2")], off={"R1": [(0, 1)]})
    assert Placements(school, plan_of(school, (1, 0, "R1")), 0).forced(Place(0, 0)).places == (Place(0, 0, "R2"),)
