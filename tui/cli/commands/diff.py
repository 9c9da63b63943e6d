"""`ttui diff`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from engine.errors import InputError
from engine.model import School
from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import Json, SchoolFile


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    old_file: Annotated[Path, Argument(metavar="OLD", help="The earlier plan file.")],
    new_file: Annotated[Path, Argument(metavar="NEW", help="The later plan file.")],
    as_json: Json = False,
) -> None:
    """List what changed between two plans, and for whom."""
    from engine.editing.change_list import change_list
    from tui.cli import json_report, report

    school = reader.school(school_file)
    old, new = (reader.plan(file, school) for file in (old_file, new_file))
    teams = _other_teachers(old_file, school), _other_teachers(new_file, school)
    if as_json:
        output.say_json(json_report.of_changes(school, change_list(school, old, new, teams)))
    else:
        report.say_changes(school, old, new, teams)


def _other_teachers(file: Path, school: School) -> dict[int, tuple[str, ...]]:
    """A plan takes its teachers from the school, so those that its file names are looked up apart."""
    from engine.formats import read_entries
    from engine.matching.changes import other_teachers

    try:
        return other_teachers(school, read_entries(file, school))
    except InputError:
        return {}  # It has been read as a plan already, so it is another program's file.
