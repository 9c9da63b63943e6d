"""Earlier accepted plans: ordinary plan files, in a folder beside the school."""

import hashlib
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from engine.files.file_names import beside
from engine.formats import plan_path
from engine.storage.atomic import write_atomically
from engine.storage.journal import contents

_SUFFIX = ".plan.toml"


class EarlierPlan(NamedTuple):
    path: Path
    accepted_at: datetime

    @property
    def title(self) -> str:
        return f"earlier plan, {self.accepted_at:%Y-%m-%d %H:%M:%S}"


def folder_of(school_path: Path) -> Path:
    return beside(school_path, ".history")


def keep_replaced(school_path: Path, replacement: bytes | None) -> Path | None:
    """Copies the school's plan file into its history, under the time when it was written, and returns the folder.

    Nothing is kept of a file that is missing or empty, or holds the `replacement` already.
    """
    if (data := contents(plan_path(school_path))) in (None, b"", replacement):
        return None
    assert data
    folder, status = folder_of(school_path), plan_path(school_path).stat()
    folder.mkdir(exist_ok=True)
    path = folder / f"{datetime.fromtimestamp(status.st_mtime):%Y%m%d-%H%M%S-%f}-{_short_digest(data)}{_SUFFIX}"
    older_copies = set(folder.glob(f"*-{_short_digest(data)}{_SUFFIX}")) - {path}
    write_atomically(path, data)
    path.chmod(status.st_mode & 0o777)
    for copy in older_copies:
        copy.unlink()
    return folder


def earlier_plans(school_path: Path, besides: bytes | None = None) -> list[EarlierPlan]:
    """Newest first, and without the plan whose file holds `besides`."""
    found = []
    present = None if besides is None else _short_digest(besides)
    for path in sorted(folder_of(school_path).glob(f"*{_SUFFIX}"), reverse=True):
        stamp, _, tag = path.name.removesuffix(_SUFFIX).rpartition("-")
        try:
            if tag != present:
                found.append(EarlierPlan(path, datetime.strptime(stamp, "%Y%m%d-%H%M%S-%f")))
        except ValueError:
            continue  # A file that the user put there.
    return found


def _short_digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:8]
