"""What the kernel's algorithms share: the packed school, a worker for each core, and the way back to plans."""

import random
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial
from typing import NamedTuple, Self, TypeVar

import numpy as np

from engine.algorithms.contract import Blocker, Candidate, Fitness, Generation, Step, Task
from engine.matching.changes import count_moved
from engine.model import Plan
from engine.scoring import score
from engine.search.cooling import TemperatureRange, strictness
from engine.search.kernel import commands
from engine.search.packing.packed import Packed, Solution
from engine.search.stability import Stability, weights_in_use
from engine.search.tactics import ANNEALING, Tactics
from engine.search.worker import Evaluation, Worker

_MOST_BLOCKERS = 12
_Result = TypeVar("_Result")


class Incumbent(NamedTuple):
    solution: Solution
    evaluation: Evaluation


class ParallelSearch:
    """Use it in a `with` block, which ends its threads."""

    batch = 4_000_000
    """The work of one step: about 25 ms."""

    def __init__(self, task: Task) -> None:
        commands.run.prepare(task.on_compile)
        self.task = task
        self.random = random.Random(task.seed)
        school, settings = task.school, task.settings
        self.stability = stability = Stability.asked_for(school, task.keep, settings)
        self.repairing = stability is not None and settings.move_cost is None and settings.max_moves is None
        self.packed = Packed(school, task.pins, stability)
        prices = weights_in_use(school)
        if stability and (self.repairing or stability.move_price > min(prices, default=0)):
            prices += stability.move_price, stability.room_price
        self.temperatures = TemperatureRange(prices)
        self._focus_price = stability.room_price if stability and self.repairing else max(prices, default=0) / 10
        self._all_workers: list[Worker] = []
        self.workers = [self.new_worker() for _ in range(task.workers)]
        self.start = self.packed.with_fixed_placed(self.packed.encode(task.start))
        self.best = Incumbent(self.start, Evaluation(len(task.school.lessons) + 1, 0, 0))
        """The best plan so far."""
        self._reported: Incumbent | None = None
        self._evaluator = Worker(self.packed, 0)
        self._threads = ThreadPoolExecutor(max(1, task.workers - 1), "ttui-worker")
        self._pins_hold = _pins_hold(task)
        self._moves_reported = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    def new_worker(self) -> Worker:
        self._all_workers.append(Worker(self.packed, self.random.getrandbits(64), self._focus_price))
        return self._all_workers[-1]

    def offer(self, solution: Solution, evaluation: Evaluation) -> None:
        if evaluation < self.best.evaluation:
            self.best = Incumbent(solution, evaluation)

    def together(self, jobs: Iterable[Callable[[], _Result]]) -> list[_Result]:
        """Runs a job for each worker at once; the kernel holds no lock."""
        first, *others = jobs
        futures = [self._threads.submit(job) for job in others]
        return [first(), *(future.result() for future in futures)]

    def restart(self, solution: Solution, tactics: Tactics, temperature: float) -> None:
        """Puts every worker on a plan, with none of the weights that it has gained."""
        for worker in self.workers:
            worker.load(solution)
            worker.configure(tactics, temperature)
            worker.weights.reset()

    def cool(self, worker: Worker, position: float) -> None:
        """Sets a worker to anneal at a position of the cooling, and to bear the faults that the best plan has."""
        worker.tolerate(self.best.evaluation.faults)
        worker.configure(ANNEALING._replace(strictness=strictness(position)), self.temperatures(position))

    def advance(self, share: float = 1, *, until_valid: bool = False) -> None:
        """Has every worker search for a share of a batch."""
        self.together(partial(x.search, int(share * self.batch), until_valid=until_valid) for x in self.workers)
        leader = min(self.workers, key=lambda worker: worker.best_evaluation)
        self.offer(leader.best_solution(), leader.best_evaluation)

    def step(self, operator: str) -> Step:
        """Reports a batch, with the best plan if that is new."""
        news = None if self.best is self._reported else Generation.of(self.candidate(*self.best, operator))
        self._reported = self.best
        return Step(1, news, self.new_moves(), () if self.best.evaluation.valid else self.blockers())

    def new_moves(self) -> int:
        """The moves priced since the last call."""
        before, self._moves_reported = self._moves_reported, sum(worker.moves for worker in self._all_workers)
        return self._moves_reported - before

    def candidate(
        self, solution: Solution, evaluation: Evaluation, operator: str, parents: tuple[int, ...] = ()
    ) -> Candidate:
        build = partial(self.packed.decode, solution)
        unplaced, broken, cost = evaluation
        moved, change_cost = 0, 0.0
        if self.stability:
            self._evaluator.load(solution)
            change_cost = self._evaluator.change_cost
            moved, cost = count_moved(self.task.school, self.stability.plan, build()), round(cost - change_cost, 6)
        if self.stability and self.stability.max_moves is not None and moved > self.stability.max_moves:
            return self._kept_plan  # It has clashes that cannot be mended within the limit, or none has been so far.
        if not self._pins_hold:
            verdict = score(self.task.school, build())
            unplaced, broken, cost = verdict.unplaced, verdict.broken, verdict.cost
        return Candidate(Fitness(unplaced, broken, cost, moved, change_cost), build, operator, parents)

    def blockers(self) -> tuple[Blocker, ...]:
        """The hard penalties that have stayed broken the longest."""
        time_violated = np.sum([worker.time_violated for worker in self.workers], axis=0)
        worst = [penalty for penalty in np.argsort(-time_violated)[:_MOST_BLOCKERS] if time_violated[penalty] > 0]
        specs = ((float(time_violated[penalty] / time_violated.sum()), self.packed.specs[penalty]) for penalty in worst)
        return tuple(Blocker(share, x.rule, x.owner, self._lessons_of(x.demands)) for share, x in specs)

    @cached_property
    def _kept_plan(self) -> Candidate:
        assert self.stability
        plan = self.stability.plan
        verdict = score(self.task.school, plan)
        return Candidate(Fitness(verdict.unplaced, verdict.broken, verdict.cost), lambda: plan, "the given plan")

    def _lessons_of(self, demands: Iterable[int]) -> tuple[int, ...]:
        return tuple(dict.fromkeys(self.packed.demands.all[demand].lesson.number for demand in demands))


def _pins_hold(task: Task) -> bool:
    """Pins that clash, or break a hard rule by themselves, are beyond what the kernel can represent."""
    if not task.pins:
        return True
    faults = score(task.school, Plan.empty(task.school).with_places(task.pins)).violations
    ruled = (task.school.rules[x.rule] for x in faults if x.rule is not None and x.owner is None)
    return all(x.kind == "unplaced" or x.rule is not None for x in faults) and all(x.has_minimum for x in ruled)
