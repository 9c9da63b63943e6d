"""A capped history of generations."""

from engine.algorithms.contract import Generation

_MOST_GENERATIONS = 400
_FEWEST_GENERATIONS = 8
_MOST_PLACES = 12_000_000
"""Lessons in all kept plans together: about 100 MB at the worst."""


class GenerationHistory:
    """Keeps every recent generation, and an ever thinner sample of the older ones, back to the first."""

    def __init__(self, lessons: int) -> None:
        self._lessons = max(lessons, 1)
        self.generations: tuple[Generation, ...] = ()

    def add(self, generation: Generation) -> None:
        kept = [*self.generations, generation]
        fitting = _MOST_PLACES // (self._lessons * len(generation.candidates))
        if len(kept) > max(_FEWEST_GENERATIONS, min(_MOST_GENERATIONS, fitting)):
            older = range(1, len(kept) // 2)
            del kept[min(older, key=lambda at: kept[at + 1].number - kept[at - 1].number)]
        self.generations = tuple(kept)
