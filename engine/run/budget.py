"""How long a run may go on: in steps, in seconds of search, and in steps without a better plan."""

import sys
from dataclasses import replace

from engine.model import Settings
from engine.run.progress import Ending, Progress

DEFAULT_SECONDS = 30.0
"""How long `solve` searches when it is given no budget."""


def with_budget(settings: Settings) -> Settings:
    return settings if settings.time or settings.steps else replace(settings, time=DEFAULT_SECONDS)


class Budget:
    """The runner keeps `improved_step`, the step that gave the best plan, up to date."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.improved_step = 0

    def used(self, steps: int, seconds: float) -> float | None:
        """The share that is spent, from 0 to 1. None when neither steps nor time are limited."""
        limits = (steps, self._settings.steps), (seconds, self._settings.time)
        return max((min(1.0, spent / limit) for spent, limit in limits if limit), default=None)

    def steps_left(self, steps: int) -> int:
        """The steps until a limit is reached, but at least 1."""
        settings = self._settings
        last = settings.steps or sys.maxsize, self.improved_step + (settings.stall or sys.maxsize)
        return max(1, min(last) - steps)

    def ending(self, progress: Progress) -> Ending | None:
        """The limit that is reached, if any."""
        settings = self._settings
        if settings.steps and progress.steps >= settings.steps:
            return "steps"
        if settings.time and progress.seconds >= settings.time:
            return "time"
        if settings.stall and progress.steps - self.improved_step >= settings.stall:
            return "stalled"
        return None
