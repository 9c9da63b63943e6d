import gc
import re
import weakref

import numpy as np
import pytest

from engine.algorithms.registry import ALGORITHMS
from engine.algorithms.thesis import batch_scorer
from engine.algorithms.thesis.bookings import Bookings
from engine.algorithms.thesis.compiled.breeding import REPAIRS, cross_lessons, cross_rows
from engine.algorithms.thesis.genetic import roulette
from engine.algorithms.thesis.packing import pack
from engine.errors import InputError
from engine.model import Settings
from engine.run import Run
from engine.thesis_models import NOWHERE, to_genome
from tests.support.schools import random_school
from tests.support.thesis import GENETIC, generations, lessons, school_of, task_for

either = pytest.mark.parametrize("algorithm", GENETIC)
ROOMY = school_of(
    *(lessons(teacher, "Maths", pupils, 2) for teacher in "ABC" for pupils in "abc"), days=3, rooms=("R1", "R2", "R3")
)


def children(cross, school, first, second, *, count=1, at_random=False):
    """Children of two genomes, as (starts, rooms, repairs)."""
    made, births = np.empty((count, 2, len(school.lessons)), np.int16), np.tile([0, 1, 0, 0], (count, 1))
    cross(*pack(Bookings(task_for(school)), 1), np.array([first, second], np.int16), made, births, 0.0, at_random)
    return [(*genome, birth[REPAIRS]) for genome, birth in zip(made.tolist(), births, strict=True)]


def repairs(candidate):
    return int(re.search(r"(\d+) lessons? repaired", candidate.operator)[1])


def test_the_roulette_favours_cheap_plans_and_follows_the_ranking():
    assert roulette(np.array([[0, 0, 10], [0, 0, 12], [0, 0, 15.0]])) * 11 == pytest.approx([6, 4, 1])
    chances = roulette(np.array([[0, 0, 90], [0, 1, 10], [0, 9, 5], [1, 0, 1.0]]))
    assert all(np.diff(chances) < 0) and chances[-1] > 0


def test_of_two_lessons_that_clash_a_random_one_is_placed_again():
    school = school_of(lessons("A", "Art", "1a"), lessons("B", "Maths", "1b"))
    parents = ([2, 2], [0, 1]), ([0, 1], [1, 1])
    by_first_fit = children(cross_rows, school, *parents, count=200)
    second_goes, first_goes = ([2, 0], [1, 0], 1), ([0, 2], [0, 1], 1)
    assert by_first_fit.count(second_goes) + by_first_fit.count(first_goes) == 200
    assert 70 < by_first_fit.count(first_goes) < 130
    assert len(set(map(str, children(cross_rows, school, *parents, count=200, at_random=True)))) == 2 * 7


def test_a_lesson_takes_the_other_parents_place_if_the_first_is_taken():
    """The clash is of the class, which the thesis's pseudo-code forgets to check."""
    school = school_of(lessons("A", "Art", "1a"), lessons("B", "Maths", "1a"))
    made = children(cross_lessons, school, ([0, 1], [0, 0]), ([1, 0], [1, 1]), count=50, at_random=True)
    assert set(map(str, (child[:2] for child in made))) == {"([0, 1], [0, 0])", "([1, 0], [1, 1])"}


@pytest.mark.parametrize("seed", range(10))
def test_the_compiled_repair_is_the_same_first_fit(seed):
    school = random_school(seed)
    empty = [[NOWHERE] * len(school.lessons)] * 2
    starts, rooms, _ = children(cross_rows, school, empty, empty)[0]
    assert (starts, rooms) == to_genome(school, generations("first-fit", school)[-1].best.plan)


@either
def test_a_child_differs_from_its_named_parents_by_no_more_than_its_repairs(algorithm):
    _, older, newer = generations(algorithm, ROOMY, 3, population=21, elite=2)
    young = [candidate for candidate in newer.candidates if len(candidate.parents) == 2]
    assert len(young) == 19 and any(map(repairs, young))
    for child in young:
        first, second = (older.candidates[at].plan.places for at in child.parents)
        inherited = [
            [one._replace(room=other.room)] if algorithm == "ga-rows" else [one, other]
            for one, other in zip(first, second, strict=True)
        ]
        strange = sum(
            place not in options for place, options in zip(child.plan.places, inherited, strict=True) if place
        )
        assert strange <= repairs(child) < len(first) * 0.7


