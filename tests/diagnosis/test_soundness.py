"""No proof may accuse a solvable school, and the bound may never pass a valid plan's cost."""

import random
from collections import Counter
from itertools import combinations

import pytest

from engine.diagnosis import problems
from engine.diagnosis.bounds import lower_bound
from engine.diagnosis.hall import crowded_sets
from engine.model.masks import bits, union
from engine.scoring import score
from tests.support.planted import planted_school, tiny_school
from tests.support.planted_features import planted_with_features, tiny_with_features, valid_scores


@pytest.mark.parametrize("seed", range(120))
@pytest.mark.parametrize("planted", [planted_school, planted_with_features])
def test_a_school_built_around_a_valid_plan_has_no_problem(planted, seed):
    school, plan = planted(seed)
    rng, verdict = random.Random(seed), score(school, plan)
    assert verdict.valid
    assert problems(school) == []
    for share in 0.2, 0.7, 1:
        assert problems(school, plan.with_pins(n for n in range(len(plan.places)) if rng.random() < share)) == []
    assert lower_bound(school) <= verdict.cost


@pytest.mark.parametrize(
    ("tiny", "seeds", "tightness"),
    [(tiny_school, 150, 2), (tiny_with_features, 50, 1)],
)
def test_tiny_schools_against_brute_force(tiny, seeds, tightness):
    """The bound takes a lesson whose week the plan chooses as free, and so is less often reached."""
    seen = Counter()
    for seed in range(seeds):
        school = tiny(seed)
        if costs := [verdict.cost for verdict in valid_scores(school)]:
            assert problems(school) == [], seed
            bound = lower_bound(school)
            assert bound <= min(costs), seed
            seen["at the bound" if bound == min(costs) else "above the bound"] += 1
        else:
            seen["proven" if problems(school) else "missed"] += 1
    assert seen["proven"] > 4 * seen["missed"]
    assert seen["at the bound"] > tightness * seen["above the bound"]


def test_crowded_sets_against_every_subset():
    rng, found = random.Random(0), 0
    for _ in range(400):
        holds = [rng.randint(0, 2) for _ in range(6)]
        demands = {rng.randint(1, 63): rng.randint(1, 2) for _ in range(rng.randint(1, 5))}
        subsets = (frozenset(x) for size in range(len(demands)) for x in combinations(demands, size + 1))
        crowded = [x for x in subsets if sum(map(demands.get, x)) > sum(holds[at] for at in bits(union(x)))]
        sets = [frozenset(x) for x in crowded_sets(demands, holds.__getitem__)]
        assert bool(sets) == bool(crowded)
        assert all(x in crowded and not any(other < x for other in crowded) for x in sets)
        found += len(sets)
    assert found > 100
