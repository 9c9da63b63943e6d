"""`anneal` and `memetic`, against answers known by other means."""

from dataclasses import replace

import pytest

from engine import Owner, Run, Settings, score, solve
from engine.model.changes import count_moved
from tests.support.planted import course, planted_school, small_school, tiny_school, valid_plans
from tests.support.schools import random_school

pytestmark = pytest.mark.usefixtures("short_batches")


@pytest.fixture(params=["anneal", "memetic"])
def settings(request):
    return Settings(algorithm=request.param, steps=12, population=4, seed=1, workers=1)


@pytest.mark.parametrize("seed", range(30))
def test_tiny_schools_get_the_optimum_of_brute_force(settings, seed):
    school = tiny_school(seed)
    optimum = min((score(school, plan).cost for plan in valid_plans(school)), default=None)
    verdict = solve(school, settings).score
    assert (verdict.cost if verdict.valid else None) == optimum


@pytest.mark.parametrize("seed", range(30))
def test_a_school_built_around_a_valid_plan_is_solved(settings, seed):
    school, _ = planted_school(seed)
    assert solve(school, replace(settings, steps=300, first_valid=True)).score.valid


@pytest.mark.parametrize("seed", range(30))
def test_a_repair_moves_as_few_lessons_as_brute_force(settings, seed):
    school = tiny_school(seed)
    old = solve(school, settings).plan
    for lesson, place in [x for x in old.placed() if x[0].teachers][:1]:
        teacher = Owner("teacher", lesson.teachers[0])
        school = school.with_unavailable(teacher, school.owners[teacher].unavailable | {place.start})
    fewest = min((count_moved(school, old, plan) for plan in valid_plans(school)), default=None)
    result = solve(school, settings, keep=old)
    assert (result.moved if result.score.valid else None) == fewest


@pytest.mark.parametrize("seed", range(5))
def test_a_plan_that_still_holds_is_kept_with_its_rooms(settings, seed):
    school, plan = planted_school(seed, squeeze=0)
    assert sorted(map(str, solve(school, settings, keep=plan).plan.places)) == sorted(map(str, plan.places))


def test_stability_can_be_traded_for_cost(settings):
    school, plan = planted_school(2, rules=0, squeeze=0)
    result = solve(school, replace(settings, move_cost=0.01), keep=plan)
    assert result.moved > 0
    assert result.score.cost < score(school, plan).cost


def test_a_stuck_search_names_what_blocks_it(settings):
    school = small_school(course("Maths", "A", "1a", *[1] * 7), course("Art", "B", "1b"))
    progress = Run(school, settings).start().wait()
    assert progress.best.fitness.unplaced == 1
    assert {school.lessons[number].subject for blocker in progress.blockers for number in blocker.lessons} == {"Maths"}


def test_memetic_breeds_from_the_last_generation_and_keeps_its_elite():
    settings = Settings(algorithm="memetic", steps=5, population=6, elite=2, mutation_rate=0.5, seed=1, workers=2)
    run = Run(random_school(11, courses=(12, 12)), settings).start()
    run.wait()
    for parents, children in zip(run.history, run.history[1:], strict=False):
        elite = [child for child in children.candidates if child.operator == "elite"]
        bred = [child for child in children.candidates if child.operator.startswith("crossover")]
        assert [child.plan for child in elite] == [parent.plan for parent in parents.candidates[:2]]
        assert [len(set(child.parents)) for child in bred] == [2, 2]
        assert sorted(child.parents for child in children.candidates if "copy" in child.operator) == [(0,), (1,)]
        assert any("mutation" in child.operator for child in bred)
