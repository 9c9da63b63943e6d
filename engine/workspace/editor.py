"""Edits of the school, and edits of the plan by hand."""

from collections.abc import Iterable
from dataclasses import replace

from engine.editing.school.checking import checked
from engine.editing.school.edit import Edit, followed
from engine.editing.school.owners import set_availability
from engine.model import Owner, Plan, School, Slot
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState, State
from engine.workspace.undo import UndoHistory, UndoStep
from engine.workspace.view import PlanSource


class Editor:
    """Every edit is one step of undo.

    After an edit of the school, a running solver carries on from its best plan. Otherwise the plan on show stays,
    and its score shows the conflicts. An edit after which the school could not be saved raises InputError.
    """

    def __init__(self, shared: SharedState, solver: Solver, history: UndoHistory) -> None:
        self._shared = shared
        self._solver = solver
        self._history = history

    def toggle_availability(self, owner: Owner, slots: Iterable[Slot]) -> None:
        """Closes a period, a day or a row; or opens it, if all of it is closed already."""
        school, chosen = self._shared.state.school, frozenset(slots)
        closed = chosen <= school.owners[owner].unavailable
        self.edit(set_availability(school, owner, chosen, available=closed))

    def edit(self, edit: Edit) -> None:
        """Takes an edit from `engine.editing.school`. The plan on show and the accepted one follow its renamings."""
        if not edit.renamings:
            self.apply(edit.school, edit.label)
            return
        shared, solver = self._shared, self._solver
        with shared.lock:
            school = checked(shared.state.school, edit.school)
            before, running = shared.snapshot(), solver.running
            source = before.working if running else before.browsing or before.working
            assert source
            working = PlanSource.of(source.kind, source.title, followed(source.plan(), edit.renamings))
            solver.stop()
            shared.runs.clear()  # Their plans are in the old names and times.
            self._history.record(UndoStep(edit.label, before, renames=True))
            shared.put(State(before.saved, school, working, renamings=before.renamings + edit.renamings))
            if running:
                solver.start()

    def apply(self, school: School, label: str, plan: Plan | None = None, *, with_roster: bool = False) -> None:
        """An edit that renames nothing. A relaxation brings the `plan` that proves it, which is put on show.

        The plan takes over the duties on show, unless it comes `with_roster`.
        """
        shared = self._shared
        with shared.lock:
            if school == self._shared.state.school and plan is None:
                return
            school = school if school is shared.state.school else checked(shared.state.school, school)
            before = shared.snapshot()
            if plan:
                plan = plan if with_roster else plan.with_duties(shared.shown.duties_seen)
                working: PlanSource | None = PlanSource.of("edited", "edited", plan)
            else:
                working = before.working if self._solver.running else before.browsing or before.working
            self._history.record(UndoStep(label, before, school_only=plan is None))
            shared.put(replace(shared.state, school=school, working=working, browsing=None))
            self._solver.restart_if_running()

    def move(self, plan: Plan, label: str) -> None:
        """Takes a plan that was changed by hand. The solver pauses, or it would move the lesson straight back."""
        with self._shared.lock:
            self._solver.pause()
            self.pin(plan, label)

    def pin(self, plan: Plan, label: str) -> None:
        """Takes a plan whose pins were changed. A running solver carries on from it."""
        with self._shared.lock:
            if plan != self._shared.shown.plan:
                self.apply(self._shared.state.school, label, plan)

    def change_roster(self, plan: Plan, label: str) -> None:
        """Takes a plan whose duties were changed by hand. The solver pauses, since they are for this timetable."""
        with self._shared.lock:
            self._solver.pause()
            self.apply(self._shared.state.school, label, plan, with_roster=True)
