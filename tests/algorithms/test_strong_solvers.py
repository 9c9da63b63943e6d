"""`anneal` and `memetic`, against answers known by other means."""

import random
from dataclasses import replace
from functools import cache
from itertools import islice

import pytest

from engine import Owner, Plan, Run, Settings, score, solve
from engine.algorithms import memetic
from engine.algorithms.contract import Task
from engine.algorithms.neighbourhoods import Neighbourhoods
from engine.algorithms.parallel_search import ParallelSearch
from engine.matching.changes import count_moved
from engine.model import EVERYONE, Room, Rule, Selector, Slot
from tests.support.planted import course, planted_school, small_school, tiny_school, valid_plans
from tests.support.schools import random_school

pytestmark = pytest.mark.usefixtures("short_batches")


@cache
def brute_force(school):
    return list(valid_plans(school))


@pytest.fixture(params=["anneal", "memetic"])
def settings(request):
    return Settings(algorithm=request.param, steps=12, population=4, seed=1, workers=1)


@pytest.mark.parametrize("seed", range(30))
def test_tiny_schools_get_the_optimum_of_brute_force(settings, seed):
    school = tiny_school(seed)
    optimum = min((score(school, plan).cost for plan in brute_force(school)), default=None)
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
    fewest = min((count_moved(school, old, plan) for plan in brute_force(school)), default=None)
    result = solve(school, settings, keep=old)
    assert (result.moved if result.score.valid else None) == fewest


@pytest.mark.parametrize("seed", range(5))
def test_a_plan_that_still_holds_is_kept_with_its_rooms(settings, seed):
    school, plan = planted_school(seed, squeeze=0)
    assert sorted(map(str, solve(school, settings, keep=plan).plan.places)) == sorted(map(str, plan.places))


@pytest.mark.parametrize("most", [0, 1, 3])
@pytest.mark.parametrize("seed", range(6))
def test_a_limit_on_moves_gives_the_cheapest_plan_within_it(settings, seed, most):
    school = tiny_school(seed)
    plans = brute_force(school)
    for old in sorted(plans, key=lambda plan: score(school, plan).cost)[-1:]:
        cheapest = min(score(school, plan).cost for plan in plans if count_moved(school, old, plan) <= most)
        result = solve(school, replace(settings, max_moves=most), keep=old)
        assert (result.score.valid, result.score.cost) == (True, cheapest)
        assert result.moved <= most


@pytest.mark.parametrize("seed", range(40))
def test_fixing_any_share_of_a_valid_plan_leaves_the_school_solved(seed):
    school, plan = planted_school(seed)
    chosen = random.Random(seed).sample(list(plan.placed()), round((0.5, 0.9, 1)[seed % 3] * len(plan.lessons)))
    fixing = (Rule("starts", Selector(lessons=(x.id,)), times=frozenset([place.start])) for x, place in chosen)
    school = replace(school, rules=(*school.rules, *fixing))
    assert solve(school, Settings(steps=300, first_valid=True, seed=1, workers=1)).score.valid


def test_a_daily_minimum_does_not_hold_off_a_fixed_joint_lesson():
    classes = [f"{year}a" for year in range(1, 7)]
    courses = [replace(course("Assembly", "H", "1a", 1), classes=tuple(classes))]
    courses += (course("Maths", name.upper(), name, 1, 1, 1, 1) for name in classes)
    school = small_school(*courses, days=1, periods=5, rules=[Rule("min-hours-per-day", Selector(classes=EVERYONE), 5)])
    times = (frozenset([Slot(0, x.block + 1 if x.course else 0)]) for x in school.lessons)
    fixing = (Rule("starts", Selector(lessons=(x.id,)), times=at) for x, at in zip(school.lessons, times, strict=True))
    assert solve(replace(school, rules=(*school.rules, *fixing)), Settings(steps=1, seed=1, workers=1)).score.valid


@pytest.mark.parametrize("seed", range(8))
def test_of_two_lessons_at_once_the_one_that_needs_the_room_gets_it(seed):
    wishing = replace(course("Art", "A", "1a", 1), rooms=("Loft",), room_optional=True)
    wish = Rule("rooms", Selector(subjects=("Art",)), rooms=("Loft",), weight=1)
    school = small_school(
        wishing, course("Music", "B", "1b", 1), rooms=[Room("Loft")], rules=[wish, Rule("same-start")]
    )
    result = solve(school, Settings(steps=2, seed=seed, workers=1))
    assert result.score.valid and [place.room for place in result.plan.places] == [None, "Loft"]


@pytest.mark.parametrize("seed", range(20))
def test_a_re_solve_keeps_weeks_doubles_and_further_rooms(seed):
    school, settings = random_school(seed, kinds=(), features=True), Settings(steps=8, seed=1, workers=1)
    old = solve(school, settings)
    result = solve(school, replace(settings, max_moves=2), keep=old.plan)
    assert result.moved <= 2
    assert (result.score.unplaced, result.score.broken) <= (old.score.unplaced, old.score.broken)
    assert not old.score.valid or solve(school, settings, keep=old.plan).moved == 0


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
        assert len(children.candidates) == 6
        assert bred and all(len(set(child.parents)) == 2 for child in bred)
        assert any("mutation" in child.operator for child in bred)


def test_memetic_reports_generations_up_to_the_end_of_its_time():
    """The clock is the test's own: a hundredth of the time passes with every step."""
    school, _ = planted_school(5, rules=0)
    steps, empty = [], Plan.empty(school)
    task = Task(school, Settings(population=2), empty, None, 1, 1, lambda: len(steps) / 100, lambda: 1, lambda: None)
    steps.extend(islice(memetic.prepare(task), 100))
    assert any(step.generation for step in steps[-2:])


@pytest.mark.parametrize("seed", range(6))
def test_annealing_a_neighbourhood_leaves_the_rest_of_the_plan_alone(seed):
    school = small_school(*(course("Maths", name, f"1{name}", 1, 1, 1) for name in "abcdefgh"), days=5, periods=3)
    start = solve(school, Settings(first_valid=True, seed=seed, workers=1)).plan
    task = Task(school, Settings(), start, None, seed, 1, lambda: None, lambda: 1, lambda: None)
    with ParallelSearch(task) as search:
        neighbourhoods, [worker] = Neighbourhoods(search), search.workers
        name = neighbourhoods.load(worker, search.start)
        list(neighbourhoods.anneal([worker]))
    ended = search.packed.decode(worker.solution())
    moved = [(x, place) for x, place in start.placed() if ended.places[x.number] != place]
    assert 1 <= len({place.day if name == "two days" else x.course for x, place in moved}) <= 2


@pytest.mark.parametrize("seed", range(4))
def test_a_fixed_day_moves_as_a_whole_to_the_only_building_that_suits_its_last_lesson(seed):
    rooms = [Room("North", building="N"), Room("South", building="S")]
    courses = [replace(course(f"S{n}", "A", "1a", 1), rooms=("North", "South")[n == 11 :]) for n in range(12)]
    staying = Rule("max-building-changes-per-day", Selector(classes=EVERYONE), 0)
    school = small_school(*courses, days=1, periods=12, rooms=rooms, rules=[staying])
    fixing = (Rule("starts", Selector(lessons=(x.id,)), times=frozenset([Slot(0, x.course)])) for x in school.lessons)
    result = solve(replace(school, rules=(*school.rules, *fixing)), Settings(steps=1, seed=seed, workers=1))
    assert {place.room for place in result.plan.places} == {"South"}
