"""The one runner: drives any algorithm in short steps, on a thread of its own."""

import os
import secrets
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self

from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.registry import ALGORITHMS
from engine.diagnosis.bounds import lower_bound
from engine.duties.rostering import rostered
from engine.matching.changes import count_moved
from engine.matching.entries import fitted
from engine.model import Plan, School, Settings
from engine.run.budget import Budget, with_budget
from engine.run.control import RunControl
from engine.run.history import GenerationHistory
from engine.run.progress import Ending, Progress, Result
from engine.scoring import score


class Run:
    """One search, which can be paused, stepped and stopped from any thread.

    It goes on from `start`, and never moves that plan's pinned lessons. With `keep`, it is a re-solve that stays as
    close to that plan as it can. `on_progress` is called on the run's thread, after every step and change of status.
    `pace` is the least wall time for a step, so that a quick algorithm can be watched.
    With one worker, a seed and a budget of steps, the result is always the same, however the run is paused.
    """

    def __init__(
        self,
        school: School,
        settings: Settings | None = None,
        *,
        start: Plan | None = None,
        keep: Plan | None = None,
        on_progress: Callable[[Progress], None] | None = None,
        pace: float = 0,
    ) -> None:
        self.school = school
        self.settings = settings or school.solver
        if ALGORITHMS[self.settings.algorithm].step == "lesson":
            # These budgets count trials, generations or batches. They are not to leave a plan half built.
            self.settings = replace(self.settings, steps=None, stall=None)
        self._keep = keep and fitted(keep, school)
        self._start = fitted(start, school) if start else self._keep or Plan.empty(school)
        self._on_progress = on_progress or (lambda _: None)
        self._pace = pace
        self._progress = Progress()
        self._history = GenerationHistory(len(school.lessons))
        self._budget = Budget(self.settings)
        self._control = RunControl(self._work)

    @property
    def progress(self) -> Progress:
        return self._progress

    @property
    def history(self) -> tuple[Generation, ...]:
        """The kept generations, oldest first."""
        return self._history.generations

    def start(self) -> Self:
        """Starts the search in the background, or resumes it."""
        self._control.resume()
        return self

    resume = start

    def pause(self) -> Self:
        """Asks for a pause after the step in hand. `wait` returns when it has begun."""
        self._control.pause()
        return self

    def step(self) -> Self:
        """Asks for one more trial, generation, batch or lesson, and then a pause."""
        self._control.step()
        return self

    def stop(self) -> Self:
        """Asks for the end of the run. Its best plan and its history stay."""
        self._control.stop()
        return self

    def wait(self, timeout: float | None = None) -> Progress:
        """Blocks until the run is paused or over, or for `timeout` seconds. Not for use in `on_progress`."""
        self._control.wait(timeout)
        return self._progress

    def result(self) -> Result:
        """The best plan so far, even of a run that failed. Its roster keeps what it can of the start's."""
        progress = self._progress
        plan = progress.best.plan if progress.best else self._start
        plan = rostered(self.school, plan.with_duties(self._start.duties))
        moved = count_moved(self.school, self._keep, plan) if self._keep else 0
        return Result(plan, score(self.school, plan), progress.lower_bound, progress.seconds, progress.steps, moved)

    def _work(self) -> None:
        try:
            self._report(lower_bound=lower_bound(self.school))
            steps = iter(()) if self._control.stopping else ALGORITHMS[self.settings.algorithm].load()(self._task())
            try:
                ending = self._drive(steps)
            finally:
                if isinstance(steps, Generator):
                    steps.close()
            self._report(status="finished", ending=ending)
        except BaseException as error:  # Even `sys.exit` in a listener must not leave `wait` waiting for ever.
            failed = replace(self._progress, status="failed", error=error)
            with suppress(BaseException):
                self._on_progress(failed)
            self._progress = failed
        finally:
            self._control.finish()

    def _task(self) -> Task:
        settings = self.settings
        seed = secrets.randbits(62) if settings.seed is None else settings.seed
        return Task(
            self.school,
            settings,
            self._start,
            self._keep,
            seed,
            settings.workers or _cores(),
            used=lambda: self._budget.used(self._progress.steps, self._progress.seconds),
            allowance=lambda: self._budget.steps_left(self._progress.steps) if self._control.free_running else 1,
            on_compile=lambda: self._report(status="compiling"),
        )

    def _drive(self, steps: Iterator[Step]) -> Ending:
        while self._wait_while_paused():
            began = time.perf_counter()
            if (step := next(steps, None)) is None:
                return "done"
            spent = time.perf_counter() - began
            self._record(step, spent)
            if ending := self._ending() or ("converged" if step.converged else None):
                return ending
            if self._pace > spent:
                self._control.delay(self._pace - spent)
        return "stopped"

    def _wait_while_paused(self) -> bool:
        """Sleeps through a pause. False when the run is to stop."""
        if not self._control.has_request():
            self._report(status="paused")
            self._control.wait_for_request()
        if not self._control.stopping and self._progress.status != "running":
            self._report(status="running")
        return not self._control.stopping

    def _record(self, step: Step, spent: float) -> None:
        old = self._progress
        steps, seconds = old.steps + step.completed, old.seconds + spent
        changes: dict[str, Any] = {"work": old.work + step.work, "blockers": step.blockers or old.blockers}
        if step.generation:
            generation = changes["generation"] = replace(step.generation, number=steps, seconds=seconds)
            self._history.add(generation)
            if old.best is None or generation.best.fitness.rank < old.best.fitness.rank:
                changes |= {"best": generation.best, "improved_at": seconds}
                self._budget.improved_step = steps
        if (best := changes.get("best", old.best)) and best.fitness.valid:
            changes["blockers"] = ()
        self._control.count_steps(step.completed)
        self._report(steps=steps, seconds=seconds, used=self._budget.used(steps, seconds), **changes)

    def _ending(self) -> Ending | None:
        progress = self._progress
        if progress.best and progress.best.fitness.valid:
            if self.settings.first_valid:
                return "first-valid"
            if progress.best.fitness.rank[-1] <= progress.lower_bound + 1e-6:
                judged = score(self.school, progress.best.plan)  # The reference scorer has the last word.
                if judged.valid and judged.cost <= progress.lower_bound + 1e-6:
                    return "optimal"
        return self._budget.ending(progress)

    def _report(self, **changes: Any) -> None:
        """Updates `progress` and calls the listener. The end shows in `progress` only after the listener has had it."""
        progress = replace(self._progress, **changes)
        if not progress.over:
            self._progress = progress
        self._on_progress(progress)
        self._progress = progress


def solve(
    school: School,
    settings: Settings | None = None,
    *,
    start: Plan | None = None,
    keep: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Runs a search to its end. Without a budget of time or steps, it gets `DEFAULT_SECONDS`."""
    run = Run(school, with_budget(settings or school.solver), start=start, keep=keep, on_progress=on_progress)
    try:
        if error := run.start().wait().error:
            raise error
    finally:
        run.stop()
    return run.result()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
