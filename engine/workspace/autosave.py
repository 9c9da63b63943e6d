"""Keeps the work safe while the app runs: writes the recovery file, and notices changes on disk."""

import threading
from dataclasses import replace
from pathlib import Path

from engine.matching.stored_meeting import stored_meetings
from engine.storage.amendments import amendments
from engine.storage.recovery import RecoveryFile, state_folder
from engine.storage.saving import stamp_of
from engine.storage.unsaved import Unsaved
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState

INTERVAL = 2.0


class Autosave:
    """It never waits for the shared lock, so it can save while the rest of the program is stuck."""

    def __init__(self, shared: SharedState, solver: Solver) -> None:
        self._shared = shared
        self._solver = solver
        self._file = RecoveryFile(shared.state.saved.path)
        self._writing = threading.Lock()
        self._closed = threading.Event()
        self._seen: object = None
        self._written: Unsaved | None = None
        self._failing = False
        self._disk: tuple[object, tuple[Path, ...]] = None, ()

    def start(self) -> None:
        threading.Thread(target=self._run, name="ttui-autosave", daemon=True).start()

    def unsaved(self) -> Unsaved | None:
        """Everything that would be lost if the program ended now."""
        shared, state = self._shared, self._shared.state
        working = shared.view(state, shared.working(state))
        edits = tuple(amendments(state.saved.school, state.school))
        plan = tuple(stored_meetings(working.plan)) if working.differs else ()
        record = shared.runs.best_for(state.school)
        # Once a plan is accepted and untouched, whatever the solver made before has been turned down.
        work = Unsaved(state.saved.school.week, edits, self._solver.settings, plan, renamings=state.renamings)
        work = replace(work, duties=working.plan.duties)
        if record is None or not (plan or edits or state.working is None) or record.live.plan() == working.plan:
            return work if plan or edits else None
        return replace(work, best=tuple(stored_meetings(record.live.plan())), best_fitness=record.fitness)

    def save(self) -> bool:
        """Brings the recovery file up to date, if anything has changed. False if it cannot be written."""
        with self._writing:
            state = self._shared.state
            seen = state, self._shared.working(state)
            if self._closed.is_set() or seen == self._seen:
                return not self._failing
            try:
                self._write(self.unsaved(), state.saved.path)
                self._seen, self._failing = seen, False
            except OSError as error:
                if not self._failing:
                    self._shared.notices.post(
                        f"Unsaved work cannot be kept in {state_folder()} ({error.strerror}), so a crash would lose "
                        "it. Accept often, or set TTUI_STATE_DIR to a folder that you can write to.",
                        "warning",
                    )
                self._failing = True
            return not self._failing

    def changed_on_disk(self) -> tuple[Path, ...]:
        # Whoever holds the lock may be saving, and our own half-done save must not pass for someone else's.
        if self._shared.lock.acquire(blocking=False):
            try:
                saved = self._shared.state.saved
                seen = saved, stamp_of(saved.path)
                if seen != self._disk[0]:
                    self._disk = seen, tuple(saved.changed_paths())
            finally:
                self._shared.lock.release()
        return self._disk[1]

    def close(self, *, discard: bool) -> bool:
        if not discard:
            self.save()
        with self._writing:
            if not self._closed.is_set():
                self._closed.set()
                if discard:
                    self._write(None, self._file.school_path)
                self._file.release()
            return self._written is not None

    def _write(self, work: Unsaved | None, school_path: Path) -> None:
        if self._file.school_path != school_path:
            self._file.remove()
            self._file, self._written = RecoveryFile(school_path), None
        if work is None:
            self._file.remove()
        elif work != self._written:
            self._file.write(work)
        self._written = work

    def _run(self) -> None:
        told: object = ()
        while not self._closed.wait(INTERVAL):
            self.save()
            if (news := self.changed_on_disk() and self._disk[0]) != told:
                told = news
                self._shared.notices.on_change()
