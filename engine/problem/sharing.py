"""Shares hours out among teachers, as if any course could be split: a maximum flow."""

from collections import defaultdict
from collections.abc import Mapping

from engine.problem.staffing import TOLERANCE

Candidates = tuple[str, ...]
_Step = tuple[str | None, Candidates, str]
"""Hours that these candidates may take go from one teacher, or from nobody, to another."""


class Sharing:
    """Hours that were given stay given, but pass to another of their candidates to make room."""

    def __init__(self, spare: Mapping[str, float]) -> None:
        self._spare = dict(spare)
        self._given: dict[str, dict[Candidates, float]] = {name: defaultdict(float) for name in spare}

    def give(self, candidates: Candidates, hours: float) -> float:
        """Returns how many of the hours found a teacher."""
        total = 0.0
        while hours - total > TOLERANCE and (steps := self._way_to_spare_hours(candidates)):
            last = steps[0][-1]
            passed = (self._given[giver][names] for giver, names, _ in steps if giver is not None)
            amount = min(hours - total, self._spare[last], *passed)
            for giver, names, taker in steps:
                self._given[taker][names] += amount
                if giver is not None:
                    self._given[giver][names] -= amount
            self._spare[last] -= amount
            total += amount
        return total

    def _way_to_spare_hours(self, candidates: Candidates) -> list[_Step]:
        """The shortest, from its end back to these candidates. It is empty if there is none."""
        reached: dict[str, _Step] = {name: (None, candidates, name) for name in candidates}
        queue = list(reached)
        for teacher in queue:
            if self._spare[teacher] > TOLERANCE:
                steps = [reached[teacher]]
                while (giver := steps[-1][0]) is not None:
                    steps.append(reached[giver])
                return steps
            for names, hours in self._given[teacher].items():
                for name in names if hours > TOLERANCE else ():
                    if name not in reached:
                        reached[name] = teacher, names, name
                        queue.append(name)
        return []
