"""`ttui SCHOOL`."""

import os
from typing import Annotated

from typer import Exit, Option

from engine.errors import InputError, Mistake
from engine.model import Settings
from tui.cli import output
from tui.cli.inputs import school_from
from tui.cli.options import Bare, Columns, Encoding, SchoolFile, Workers, column_map, overridden


def run(
    school: SchoolFile,
    low_bandwidth: Annotated[bool, Option("--low-bandwidth", help="Redraw less often, for a slow link.")] = False,
    ascii_only: Annotated[bool, Option("--ascii", help="Draw in plain ASCII, for a terminal without UTF-8.")] = False,
    workers: Workers = None,
    encoding: Encoding = None,
    columns: Columns = None,
    bare: Bare = False,
) -> None:
    """Open a school in the app; `ttui SCHOOL` is the same."""
    overridden(Settings(), workers=workers)  # It refuses a number that cannot be used.
    if not any(map(os.isatty, range(3))):
        school_from(school, encoding, columns, bare)  # Mistakes in the file matter more.
        remedy = f"Over SSH, use ssh -t. In a script, use {output.command('solve', school)}."
        raise InputError(Mistake("The app needs a terminal.", remedy))

    from tui.app import run_app

    raise Exit(
        run_app(
            school,
            encoding=encoding,
            columns=column_map(columns),
            bare=bare,
            workers=workers,
            low_bandwidth=low_bandwidth,
            ascii_only=ascii_only,
        )
    )
