"""Turns the bytes of a file into text, however it was saved. Every reader goes through here."""

import codecs
import os
import re
import stat
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.files.code_pages import guess_code_page
from engine.files.limits import MAX_FILE_BYTES, check_limit
from engine.wording import plain, quoted

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x1a]")
_NAME_IT = "Save the file as UTF-8, or name its encoding, as in --encoding windows-1250."


class Decoded(NamedTuple):
    """Text with its line ends as they were. `encoding` writes it back alike, and is `assumed` if it was a guess."""

    text: str
    encoding: str
    assumed: bool

    @property
    def notes(self) -> tuple[str, ...]:
        """What to tell the user about a guess."""
        name = re.sub(r"^cp(?=125)", "Windows-", self.encoding).replace("iso8859", "ISO-8859")
        note = f"The file is not UTF-8, and was read as {name}. If names look wrong, give the right --encoding."
        return (note,) if self.assumed else ()


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The contents of an ordinary file that is within the size limit."""
    file = plain(str(path))
    try:
        status = Path(path).stat()
        if not stat.S_ISREG(status.st_mode):
            what = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise InputError(Mistake(f"This is {what}.", "Name a file.", file=file))
        check_limit(status.st_size, MAX_FILE_BYTES, "bytes in the file", file=file)
        return Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError(Mistake("There is no such file.", "Check its name and folder.", file=file)) from None
    except OSError as error:
        message = f"The file cannot be read: {error.strerror}."
        raise InputError(Mistake(message, "Check its name and permissions.", file=file)) from None


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> Decoded:
    return decode(read_bytes(path), encoding, file=plain(str(path)))


def decode(data: bytes, encoding: str | None = None, *, file: str = "", declared: str | None = None) -> Decoded:
    """Goes by the byte-order mark, or else the user's `encoding`, UTF-8, what the file has `declared`, or a guess."""
    if encoding and not _is_known(encoding):
        raise InputError(Mistake(f"The encoding {quoted(encoding)} is not known.", _NAME_IT, file=file))
    chosen = next((name for mark, name in _MARKS if data.startswith(mark)), None) or encoding or _unmarked_utf16(data)
    if not chosen and b"\0" in data:
        raise InputError(_zero_byte(data, file))
    assumed = False
    if not chosen and _is_meant_as_utf8(data):
        chosen = "utf-8"
    elif not chosen and declared and _is_known(declared) and not declared.lower().startswith("utf"):
        chosen = declared
    elif not chosen:
        chosen, assumed = guess_code_page(data), True
    try:
        return Decoded(data.decode(chosen).lstrip("\ufeff"), codecs.lookup(chosen).name, assumed)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(chosen, "replace").count("\n") + 1
        message = f"The byte 0x{error.object[error.start]:02X} is not text in {chosen.removesuffix('-sig')}."
        raise InputError(Mistake(message, _NAME_IT, f"line {line}", file)) from None


def _zero_byte(data: bytes, file: str) -> Mistake:
    """Some exports pad their names with zero bytes, in lines that are otherwise text."""
    if _BINARY.search(data) or b"\n" not in data:
        return Mistake("This is not a text file.", "Check that its extension fits its kind.", file=file)
    line = data.count(b"\n", 0, data.index(0)) + 1
    return Mistake("The line holds an invisible NUL character.", "Delete it, and any others.", f"line {line}", file)


def _is_known(encoding: str) -> bool:
    try:
        b"text".decode(encoding, "replace")
    except (LookupError, ValueError):
        return False
    return codecs.lookup(encoding).name not in ("punycode", "unicode-escape", "raw-unicode-escape", "utf-7")


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and punctuation put a zero in every other byte of UTF-16, whatever the language."""
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 10 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_meant_as_utf8(data: bytes) -> bool:
    """True also of UTF-8 with a few stray bytes: read as a code page, all its other accents would be garbled."""
    text = data.decode("utf-8", "ignore")
    stray = len(data) - len(text.encode())
    return stray <= len(text) - len(text.encode("ascii", "ignore"))
