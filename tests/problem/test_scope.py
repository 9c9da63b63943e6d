import pytest

from engine.model import EVERYONE, Rule, Selector, Slot
from engine.problem import scope_of
from tests.support.planted import course, slots, small_school

JOINT = course("PE", "A B", "1a 1b"), course("PE", "A", "1a"), course("PE", "B", "1b")


def constraints(rule, courses=JOINT):
    return list(scope_of(small_school(*courses, rules=[rule])).expand(0))


@pytest.mark.parametrize(("per", "name"), [("class", "1a"), ("subject", "1a"), ("teacher", "A")])
@pytest.mark.parametrize(("limit", "own"), [(2, [((0, 1), 2)]), (0, [((0, 1), 0)]), (None, [])])
def test_an_exception_does_not_pass_to_others_through_a_shared_lesson(per, name, limit, own):
    rule = Rule("max-per-day", limit=1, per=per, exceptions=((name, limit),))
    assert [(constraint.lessons, constraint.limit) for constraint in constraints(rule)] == [*own, ((0, 2), 1)]


def test_a_teachers_exception_reaches_the_courses_that_they_teach():
    rule = Rule("max-per-day", limit=1, per="course", exceptions=(("A", 2),))
    assert [constraint.limit for constraint in constraints(rule)] == [2, 2, 1]


@pytest.mark.parametrize("order", [1, -1])
def test_a_groups_exception_counts_before_that_of_its_class(order):
    rule = Rule("max-hours-per-day", Selector(classes=EVERYONE), 6, exceptions=(("1a", 5), ("1a/g1", 4))[::order])
    found = constraints(rule, [course("Art", "A", "1a/g1"), course("Art", "B", "1a/g2")])
    assert {(constraint.resource.name[:5], constraint.limit) for constraint in found} == {("1a/g1", 4), ("1a/g2", 5)}


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        (Selector(), [0, 1, 2]),
        (Selector(teachers=("B", "A")), [0, 1, 2]),
        (Selector(teachers=("A",), classes=("1b",)), [0]),
        (Selector(lessons=("3", "1")), [2, 0]),
        (Selector(subjects=("PE",), length=2), []),
    ],
)
def test_a_selector_wants_every_key_and_any_value(selector, expected):
    assert scope_of(small_school(*JOINT)).select(selector) == expected


def test_a_double_may_start_only_where_both_periods_are_open_and_allowed():
    rules = [Rule("avoid-times", times=slots((2, 2))), Rule("avoid-times", times=slots((2, 0)), weight=1)]
    school = small_school(course("Art", "A", "1a", 2), days=3, off={"A": [(0, 0)]}, breaks=[(1, 1)], rules=rules)
    assert scope_of(school).allowed_starts(school.lessons[0]) == (Slot(0, 1), Slot(2, 0))
