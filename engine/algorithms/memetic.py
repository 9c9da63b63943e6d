"""A genetic algorithm whose children are repaired and improved by the kernel.

Parents win a tournament. A child takes a day, or some classes' weeks, from one parent and the rest from the other;
the best plans also have a child on their own. Mutation takes a few lessons out. The kernel then places whatever has no
place, and anneals each child at the generation's temperature: all of them briefly, and the most promising for longer.
The elite pass to the next generation unchanged.
"""

from collections.abc import Generator, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.breeding import MEMETIC
from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.walking.cooling import Cycles
from engine.algorithms.walking.crew import Crew
from engine.algorithms.walking.repair import fewest_moves
from engine.algorithms.walking.tactics import ANNEALING, FINDING, Tactics
from engine.algorithms.walking.walker import Standing, Walker
from engine.kernel.layout import NONE
from engine.model import Selector, scope_of
from engine.packing.packed import Genome
from engine.wording import counted, listed

_FIRST_CYCLE = 25
_SINGLE_PARENTS = 2
_LONGER = 7
"""The further batches that a promising child gets. Annealing gains more from one long walk than from many short."""


class _Member(NamedTuple):
    genome: Genome
    standing: Standing
    operator: str
    parents: tuple[int, ...] = ()


class _Embryo(NamedTuple):
    """A child before its repair. Where its lessons clash, the `donated` ones stay."""

    genome: Genome
    donated: NDArray[np.bool_] | None
    operator: str
    parents: tuple[int, ...] = ()


_Rearing = Generator[Step, None, list[_Member]]


def prepare(task: Task) -> Iterator[Step]:
    crew = Crew(task)
    return fewest_moves(crew) if crew.repairing else _Evolution(crew).steps()


class _Evolution:
    def __init__(self, crew: Crew) -> None:
        self._crew, self._random, self._school = crew, crew.random, crew.task.school
        self._size, self._elite, self._mutation_rate = MEMETIC.under(crew.task.settings, len(self._school.lessons))
        self._pinned = np.isin(crew.packed.order, list(crew.packed.pins))

    def steps(self) -> Iterator[Step]:
        crew, warm = self._crew, any(self._crew.task.start.places)
        with crew:
            founder = _Embryo(crew.origin, None, "the given plan, repaired" if warm else "built anew")
            population = yield from self._rear([founder] * self._size, [], FINDING, crew.scale.searing)
            while not population[0].standing.valid:
                population = yield from self._breed(population, FINDING, crew.scale.searing)
            cycles = Cycles(crew.task.used, _FIRST_CYCLE, warm=warm)
            while True:
                population = yield from self._breed(population, ANNEALING, crew.scale(cycles.advance()))

    def _breed(self, population: list[_Member], tactics: Tactics, temperature: float) -> _Rearing:
        elite = [_Member(x.genome, x.standing, "elite", (at,)) for at, x in enumerate(population[: self._elite])]
        places = self._size - len(elite)
        single = population[: min(_SINGLE_PARENTS, places // 2)]
        embryos = [_Embryo(parent.genome, None, "copy", (at,)) for at, parent in enumerate(single)]
        embryos += [self._cross(population) for _ in range(places - len(embryos))]
        return self._rear([self._mutate(embryo) for embryo in embryos], elite, tactics, temperature)

    def _rear(self, embryos: list[_Embryo], elite: list[_Member], tactics: Tactics, temperature: float) -> _Rearing:
        """Makes a generation, a child for each worker in every step, and returns it best first."""
        crew, workers = self._crew, len(self._crew.walkers)
        children: list[_Member] = []
        for first in range(0, len(embryos), workers):
            children += yield from self._improve(embryos[first : first + workers], tactics, temperature, 1)
        children.sort(key=_standing)
        promising = [_Embryo(x.genome, None, x.operator, x.parents) for x in children[:workers]]
        children[:workers] = yield from self._improve(promising, tactics, temperature, _LONGER)

        members = sorted(elite + children, key=_standing)
        starts = np.array([member.genome.starts for member in members])
        diversity = float((starts[1:] != starts[0]).mean()) if starts.size else 0
        generation = Generation.of(*(crew.candidate(*member) for member in members), diversity=diversity)
        yield Step(1, generation, crew.new_moves(), () if members[0].standing.valid else crew.blockers())
        return members

    def _improve(self, embryos: list[_Embryo], tactics: Tactics, temperature: float, batches: int) -> _Rearing:
        crew = self._crew
        walkers = crew.walkers[: len(embryos)]
        for walker, embryo in zip(walkers, embryos, strict=True):
            walker.load(embryo.genome, embryo.donated)
        for _ in range(batches):
            for walker in walkers:
                walker.steer(tactics, temperature)
            crew.together(partial(walker.search, crew.batch, until_valid=tactics is FINDING) for walker in walkers)
            yield Step(0, work=crew.new_moves())
        crew.together(partial(walker.search, crew.batch // 2, until_valid=True) for walker in walkers)
        return [_grown(*pair) for pair in zip(walkers, embryos, strict=True)]

    def _cross(self, population: list[_Member]) -> _Embryo:
        mother = self._tournament(range(len(population)))
        father = self._tournament([at for at in range(len(population)) if at != mother])
        ours, theirs = population[mother].genome, population[father].genome
        donated, what = self._day(theirs) if self._random.random() < 0.5 else self._classes()
        genome = Genome(np.where(donated, theirs.starts, ours.starts), np.where(donated, theirs.pools, ours.pools))
        return _Embryo(genome, donated, f"crossover of {what}", (mother, father))

    def _tournament(self, ranks: Sequence[int]) -> int:
        return min(self._random.choices(ranks, k=2))

    def _mutate(self, embryo: _Embryo) -> _Embryo:
        draws = np.random.default_rng(self._random.getrandbits(64)).random(len(self._pinned))
        mutated = (draws < self._mutation_rate) & ~self._pinned
        if not mutated.any():
            return embryo
        genome = embryo.genome._replace(starts=np.where(mutated, np.int16(NONE), embryo.genome.starts))
        return embryo._replace(genome=genome, operator=f"{embryo.operator}, {counted(mutated.sum(), 'mutation')}")

    def _day(self, genome: Genome) -> tuple[NDArray[np.bool_], str]:
        week = self._school.week
        day = self._random.randrange(len(week.days))
        return genome.starts // len(week.periods) == day, week.days[day]

    def _classes(self) -> tuple[NDArray[np.bool_], str]:
        names = [entry.name for entry in self._school.classes]
        chosen = tuple(self._random.sample(names, min(len(names), self._random.randint(1, 2))))
        lessons = scope_of(self._school).select(Selector(classes=chosen))
        return np.isin(self._crew.packed.order, lessons), listed(chosen) or "every lesson"


def _standing(member: _Member) -> Standing:
    return member.standing


def _grown(walker: Walker, embryo: _Embryo) -> _Member:
    """A child is where its walk ends, not the best plan on the way, or the population would freeze while still hot."""
    if walker.standing.valid:
        return _Member(walker.genome(), walker.standing, embryo.operator, embryo.parents)
    return _Member(walker.best_genome(), walker.best_standing, embryo.operator, embryo.parents)
