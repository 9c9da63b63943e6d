"""The open school: the one object that the app holds."""

import logging
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Self

from engine.editing.school.blank import blank_school
from engine.model import School
from engine.notices import Notice
from engine.storage import saving
from engine.storage.saving import Saved
from engine.workspace.autosave import Autosave
from engine.workspace.browser import Browser
from engine.workspace.editor import Editor
from engine.workspace.loader import Loader
from engine.workspace.saver import Saver
from engine.workspace.solver import Solver
from engine.workspace.state import SharedState
from engine.workspace.undo import UndoHistory
from engine.workspace.view import View


class Workspace:
    """A school with its accepted plan, the plan on show, and the work in between.

        workspace = Workspace.open(path)
        workspace.watch(wake_the_screen)
        workspace.solver.toggle()                            # start, pause, step, re-solve; runs and their progress
        workspace.browser.older()                            # generations, earlier runs, earlier accepted plans
        workspace.editor.toggle_availability(owner, slots)   # edits of the school, moves by hand, pins
        workspace.history.undo()
        view = workspace.shown.prepare()                     # plan, score, changes, problems
        workspace.saver.accept(view)
        workspace.loader.reload()                            # files that changed on disk; work to recover
        workspace.close()

    Everything may be called from any thread, and returns at once, except what belongs on a worker thread in a large
    school: `open`, the methods of `saver` and `loader`, `browser.show_earlier` and `View.prepare`.
    """

    def __init__(self, saved: Saved, notices: Sequence[Notice] = ()) -> None:
        self._shared = SharedState(saved)
        self.solver = Solver(self._shared)
        self.browser = Browser(self._shared)
        self.history = UndoHistory(self._shared, self.solver)
        self.editor = Editor(self._shared, self.solver, self.history)
        self._autosave = Autosave(self._shared, self.solver)
        self.saver = Saver(self._shared, self.solver, self.history, self._autosave)
        self.loader = Loader(self._shared, self.solver, self.history, self._autosave, notices)

    @classmethod
    def open(
        cls,
        path: Path | str,
        *,
        encoding: str | None = None,
        columns: Mapping[str, str] | None = None,
        bare: bool = False,
        start: bool = False,
    ) -> Self:
        """Raises InputError if the school cannot be used. No search is started.

        With `start`, a school file that does not exist opens as a blank school, and the first save writes it.
        """
        path = Path(path).absolute()
        if start and path.suffix.lower() in (".toml", "") and not os.path.lexists(path):
            path = path.with_suffix(path.suffix or ".toml")
            if not os.path.lexists(path):
                return cls(saving.start(path, blank_school()))
        return cls(*saving.load(path, encoding, columns, bare))

    def watch(self, on_change: Callable[[], None]) -> None:
        """Starts keeping the recovery file and watching the disk. `on_change` is called, on any thread and many times
        a second during a run, when there may be something new to show; it must only take note, and return."""
        self._shared.notices.on_change = on_change
        logging.getLogger("engine").addHandler(self._shared.notices)
        self._autosave.start()

    def close(self, *, discard: bool = False) -> bool:
        """Stops the solver. True if there is unsaved work to offer at the next start: the user may `discard` it."""
        self._shared.notices.on_change = lambda: None
        logging.getLogger("engine").removeHandler(self._shared.notices)
        self.solver.stop()
        return self._autosave.close(discard=discard)

    @property
    def path(self) -> Path:
        """The school file. It changes with `saver.save_as`, and when edits of an imported school are accepted."""
        return self._shared.state.saved.path

    @property
    def school(self) -> School:
        """The school with its edits."""
        return self._shared.state.school

    @property
    def saved(self) -> Saved:
        """What is on disk: `saved.school`, and `saved.plan`, the accepted plan or None."""
        return self._shared.state.saved

    @property
    def shown(self) -> View:
        """The plan on show. It stays the same object until something changes, so `is` tells whether to repaint."""
        return self._shared.shown

    @property
    def edited(self) -> bool:
        """Whether the school has unsaved edits."""
        return self._shared.state.edited

    @property
    def unsaved(self) -> bool:
        """Whether quitting would lose edits, pins or a plan. Merely looking at another plan does not count."""
        working = self._shared.worked_on
        # The header asks many times a second, so a run's plan is built only when there is no telling otherwise.
        made = working.source.candidate
        if self.edited or (made and (working.accepted is None or made.fitness.moved)):
            return True
        return working.differs and any(working.plan.places)

    @property
    def changed_on_disk(self) -> tuple[Path, ...]:
        """Those of the two files that someone else has changed. Offer `loader.reload`."""
        return self._autosave.changed_on_disk()

    def take_notices(self) -> list[Notice]:
        """What there is to tell the user. Each notice is given out once."""
        return self._shared.notices.take()

    def write_recovery_file(self) -> bool:
        """Writes it now, without waiting for its turn. False if that fails."""
        return self._autosave.save()
