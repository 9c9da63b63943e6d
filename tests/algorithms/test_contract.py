"""What every algorithm in the registry must do."""

import threading
from dataclasses import replace

import pytest

from engine import Owner, Plan, Run, Settings, score, solve
from engine.algorithms.registry import ALGORITHMS
from engine.model.settings import ALGORITHM_NAMES
from tests.support.planted import course, plan_of, planted_school, small_school
from tests.support.schools import random_school

pytestmark = pytest.mark.usefixtures("short_batches")


@pytest.fixture(params=ALGORITHMS)
def settings(request):
    return Settings(algorithm=request.param, steps=4, population=4, seed=7, workers=1)


def test_settings_know_every_algorithm():
    assert set(ALGORITHM_NAMES) == set(ALGORITHMS)


@pytest.mark.parametrize("seed", range(4))
def test_every_plan_is_what_its_fitness_says(settings, seed):
    school = random_school(seed, co_teaching=False)
    run = Run(school, settings).start()
    assert run.wait().status == "finished"
    for generation in run.history:
        ranks = [candidate.fitness.rank for candidate in generation.candidates]
        assert ranks == sorted(ranks)
        for candidate in generation.candidates:
            verdict = score(school, candidate.plan)
            assert candidate.fitness.rank == pytest.approx((verdict.unplaced, verdict.broken, verdict.cost))
            assert not {"clash", "unavailable", "wrong-room"} & {finding.kind for finding in verdict.violations}
    assert run.progress.best.fitness.rank == min(generation.best.fitness.rank for generation in run.history)


def test_single_steps_give_the_same_result_as_a_free_run(settings):
    school = random_school(11, courses=(12, 12))
    run = Run(school, settings)
    while not (progress := run.step().wait()).over:
        assert progress.status == "paused"
    assert run.result().plan == solve(school, settings).plan


def test_a_step_is_one_step(settings):
    run = Run(random_school(11, courses=(12, 12)), settings)
    assert [run.step().wait().steps for _ in range(3)] == [1, 2, 3]
    assert run.stop().wait().ending == "stopped"


def test_the_budget_of_steps_holds_but_leaves_no_plan_half_built(settings):
    school = random_school(11, courses=(12, 12))
    builds = ALGORITHMS[settings.algorithm].step == "lesson"
    assert solve(school, replace(settings, steps=3)).steps == (len(school.lessons) if builds else 3)


@pytest.mark.parametrize("seed", range(3))
def test_pinned_lessons_never_move(settings, seed):
    school, plan = planted_school(seed, squeeze=0)
    start = plan.with_pins(range(0, len(school.lessons), 2))
    run = Run(school, settings, start=start).start()
    run.wait()
    for found in (candidate.plan for generation in run.history for candidate in generation.candidates):
        assert found.pinned == start.pinned
        assert all(found.places[number] == start.places[number] for number in start.pinned)


def test_pins_that_cannot_hold_stay_and_are_not_called_valid(settings):
    school = small_school(course("Maths", "A", "1a", 1, 1), course("Art", "B", "1b"))
    closed = school.with_unavailable(Owner("teacher", "B"), school.week.slots[:1])
    for subject, start in (
        (school, plan_of(school, (0, 0), (0, 0), None, pinned=[0, 1])),
        (closed, plan_of(school, None, None, (0, 0), pinned=[2])),
    ):
        run = Run(subject, settings, start=start).start()
        best = run.wait().best
        assert all(best.plan.places[number] == start.places[number] for number in start.pinned)
        assert not best.fitness.valid


def test_a_school_without_lessons(settings):
    school = small_school()
    result = solve(school, settings)
    assert result.plan == Plan.empty(school)
    assert result.score.valid


def test_no_thread_is_left_behind(settings):
    before = set(threading.enumerate())
    solve(random_school(3), replace(settings, workers=3))
    for thread in set(threading.enumerate()) - before:
        thread.join(5)
        assert not thread.is_alive()
