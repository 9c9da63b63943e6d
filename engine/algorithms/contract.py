"""What an algorithm is given, and what it yields."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.model import Owner, Place, Plan, School, Settings


@dataclass(frozen=True)
class Fitness:
    """How good a plan is. `broken` is the total size of its breaches of hard rules.

    In a re-solve, `moved` counts the lessons moved from the plan to keep, and `change_cost` prices all changes.
    """

    unplaced: int
    broken: int
    cost: float
    moved: int = 0
    change_cost: float = 0

    @property
    def valid(self) -> bool:
        return not self.unplaced and not self.broken

    @property
    def rank(self) -> tuple[int, int, float]:
        """Lower is better."""
        return self.unplaced, self.broken, round(self.cost + self.change_cost, 6)


@dataclass(frozen=True)
class Candidate:
    """A plan that an algorithm made, and how. `parents` are positions in the generation before.

    The plan itself is built on demand, so that a long history stays small.
    """

    fitness: Fitness
    build: Callable[[], Plan] = field(repr=False, compare=False)
    operator: str = ""
    parents: tuple[int, ...] = ()

    @property
    def plan(self) -> Plan:
        return self.build()


@dataclass(frozen=True)
class Generation:
    """An immutable snapshot: a population, best first, or the one plan of an algorithm that has none.

    `mean` and `worst` are costs, and `valid` counts candidates. `diversity` is the share of lessons, from 0 to 1,
    that the candidates have at another time than the best one has. The runner fills in `number` and `seconds`.
    """

    candidates: Sequence[Candidate] = field(repr=False)
    mean: float
    worst: float
    valid: int
    diversity: float = 0
    number: int = 0
    seconds: float = 0

    @classmethod
    def of(cls, *candidates: Candidate, diversity: float = 0) -> "Generation":
        costs = [candidate.fitness.cost for candidate in candidates]
        ranked = tuple(sorted(candidates, key=lambda candidate: candidate.fitness.rank))
        return cls(ranked, sum(costs) / len(costs), max(costs), sum(x.fitness.valid for x in ranked), diversity)

    @property
    def best(self) -> Candidate:
        return self.candidates[0]


class Blocker(NamedTuple):
    """Something that stands in the search's way, with its share, from 0 to 1, of all the violations met.

    `rule` is a position in `School.rules`, or None for lessons that find no place.
    """

    share: float
    rule: int | None
    owner: Owner | None
    lessons: tuple[int, ...]


class Step(NamedTuple):
    """At most about 50 ms of an algorithm's work.

    `completed` is the number of trials, generations or batches that ended in it: 0 inside a long generation.
    `generation` is set when there is something new to look at. `work` counts the moves or plans that were tried.
    `converged` ends the run: the population is all alike, and nothing can change it.
    """

    completed: int = 1
    generation: Generation | None = None
    work: int = 0
    blockers: tuple[Blocker, ...] = ()
    converged: bool = False


@dataclass(frozen=True)
class Task:
    """One job for an algorithm.

    `start` is the plan to go on from, and holds the pins; it is empty for a fresh start. `keep` is the plan to stay
    close to in a re-solve. `used` tells the share of the budget that is spent, or None when there is no budget.
    `allowance` is the most trials, generations or batches that the next step may complete.
    `on_compile` is to be called before any compiling that takes seconds.
    """

    school: School
    settings: Settings
    start: Plan
    keep: Plan | None
    seed: int
    workers: int
    used: Callable[[], float | None]
    allowance: Callable[[], int]
    on_compile: Callable[[], None]

    @property
    def pins(self) -> dict[int, Place]:
        return {lesson.number: place for lesson, place in self.start.placed() if lesson.number in self.start.pinned}


Algorithm = Callable[[Task], Iterator[Step]]
"""The call prepares, off the clock; the iterator searches. It may end, or go on until the runner stops asking."""
