"""The thesis's four conditions: each fails with its two numbers, and none counts what it should not."""

from engine.diagnosis import necessary_conditions, problems
from engine.model import Owner, Room
from engine.problem.domains import Domains
from tests.support.planted import course, small_school, whole_days


def messages(school):
    return [problem.message for problem in problems(school)]


def test_1_teachers_and_rooms_are_too_seldom_free_together():
    school = small_school(
        course("Maths", "A", "1a", 1, 1),
        course("Art", "B", "1b", 1, 1),
        off={"A": whole_days(1), "B": whole_days(1)},
        rooms=[Room("101")],
    )
    (problem,) = necessary_conditions.enough_periods(Domains(school))
    assert (
        problem.message == "The school has 4 lessons, but a class, a teacher and a room are free together for at most 3"
    )


def test_2_a_teacher_has_more_lessons_than_times():
    school = small_school(
        course("Maths", "T07", "1a", 1, 1), course("Maths", "T07", "1b", 1, 1), off={"T07": whole_days(0)}
    )
    (problem,) = problems(school)
    assert problem.message == "T07 has 4 lessons and 3 available periods"
    assert (problem.kind, problem.owners, problem.lessons) == (
        "teacher-hours",
        (Owner("teacher", "T07"),),
        (0, 1, 2, 3),
    )


def test_3_a_split_class_is_named_once_and_doubles_count_twice():
    school = small_school(
        course("Maths", "A", "1a", 2, 2),
        course("Art", "B", "1a", 2),
        course("PE", "C", "1a/g1"),
        course("PE", "D", "1a/g2"),
    )
    assert messages(school) == ["1a/g1 has 7 hours of lessons and 6 available periods"]


def test_4_the_rooms_have_too_few_times():
    school = small_school(
        course("Maths", "A", "1a", 1, 1, 1, 1), course("Art", "B", "1b", 1, 1, 1), rooms=[Room("101")]
    )
    assert messages(school) == ["The rooms must hold 7 lessons and have 6 available periods"]


def test_a_break_is_no_available_time():
    school = small_school(course("Maths", "A", "", *[1] * 6), breaks=[(0, 1)])
    assert messages(school) == ["A has 6 lessons and 5 available periods"]


def test_groups_that_meet_at_once_and_lessons_without_a_room_are_not_accused():
    school = small_school(
        course("English", "A", "1a/g1", *[1] * 6),
        course("German", "B", "1a/g2", *[1] * 6, rooms=()),
        rooms=[Room("101")],
    )
    assert problems(school) == []


def test_every_overloaded_teacher_is_named_even_if_they_teach_together():
    school = small_school(course("Choir", "A B", "", *[1] * 7))
    assert [problem.owners[0].name for problem in problems(school)] == ["A", "B"]
