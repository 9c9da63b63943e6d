"""Scores batches of genomes, and shows them as generations."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import overload

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.contract import Candidate, Fitness, Generation, Task
from engine.algorithms.thesis.bookings import Bookings
from engine.algorithms.thesis.compiled.breeding import ROOM, TIME
from engine.algorithms.thesis.compiled.matrices import Genes
from engine.algorithms.thesis.kernel_scorer import KernelScorer
from engine.matching.changes import identical_lessons
from engine.model import Plan
from engine.problem import scope_of
from engine.scoring import score
from engine.thesis_models import NOWHERE, Extras, Genome, from_genome

Scores = NDArray[np.float64]
"""A row for each plan: its unplaced lessons, its broken hard rules and its cost."""
UNPLACED, BROKEN, COST = range(3)

Origin = Callable[[int], tuple[str, tuple[int, ...]]]
"""How the plan at a position was made: its operator in words, and its parents."""

_VISITS_PER_STEP = 1_000_000
_REFERENCE_SLOWDOWN = 200


class BatchScorer:
    """`batch` is the number of plans that can be made and scored in one step."""

    def __init__(self, task: Task, bookings: Bookings) -> None:
        self._school = school = task.school
        self._pins, self._extras = bookings.pins, bookings.extras
        self._pins_alone = np.array(bookings.genome, np.int16)
        # The kernel takes only plans without double bookings, and a user may pin anything.
        self._kernel = KernelScorer(school, task.on_compile, self._extras) if bookings.pins_fit else None
        visits = 500 + sum(len(rows.people) + len(rows.rooms) for rows in bookings.rows)
        visits += 4 * sum(len(constraint.lessons) for constraint in scope_of(school).constraints)
        self.batch = max(1, _VISITS_PER_STEP // (visits if self._kernel else visits * _REFERENCE_SLOWDOWN))

        kind_of = {lesson.number: kind for kind, alike in enumerate(identical_lessons(school)) for lesson in alike}
        self._kinds = [(kind_of[n], self._extras.get(n, Extras()).week) for n in range(len(school.lessons))]
        kept = task.keep.placed() if task.keep else ()
        self._kept = Counter(((kind_of[x.number], at.week), school.week.number(at.start)) for x, at in kept)

    def blank(self, plans: int) -> Genes:
        """Genomes with just the pins."""
        return np.tile(self._pins_alone, (plans, 1, 1))

    def score(self, genes: Genes) -> Scores:
        if self._kernel:
            return np.column_stack(self._kernel.rank(genes[:, TIME], genes[:, ROOM]))
        verdicts = (score(self._school, self._plan(genome)) for genome in genes)
        return np.array([(x.unplaced, x.broken, x.cost) for x in verdicts], np.float64)

    def candidate(self, genome: Genes, scores: Scores, operator: str, parents: tuple[int, ...] = ()) -> Candidate:
        """A candidate with its own copy of the genome, so that keeping it does not keep a whole population."""
        moved = (self._kept - self._tally(genome[TIME].tolist())).total() if self._kept else 0
        fitness = Fitness(int(scores[UNPLACED]), int(scores[BROKEN]), float(scores[COST]), moved)
        return Candidate(fitness, partial(self._plan, genome.copy()), operator, parents)

    def generation(self, genes: Genes, scores: Scores, origin: Origin) -> Generation:
        """A snapshot of plans that will not be written to again."""
        order = ranking(scores)
        valid = np.count_nonzero(scores[:, UNPLACED] + scores[:, BROKEN] == 0)
        elsewhere = genes[:, TIME] != genes[order[0], TIME]
        return Generation(
            _Ranked(self, genes, scores, order, origin),
            float(scores[:, COST].mean()),
            float(scores[:, COST].max()),
            int(valid),
            int(np.count_nonzero(elsewhere)) / max(elsewhere.size, 1),
        )

    def _plan(self, genome: Genes) -> Plan:
        genome = np.where(self._pins_alone[TIME] == NOWHERE, genome, NOWHERE)
        plan = from_genome(self._school, Genome(*genome.tolist()), self._extras)
        return plan.with_places(self._pins).with_pins(self._pins)

    def _tally(self, starts: Sequence[int]) -> Counter[tuple[tuple[int, str | None], int]]:
        return Counter(pair for pair in zip(self._kinds, starts, strict=True) if pair[1] != NOWHERE)


def ranking(scores: Scores) -> NDArray[np.intp]:
    """Positions, best first. Of equals, the earlier comes first."""
    return np.lexsort((scores[:, COST].round(6), scores[:, BROKEN], scores[:, UNPLACED]))


@dataclass(frozen=True, eq=False)
class _Ranked(Sequence[Candidate]):
    """Makes a candidate only when somebody looks at it."""

    scorer: BatchScorer
    genes: Genes
    scores: Scores
    order: NDArray[np.intp]
    origin: Origin

    def __len__(self) -> int:
        return len(self.order)

    @overload
    def __getitem__(self, index: int) -> Candidate: ...
    @overload
    def __getitem__(self, index: slice) -> list[Candidate]: ...
    def __getitem__(self, index: int | slice) -> Candidate | list[Candidate]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        at = int(self.order[index])
        return self.scorer.candidate(self.genes[at], self.scores[at], *self.origin(at))
