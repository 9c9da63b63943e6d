"""The weights of our rules as FET's percentages."""

from collections import defaultdict
from math import prod

from engine.model import School
from engine.scoring import Score

_HEAVIEST = 95
"""FET's own choice for a soft constraint."""

_CEILINGS = (99, 95, 90, 75, 50, 25, 10, 1, 0)
_LEAST_CHANCE = 1e-4
_BY_PAIRS = ("same-start", "same-day", "same-period")
"""We find one breach in such a set, where FET tries each of its other activities."""


def percentages(school: School) -> list[float]:
    """One for each rule. Weights all below 1 are taken as they stand, as after an import; others are scaled to fit."""
    heaviest = max((rule.weight or 0 for rule in school.rules), default=0)
    scale = 100 if heaviest < 1 else _HEAVIEST / heaviest
    return [100 if rule.weight is None else rule.weight * scale for rule in school.rules]


def lowered_percentages(wanted: list[float], verdict: Score) -> dict[int, int]:
    """The rules that must weigh less for FET to accept the plan, by position, and their new percentages.

    FET keeps a constraint of p% with that chance on each try, even against a locked activity. So it would try almost
    for ever to place one that breaks several heavy constraints at once.
    """
    broken: dict[int, list[int]] = defaultdict(list)
    for item in verdict.items:
        if item.rule is not None:
            for number in item.lessons:
                broken[number] += [item.rule] * (len(item.lessons) - 1 if item.kind in _BY_PAIRS else 1)

    def stalls(positions: list[int], ceiling: int) -> bool:
        return prod(1 - min(wanted[position], ceiling) / 100 for position in positions) < _LEAST_CHANCE

    stalling = [positions for positions in broken.values() if stalls(positions, 100)]
    ceiling = next(x for x in _CEILINGS if not any(stalls(positions, x) for positions in stalling))
    return {position: ceiling for positions in stalling for position in positions if wanted[position] > ceiling}
