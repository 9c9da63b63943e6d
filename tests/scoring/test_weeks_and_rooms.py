"""Weeks, terms, chosen doubles, further rooms and a class's breaks, with values that follow from the manual."""

from dataclasses import replace

import pytest

from engine.formats.school_file import parse_school
from engine.model import Place, Plan
from engine.scoring import score
from tests.support.planted import course, plan_of, small_school

SCHOOL = """
week = { days = ["Mon", "Tue", "Wed"], periods = 5, cycle = ["A", "B"], terms = ["I", "II"] }
teachers = { Ada = {} }
classes = { 1a = {}, 1b = { breaks = ["* 3"] }, 1c = { unavailable = ["* 3"] } }
rooms = { R1 = {}, R2 = {}, R3 = { unavailable = ["Wed"] } }
"""
ADA = 'subject = "Art", teacher = "Ada"'
A, B, FIRST, SECOND = 'weeks = ["A"]', 'weeks = ["B"]', 'terms = ["I"]', 'terms = ["II"]'


def scored(lessons, places, rule=""):
    """`places` go by the lessons' ids, which are their numbers from 1."""
    tables = ", ".join(f"{{ {keys} }}" for keys in lessons)
    school = parse_school(f"{SCHOOL}lessons = [{tables}]\nrules = [{rule and f'{{ {rule} }}'}]")
    numbers = {lesson.id: lesson.number for lesson in school.lessons}
    return score(school, Plan.empty(school).with_places({numbers[str(x)]: place for x, place in places.items()}))


def at(period, day=0, room="R1", **more):
    return Place(day, period - 1, room, **more)


def kinds(verdict):
    return [finding.kind for finding in verdict.violations]


@pytest.mark.parametrize(
    ("one", "other", "when"),
    [
        (A, B, None),
        (FIRST, SECOND, None),
        (f"{A}, {FIRST}", f"{A}, {SECOND}", None),
        (A, FIRST, "in week A of term I"),
        (B, "hours = 1", "in week B"),
    ],
)
def test_lessons_clash_only_if_some_week_of_some_term_has_both(one, other, when):
    verdict = scored([f"{ADA}, {one}", f"{ADA}, {other}"], {1: at(1), 2: at(1, room="R2")})
    assert [x.message.rpartition(", ")[2] for x in verdict.violations] == ([when] if when else [])


@pytest.mark.parametrize(("week", "faults"), [("B", []), ("A", ["clash", "clash"])])
def test_two_half_hours_share_a_period_and_a_room_in_turn(week, faults):
    assert kinds(scored([f"{ADA}, hours = 0.5"] * 2, {1: at(1, week="A"), 2: at(1, week=week)})) == faults


@pytest.mark.parametrize(("week", "faults"), [("C", []), ("A", ["Art (Ada) has 2 alternating blocks, in week A"])])
def test_two_thirds_of_an_hour_are_in_two_weeks_of_three(week, faults):
    school = parse_school(SCHOOL.replace('"B"]', '"B", "C"]') + f"lessons = [{{ {ADA}, hours = 0.67 }}]")
    verdict = score(school, Plan.empty(school).with_places({0: at(1, week="A"), 1: at(2, week=week)}))
    assert [finding.message for finding in verdict.violations] == faults


def test_counts_are_means_over_the_weeks():
    """Week A of term I has periods 1, 2 and 4, the other week A has 1 and 4, and week B has only period 1."""
    lessons = [ADA, f"{ADA}, {A}", f"{ADA}, {A}, {FIRST}"]
    verdict = scored(lessons, {1: at(1), 2: at(4), 3: at(2, room="R2")})
    assert verdict.counts == {"room_day": 1 + 1 / 4, "teacher_gap": (1 + 2) / 4, "room_change": 1 / 4}
    assert verdict.cost == 2.25


def test_a_hard_rule_holds_in_every_week():
    lessons = ['subject = "Art", class = "1a", hours = 2', f'subject = "PE", class = "1a", {A}']
    (gap,) = scored(lessons, {1: at(1), 3: at(2), 2: at(3)}).violations
    assert gap.message == "1a has 1 gap on Mon (wanted: no gaps for pupils), in week B"
    assert scored(lessons, {1: at(1), 2: at(2), 3: at(3)}).valid


@pytest.mark.parametrize(("growth", "cost"), [("linear", 4 * (3 + 1) / 2), ("square", 4 * (9 + 1) / 2), ("step", 4)])
def test_a_cost_grows_within_each_week_before_the_mean_is_taken(growth, cost):
    rule = f'kind = "max-hours-per-day", teachers = "all", max = 0, weight = 4, growth = "{growth}"'
    verdict = scored([ADA, f"{ADA}, {A}, blocks = [2]"], {1: at(1), 2: at(2)}, rule)
    assert sum(item.cost for item in verdict.items if item.rule == 0) == cost


