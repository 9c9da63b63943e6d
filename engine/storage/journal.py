"""Replaces a school file and its plan file together, or not at all.

The new contents are first written out in full beside their files, so a full disk is met before anything changes.
Then a journal is written, which is the moment of commitment, and the files are renamed into place. After a crash,
`finish` completes a save that has a journal, and drops one that has none. Callers hold the folder's lock.
"""

import hashlib
import json
import os
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from engine.formats import plan_path
from engine.storage.atomic import replaceable, sync_folder, write_new

_MOST_LISTED = 5_000


class FilePair(NamedTuple):
    """The contents of a school file and of its plan file. None stands for no file."""

    school: bytes | None = None
    plan: bytes | None = None


def paths_of(school_path: Path) -> tuple[Path, Path]:
    return school_path, plan_path(school_path)


def contents(path: Path) -> bytes | None:
    """The bytes of a file, or None if it is missing. For a folder, a listing that changes when any file in it does."""
    try:
        return _listing(path) if path.is_dir() else path.read_bytes()
    except FileNotFoundError:
        return None


def commit(school_path: Path, before: FilePair, after: FilePair) -> None:
    """On OSError, the files hold `before`; or, if even putting that back failed, the next `finish` completes them."""
    files = [(_real(path), old, new) for path, old, new in zip(paths_of(school_path), before, after, strict=True)]
    changing = [(path, old, new) for path, old, new in files if old != new]
    done: list[tuple[Path, bytes | None]] = []
    try:
        for path, _, new in changing:
            _stage(path, new)
        record = [[_digest(old), _digest(new)] for _, old, new in files]
        _write(_journal(school_path), json.dumps(record).encode())
        for path, old, new in changing:
            _install(path, remove=new is None)
            done.append((path, old))
    except OSError:
        for path, old in done:
            _stage(path, old)
            _install(path, remove=old is None)
        with suppress(OSError):
            _remove_leftovers(school_path)
        raise
    _remove_leftovers(school_path)


def is_pending(school_path: Path) -> bool:
    return os.path.lexists(_journal(school_path))


def finish(school_path: Path) -> list[str]:
    """Completes or drops a save that was cut short, if there was one, and returns what the user should know of it."""
    try:
        record = [(old, new) for old, new in json.loads(contents(_journal(school_path)) or b"")]
        files = list(zip(map(_real, paths_of(school_path)), record, strict=True))
    except (ValueError, TypeError):
        files = []  # No journal, or half of one: the files were not touched yet.
    left = [(path, old, new) for path, (old, new) in files if old != new and _digest(contents(path)) != new]
    begun = len(left) < sum(old != new for _, (old, new) in files)
    notes = []
    for path, old, new in left if begun else ():
        whole = _digest(contents(_staged(path))) == new
        if whole and _digest(contents(path)) == old:
            _install(path, remove=new is None)
            notes.append("The last save was cut short, and has now been completed.")
            continue
        notes.append(f"The last save was cut short, and {path.name} has changed since, so it was left as it is.")
        if whole and new:
            aside = _staged(path).replace(path.with_stem(f"{path.stem}-unsaved-{new[:8]}"))
            notes.append(f"What was being saved is in {aside.name}.")
    _remove_leftovers(school_path)
    return notes


def _listing(folder: Path) -> bytes:
    paths = islice(chain(folder.glob("[!.]*"), folder.glob("[!.]*/[!.]*")), _MOST_LISTED)
    files = ((path.relative_to(folder), path.stat()) for path in paths if os.path.isfile(path))  # noqa: PTH113
    return repr(sorted((path, status.st_size, status.st_mtime_ns) for path, status in files)).encode()


def _real(path: Path) -> Path:
    """The file behind any symbolic links, which is the one to replace. `Path.resolve` would raise on a loop."""
    return Path(os.path.realpath(path))


def _journal(school_path: Path) -> Path:
    return school_path.parent / f".{school_path.name}.journal"


def _staged(path: Path) -> Path:
    return path.parent / f".{path.name}.saving"


def _stage(path: Path, data: bytes | None) -> None:
    like = replaceable(path)
    if data is not None:
        _write(_staged(path), data, like)


def _write(path: Path, data: bytes, like: os.stat_result | None = None) -> None:
    path.unlink(missing_ok=True)
    write_new(path, data, like)
    sync_folder(path.parent)


def _install(path: Path, *, remove: bool) -> None:
    if remove:
        path.unlink(missing_ok=True)
    else:
        _staged(path).replace(path)
    sync_folder(path.parent)


def _remove_leftovers(school_path: Path) -> None:
    for path in _journal(school_path), *(_staged(_real(path)) for path in paths_of(school_path)):
        if path.exists():
            path.unlink()


def _digest(data: bytes | None) -> str | None:
    return None if data is None else hashlib.sha256(data).hexdigest()
