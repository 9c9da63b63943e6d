"""Recovery files: one for each running copy of the app, in the user's state folder.

A copy holds a lock for as long as it lives, so a file whose lock is free was left by one that is gone.
"""

import hashlib
import os
import secrets
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_state_path

from engine.notices import Notices
from engine.storage.atomic import write_atomically
from engine.storage.locks import try_lock
from engine.storage.recovery_schema import FORMAT, NewerFormatError, dump_unsaved, parse_unsaved
from engine.storage.saving import Saved
from engine.storage.unsaved import Unsaved


class RecoveryOffer(NamedTuple):
    """Work that a copy of the app left unsaved."""

    path: Path
    saved_at: datetime
    work: Unsaved

    @property
    def summary(self) -> str:
        return f"Unsaved work from {self.saved_at:%Y-%m-%d %H:%M}: {self.work.summary}."


def state_folder() -> Path:
    return Path(os.environ.get("TTUI_STATE_DIR") or user_state_path("ttui"))


class RecoveryFile:
    """This copy's file. Nothing is created until there is something to keep."""

    def __init__(self, school_path: Path) -> None:
        self.school_path = school_path
        self.path = state_folder() / f"{_key(school_path)}-{secrets.token_hex(4)}.json"
        self._lock: int | None = None

    def write(self, work: Unsaved) -> None:
        if self._lock is None:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._lock = os.open(_lock_path(self.path), os.O_CREAT | os.O_RDWR, 0o600)
            try_lock(self._lock)
        write_atomically(self.path, dump_unsaved(work))

    def release(self) -> None:
        """Leaves the file to be offered at the next start."""
        if self._lock is not None:
            os.close(self._lock)
            self._lock = None

    def remove(self) -> None:
        discard(self.path)
        self.release()


def offers(saved: Saved, notices: Notices) -> list[RecoveryOffer]:
    """The unsaved work on this school of copies of the app that no longer run, newest first."""
    found = []
    for path in _files(saved.path):
        try:
            if _in_use(path):
                continue
            work = parse_unsaved(path.read_bytes())
            if work.is_in(saved.school, saved.plan):
                discard(path)  # The copy died between saving and tidying up.
            else:
                found.append(RecoveryOffer(path, datetime.fromtimestamp(path.stat().st_mtime), work))
        except NewerFormatError as error:
            message = f"The recovery file {path} has format {error}, and this ttui reads format {FORMAT}."
            notices.post(f"{message} It is left for the newer ttui that wrote it.", "warning")
        except OSError as error:
            notices.post(f"The recovery file {path} cannot be read: {error.strerror}.", "warning")
        except ValueError:
            with suppress(OSError):
                path = path.replace(path.with_suffix(".damaged"))
                _lock_path(path).unlink()
            notices.post(f"A recovery file is damaged, so its work cannot be offered. It is kept as {path}.", "warning")
    return sorted(found, key=lambda offer: offer.saved_at, reverse=True)


def others_at_work(school_path: Path) -> bool:
    """Whether a running copy has unsaved work on this school."""
    return any(map(_in_use, _files(school_path)))


def discard(path: Path) -> None:
    """Removes a recovery file, with its lock and any half-written successor."""
    with suppress(OSError):
        for part in path, _lock_path(path), *path.parent.glob(f".{path.name}*"):
            part.unlink(missing_ok=True)


def _files(school_path: Path) -> list[Path]:
    try:
        return list(state_folder().glob(f"{_key(school_path)}-*.json"))
    except OSError:
        return []


def _in_use(path: Path) -> bool:
    try:
        with _lock_path(path).open("rb+") as lock:
            return not try_lock(lock.fileno())
    except OSError:
        return False


def _lock_path(path: Path) -> Path:
    return path.with_suffix(".lock")


def _key(school_path: Path) -> str:
    return hashlib.sha256(os.fsencode(school_path.resolve())).hexdigest()[:16]
