"""Undo and redo, over edits, moves and accepts alike."""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from engine.storage.saving import Save
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState, State

MOST_STEPS = 200


class UndoStep(NamedTuple):
    """What undoes one action: the state before it, and for an accept, the save that puts the files back.

    `school_only` marks an edit that left the plan alone, so that a running search need not lose its progress.
    One that `renames` leaves the runs with plans in names or times that the school no longer has.
    """

    label: str
    state: State
    save: Save | None = None
    school_only: bool = False
    renames: bool = False


class UndoHistory:
    def __init__(self, shared: SharedState, solver: Solver) -> None:
        self._shared = shared
        self._solver = solver
        self._done: deque[UndoStep] = deque(maxlen=MOST_STEPS)
        self._undone: deque[UndoStep] = deque(maxlen=MOST_STEPS)

    def record(self, step: UndoStep) -> None:
        self._done.append(step)
        self._undone.clear()

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()

    def undo(self) -> str | None:
        """Returns the label of what was undone, or None if there was nothing."""
        return self._take_step(self._done, self._undone)

    def redo(self) -> str | None:
        return self._take_step(self._undone, self._done)

    def _take_step(self, source: deque[UndoStep], target: deque[UndoStep]) -> str | None:
        shared, solver = self._shared, self._solver
        with shared.lock:
            if not source:
                return None
            step, now = source[-1], shared.snapshot()
            if step.save:
                step.save.write()
            source.pop()
            target.append(step._replace(state=now, save=step.save and step.save.reversed()))
            state = replace(step.state, saved=step.save.after if step.save else now.saved)
            if state.school == now.school:
                state = replace(state, school=shared.state.school)  # The same school, with its tables worked out.
            if step.school_only and solver.running:
                shared.put(replace(state, working=now.working, browsing=None))
                solver.restart_if_running()
            else:
                solver.pause()
                if step.save:
                    solver.forget_mode()
                if step.renames:
                    shared.runs.clear()
                shared.put(state)
            return step.label
