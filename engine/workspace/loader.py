"""Reading the files again, and recovering work that an earlier start left unsaved."""

from collections.abc import Sequence
from pathlib import Path

from engine.editing.school.versions import evident_renamings
from engine.notices import Notice
from engine.storage import recovery, saving
from engine.storage.recovery import RecoveryOffer
from engine.storage.saving import Saved
from engine.storage.unsaved import Unsaved
from engine.wording import listed
from engine.workspace.autosave import Autosave
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState, State, accepted_source
from engine.workspace.undo import UndoHistory, UndoStep
from engine.workspace.view import PlanSource, SourceKind


class Loader:
    """In a reload and a recovery alike, unsaved work is applied to the school as it is on disk now."""

    def __init__(
        self, shared: SharedState, solver: Solver, history: UndoHistory, autosave: Autosave, notices: Sequence[Notice]
    ) -> None:
        self._shared, self._solver, self._history, self._autosave = shared, solver, history, autosave
        self.notes: tuple[str, ...] = ()
        """What was said when the files were read: the encoding assumed, plan entries that match nothing, and so on."""
        self._post_notes(notices)
        self.offers = recovery.offers(shared.state.saved, shared.notices)
        """Work left unsaved by earlier starts, newest first. Ask, then `recover` or `dismiss`."""
        if recovery.others_at_work(shared.state.saved.path):
            shared.notices.post("Another copy of ttui has unsaved work on this school.", "warning")

    def open_instead(self, path: Path) -> None:
        """Leaves this school for another, such as its edited copy. Raises InputError, and then changes nothing."""
        self._load(*saving.load(path, None, None), keep_work=False)
        self.offers = recovery.offers(self._shared.state.saved, self._shared.notices)

    def reload(self, *, keep_work: bool = True) -> None:
        """Reads the files again, and makes the unsaved edits again in them. Undo starts afresh.

        Raises InputError, and changes nothing, if the school cannot be used as it is now.
        """
        old = self._shared.state.saved
        self._load(*saving.load(old.path, old.encoding, old.columns, old.bare), keep_work=keep_work)

    def recover(self, offer: RecoveryOffer) -> None:
        """Restores the edits, pins and plan of an offer, as one step of undo."""
        with self._shared.lock:
            self._solver.pause()
            self._history.record(
                UndoStep("recover unsaved work", self._shared.snapshot(), renames=bool(offer.work.renamings))
            )
            if offer.work.renamings:
                self._shared.runs.clear()
            self._solver.settings = offer.work.settings
            self._restore(offer.work, "recovered", "recovered plan")
        self.offers = [other for other in self.offers if other is not offer]
        if self._autosave.save():
            recovery.discard(offer.path)

    def dismiss(self, offer: RecoveryOffer) -> None:
        """Deletes an offer for good. One that is neither recovered nor dismissed is made again at the next start."""
        self.offers = [other for other in self.offers if other is not offer]
        recovery.discard(offer.path)

    def _load(self, saved: Saved, notices: Sequence[Notice], *, keep_work: bool) -> None:
        with self._shared.lock:
            old, work = self._shared.state, self._autosave.unsaved() if keep_work else None
            running = self._solver.running
            self._solver.stop()
            self._solver.forget_mode()
            self._history.clear()
            if old.renamings or saved.school.week.shape != old.school.week.shape:
                self._shared.runs.clear()  # Their plans have names, days and periods that may be gone.
            if saved.school.solver != old.saved.school.solver:
                self._solver.settings = saved.school.solver
            self._shared.put(State(saved, saved.school, accepted_source(saved)))
            if work:
                self._restore(work, "edited", "unsaved plan")
            if running:
                self._solver.start()
        self._post_notes(notices)

    def _post_notes(self, notices: Sequence[Notice]) -> None:
        self.notes = tuple(notice.text for notice in notices)
        for notice in notices:
            self._shared.notices.post(*notice)

    def _restore(self, work: Unsaved, kind: SourceKind, title: str) -> None:
        shared, saved = self._shared, self._shared.state.saved
        school, lost = work.school_from(saved.school)
        meetings = work.plan or (work.best if saved.plan is None else ())
        renamings = work.renamings
        if lost or work.week.shape != saved.school.week.shape:
            renamings = evident_renamings(saved.school, school)  # The file has changed under the edits.
        accepted = accepted_source(saved, renamings)
        working = PlanSource.of(kind, title, work.plan_for(school, meetings)) if meetings else accepted
        if work.best_fitness and kind == "recovered":
            shared.runs.add_finished(school, work.settings, work.plan_for(school, work.best), work.best_fitness)
        shared.put(State(saved, school, working, renamings=renamings))
        if lost:
            names = listed(dict.fromkeys(edit.subject for edit in lost))
            shared.notices.post(
                f"Your edits to {names} do not fit the file as it is now, and were left out.", "warning"
            )
