"""Undo and redo, over edits, moves and accepts alike."""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from engine.workspace.desk import Desk, State
from engine.workspace.files import Save
from engine.workspace.solver import Solver

MOST_STEPS = 200


class Step(NamedTuple):
    """The way back from one action: the state before it, and for an accept, the save that puts the files back.

    `school_only` marks an edit that left the plan alone, so that a running search need not lose its progress.
    """

    label: str
    state: State
    save: Save | None = None
    school_only: bool = False


class UndoHistory:
    def __init__(self, desk: Desk, solver: Solver) -> None:
        self._desk = desk
        self._solver = solver
        self._done: deque[Step] = deque(maxlen=MOST_STEPS)
        self._undone: deque[Step] = deque(maxlen=MOST_STEPS)

    def record(self, step: Step) -> None:
        self._done.append(step)
        self._undone.clear()

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()

    def undo(self) -> str | None:
        """Returns the label of what was undone, or None if there was nothing."""
        return self._travel(self._done, self._undone)

    def redo(self) -> str | None:
        return self._travel(self._undone, self._done)

    def _travel(self, source: deque[Step], target: deque[Step]) -> str | None:
        desk, solver = self._desk, self._solver
        with desk.lock:
            if not source:
                return None
            step, now = source[-1], desk.snapshot()
            if step.save:
                step.save.write()
            source.pop()
            target.append(step._replace(state=now, save=step.save and step.save.reversed()))
            state = replace(step.state, saved=step.save.after if step.save else now.saved)
            if state.school == now.school:
                state = replace(state, school=desk.state.school)  # The same school, with its tables worked out.
            if step.school_only and solver.running:
                desk.put(replace(state, working=now.working, browsing=None))
                solver.carry_on()
            else:
                solver.pause()
                if step.save:
                    solver.forget_aim()
                desk.put(state)
            return step.label
