from collections import Counter
from dataclasses import replace

from engine.formats.registry import load_school
from engine.formats.school_file import dump_school, edit_school, parse_school
from engine.model import Costs, Course, Rule, School, SchoolClass, Selector, Settings, Slot, Teacher, Week
from engine.problem.usual_rules import USUAL_COSTS, lacking_rules, with_usual_rules
from engine.run import solve
from engine.scoring import score
from tests.support.samples import DEMO_DATA

WEEK = Week(("Mon", "Tue", "Wed", "Thu", "Fri"), tuple("123456789"))
MORNINGS = frozenset(slot for slot in WEEK.slots if slot.period < 4)
FRIDAY = frozenset(Slot(4, period) for period in range(9))
SCHOOL = School(
    week=WEEK,
    teachers=(Teacher("A"), Teacher("B"), Teacher("Visitor"), Teacher("Idle")),
    classes=(SchoolClass("1"), SchoolClass("2", MORNINGS | FRIDAY), SchoolClass("All", includes=("1", "2"))),
    courses=(
        Course("Early years", ("A",), ("1",), (1,) * 15),
        Course("Early years", ("B",), ("2",), (1,) * 12),
        Course("Music", ("Visitor",), ("2",)),
    ),
)


def test_the_wishes_fit_a_long_subject_a_late_shift_and_a_visitor():
    result = solve(with_usual_rules(SCHOOL), Settings(steps=10, workers=1, seed=1))
    days = Counter((x.classes[0], place.day) for x, place in result.plan.placed() if x.subject == "Early years")
    assert (result.score.valid, result.score.cost) == (True, 0)
    assert days == {("1", day): 3 for day in range(5)} | {("2", day): 3 for day in range(4)}


def test_a_valid_plan_stays_valid():
    plan = solve(SCHOOL, Settings(first_valid=True, workers=1, seed=1)).plan
    assert all(rule.weight for rule in lacking_rules(SCHOOL))
    assert score(with_usual_rules(SCHOOL), plan).valid


def test_only_what_is_lacking_is_added():
    school = with_usual_rules(SCHOOL)
    switched_off = school.with_rule(0, replace(school.rules[0], enabled=False, name="Mine"))
    assert with_usual_rules(switched_off) is switched_off
    assert not lacking_rules(load_school(DEMO_DATA / "school.toml"))


def test_whoever_has_a_rule_of_their_own_is_left_out_of_the_usual_one():
    def late_starts(*names):
        school = replace(SCHOOL, rules=(Rule("max-late-start", Selector(classes=names), 2),))
        return [rule.exceptions for rule in lacking_rules(school) if rule.kind == "max-late-start"]

    assert late_starts("2") == [(("2", None),)] * 2
    assert late_starts("1", "2") == []


def test_room_days_become_free_and_a_school_keeps_its_other_prices():
    assert with_usual_rules(SCHOOL).costs == USUAL_COSTS
    assert with_usual_rules(replace(SCHOOL, costs=Costs(1, 5, 2))).costs == Costs(0, 5, 2)


def test_they_can_be_written_into_a_school_file():
    school = with_usual_rules(SCHOOL)
    assert parse_school(edit_school(dump_school(SCHOOL), SCHOOL, school)) == school
