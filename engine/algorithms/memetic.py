"""A genetic algorithm whose children are repaired and improved by the kernel.

Parents win a tournament. A child takes a day, or some classes' weeks, from one parent and the rest from the other;
mutation takes a few lessons out. The kernel then places whatever has no place, and anneals the child for a moment at
the generation's temperature. The best few plans pass to the next generation unchanged.
"""

from collections.abc import Generator, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.cooling import Cycles
from engine.algorithms.crew import Crew
from engine.algorithms.repair import fewest_moves
from engine.algorithms.tactics import ANNEALING, FINDING, Tactics
from engine.algorithms.walker import Standing, Walker
from engine.kernel.layout import NONE
from engine.model import Selector, scope_of
from engine.packing.packed import Genome
from engine.wording import counted, listed

POPULATION, ELITE, MUTATION_RATE = 12, 1, 0.005
_FIRST_CYCLE = 40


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
        settings = crew.task.settings
        self._size = settings.population or max(POPULATION, (settings.elite or 0) + 2)
        self._elite = ELITE if settings.elite is None else settings.elite
        self._mutation_rate = MUTATION_RATE if settings.mutation_rate is None else settings.mutation_rate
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
        embryos = [self._conceive(population) for _ in range(self._size - len(elite))]
        return self._rear(embryos, elite, tactics, temperature)

    def _rear(self, embryos: list[_Embryo], elite: list[_Member], tactics: Tactics, temperature: float) -> _Rearing:
        """Makes a generation, a child for each worker in every step, and returns it best first."""
        crew, members = self._crew, list(elite)
        for first in range(0, len(embryos), len(crew.walkers)):
            if first:
                yield Step(0, work=crew.new_moves())
            litter = zip(crew.walkers, embryos[first:], strict=False)
            members += crew.together(partial(_improve, *pair, tactics, temperature) for pair in litter)
        members.sort(key=lambda member: member.standing)
        starts = np.array([member.genome.starts for member in members])
        diversity = float((starts[1:] != starts[0]).mean()) if starts.size else 0
        generation = Generation.of(*(crew.candidate(*member) for member in members), diversity=diversity)
        yield Step(1, generation, crew.new_moves(), () if members[0].standing.valid else crew.blockers())
        return members

    def _conceive(self, population: list[_Member]) -> _Embryo:
        mother, father = (min(self._random.sample(range(len(population)), 2)) for _ in range(2))
        ours, theirs = population[mother].genome, population[father].genome
        donated, what = self._day(theirs) if self._random.random() < 0.5 else self._classes()
        starts = np.where(donated, theirs.starts, ours.starts)
        draws = np.random.default_rng(self._random.getrandbits(64)).random(len(starts))
        mutated = (draws < self._mutation_rate) & ~self._pinned
        starts[mutated] = NONE
        operator = f"crossover of {what}" + (f", {counted(mutated.sum(), 'mutation')}" if mutated.any() else "")
        genome = Genome(starts, np.where(donated, theirs.pools, ours.pools))
        return _Embryo(genome, donated, operator, (mother, father))

    def _day(self, genome: Genome) -> tuple[NDArray[np.bool_], str]:
        week = self._school.week
        day = self._random.randrange(len(week.days))
        return genome.starts // len(week.periods) == day, week.days[day]

    def _classes(self) -> tuple[NDArray[np.bool_], str]:
        names = [entry.name for entry in self._school.classes]
        chosen = tuple(self._random.sample(names, min(len(names), self._random.randint(1, 2))))
        lessons = scope_of(self._school).select(Selector(classes=chosen))
        return np.isin(self._crew.packed.order, lessons), listed(chosen) or "every lesson"


def _improve(walker: Walker, embryo: _Embryo, tactics: Tactics, temperature: float) -> _Member:
    """A child is where its walk ends, not the best plan on the way, or the population would freeze while still hot."""
    walker.load(embryo.genome, embryo.donated)
    walker.steer(tactics, temperature)
    walker.search(Crew.batch, until_valid=tactics is FINDING)
    if tactics is not FINDING:
        walker.search(Crew.batch // 2, until_valid=True)
    if walker.standing.valid:
        return _Member(walker.genome(), walker.standing, embryo.operator, embryo.parents)
    return _Member(walker.best_genome(), walker.best_standing, embryo.operator, embryo.parents)
