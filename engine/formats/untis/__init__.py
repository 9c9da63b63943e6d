"""The GPU text files of Untis. A set of them is read, and GPU001, the timetable, is written."""

import os
import re

from engine.formats.format import Format, Lazy, Sample

FILE_NAME = re.compile(r"gpu(\d{3})\.(?:txt|dif|csv)", re.IGNORECASE)
_TIMETABLE_ROW = re.compile(rb'\d+([,;\t])(?:(?:"[^"\n]*+"|(?:(?!\1)[^"\n])*+)\1){4}\d\d?\1\d\d?(?:\1\d*){0,2} *')


def _holds_school(sample: Sample) -> bool:
    """A timetable may have any name, since its rows tell what it is."""
    is_named = FILE_NAME.fullmatch(sample.path.name) and os.path.isfile(sample.path)  # noqa: PTH113 (is_file can raise)
    if is_named or any(map(FILE_NAME.fullmatch, sample.entries)):
        return True
    rows = [line for line in sample.text[:20_000].split(b"\n") if line.strip()][:10]
    return bool(rows) and all(map(_TIMETABLE_ROW.fullmatch, rows))


FORMAT = Format(
    name="untis",
    extensions=(".txt",),
    holds_school=_holds_school,
    read=Lazy("untis.reading:read_untis"),
    write=Lazy("untis.writing:write_untis"),
    whole_school_only=True,
    needs_naming=True,
)