@pytest.mark.parametrize(("mutation_rate", "ending"), [(0, "converged"), (0.1, "steps")])
def test_a_run_without_mutation_ends_once_it_has_converged(mutation_rate, ending):
    settings = Settings(algorithm="ga-rows", population=10, steps=300, seed=1, mutation_rate=mutation_rate)
    assert Run(ROOMY, settings).start().wait().ending == ending


def test_crossover_one_gives_each_pair_two_children():
    pairs = sorted(x.parents for x in generations("ga-rows", ROOMY, 2, population=20, elite=0)[1].candidates)
    assert pairs == sorted(pair[::-1] for pair in pairs)


@either
def test_the_elite_lives_on_and_the_population_improves(algorithm):
    made = generations(algorithm, ROOMY, 25, population=40, elite=3)
    elite = {x.parents: x.plan for x in made[1].candidates if len(x.parents) == 1}
    assert elite == {(at,): made[0].candidates[at].plan for at in range(3)}
    best = [generation.best.fitness.rank for generation in made]
    assert best == sorted(best, reverse=True) and best[-1] < best[0]
    assert made[-1].diversity < made[0].diversity


@either
def test_a_generation_describes_its_candidates(algorithm):
    generation = generations(algorithm, ROOMY, 4, population=30)[-1]
    fitness = [candidate.fitness for candidate in generation.candidates]
    assert len(fitness) == 30 and fitness == sorted(fitness, key=lambda x: x.rank)
    assert generation.mean == pytest.approx(sum(x.cost for x in fitness) / 30)
    assert (generation.worst, generation.valid) == (max(x.cost for x in fitness), sum(x.valid for x in fitness))


@either
@pytest.mark.parametrize("rate", [None, 0.25, 1])
def test_the_mutation_rate_is_each_lessons_chance(algorithm, rate):
    young = generations(algorithm, ROOMY, 2, population=100, elite=0, mutation_rate=rate)[1].candidates
    mutated = sum(int(count) for x in young for count in re.findall(r"(\d+) mutated", x.operator))
    assert mutated / (100 * len(ROOMY.lessons)) == pytest.approx(rate or 0, abs=0.04)


@either
def test_a_long_generation_yields_inside_and_comes_out_the_same(algorithm, monkeypatch):
    whole = generations(algorithm, ROOMY, 2, population=30)[1]
    monkeypatch.setattr(batch_scorer, "_VISITS_PER_STEP", 3000)
    steps = ALGORITHMS[algorithm].load()(task_for(ROOMY, population=30))
    taken = [next(steps)]
    while not taken[-1].completed:
        taken.append(next(steps))
    assert len(taken) > 4
    assert [x.plan for x in taken[-1].generation.candidates] == [x.plan for x in whole.candidates]


@either
def test_a_run_ends_after_its_generations_or_when_stalled(algorithm):
    run = Run(ROOMY, Settings(algorithm=algorithm, steps=3, population=8, seed=1))
    assert run.start().wait().ending == "steps"
    assert [generation.number for generation in run.history] == [0, 1, 2, 3]
    assert Run(ROOMY, Settings(algorithm=algorithm, stall=4, population=4, seed=1)).start().wait().ending == "stalled"


@either
def test_a_kept_candidate_does_not_keep_its_population_alive(algorithm):
    generation = generations(algorithm, ROOMY, 2)[1]
    best, genes = generation.best, weakref.ref(generation.candidates.genes)
    del generation
    gc.collect()
    assert genes() is None and not best.plan.unplaced()


def test_an_elite_alone_makes_the_population_large_enough():
    assert len(generations("ga-rows", ROOMY, 2, elite=300)[1].candidates) == 600


def test_a_population_too_large_for_memory_is_refused():
    school = school_of(lessons("A", "Art", "1a", 400))
    with pytest.raises(InputError, match=r"100000 plans of 400 lessons .* Give at most 75000"):
        generations("ga-lessons", school, 1, population=100_000)
