from collections import Counter
from dataclasses import replace

from engine.cover.day import CoverDay
from engine.cover.substitutes import Substitutes
from engine.model import Course, Place, Plan, School, SchoolClass, Teacher, Week
from tests.support.cover_days import away, choices, cover


def day(*others):
    """Ann is chosen for 1a's Maths, between two lessons of Art that Bob is chosen for."""
    school = School(
        week=Week(("Mon",), ("1", "2", "3")),
        teachers=(Teacher("Ann", subjects=("Maths",)), Teacher("Bob", subjects=("Art",)), *others),
        classes=(SchoolClass("1a"),),
        courses=tuple(Course(x, (), ("1a",), (1,) * n, choose_teacher=True) for x, n in (("Maths", 1), ("Art", 2))),
    )
    return school, Plan(school.lessons, tuple(Place(0, n, teacher=x) for n, x in ((1, "Ann"), (0, "Bob"), (2, "Bob"))))


def options(school_and_plan):
    school, plan = school_and_plan
    today = CoverDay(school, plan, cover(school_and_plan, "Ann").when, away(school, "Ann").absences)
    substitutes = Substitutes(today, Counter(), ())
    return {x.arrangement.by: x.arrangement.reason for x in substitutes.options(today.hit[0])}


def test_an_absent_chosen_teachers_lesson_is_covered():
    assert [period for period, _, _ in choices(cover(day(), "Ann"))] == [2]
    assert choices(cover(day(Teacher("Cy", subjects=("Maths",))), "Cy")) == []


def test_substitutes_know_their_subjects_and_chosen_classes_and_are_never_vacancies():
    qualified = Teacher("Cy", subjects=("Maths",))
    reasons = options(day(qualified, replace(qualified, name="Vacancy: Maths")))
    assert list(reasons) == ["Bob", "Cy"]
    assert "teaches the class" in reasons["Bob"]
    assert "teaches Maths" in reasons["Cy"]