@pytest.mark.parametrize(("kind", "faults"), [('"same-start"', ["same-start"]), ('"days-apart", min = 1', [])])
def test_only_rules_on_meeting_together_reach_across_weeks(kind, faults):
    assert kinds(scored([f"{ADA}, {A}", f"{ADA}, {B}"], {1: at(1), 2: at(2)}, f"kind = {kind}")) == faults


@pytest.mark.parametrize(
    ("keys", "places", "cost"),
    [
        # Week A has four lessons, so two a day. Week B has three, so one a day.
        ("hours = 3.5", {1: at(1), 2: at(2), 3: at(1, 1), 4: at(1, 2, week="A")}, 2 * 1 / 2),
        ("hours = 3.5", {1: at(1), 2: at(1, 1), 3: at(1, 2), 4: at(2, week="A")}, 0),
        ("hours = 4, doubles = [0, 1], share_days = true", {1: at(1), 2: at(3), 3: at(1, 1), 4: at(1, 2)}, 0),
        ("hours = 4, doubles = [0, 1], share_days = true", {1: at(1), 2: at(3), "3+4": at(1, 1)}, 2),
    ],
)
def test_a_week_spreads_the_lessons_that_the_plan_gives_it(keys, places, cost):
    verdict = scored([f"{ADA}, {keys}"], places, 'kind = "spread", weight = 2')
    assert sum(item.cost for item in verdict.items if item.rule == 0) == cost


def test_a_lesson_that_is_switched_off_needs_no_place_and_binds_no_other():
    rule = 'kind = "same-day", lessons = ["off", "on"]'
    assert scored([f'{ADA}, id = "off", enabled = false', f'{ADA}, id = "on"'], {"on": at(1)}, rule).valid


@pytest.mark.parametrize(
    ("keys", "places", "faults"),
    [
        ("", {1: at(1), 2: at(1, 1), 3: at(1, 2)}, []),
        ("", {1: at(1), "2+3": at(1, 1)}, []),
        ("", {1: at(1), 2: at(1, 1)}, ["unplaced"]),
        ("", {1: at(1), "2+3": at(3)}, ["shared-day"]),
        (", share_days = true", {1: at(1), "2+3": at(3)}, []),
    ],
)
def test_a_plan_has_a_double_or_its_two_singles_on_days_of_their_own(keys, places, faults):
    assert kinds(scored([f"{ADA}, hours = 4, doubles = [1, 2]{keys}"], places)) == faults


@pytest.mark.parametrize(
    ("assembly", "other", "faults"),
    [
        (at(1, more_rooms=("R2",)), at(1, room="R3"), []),
        (at(1, more_rooms=("R3",)), at(1, room="R3"), ["clash"]),
        (at(1), at(2), ["wrong-room"]),
        (at(1, more_rooms=("R2", "R3")), at(2), ["wrong-room"]),
        (at(1, 2, more_rooms=("R3",)), at(2), ["unavailable"]),
    ],
)
def test_a_further_room_is_booked_like_the_first(assembly, other, faults):
    lessons = ['subject = "Assembly", room = "R1", also_rooms = [["R2", "R3"]]', ADA]
    verdict = scored(lessons, {1: assembly, 2: other})
    assert kinds(verdict) == faults
    assert faults or verdict.counts["room_day"] == 3


@pytest.mark.parametrize(
    ("name", "second", "faults"), [("1b", 4, []), ("1b", 3, ["unavailable"]), ("1c", 4, ["no-class-gaps"])]
)
def test_a_classs_own_break_is_closed_and_is_no_gap(name, second, faults):
    assert kinds(scored([f'{ADA}, class = "{name}", hours = 2'], {1: at(2), 2: at(second)})) == faults


def test_a_classs_break_is_still_a_gap_for_its_teacher():
    assert scored([f'{ADA}, class = "1b", hours = 2'], {1: at(2), 2: at(4)}).counts["teacher_gap"] == 1


def test_a_gap_in_every_week_is_one_item_though_the_lessons_around_it_differ():
    halves = course("Art", "Ash", "1a", weeks=("A",)), course("Music", "Ash", "1a", weeks=("B",))
    school = small_school(*halves, course("Maths", "Ash", "1b"))
    school = replace(school, week=replace(school.week, cycle=("A", "B")))
    (item,) = score(school, plan_of(school, (0, 0), (0, 0), (0, 2))).items
    assert (item.message, item.cost, sorted(item.lessons)) == ("Ash has 1 gap on Mon", 1, [0, 1, 2])
