"""Two scorers, one truth: after any number of moves, the kernel's running totals are the reference's."""

from dataclasses import replace

import numpy as np
import pytest

from engine.algorithms.thesis.kernel_scorer import KernelScorer
from engine.model import KINDS
from engine.scoring import score
from engine.search.packing.packed import Packed
from engine.search.tactics import FEASIBILITY
from engine.search.worker import Worker
from tests.support.schools import random_plan, random_school

AIMLESS = FEASIBILITY._replace(hard_focus=0, hard_raise=0, hard_factor=0.01)


def walk(school, seed):
    """Yields the kernel's evaluation and the plan, along a hot walk that keeps many rules broken."""
    packed = Packed(school)
    worker = Worker(packed, seed)
    worker.load(packed.encode(random_plan(school, seed)))
    for tactics in AIMLESS, *(FEASIBILITY._replace(hard_factor=factor) for factor in (0.01, 0.05, 0.2, 1)):
        yield worker.evaluation, packed.decode(worker.solution())
        worker.configure(tactics, 2)
        worker.search(20_000)
    yield worker.best_evaluation, packed.decode(worker.best_solution())


def assert_equal(evaluation, verdict):
    assert (evaluation[0], evaluation[1]) == (verdict.unplaced, verdict.broken)
    assert evaluation[2] == pytest.approx(verdict.cost, abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
def test_each_rule_kind(kind):
    breaches = 0
    for seed in range(48):
        school = random_school(
            seed, kinds=[kind], rules=2, co_teaching=False, features=18 <= seed < 42, staffing=seed >= 36
        )
        for evaluation, plan in walk(school, seed):
            verdict = score(school, plan)
            assert_equal(evaluation, verdict)
            breaches += sum(finding.kind == kind for finding in (*verdict.violations, *verdict.items))
    assert breaches, "the walks never broke the rule, so they prove nothing"


@pytest.mark.parametrize("seed", range(200))
def test_rules_together(seed):
    school = random_school(seed, rules=10, co_teaching=False, features=seed >= 100)
    for evaluation, plan in walk(school, seed):
        assert_equal(evaluation, score(school, plan))


@pytest.mark.parametrize("seed", range(200))
def test_chosen_teachers_under_rules_together(seed):
    school = random_school(seed, rules=8, co_teaching=seed % 3 == 0, features=seed % 2, staffing=True)
    school = replace(school, costs=replace(school.costs, room_change=0)) if seed % 3 == 0 else school
    for evaluation, plan in walk(school, seed):
        assert_equal(evaluation, score(school, plan))


@pytest.mark.parametrize("seed", range(60))
def test_pools_can_only_hide_room_changes_of_co_teachers(seed):
    school = random_school(seed)
    for evaluation, plan in walk(school, seed):
        verdict = score(school, plan)
        co_taught = {lesson.number for lesson in school.lessons if len(lesson.teachers) > 1}
        hidden = sum(x.cost for x in verdict.items if x.kind == "room_change" and co_taught & set(x.lessons))
        assert evaluation[:2] == (verdict.unplaced, verdict.broken)
        assert verdict.cost - hidden - 1e-5 <= evaluation.cost <= verdict.cost + 1e-5


@pytest.mark.parametrize("seed", range(60))
def test_the_kernel_scorer_is_exact(seed):
    school = random_school(seed, rules=8)
    plans = [plan for _, plan in walk(school, seed)]
    rooms = {None: -1} | {room.name: number for number, room in enumerate(school.rooms)}
    starts = np.array([[school.week.number(x.start) if x else -1 for x in plan.places] for plan in plans], np.int16)
    taken = np.array([[rooms[x and x.room] for x in plan.places] for plan in plans], np.int16)
    for plan, *evaluation in zip(plans, *KernelScorer(school).rank(starts, taken), strict=True):
        assert_equal(evaluation, score(school, plan))


@pytest.mark.parametrize("seed", range(60))
def test_a_loaded_plan_keeps_its_rooms_even_if_better_ones_are_free(seed):
    school = random_school(seed, kinds=["rooms", "max-rooms", "min-gaps-between-buildings"])
    packed = Packed(school)
    worker = Worker(packed, seed)
    worker.configure(FEASIBILITY, 0.1)
    for _, plan in walk(school, seed):
        worker.load(packed.encode(plan))
        assert packed.decode(worker.solution()) == plan


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_loads_the_same_whatever_was_loaded_before(seed):
    school = random_school(seed, co_teaching=False, features=True)
    packed = Packed(school)
    worker = Worker(packed, seed)
    for _, plan in walk(school, seed):
        worker.load(packed.encode(plan))
        assert_equal(worker.evaluation, score(school, plan))
