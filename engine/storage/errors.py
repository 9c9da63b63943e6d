"""Why a save did not happen. In every case the files are as they were, and the work is still in memory."""

from collections.abc import Iterable
from pathlib import Path

from engine.wording import listed


class SaveError(Exception):
    """Nothing was saved. The message says why, and what to do; `Workspace.save_as` is always a way out."""


class ChangedOnDiskError(SaveError):
    """Someone else has changed a file since it was read. `Workspace.reload` takes their change in."""

    def __init__(self, paths: Iterable[Path]) -> None:
        super().__init__(
            f"{listed(path.name for path in paths)} changed on disk, so nothing was written. "
            "Reload, which keeps your work, or save elsewhere."
        )


class UnreadPlanError(SaveError):
    """The plan file is damaged or of a newer format. Ask, and then accept with `replace_unread=True`."""
