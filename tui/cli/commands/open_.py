"""`ttui SCHOOL`."""

import os
from typing import Annotated, Any

from typer import Exit, Option

from engine.errors import InputError, Mistake
from engine.model import Settings
from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import SchoolFile, Workers, overridden


@with_reader
def run(
    reader: Reader,
    school: SchoolFile,
    low_bandwidth: Annotated[bool, Option("--low-bandwidth", help="Redraw less often, for a slow link.")] = False,
    ascii_only: Annotated[bool, Option("--ascii", help="Draw in plain ASCII, for a terminal without UTF-8.")] = False,
    workers: Workers = None,
) -> None:
    """Open a school in the app; `ttui SCHOOL` is the same."""
    overridden(Settings(), workers=workers)  # It refuses a number that cannot be used.
    if not any(map(os.isatty, range(3))):
        reader.school(school)  # Mistakes in the file matter more.
        remedy = f"Over SSH, use ssh -t. In a script, use {output.command('solve', school)}."
        raise InputError(Mistake("The app needs a terminal.", remedy))

    from tui.app import run_app

    reading: dict[str, Any] = {"encoding": reader.encoding, "columns": reader.headings, "bare": reader.bare}
    raise Exit(run_app(school, workers=workers, low_bandwidth=low_bandwidth, ascii_only=ascii_only, **reading))
