"""What an exported FET file says."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from engine.formats.fet.reading import parse_fet
from engine.formats.fet.writing import write_fet
from engine.model import (
    EVERYONE,
    Costs,
    Course,
    Place,
    Plan,
    Room,
    Rule,
    School,
    SchoolClass,
    Selector,
    Slot,
    Teacher,
    Week,
)
from engine.scoring import score
from tests.support.fet_trials import TYPES, trial
from tests.support.schools import random_plan, random_school

SCHOOL = School(
    week=Week(("Mon", "Tue"), ("8:00", "9:00", "10:00", "11:00")),
    teachers=(Teacher("Ada"),),
    classes=(SchoolClass("1a"),),
    courses=(Course("Maths", ("Ada",), ("1a",), (1, 1, 1)),),
    costs=Costs(0, 0, 0),
)
PLAN = Plan(SCHOOL.lessons, (Place(0, 0), Place(0, 1), Place(0, 2)))
TEACHERS = Selector(teachers=EVERYONE)


def exported(*rules, plan=PLAN):
    data, notes = write_fet(replace(SCHOOL, rules=rules), plan)
    return ElementTree.fromstring(data), notes


def read_back(school, plan):
    return parse_fet(write_fet(school, plan)[0].decode()).school


def texts(root, path):
    return [node.text for node in root.iterfind(f".//{path}")]


def test_placed_lessons_are_locked_and_pinned_ones_permanently():
    root, notes = exported(plan=PLAN.with_pins([1]).with_places({2: None}))
    assert texts(root, "ConstraintActivityPreferredStartingTime/Preferred_Hour") == ["8:00", "9:00"]
    assert texts(root, "Permanently_Locked") == ["false", "true"]
    assert notes == ("FET is left to place 1 lesson.",)


def test_what_fet_cannot_say_is_named():
    _, notes = exported(
        Rule("even-load", TEACHERS, weight=1, name="Level days"),
        Rule("max-gaps-per-day", TEACHERS, 1, weight=2),
        Rule("opens-or-ends-day", enabled=False),
        Rule("max-per-day", limit=2),
    )
    assert notes == (
        'Rule 1, "Level days", is left out: FET has no such constraint.',
        'Rule 2, "At most 1 gap a day", is left out: FET has it only as a hard rule.',
        "The plan breaks hard rules, so FET may not complete it until some lessons are unlocked.",
    )


def test_a_third_limit_on_hours_is_left_out_and_never_the_hard_one():
    limits = [Rule("max-hours-per-day", TEACHERS, hours, weight) for hours, weight in ((1, 0.2), (2, 0.5), (3, None))]
    root, notes = exported(*limits)
    assert texts(root, "Maximum_Hours_Daily") == ["3", "1"]
    assert notes == (
        'Rule 2, "At most 2 hours a day", is left out: FET takes only two such limits for one teacher or class.',
    )


def test_a_rest_longer_than_the_day_is_left_out():
    assert exported(Rule("min-rest", TEACHERS, 5))[1][0].endswith("is left out: FET allows no rest longer than a day.")


def test_a_closed_period_weakens_the_rule_on_gaps_and_a_break_does_not():
    midday = frozenset([Slot(1, 1)])
    data, notes = write_fet(replace(SCHOOL, classes=(SchoolClass("1a", breaks=midday),)), PLAN)
    assert (texts(ElementTree.fromstring(data), "Not_Available_Time/Hour"), notes) == (["9:00"], ())
    (note,) = write_fet(replace(SCHOOL, classes=(SchoolClass("1a", midday),)), PLAN)[1]
    assert note.endswith("is weaker: FET lets pupils wait through a period that is closed to their class.")


def test_of_a_cycle_the_first_week_is_written():
    course = replace(SCHOOL.courses[0], alternating=2)
    school = replace(SCHOOL, week=replace(SCHOOL.week, cycle=("A", "B")), courses=(course,))
    data, notes = write_fet(school, Plan(school.lessons, (Place(0, 0), Place(0, 1, week="B"), Place(0, 1, week="A"))))
    assert texts(ElementTree.fromstring(data), "Activity/Id") == ["1", "3"]
    assert notes == (
        "FET has no alternate weeks or terms, so the file has only week A, without 1 lesson of the others.",
    )


def test_the_three_costs_and_what_the_import_dropped_are_named():
    assert write_fet(replace(SCHOOL, costs=Costs(1, 2, 0), unsupported=("VirtualRooms",)), PLAN)[1] == (
        "FET has no cost for room-days and teacher gaps.",
        "What the import did not honour is left out: VirtualRooms.",
    )


@pytest.mark.parametrize(("weights", "expected"), [((0.5, 0.9975), ["50", "99.75"]), ((1, 5), ["19", "95"])])
def test_weights_become_percentages(weights, expected):
    root, _ = exported(*(Rule("same-day", weight=weight) for weight in weights))
    assert texts(root, "ConstraintActivitiesSameStartingDay/Weight_Percentage") == expected


def test_heavy_rules_that_one_lesson_breaks_together_are_lowered():
    root, notes = exported(Rule("same-period", weight=0.999), Rule("same-day", weight=0.999))
    assert texts(root, "ConstraintActivitiesSameStartingHour/Weight_Percentage") == ["99"]
    assert texts(root, "ConstraintActivitiesSameStartingDay/Weight_Percentage") == ["99.9"]
    assert [note.split(", is ")[1][:14] for note in notes] == ["lowered to 99%"]


def test_users_text_stays_text_and_names_stay_distinct():
    names = "<b>&", "a\x1b", "a\x00"
    school = replace(
        SCHOOL,
        week=Week(("Mon", "Tue"), ("", "x", "x", "y")),
        teachers=tuple(map(Teacher, names)),
        courses=(Course("]]>", names, ("1a",), (1, 1, 1)),),
    )
    back = read_back(school, Plan.empty(school))
    assert back.week.periods == ("1", "x", "x (2)", "y")
    assert (back.courses[0].subject, back.courses[0].teachers) == ("]]>", ("<b>&", "a\ufffd", "a\ufffd (2)"))


def test_classes_and_groups_share_just_the_pupils_that_they_did():
    school = random_school(0)
    back = read_back(school, Plan.empty(school))
    for name in "1a", "1a/g1", "1a/boys", "1b", "1b/girls", "2a", "choir":
        assert {cohort.name for cohort in back.pupils.of(name)} == {cohort.name for cohort in school.pupils.of(name)}


@pytest.mark.parametrize("seed", range(40))
def test_any_school_reads_back_with_its_lessons_and_rooms(seed):
    school = random_school(seed, rules=10)
    back = read_back(school, random_plan(school, seed))
    assert back.unsupported == ()
    assert [lesson[2:6] for lesson in back.lessons] == [lesson[2:6] for lesson in school.lessons]


@pytest.mark.parametrize("name", TYPES)
def test_an_imported_constraint_is_exported_with_its_meaning(name):
    for seed in range(3):
        _, school, plan, verdict = trial(seed, name, 100)
        back = read_back(school, Plan.empty(school))
        if all(map(school.suitable_rooms, school.lessons)):
            assert score(back, Plan(back.lessons, plan.places)).valid == verdict.valid


def test_a_lesson_that_no_room_suits_is_named():
    school = replace(SCHOOL, rooms=(Room("101", capacity=10),), classes=(SchoolClass("1a", size=30),))
    assert "No room suits Maths 1a (Ada), and FET is not told to find one." in write_fet(school, PLAN)[1]
