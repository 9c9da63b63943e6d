"""The school file: reading it, writing it, and editing it without disturbing what its author wrote."""

import re
from pathlib import Path

from engine.files.text import read_text
from engine.formats.format import Format, Loaded, ReadOptions
from engine.formats.school_file.editing import edit_school
from engine.formats.school_file.reading import parse_school, parse_with_notes
from engine.formats.school_file.writing import dump_school, mistakes_in
from engine.wording import plain

_WEEK_TABLE = re.compile(rb"""^[ \t]*(\[[ \t]*)?["']?week["']?[ \t]*[\].=]""", re.MULTILINE)


def _read(path: Path, options: ReadOptions) -> Loaded:
    decoded = read_text(path, options.encoding)
    school, notes = parse_with_notes(decoded.text, plain(str(path)))
    return Loaded(school, decoded.notes + notes)


FORMAT = Format(
    name="school", extensions=(".toml",), holds_school=lambda sample: bool(_WEEK_TABLE.search(sample.text)), read=_read
)
