"""Everything that the commands print goes through here: results to standard output, messages to standard error."""

import codecs
import io
import json
import logging
import os
import shlex
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from engine.errors import InputError, Mistake
from engine.wording import plain

if TYPE_CHECKING:
    from rich.console import RenderableType

_STAND_INS = dict(zip("łŁđĐøØı–—·×’‘“”„", 'lLdDoOi---x\'\'"""', strict=True)) | {"→": "->", "ß": "ss"}
_UNLIMITED_WIDTH = 1000


def say(*lines: str) -> None:
    _write(sys.stdout, "".join(f"{_harmless(line)}\n" for line in lines))


def warn(*lines: str) -> None:
    _write(sys.stderr, "".join(f"{_harmless(line)}\n" for line in lines))


def say_json(value: object) -> None:
    """In ASCII, with escapes, so that no terminal's encoding can change a name."""
    _write(sys.stdout, json.dumps(value) + "\n")


def say_table(headings: Sequence[str], rows: Iterable[Sequence[str]], *, numbers_from: int | None = None) -> None:
    """Prints columns of plain text. Those from `numbers_from` on are set to the right."""
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False)
    for position, heading in enumerate(headings):
        numeric = numbers_from is not None and position >= numbers_from
        table.add_column(Text(heading), justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(plain(cell)) for cell in row))
    draw(table)


def draw(drawing: "RenderableType") -> None:
    """Prints with Rich: in colour and to the width of a terminal, but plain and unwrapped into a file or pipe."""
    from rich.console import Console

    console = Console(width=None if sys.stdout.isatty() or "COLUMNS" in os.environ else _UNLIMITED_WIDTH)
    with console.capture() as captured:
        console.print(drawing)
    _write(sys.stdout, "".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()))


def command(*words: str | Path) -> str:
    """A command to suggest, quoted so that it can be pasted into a shell."""
    return f"`{shlex.join(['ttui', *map(str, words)])}`"


def figure(number: float) -> str:
    """'38', '38.5' or '1234567.25'."""
    return f"{number:.2f}".rstrip("0").removesuffix(".")


def prepare_streams() -> None:
    """Makes both streams take any text, whatever their encoding, and even if the shell has closed them."""
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    codecs.register_error("nearest", _nearest)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="nearest")


class WarningRelay(logging.Handler):
    """Passes on what is logged, each message once."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._said:
            self._said.add(message)
            warn(message)


def _harmless(line: str) -> str:
    text = line.lstrip(" ")
    return " " * (len(line) - len(text)) + plain(text)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """Writes 'Zuraw' where 'Żuraw' cannot be shown."""
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _STAND_INS.get(letter, bare or "?"), error.start + 1


def _write(stream: TextIO, text: str) -> None:
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Python would try again at exit. A reader that has left, as `head` does, is no reason to change the outcome.
        with Path(os.devnull).open("w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):
            raise InputError(Mistake(f"The output cannot be written ({error.strerror}).")) from error
