"""The weights of our rules as FET's percentages."""

from collections import defaultdict

from engine.model import School
from engine.scoring import Score

_HEAVIEST = 95
"""FET's own choice for a soft constraint."""

_CEILINGS = (100, 99, 95, 90, 75, 50, 25, 10, 1, 0)
_LONGEST_ODDS = 0.001


def percentages(school: School) -> list[float]:
    """One for each rule. Weights all below 1 are taken as they stand, as after an import; others are scaled to fit."""
    heaviest = max((rule.weight or 0 for rule in school.rules), default=0)
    scale = 100 if heaviest < 1 else _HEAVIEST / heaviest
    return [100 if rule.weight is None else rule.weight * scale for rule in school.rules]


def ceilings(wanted: list[float], verdict: Score) -> dict[int, int]:
    """The rules that must weigh less for FET to accept the plan, by position, and their new percentages.

    FET keeps a constraint of p% with that chance on each try, even against a locked activity. So it would try almost
    for ever to place one that breaks several heavy constraints at once.
    """
    broken = [(item.rule, item) for item in verdict.items if item.rule is not None]
    for ceiling in _CEILINGS:
        odds: dict[int, float] = defaultdict(lambda: 1)
        for position, item in broken:
            for number in item.lessons:
                odds[number] *= (1 - min(wanted[position], ceiling) / 100) ** item.amount
        if min(odds.values(), default=1) >= _LONGEST_ODDS:
            break
    return {position: ceiling for position, _ in broken if wanted[position] > ceiling}
