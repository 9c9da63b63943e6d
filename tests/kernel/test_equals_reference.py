"""Two scorers, one truth: after any number of moves, the kernel's running totals are the reference's."""

import numpy as np
import pytest

from engine.algorithms.thesis.judge import Judge
from engine.algorithms.walking.tactics import FINDING
from engine.algorithms.walking.walker import Walker
from engine.model import KINDS
from engine.packing.packed import Packed
from engine.scoring import score
from tests.support.schools import random_plan, random_school


def walk(school, seed):
    """Yields the kernel's standing and the plan, along a hot walk that keeps many rules broken."""
    packed = Packed(school)
    walker = Walker(packed, seed)
    walker.load(packed.encode(random_plan(school, seed)))
    for firmness in 0.01, 0.05, 0.2, 1:
        yield walker.standing, packed.decode(walker.genome())
        walker.steer(FINDING._replace(firmness=firmness), 2)
        walker.search(20_000)
    yield walker.best_standing, packed.decode(walker.best_genome())


def assert_equal(standing, verdict):
    assert (standing[0], standing[1]) == (verdict.unplaced, verdict.broken)
    assert standing[2] == pytest.approx(verdict.cost, abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
def test_each_rule_kind(kind):
    breaches = 0
    for seed in range(25):
        school = random_school(seed, kinds=[kind], rules=2, co_teaching=False)
        for standing, plan in walk(school, seed):
            verdict = score(school, plan)
            assert_equal(standing, verdict)
            breaches += sum(finding.kind == kind for finding in (*verdict.violations, *verdict.items))
    assert breaches, "the walks never broke the rule, so they prove nothing"


@pytest.mark.parametrize("seed", range(100))
def test_rules_together(seed):
    school = random_school(seed, rules=10, co_teaching=False)
    for standing, plan in walk(school, seed):
        assert_equal(standing, score(school, plan))


@pytest.mark.parametrize("seed", range(60))
def test_pools_can_only_hide_room_changes_of_co_teachers(seed):
    school = random_school(seed)
    for standing, plan in walk(school, seed):
        verdict = score(school, plan)
        co_taught = {lesson.number for lesson in school.lessons if len(lesson.teachers) > 1}
        hidden = sum(x.cost for x in verdict.items if x.kind == "room_change" and co_taught & set(x.lessons))
        assert standing[:2] == (verdict.unplaced, verdict.broken)
        assert verdict.cost - hidden - 1e-5 <= standing.cost <= verdict.cost + 1e-5


@pytest.mark.parametrize("seed", range(60))
def test_the_judge_is_exact(seed):
    school = random_school(seed, rules=8)
    plans = [plan for _, plan in walk(school, seed)]
    rooms = {None: -1} | {room.name: number for number, room in enumerate(school.rooms)}
    starts = np.array([[school.week.number(x.start) if x else -1 for x in plan.places] for plan in plans], np.int16)
    taken = np.array([[rooms[x and x.room] for x in plan.places] for plan in plans], np.int16)
    for plan, *standing in zip(plans, *Judge(school).rank(starts, taken), strict=True):
        assert_equal(standing, score(school, plan))


@pytest.mark.parametrize("seed", range(60))
def test_a_loaded_plan_keeps_its_rooms_even_if_better_ones_are_free(seed):
    school = random_school(seed, kinds=["rooms", "max-rooms", "min-gaps-between-buildings"])
    packed = Packed(school)
    walker = Walker(packed, seed)
    walker.steer(FINDING, 0.1)
    for _, plan in walk(school, seed):
        walker.load(packed.encode(plan))
        assert packed.decode(walker.genome()) == plan
