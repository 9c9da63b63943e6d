"""Help for a school that is proven impossible, or whose search has stalled, worked out in the background."""

import logging
import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.algorithms.contract import Blocker
from engine.relaxations.obstacles import Obstacle, obstacles
from engine.relaxations.search import Relaxation, relaxations
from engine.workspace.solver import Solver
from engine.workspace.view import View, pins_of

_log = logging.getLogger(__name__)
_DELAY_SECONDS = 0.7
"""Edits come in bursts, and only the last of a burst is worth a search."""


class Advice(NamedTuple):
    obstacles: Sequence[Obstacle] = ()
    relaxations: Sequence[Relaxation] = ()
    searching: bool = False


class Adviser:
    """`advice` is always for the school and pins last given to `consider`. `on_change` is called on any thread."""

    def __init__(self, solver: Solver, on_change: Callable[[], None]) -> None:
        self.advice = Advice()
        self._solver, self._on_change = solver, on_change
        self._school_and_pins: object = None
        self._cancelled = threading.Event()
        self._lock = threading.Lock()

    def consider(self, view: View) -> None:
        """Starts looking for advice if a prepared view calls for it, and drops any that no longer holds."""
        key = view.school, pins_of(view.plan)
        if self._school_and_pins is not None and (key != self._school_and_pins or view.score.valid):
            self.stop()
        record = self._solver.current
        stalled = (
            record is not None
            and record.school == view.school
            and not record.algorithm.from_thesis
            and self._solver.stalled
        )
        if self._school_and_pins is None and not view.score.valid and (view.problems or stalled):
            self._school_and_pins, self._cancelled, self.advice = key, threading.Event(), Advice(searching=True)
            blockers = record.progress.blockers if record and stalled else ()
            arguments = view, blockers, self._cancelled
            threading.Thread(target=self._advise, args=arguments, name="ttui-adviser", daemon=True).start()

    def stop(self) -> None:
        with self._lock:
            self._cancelled.set()
            self._school_and_pins, self.advice = None, Advice()

    def _advise(self, view: View, blockers: Sequence[Blocker], cancelled: threading.Event) -> None:
        def publish(advice: Advice) -> None:
            with self._lock:
                if not cancelled.is_set():
                    self.advice = advice
            self._on_change()

        if cancelled.wait(_DELAY_SECONDS):
            return
        advice = Advice(searching=True)
        try:
            if not view.problems:
                publish(advice := advice._replace(obstacles=obstacles(view.school, view.plan, blockers)))
            for found in relaxations(view.school, view.plan, blockers, cancelled=cancelled.is_set):
                publish(advice := advice._replace(relaxations=(*advice.relaxations, found)))
        except Exception as error:
            _log.warning("The search for suggestions failed: %s", error)
        publish(advice._replace(searching=False))
