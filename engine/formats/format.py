"""What a format is: how its files are recognised, and its reader and writer."""

import os
import re
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.files.limits import MAX_FILE_BYTES
from engine.model import Plan, School

if TYPE_CHECKING:
    from engine.printout.job import Writer

ZIPPED, OLD_OR_ENCRYPTED = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
"""How a workbook begins: an .xlsx file, and an .xls file or one with a password."""
GZIPPED = b"\x1f\x8b"
_COMMENT_OR_TAG = re.compile(rb"<!--.*?(?:-->|$)|<([^\s<>/!?]{1,100})", re.DOTALL)
_MOST_ENTRIES = 50_000
_BYTE_ORDER_MARKS = b"\xef\xbb\xbf\xfe\xff"


class Sample:
    """A file or folder whose format is to be told. One that cannot be read has no contents."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.suffix = path.suffix.lower()

    @cached_property
    def data(self) -> bytes:
        with suppress(OSError):
            if os.path.isfile(self.path):  # noqa: PTH113 (Path.is_file can raise)
                with self.path.open("rb") as file:
                    return file.read(MAX_FILE_BYTES)
        return b""

    @cached_property
    def entries(self) -> dict[str, Path]:
        """What a folder holds, by name in lower case. A file holds nothing."""
        with suppress(OSError, ValueError):
            return {entry.name.lower(): entry for entry in sorted(islice(self.path.iterdir(), _MOST_ENTRIES))}
        return {}

    @cached_property
    def text(self) -> bytes:
        """The contents, in which ASCII can be looked for whatever the encoding: UTF-16 adds just a mark and zeros.

        Of a gzipped file, it is the beginning, unpacked.
        """
        data = self.data
        if data.startswith(GZIPPED):
            with suppress(zlib.error):
                data = zlib.decompressobj(wbits=31).decompress(data, 65536)
        return data.replace(b"\0", b"").lstrip(_BYTE_ORDER_MARKS).replace(b"\r", b"\n")

    def is_signed(self, signature: str) -> bool:
        """Whether it has the comment with which one of our writers begins its files."""
        return signature.encode() in self.data[:200]

    @cached_property
    def xml_root(self) -> str:
        """The name of the first element, in lower case. It is empty for anything but XML and HTML."""
        start = self.text[:65536].lstrip()
        names = (found[1] for found in _COMMENT_OR_TAG.finditer(start) if found[1])
        return next(names, b"").decode("latin-1").lower() if start.startswith(b"<") else ""


@dataclass(frozen=True)
class ReadOptions:
    """`encoding` is for text that is not Unicode. `columns` has a sheet's own heading for "teacher" and so on.

    With `bare`, the reader adds no rules or limits that the file does not state. Without `with_plan`, nobody will
    look at `Loaded.plan`, so the reader need not look for one.
    """

    encoding: str | None = None
    columns: Mapping[str, str] | None = None
    bare: bool = False
    with_plan: bool = True


class Loaded(NamedTuple):
    """A school, what its reader had to assume, such as an encoding, and the timetable in the file, if it has one."""

    school: School
    notes: tuple[str, ...] = ()
    plan: Plan | None = None


@dataclass(frozen=True)
class Lazy:
    """The function "module:name" of this package, whose module is imported when it is first called."""

    name: str

    def resolve(self) -> Any:
        module, function = self.name.split(":")
        return getattr(import_module(f".{module}", __package__), function)

    def __call__(self, *arguments: object) -> Any:
        return self.resolve()(*arguments)


@dataclass(frozen=True, kw_only=True)
class Format:
    """Each format's folder has one as `FORMAT`. Its functions are `Lazy`, so a start pays for one format only.

    `holds_school` tells by their contents the files that `read` is for. Those are never overwritten, unless
    `is_export` knows them as earlier work of `write`. The first of the `extensions` is that of a written file,
    and chooses the writer, unless it is so common that the format `needs_naming`. `figures` gives a format's own
    measures of a plan for the school in one of its files, under the keys that they have in JSON.
    """

    name: str
    extensions: tuple[str, ...]
    holds_school: Callable[[Sample], bool] = lambda _: False
    read: Callable[[Path, ReadOptions], Loaded] | None = None
    write: "Writer | None" = None
    is_export: Callable[[Sample], bool] = lambda _: False
    whole_school_only: bool = False
    needs_naming: bool = False
    figures: Callable[[Path, School, Plan], Mapping[str, float]] = lambda *_: {}
