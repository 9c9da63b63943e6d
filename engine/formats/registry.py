"""Every format: which one a file is in, and so who reads or writes it."""

import os
from collections.abc import Mapping
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.files.collector import collector_paused
from engine.files.text import read_bytes
from engine.formats import asc, calendar, fet, optivum, plan_file, school_file, spreadsheet, untis, web_page, xhstt
from engine.formats.format import Format, Loaded, ReadOptions, Sample
from engine.formats.plan_file.document import read_plan
from engine.matching.entries import LoadedPlan
from engine.model import Plan, School
from engine.wording import plain, quoted

FORMATS = (
    asc.FORMAT,
    untis.FORMAT,
    optivum.FORMAT,
    web_page.FORMAT,
    spreadsheet.WORKBOOK,
    spreadsheet.CSV,
    calendar.FORMAT,
    fet.FORMAT,
    xhstt.FORMAT,
    school_file.FORMAT,
    plan_file.FORMAT,
    spreadsheet.STAFFING,
)


def format_holding_school(sample: Sample) -> Format | None:
    return next((format_ for format_ in FORMATS if format_.holds_school(sample)), None)


def format_to_write(path: Path, name: str | None = None) -> Format:
    """The format of this name, or else the one that the file's extension names."""
    writers = {format_.name: format_ for format_ in FORMATS if format_.write}
    if name is not None:
        if name.lower() not in writers:
            message = f"{quoted(name)} is no format that ttui writes."
            raise InputError(Mistake(message, f"Use one of: {', '.join(writers)}.", "--format"))
        return writers[name.lower()]
    by_extension = {format_.extensions[0]: format_ for format_ in writers.values() if not format_.needs_naming}
    if format_ := by_extension.get(path.suffix.lower()):
        return format_
    known = ", ".join(by_extension)
    if meant := [f"--format {x.name}" for x in writers.values() if x.extensions[0] == path.suffix.lower()]:
        problem = f"{path.suffix!r} does not tell the format."
        remedy = f"Add {' or '.join(meant)}. Or end the name in one of: {known}."
    else:
        problem = f"{path.suffix!r} is no format that ttui writes." if path.suffix else "The name has no extension."
        remedy = f"End the name in one of: {known}."
    raise InputError(Mistake(problem, remedy, file=str(path)))


def own_figures(path: Path, school: School, plan: Plan) -> Mapping[str, float]:
    """What the format of the school's file measures in a plan, beyond the score."""
    format_ = format_holding_school(Sample(path))
    return format_.figures(path, school, plan) if format_ else {}


def load_school(
    path: str | os.PathLike[str], *, encoding: str | None = None, columns: Mapping[str, str] | None = None
) -> School:
    """The school in a file or folder of any format that is read. Raises InputError, with every mistake in the file.

    `encoding` is for a text file that is not Unicode. `columns` names a spreadsheet's headings where they are not
    the usual ones, as in `{"teacher": "Lehrkraft"}`.
    """
    return read_school(path, encoding=encoding, columns=columns, with_plan=False).school


@collector_paused()
def read_school(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    bare: bool = False,
    with_plan: bool = True,
) -> Loaded:
    """As `load_school`, with the notes that the user should see, and the timetable in the file.

    A file whose contents tell nothing goes to the reader that its extension suggests, which says what is wrong.
    """
    sample = Sample(Path(path))
    suggested = (x for x in FORMATS if x.read and sample.suffix in x.extensions and not x.needs_naming)
    if (format_ := format_holding_school(sample) or next(suggested, None)) and format_.read:
        return format_.read(sample.path, ReadOptions(encoding, columns, bare, with_plan))
    raise InputError(Mistake(*_why_unread(sample), file=plain(str(path))))


def read_any_plan(
    path: str | os.PathLike[str],
    school: School,
    *,
    must_match: bool = False,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> LoadedPlan:
    """The plan in a plan file, or the timetable in any other file that holds one, as a plan for this school.

    One that is all about other lessons only gets a note, unless it `must_match`. Raises InputError.
    """
    sample = Sample(Path(path))
    format_ = format_holding_school(sample)
    if format_ in (None, school_file.FORMAT):
        if sample.entries or sample.xml_root:
            raise InputError(Mistake(*_why_unread(sample), file=plain(str(path))))
        return read_plan(path, school, must_match=must_match)
    from engine.matching.timetable import match_timetable

    source, _, timetable = read_school(path, encoding=encoding, columns=columns, bare=True)
    if timetable is None:
        message = "This file holds a school, but no timetable."
        raise InputError(Mistake(message, "Name a plan file, or a file with placed lessons.", file=plain(str(path))))
    return match_timetable(source, timetable, school, plain(str(path)), must_match=must_match)


def _why_unread(sample: Sample) -> tuple[str, str]:
    if os.path.isdir(sample.path):  # noqa: PTH112 (Path.is_dir can raise)
        return "This is a folder, with neither Untis's GPU files nor an Optivum site in it.", "Name a file."
    if not read_bytes(sample.path):  # That raises for a missing file, which is the likelier mistake.
        return "The file is empty.", "Save or export it again."
    if sample.xml_root == "html":
        remedy = "Of web pages, only a site of Plan lekcji Optivum is read, saved whole, with its folder plany."
        return "This web page holds no timetable that can be read.", remedy
    if sample.xml_root:
        remedy = (
            "From aSc, export aSc Timetables 2012 XML. From Untis, export the GPU files. FET and XHSTT are read too."
        )
        return f"XML that begins with {quoted(f'<{sample.xml_root}>')} is not read.", remedy
    problem = (
        f"Files ending in {quoted(sample.suffix)} are not read." if sample.suffix else "The name has no extension."
    )
    return problem, "Save the school as .toml, .fet, .xlsx, .xls, .ods or .csv, or export it as XML from aSc."
