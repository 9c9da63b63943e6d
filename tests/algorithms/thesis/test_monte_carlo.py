from collections import Counter
from itertools import cycle

import pytest

from engine.model import Place, Settings, Slot
from engine.run import Run
from tests.support.schools import random_school
from tests.support.thesis import each_generation, lessons, school_of


def trials(school, count, **options):
    """The first candidates, by their own numbers."""
    found = {}
    for generation in each_generation("monte-carlo", school, **options):
        found |= {int(x.operator.split()[1].rstrip(",")): x for x in generation.candidates}
        if len(found) >= count:
            break
    return [found[number] for number in range(1, count + 1)]


def test_the_time_is_drawn_first_and_the_room_second():
    """Period 1 has one free room, period 2 has two, and period 3 none."""
    away = {"R1": [Slot(0, 2)], "R2": [Slot(0, 0), Slot(0, 2)]}
    school = school_of(lessons("A", "Art", "1a"), periods=3, away=away)
    drawn = Counter(trial.plan.places[0] for trial in trials(school, 2000))
    shares = {Place(0, 0, "R1"): 0.5, Place(0, 1, "R1"): 0.25, Place(0, 1, "R2"): 0.25}
    assert {place: times / 2000 for place, times in drawn.items()} == pytest.approx(shares, abs=0.04)


def test_the_trials_depend_on_the_seed_and_not_on_the_allowance():
    school = random_school(2)
    plans = [trial.plan for trial in trials(school, 40)]
    assert [trial.plan for trial in trials(school, 40, allowance=cycle([1, 7, 3]).__next__)] == plans
    assert [trial.plan for trial in trials(school, 40, seed=2)] != plans


def test_a_run_keeps_the_best_of_exactly_as_many_trials_as_asked():
    school = random_school(2)
    progress = Run(school, Settings(algorithm="monte-carlo", steps=150, seed=1)).start().wait()
    assert progress.steps == progress.work == 150
    assert progress.best.plan == min(trials(school, 150), key=lambda trial: trial.fitness.rank).plan


def test_a_stalled_run_stops_at_the_same_trial_when_single_stepped():
    school, settings = random_school(2), Settings(algorithm="monte-carlo", stall=25, seed=1)
    whole, stepped = Run(school, settings).start().wait(), Run(school, settings)
    while not stepped.step().wait().over:
        pass
    assert (whole.ending, whole.steps, whole.best.plan) == ("stalled", stepped.progress.steps, stepped.result().plan)
