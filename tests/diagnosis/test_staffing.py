import random
from dataclasses import replace

import pytest

from engine.diagnosis import problems
from engine.editing.staffing.teacher_loads import teacher_loads
from engine.matching.entries import carry_over
from engine.model import Owner, Rule, Selector, Settings
from engine.problem.subject_balances import subject_balances
from engine.run import Run
from engine.scoring import score
from tests.support.planted import planted_school
from tests.support.planted_features import planted_with_features
from tests.support.schools import random_school
from tests.support.staffed_school import SCHOOL, with_rules, with_teachers

PHYSICS, ELM = Selector(subjects=("Physics",)), Selector(teachers=("Elm",))
PHYSICS_ONLY = replace(SCHOOL, courses=SCHOOL.courses[:2])
TOGETHER = "Physics and Chemistry need 8 hours together, and their teachers can give 7"


@pytest.mark.parametrize(
    ("school", "message"),
    [
        (with_teachers(PHYSICS_ONLY, Elm={"max_load": 1}), "Physics needs 6 hours, and its teachers can give 5"),
        (with_teachers(PHYSICS_ONLY, Elm={"max_load": 1.5}), "Physics needs 6 hours, and its teachers can give 5.5"),
        (with_teachers(Elm={"max_load": 3}), TOGETHER),
        (
            with_rules(Rule("taught-by", Selector(subjects=("Art",)), by=("Elm",))),
            'The fixed teachers of Art 1b (Oak) are against the rule "with set teachers"',
        ),
        (with_rules(Rule("max-hours-per-day", ELM, 1)), TOGETHER),
        (SCHOOL.with_unavailable(Owner("teacher", "Elm"), SCHOOL.week.slots[3:]), TOGETHER),
        (
            SCHOOL.with_course(3, replace(SCHOOL.courses[3], teachers=("Elm",), blocks=(1, 1, 1))),
            TOGETHER,
        ),
        (
            with_teachers(replace(SCHOOL, courses=SCHOOL.courses[:1]), Ash={"max_load": 2}, Elm={"max_load": 1}),
            "Physics 1a needs one teacher for 3 hours, and the most that any can give is 2 (Ash)",
        ),
        (
            with_rules(Rule("not-taught-by", Selector(subjects=("Chemistry",)), by=("Elm",))),
            'No teacher is left to choose for Chemistry 1a under the rule "not with set teachers"',
        ),
        (
            SCHOOL.with_unavailable(Owner("teacher", "Elm"), SCHOOL.week.slots[:8]).with_unavailable(
                Owner("class", "1a"), SCHOOL.week.slots[8:]
            ),
            "No teacher who may take Chemistry 1a is available when it can meet: Elm",
        ),
    ],
)
def test_a_school_that_cannot_be_staffed_is_told_why(school, message):
    assert [problem.message for problem in problems(school)] == [message]


def test_parallel_sets_need_a_teacher_each():
    school = with_rules(Rule("parallel", PHYSICS))
    assert problems(school) == []
    (problem,) = problems(with_teachers(school, Ash={"subjects": ()}, Elm={"max_load": None}))
    assert problem.message.startswith("2 teachers must be chosen at once for Physics 1a and Physics 1b")
    assert (problem.owners, problem.rules) == ((Owner("teacher", "Elm"),), (0,))


def tightened(school, plan):
    """Nobody may have more hours than the plan gives her."""
    loads = teacher_loads(school, plan)
    return with_teachers(school, **{name: {"max_load": x.hours + 0.011} for name, x in loads.items()})


def assert_unaccused(school, plan):
    assert score(school, plan).valid
    assert problems(school) == []
    assert problems(school, plan.with_pins(range(0, len(plan.places), 2))) == []
    assert not any(balance.short for balance in subject_balances(school))


@pytest.mark.parametrize("planted", [planted_school, planted_with_features])
def test_a_valid_plan_whose_teachers_become_choices_is_never_proven_impossible(planted):
    checked = 0
    for seed in range(60):
        (school, plan), rng = planted(seed), random.Random(seed)
        names = [teacher.name for teacher in school.teachers]
        for at, course in enumerate(school.courses):
            if len(course.teachers) == 1 and rng.random() < 0.8:
                choice = tuple({*course.teachers, rng.choice(names)})
                extras = {"workload": rng.choice([None, None, 0.5, 7]), "split_cost": rng.choice([None, 1])}
                school = school.with_course(at, replace(course, teachers=(), choose_teacher=choice, **extras))
        if score(school, plan := carry_over(plan, school)).valid:
            assert_unaccused(tightened(school, plan), plan)
            checked += 1
    assert checked > 30


def test_a_solved_school_is_never_proven_impossible():
    solved = 0
    for seed in range(80):
        school = random_school(seed, rules=2, courses=(3, 6), features=seed % 2, staffing=True)
        run = Run(school, Settings(algorithm="anneal", steps=1, seed=1, workers=1, first_valid=True))
        run.start()
        if (best := run.wait().best) and best.fitness.valid:
            assert_unaccused(school, best.plan)
            assert_unaccused(tightened(school, best.plan), best.plan)
            solved += 1
    assert solved > 10
