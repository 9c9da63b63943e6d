"""The timetabling engine. It never prints, and knows nothing of the screen.

The names in `__all__` are the public API, as docs/api.md describes it. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from engine._api import *  # noqa: F403

__all__ = [  # noqa: F405
    "Candidate",
    "Change",
    "Finding",
    "Fitness",
    "Generation",
    "InputError",
    "Lesson",
    "Owner",
    "Place",
    "Plan",
    "Problem",
    "Progress",
    "Result",
    "Run",
    "School",
    "Score",
    "Settings",
    "Slot",
    "changes",
    "load_plan",
    "load_school",
    "problems",
    "save_plan",
    "score",
    "solve",
]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `ttui --help` need not load the whole engine."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("engine._api"), name)


def __dir__() -> list[str]:
    return __all__
