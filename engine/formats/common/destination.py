"""Checks that a file can be written, and may be, before any work goes into it."""

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from os import W_OK, access
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.formats.common.atomic import write_atomically
from engine.formats.common.loaded import OLD_OR_ENCRYPTED, SPREADSHEETS, ZIPPED

_WEEK_TABLE = re.compile(rb"""^[ \t]*(\[[ \t]*)?["']?week["']?[ \t]*[\].=]""", re.MULTILINE)
_MARKS = b"\xef\xbb\xbf\xfe\xff"
_TABLE_ROW = re.compile(rb"(?:[,;\t|][^,;\t|\r\n]*+){3}")


def holds_school(path: Path, data: bytes) -> bool:
    """Any table counts: whether it is an assignment can depend on headings that only its owner knows."""
    # Only ASCII is looked for, which this leaves of any encoding: UTF-16 adds just a mark and zeros.
    text, suffix = data.replace(b"\0", b"").lstrip(_MARKS).replace(b"\r", b"\n"), path.suffix.lower()
    is_table = suffix in SPREADSHEETS and b"[[lessons]]" not in text and _TABLE_ROW.search(text)
    is_fet = suffix == ".fet" and b"<fet" in text.lower()
    return bool(is_table or is_fet or data.startswith((ZIPPED, OLD_OR_ENCRYPTED)) or _WEEK_TABLE.search(text))


def check_destination(
    path: Path, inputs: Iterable[Path] = (), *, replaces: Callable[[bytes], bool] = lambda _: False
) -> None:
    """Raises `InputError` if `path` cannot be written, is one of the `inputs` by any name, or may hold a school.

    `replaces` knows the contents that may go all the same, such as an earlier export.
    """
    with explained(path):
        if reason := _refusal(path, inputs, replaces):
            raise InputError(Mistake(*reason, file=str(path)))
        # Only trying tells of a read-only disk, or of permissions that are not plain modes.
        tempfile.TemporaryFile(dir=path.resolve().parent).close()


def check_school_name(path: Path) -> None:
    """Schools are read by their extension, so one under another name could not be opened again."""
    if path.suffix.lower() != ".toml":
        raise InputError(Mistake("A school file's name ends in .toml.", f"Try {path.stem}.toml.", file=str(path)))
    if path.name.lower().endswith(".plan.toml"):
        raise InputError(Mistake("A name that ends in .plan.toml is a plan's.", "Leave out .plan.", file=str(path)))


def check_plan_name(path: Path) -> None:
    """A plan file must not pose as one of the exports, or replace one."""
    if path.suffix.lower() in (".html", ".xlsx", ".csv", ".ics", ".fet"):
        remedy = f"Write {path.stem}.toml, which `ttui export` turns into {path.suffix}."
        raise InputError(Mistake(f"A plan file is TOML, not {path.suffix}.", remedy, file=str(path)))


def deliver(path: Path, data: bytes) -> None:
    """Writes the file whole, or raises `InputError` and leaves it as it was."""
    with explained(path):
        write_atomically(path, data)


def _refusal(path: Path, inputs: Iterable[Path], replaces: Callable[[bytes], bool]) -> tuple[str, str] | None:
    rename = "Give the output another name."
    if str(path) == "-":
        return "Files are not written to standard output.", "Name a file to write."
    if not path.parent.is_dir():
        return f"There is no folder {str(path.parent)!r}.", "Create it, or choose another."
    if not path.exists():
        return None
    if not path.is_file():
        return f"This is {'a folder' if path.is_dir() else 'not an ordinary file'}.", "Name a file to write."
    if any(source.exists() and path.samefile(source) for source in inputs):
        return "This file is being read, so it will not be overwritten.", rename
    if not access(path, W_OK):
        return "This file is read-only.", rename
    if holds_school(path, data := path.read_bytes()) and not replaces(data):
        return "This file seems to hold a school, so it will not be overwritten.", rename
    return None


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns a failure to write into an `InputError`."""
    try:
        yield
    except OSError as error:
        message = f"This file cannot be written ({error.strerror or error})."
        raise InputError(Mistake(message, "Choose another place.", file=str(path))) from error
