"""The current run and the earlier ones, each with its line on the chart and its best plan."""

import threading
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Literal, NamedTuple

from engine.algorithms.contract import Candidate, Fitness, Generation
from engine.algorithms.registry import ALGORITHMS, AlgorithmInfo
from engine.model import Plan, School, Settings
from engine.notices import Notices
from engine.run import Progress, Run
from engine.workspace.lazy import Lazy
from engine.workspace.view import PlanSource

Mode = Literal["fewest", "trade", "limited", "improve", "afresh"]
"""Move the fewest lessons of the accepted plan; move one when it saves enough; move at most so many; just lower the
cost; start again."""

MOST_RUNS = 12
MOST_POINTS = 600
_SLOWED_RUN_SECONDS = 15.0
_LONGEST_STEP_SECONDS = 0.15


class Point(NamedTuple):
    """A point of the chart: the best plan so far, and the mean cost of the generation of that moment."""

    seconds: float
    step: int
    best: Fitness
    mean: float


class RunRecord:
    """One run. When a newer one takes over, it keeps its `points` and its best plan, and drops its generations."""

    def __init__(self, number: int, school: School, settings: Settings, mode: Mode, start: Plan) -> None:
        self.number = number
        self.school = school
        self.settings = settings
        self.mode = mode
        self.run: Run | None = None
        self.progress = Progress()
        self.points: tuple[Point, ...] = ()
        self.live = PlanSource.of("live", "live", start, number)
        """The best plan so far; until there is one, the plan that the run starts from."""
        self._duties = start.duties
        self._spacing = 0
        self._retired = False
        self._lock = threading.Lock()

    @property
    def title(self) -> str:
        return f"run {self.number} ({self.settings.algorithm})"

    @property
    def algorithm(self) -> AlgorithmInfo:
        return ALGORITHMS[self.settings.algorithm]

    @property
    def fitness(self) -> Fitness | None:
        """The fitness of its best plan, in the school as it was for this run."""
        return self.points[-1].best if self.points else None

    @property
    def generations(self) -> tuple[Generation, ...]:
        run = self.run
        return run.history if run else ()

    def plan_of(self, candidate: Candidate) -> Lazy[Plan]:
        """One of the run's plans, with the duties that the run started from, which no algorithm knows of."""
        duties = self._duties
        return Lazy(lambda: candidate.build().with_duties(duties))

    def update(self, progress: Progress) -> None:
        """Called on the run's thread, which may still be ending its last step when the record is retired."""
        best, generation = progress.best, progress.generation
        with self._lock:
            if self._retired:
                return
            if best and best is not self.live.candidate:
                self.live = PlanSource("live", "live", self.plan_of(best), best, run=self.number)
            if best and generation and generation is not self.progress.generation:
                self._plot(Point(progress.seconds, progress.steps, best.fitness, generation.mean))
            self.progress = progress

    def retire(self) -> None:
        with self._lock:
            self._retired = True
        if self.run:
            self.run.stop()
        self.run = None
        self.live = self.live.held()
        self.school = replace(self.school)  # A copy has none of the large tables that were worked out for scoring.
        last = replace(self.progress, best=None, generation=None)
        self.progress = last if last.over else replace(last, status="finished", ending="stopped")

    def _plot(self, point: Point) -> None:
        points = self.points
        if len(points) > 1 and points[-1].step - points[-2].step < self._spacing:
            points = points[:-1]
        if len(points) >= MOST_POINTS:
            points = points[::2]
            self._spacing = (point.step - points[0].step) // len(points)
        self.points = (*points, point)


class Runs:
    """At most one run is `current`. The `earlier` ones come oldest first."""

    def __init__(self, notices: Notices) -> None:
        self.current: RunRecord | None = None
        self.earlier: tuple[RunRecord, ...] = ()
        self._notices = notices
        self._numbers = count(1)

    def begin(self, school: School, settings: Settings, mode: Mode, start: Plan, keep: Plan | None) -> Run:
        """Retires the current run for a new one, which is not started yet."""
        old = self.current
        record = RunRecord(next(self._numbers), school, settings, mode, start)
        same_code = old is not None and old.settings.algorithm == settings.algorithm
        listener = self._listener(record, old.run if old and same_code else None)
        run = Run(school, settings, start=start, keep=keep, on_progress=listener, pace=_pace(school, settings))
        record.run, self.current = run, record
        if old:
            old.retire()
            self._keep(old, superseded=same_code and old.school != school)
        return run

    def add_finished(self, school: School, settings: Settings, plan: Plan, fitness: Fitness) -> None:
        """Lists the best plan of a run from before this start of the app."""
        record = RunRecord(next(self._numbers), school, settings, "improve", plan)
        record.points = (Point(0, 0, fitness, fitness.cost),)
        record.retire()
        self._keep(record)

    def clear(self) -> None:
        if self.current:
            self.current.retire()
        self.current, self.earlier = None, ()

    def best_for(self, school: School) -> RunRecord | None:
        """The run that has the best plan for this very school."""
        records = (x for x in (self.current, *self.earlier) if x and x.points and x.school == school)
        return min(records, key=lambda record: replace(record.points[-1].best, change_cost=0).rank, default=None)

    def _keep(self, record: RunRecord, *, superseded: bool = False) -> None:
        # Every toggle of a period starts a run. Those that the next toggle cut short would crowd out the real ones.
        if not record.points or (superseded and record.progress.seconds < 2):
            return
        kept = self.earlier = (*self.earlier, record)
        if len(kept) > MOST_RUNS:
            best = self.best_for(record.school)
            oldest = next(x for x in kept if x is not best)
            self.earlier = tuple(x for x in kept if x is not oldest)

    def _listener(self, record: RunRecord, previous: Run | None) -> Callable[[Progress], None]:
        def on_progress(progress: Progress) -> None:
            nonlocal previous
            if previous:
                # A run cannot be interrupted while it prepares. By waiting in line, a burst of edits prepares twice.
                previous.stop().wait()
                previous = None
            if record.run is None:
                return
            record.update(progress)
            if error := progress.error:
                reason = str(error) or type(error).__name__
                self._notices.post(f"The solver failed: {reason}. Its best plan is kept; start it again.", "error")
            self._notices.on_change()

        return on_progress


def _pace(school: School, settings: Settings) -> float:
    """The least seconds for a step. A constructive algorithm is slowed down, so that it can be watched."""
    if ALGORITHMS[settings.algorithm].step != "lesson":
        return 0
    return min(_LONGEST_STEP_SECONDS, _SLOWED_RUN_SECONDS / max(1, len(school.lessons)))
