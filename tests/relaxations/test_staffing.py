from engine.model import Owner, Rule, Selector
from engine.relaxations.concessions import HigherLoad
from engine.relaxations.obstacles import obstacles
from engine.relaxations.search import relaxations
from engine.scoring import score
from tests.support.staffed_school import PLAN, SCHOOL, with_rules, with_teachers


def first_way_out(school):
    found = next(relaxations(school, seconds=6))
    assert score(found.school, found.plan).valid
    return found


def test_a_shortage_is_mended_by_a_higher_maximum_load():
    found = first_way_out(with_teachers(Ash={"max_load": 3}, Elm={"max_load": 4}))
    assert found.concessions == (HigherLoad("Elm", 5),)
    assert found.message == "Valid if the maximum load is raised to 5 for Elm"
    assert found.school == with_teachers(Ash={"max_load": 3}, Elm={"max_load": 5})


def test_a_candidates_availability_or_a_rule_on_teachers_may_give():
    away = SCHOOL.with_unavailable(Owner("teacher", "Elm"), SCHOOL.week.slots)
    assert "Elm can teach" in first_way_out(away).message
    barred = with_rules(Rule("not-taught-by", Selector(subjects=("Chemistry",)), name="Not Elm", by=("Elm",)))
    assert first_way_out(barred).message == 'Valid if the rule "Not Elm" is off'


def test_an_overload_is_named_as_the_obstacle():
    (obstacle,) = obstacles(with_teachers(Elm={"max_load": 4}), PLAN)
    assert obstacle.message == "Elm has a load of 5, and may have at most 4"
