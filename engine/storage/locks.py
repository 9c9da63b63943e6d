"""Locks between processes. The system lets go of them when a process dies, however it dies."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.storage.errors import SaveError

_LONGEST_WAIT = 5.0


def try_lock(descriptor: int) -> bool:
    """False when someone else holds the lock. Where the system or the disk has no locks, everyone is let in."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
    return True


@contextmanager
def folder_lock(folder: Path) -> Iterator[None]:
    """Locks the folder itself, which needs no right to write and leaves no file behind."""
    try:
        descriptor = os.open(folder, os.O_RDONLY)
    except OSError:
        descriptor = None
    try:
        deadline = time.monotonic() + _LONGEST_WAIT
        while descriptor is not None and not try_lock(descriptor):
            if time.monotonic() > deadline:
                raise SaveError(f"Another program is saving in {folder}. Try again in a moment, or save elsewhere.")
            time.sleep(0.02)
        yield
    finally:
        if descriptor is not None:
            os.close(descriptor)
