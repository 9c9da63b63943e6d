"""Runs searches from the command line: with a progress bar on a terminal, and a clean stop on Ctrl+C."""

import logging
import signal
import sys
from contextlib import ExitStack
from typing import Self

from engine.model import Plan, School, Settings
from engine.run import Run
from tui.cli import output

_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_POLL_SECONDS = 0.2
_STOP_SECONDS = 1.0
"""The wait for a run that was told to stop. Compiling cannot be interrupted, and is not worth waiting for."""


class Searcher:
    """While it is open, a signal to stop ends the search instead of the program, so the best plan can be saved."""

    def __init__(self) -> None:
        self.interrupted = False
        self._undo = ExitStack()

    def __enter__(self) -> Self:
        logger, relay = logging.getLogger("engine"), output.WarningRelay()
        logger.addHandler(relay)
        self._undo.callback(logger.removeHandler, relay)
        for number in _STOP_SIGNALS:
            # Under nohup, a hang-up is meant to go unnoticed.
            if number in (signal.SIGINT, signal.SIGTERM) or signal.getsignal(number) != signal.SIG_IGN:
                self._undo.callback(signal.signal, number, signal.signal(number, self._interrupt))
        return self

    def __exit__(self, *_: object) -> None:
        self._undo.close()

    def search(self, school: School, settings: Settings, *, keep: Plan | None = None, label: str = "") -> Run:
        """Returns the run when it is over, has failed, or was interrupted."""
        run = Run(school, settings, keep=keep).start()
        with ExitStack() as stack:
            show = None
            if sys.stderr.isatty():
                from tui.cli.progress_bar import progress_bar  # Its library is slow to import.

                show = stack.enter_context(progress_bar(label or settings.algorithm, resolving=bool(keep)))
            announced = False
            while not (progress := run.wait(_POLL_SECONDS)).over and not self.interrupted:
                if progress.status == "compiling" and not announced:
                    output.warn("Compiling the solver for this computer. This is done once, and takes under a minute.")
                    announced = True
                if show:
                    show(progress)
            run.stop().wait(_STOP_SECONDS)
        return run

    def _interrupt(self, *_: object) -> None:
        self.interrupted = True
