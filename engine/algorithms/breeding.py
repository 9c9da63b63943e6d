"""The sizes and rates that every genetic algorithm has."""

from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.model import Settings

_MOST_GENES = 30_000_000
"""In one generation, at 4 bytes each. The history keeps several."""


class Breeding(NamedTuple):
    population: int
    elite: int
    mutation_rate: float

    def under(self, settings: Settings, lessons: int) -> "Breeding":
        """These defaults, with what the user has set. A default gives way so that there is always room for children."""
        population = settings.population or max(self.population, 2 * (settings.elite or 0))
        if population * lessons > _MOST_GENES:
            message = f"{population} plans of {lessons} lessons each would take too much memory."
            raise InputError(Mistake(message, f"Give at most {_MOST_GENES // lessons}.", "population"))
        return Breeding(
            population,
            min(self.elite, max(1, population // 10)) if settings.elite is None else settings.elite,
            float(self.mutation_rate if settings.mutation_rate is None else settings.mutation_rate),
        )


MEMETIC = Breeding(population=8, elite=1, mutation_rate=0.002)
THESIS = Breeding(population=200, elite=10, mutation_rate=0)
