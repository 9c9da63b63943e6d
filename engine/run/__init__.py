"""Running an algorithm: callbacks, pauses, budgets and history."""

from engine.run.progress import Progress, Result
from engine.run.runner import Run, solve
