"""Starting, pausing and steering the search."""

from dataclasses import replace
from typing import Literal

from engine.algorithms.registry import ALGORITHMS
from engine.model import Plan, Settings
from engine.relaxations.obstacles import stalled
from engine.run import Progress, Run
from engine.run.budget import with_budget
from engine.run.progress import Status
from engine.workspace.runs import Mode, RunRecord
from engine.workspace.state import SharedState
from engine.workspace.view import View

DEFAULT_MOVE_COST = 1.0
_MODES_NEAR_ACCEPTED: tuple[Mode, ...] = ("fewest", "trade", "limited")
"""The modes that keep close to the accepted plan."""


class Solver:
    """Every command returns at once. `settings` are for the next run: set them, then `resolve("afresh")`."""

    def __init__(self, shared: SharedState) -> None:
        self._shared = shared
        self._should_run = False
        self._mode: Mode | None = None
        self._max_moves = 0
        self._paused_record: RunRecord | None = None
        self._resumed_after_pause = False
        self.settings: Settings = shared.state.school.solver
        self.workers: int | None = None
        """The most cores that any run may use, whatever the settings of a file or of recovered work ask for."""

    @property
    def current(self) -> RunRecord | None:
        return self._shared.runs.current

    @property
    def earlier(self) -> tuple[RunRecord, ...]:
        """Earlier runs, oldest first."""
        return self._shared.runs.earlier

    @property
    def progress(self) -> Progress | None:
        return self.current.progress if self.current else None

    @property
    def running(self) -> bool:
        """Whether the search is going on, or about to."""
        return self._should_run and self.current is not None and not self.current.progress.over

    @property
    def status(self) -> Status | Literal["idle"]:
        """The run's status, but "paused" as soon as a pause is asked for, though the current step is still to end."""
        if self.current is None:
            return "idle"
        status = self.current.progress.status
        if status in ("running", "paused"):
            return "running" if self._should_run else "paused"
        return status

    @property
    def resumable(self) -> bool:
        """False when the run is over, or when the school or the plan was edited since, so that it takes a new one."""
        state, record = self._shared.state, self.current
        if record is None or record.progress.over or record.school != state.school:
            return False
        return state.working is None or state.working.run == record.number

    @property
    def stalled(self) -> bool:
        """Whether the search has no valid plan, and has ended or found nothing better for a while."""
        progress = self.progress
        return progress is not None and stalled(progress)

    @property
    def paused_as_hopeless(self) -> bool:
        """Whether the search is paused, and can be resumed, after `pause_if_hopeless`."""
        return self.current is self._paused_record and self.resumable and not self._resumed_after_pause

    def pause_if_hopeless(self, view: View) -> None:
        """Pauses a search that has stalled, if a prepared view of its plan proves that it cannot succeed.

        That happens only once in a run, so the user can resume it.
        """
        if (record := self.current) is None or record is self._paused_record or not (self.running and self.stalled):
            return
        # This is called often, and must not wait for a save. The next call will do as well.
        if view.source.run == record.number and view.problems and self._shared.lock.acquire(blocking=False):
            try:
                if record is self.current:
                    self._paused_record, self._resumed_after_pause = record, False
                    self.pause()
            finally:
                self._shared.lock.release()

    def toggle(self) -> None:
        """Starts, pauses or resumes."""
        if self.running:
            self.pause()
        else:
            self.start()

    def start(self) -> None:
        """Resumes the run if it can, and otherwise begins one from the plan on show."""
        with self._shared.lock:
            self._proceed(self._resumed_or_new())

    def step(self) -> None:
        """One more lesson, trial, generation or batch, and then a pause."""
        with self._shared.lock:
            self._proceed(self._resumed_or_new(), one_step=True)

    def pause(self) -> None:
        with self._shared.lock:
            self._should_run = False
            if run := self._run:
                run.pause()
            self._shared.notices.on_change()

    def resolve(self, mode: Mode = "fewest", *, move_cost: float | None = None, paused: bool = False) -> None:
        """Begins a run from the plan on show, or "afresh" from just its pins. With `paused`, it takes one step only.

        Without an accepted plan there is nothing to keep, so "fewest" and "trade" simply go on from the plan.
        `move_cost` is for "trade": what a lesson must save to be worth moving.
        """
        with self._shared.lock:
            if move_cost is not None:
                self.settings = replace(self.settings, move_cost=move_cost)
            self._proceed(self._begin(mode, self._plan_to_start_from()), one_step=paused)

    def improve(self) -> None:
        """Hands the plan on show to the strong solver, whichever algorithm made it."""
        with self._shared.lock:
            if ALGORITHMS[self.settings.algorithm].from_thesis:
                self.settings = _for_default_algorithm(self.settings)
            self.resolve("improve")

    def improve_within(self, max_moves: int) -> None:
        """Looks, for a set time, for the cheapest plan that moves at most so many lessons of the accepted one."""
        with self._shared.lock:
            self._max_moves = max_moves
            self.resolve("limited")

    def wait(self, timeout: float | None = None) -> None:
        """Blocks until the run is paused or over. For scripts and tests."""
        if run := self._run:
            run.wait(timeout)

    def stop(self) -> None:
        self._should_run = False
        if run := self._run:
            run.stop()

    def restart_if_running(self) -> None:
        """After an edit: a running search goes on, from the working plan, for the school as it is now."""
        if self.running:
            self._proceed(self._begin(self._next_mode(), self._shared.worked_on.plan))

    def forget_mode(self) -> None:
        """Keeps the next run from taking the last one's mode. Call it when the accepted plan changes."""
        self._mode = None

    @property
    def _run(self) -> Run | None:
        return self.current.run if self.current else None

    def _resumed_or_new(self) -> Run:
        run = self._run
        return run if run and self.resumable else self._begin(self._next_mode(), self._plan_to_start_from())

    def _plan_to_start_from(self) -> Plan:
        """The plan on show, with the user's pins even if it was made before they were set."""
        shown, working = self._shared.shown.plan, self._shared.worked_on.plan
        if shown is not working and (pinned := working.with_only_pinned_duties().duties):
            shown = shown.with_duties(dict.fromkeys((*pinned, *shown.duties)))
        if shown is working or not working.pinned:
            return shown
        return shown.with_places({n: working.places[n] for n in working.pinned}).with_pins(working.pinned)

    def _next_mode(self) -> Mode:
        state = self._shared.state
        if self._mode in _MODES_NEAR_ACCEPTED:
            return self._mode
        if ALGORITHMS[self.settings.algorithm].from_thesis:
            return "afresh"
        if self._mode or state.saved.plan is None:
            return "improve"
        # An accepted plan that is broken is repaired with the fewest moves. One that is valid is made cheaper.
        return "improve" if not state.edited and self._shared.shown.score.valid else "fewest"

    def _begin(self, mode: Mode, start: Plan) -> Run:
        state, settings = self._shared.state, self.settings
        accepted = self._shared.shown.accepted
        keep = accepted.plan if accepted and mode in _MODES_NEAR_ACCEPTED else None
        if keep is None:
            mode = "afresh" if mode == "afresh" or not any(start.places) else "improve"
        elif mode == "limited":
            settings = with_budget(replace(_for_default_algorithm(settings), move_cost=None, max_moves=self._max_moves))
        else:
            price = DEFAULT_MOVE_COST if settings.move_cost is None else settings.move_cost
            # A repair is a local matter: a population would first have to be bred, only to stay near one plan.
            settings = replace(
                _for_default_algorithm(settings), move_cost=price if mode == "trade" else None, max_moves=None
            )
        if mode == "afresh":
            start = start.with_places({n: None for n in range(len(start.places)) if n not in start.pinned})
            start = start.with_only_pinned_duties()
        if self.workers:
            settings = replace(settings, workers=min(self.workers, settings.workers or self.workers))
        self._mode = mode
        return self._shared.runs.begin(state.school, settings, mode, start, keep)

    def _proceed(self, run: Run, *, one_step: bool = False) -> None:
        """Lets a run go on, and puts its live plan on show."""
        self._should_run = not one_step
        if one_step:
            run.step()
        else:
            self._resumed_after_pause = True
            run.start()
        self._shared.put(replace(self._shared.state, working=None, browsing=None))


def _for_default_algorithm(settings: Settings) -> Settings:
    """The settings for the default algorithm, without another algorithm's budgets and population."""
    if settings.algorithm in ("auto", "anneal"):
        return settings
    return Settings(seed=settings.seed, workers=settings.workers, move_cost=settings.move_cost)
