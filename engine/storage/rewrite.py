"""Puts edits into the bytes of a school file, and leaves the rest as the user's editor wrote it."""

from engine.errors import InputError
from engine.files.text import decode
from engine.formats import dump_school, edit_school, parse_school
from engine.model import School
from engine.storage.errors import SaveError

# UTF-32's little-endian mark begins with UTF-16's, so it has to be tried first.
_MARKS = {"\ufeff".encode(codec): codec for codec in ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")}


def rewritten(data: bytes, encoding: str | None, old: School, new: School) -> bytes:
    """`data`, which holds the `old` school, made to hold the `new` one: same comments, encoding, mark and line ends."""
    if new == old:
        return data
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    codec = _MARKS.get(mark) or decode(data, encoding=encoding).encoding.removesuffix("-sig")
    text = data[len(mark) :].decode(codec)
    try:
        return mark + edit_school(text, old, new).encode(codec)
    except InputError as error:
        raise SaveError(str(error)) from error
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end]
        raise SaveError(f"{letters!r} cannot be written in {codec}. Save elsewhere, which uses UTF-8.") from error


def written_anew(school: School) -> bytes:
    """The bytes of a new school file. Raises SaveError if they could not be read back."""
    text = dump_school(school)
    try:
        parse_school(text)
    except InputError as error:
        raise SaveError(
            f"With these edits the school could not be opened again, so undo them first.\n{error}"
        ) from error
    return text.encode()
