"""Saving the school and its plan, in place or elsewhere."""

from dataclasses import replace
from pathlib import Path

from engine.duties.rostering import rostered
from engine.editing.school.versions import names_gone
from engine.errors import InputError
from engine.formats import plan_path
from engine.matching.entries import carry_over
from engine.storage import saving
from engine.storage.cover_file import CoverFile
from engine.storage.errors import SaveError, UnreadPlanError
from engine.storage.journal import paths_of
from engine.storage.saving import Save
from engine.wording import listed
from engine.workspace.autosave import Autosave
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState, State, accepted_source
from engine.workspace.undo import UndoHistory, UndoStep
from engine.workspace.view import View


class Saver:
    """A save is one step of undo, and undoing it puts the files back."""

    def __init__(self, shared: SharedState, solver: Solver, history: UndoHistory, autosave: Autosave) -> None:
        self._shared, self._solver, self._history, self._autosave = shared, solver, history, autosave

    def accept(self, view: View | None = None, *, replace_unread: bool = False) -> str:
        """Saves a plan, valid or not, with the edits that it rests on, pauses, and says what was written.

        Pass the `view` that the user was looking at, since the live plan moves on. Raises SaveError, of which
        ChangedOnDiskError and UnreadPlanError call for a question to the user.
        """
        state = self._shared.state
        if state.saved.plan_fault and not replace_unread:
            raise UnreadPlanError(
                f"{state.saved.plan_fault}\nAccepting would replace that file; a copy is kept with the earlier plans."
            )
        view = view or self._shared.shown
        plan = rostered(state.school, carry_over(view.plan, state.school))
        only_school = not any(plan.places)
        if only_school and plan.lessons and state.saved.on_disk and not state.edited:
            raise SaveError("There is no plan to accept yet.")
        save = saving.save_in_place(state.saved, state.school, plan)
        written = [x.name for x, old, new in zip(paths_of(save.path), save.old, save.new, strict=True) if old != new]
        self._write(save, state, view, f"accept, and the saving of {listed(written)}" if written else "accept")
        if save.path != state.saved.path:
            return (
                f"{state.saved.path.name} is never changed, so the edited school is saved as {save.path.name}, "
                "with its plan. Open that file from now on."
            )
        if only_school:
            return f"Saved {save.path.name}. It has no plan yet."
        edits = f", and the edits in {save.path.name}" if save.old.school != save.new.school else ""
        return f"Saved the plan in {plan_path(save.path).name}{edits}."

    def save_as(self, path: Path | str, view: View | None = None) -> str:
        """Saves the school and the plan under a new name, and works on those files from then on. Raises SaveError."""
        state = self._shared.state
        view = view or self._shared.shown
        plan = rostered(state.school, carry_over(view.plan, state.school))
        save = saving.save_elsewhere(state.saved, state.school, plan, saving.typed_path(path, state.saved.path))
        self._write(save, state, view, f"save as {save.path.name}")
        return f"Saved as {save.path}. That is the open school now."

    def _write(self, save: Save, origin: State, view: View, label: str) -> None:
        shared = self._shared
        with shared.lock:
            if shared.state.saved is not save.before:
                raise SaveError("The files were saved or read again meanwhile. Look at the plan, and try again.")
            save.write(keep_old_plan=True)
            before, accepted = shared.snapshot(), accepted_source(save.after)
            # A re-solve cannot be resumed, since the plan that it keeps close to is no longer the accepted one.
            if shared.runs.current and shared.runs.current.mode in ("improve", "afresh"):
                accepted = replace(accepted, run=view.source.run)
            self._solver.pause()
            self._solver.forget_mode()
            if save.old != save.new:
                self._history.record(UndoStep(label, before, save.reversed()))
            elif shared.view(shared.state, shared.working(before)).differs:
                self._history.record(UndoStep(label, before))  # Nothing was written, but other work makes way.
            # Making the files ready takes a while in a large school. A move made meanwhile must stay on show.
            moved_on = shared.state.working not in (None, origin.working)
            saved = save.after if save.old != save.new else save.before
            renamings = shared.state.renamings[len(origin.renamings) :]
            shared.put(State(saved, shared.state.school, before.working if moved_on else accepted, None, renamings))
        self._autosave.save()
        self._update_cover_records(origin, save.path)

    def _update_cover_records(self, state: State, path: Path) -> None:
        """Records of cover follow the school to a new file, and a teacher or class to a new name."""
        try:
            records = CoverFile(path)
            records.take_over_from(state.saved.path)
            for role in "teacher", "class":
                records.note_renames(names_gone(state.saved.school, state.school, state.renamings, role), role)
        except (SaveError, InputError) as error:
            self._shared.notices.post(f"The records of cover could not follow this save. {error}", "warning")
