"""Opens a school, from whichever kind of file holds it."""

import os
from collections.abc import Mapping
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.formats.common.collector import collector_paused
from engine.formats.common.loaded import SPREADSHEETS, Loaded
from engine.formats.common.safe_text import plain, quoted
from engine.formats.common.text import read_bytes, read_text
from engine.model import School


def load_school(
    path: str | os.PathLike[str], *, encoding: str | None = None, columns: Mapping[str, str] | None = None
) -> School:
    """The school in a .toml, .fet, .xlsx or .csv file. Raises InputError, with every mistake in the file.

    `encoding` is for a text file that is not Unicode. `columns` names a spreadsheet's headings where they are not
    the usual ones, as in `{"teacher": "Lehrkraft"}`.
    """
    return read_school(path, encoding=encoding, columns=columns).school


@collector_paused()
def read_school(
    path: str | os.PathLike[str], *, encoding: str | None = None, columns: Mapping[str, str] | None = None
) -> Loaded:
    """As `load_school`, with the notes that the user should see."""
    path, file = Path(path), plain(str(path))
    # Each reader is imported on use, so that a start pays for one of them only.
    match path.suffix.lower():
        case ".toml":
            from engine.formats.school_file.reading import parse_with_notes

            decoded = read_text(path, encoding)
            school, notes = parse_with_notes(decoded.text, file)
            return Loaded(school, decoded.notes + notes)
        case ".fet":
            from engine.formats.fet import read_fet

            return read_fet(path, encoding=encoding)
        case suffix if suffix in SPREADSHEETS:
            from engine.formats.spreadsheet import read_spreadsheet

            return read_spreadsheet(path, encoding=encoding, columns=columns)
        case suffix:
            read_bytes(path)  # A missing file or a folder is the likelier mistake.
            message = f"Files ending in {quoted(suffix)} are not read." if suffix else "The name has no extension."
            raise InputError(Mistake(message, "Save the school as .toml, .fet, .xlsx or .csv.", file=file))
