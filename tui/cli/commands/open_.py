"""`ttui SCHOOL`."""

from typing import Annotated

from typer import Exit, Option

from tui.cli.options import Columns, Encoding, SchoolFile, column_map


def run(
    school: SchoolFile,
    low_bandwidth: Annotated[bool, Option("--low-bandwidth", help="Redraw less often, for a slow link.")] = False,
    ascii_only: Annotated[bool, Option("--ascii", help="Draw in plain ASCII, for a terminal without UTF-8.")] = False,
    encoding: Encoding = None,
    columns: Columns = None,
) -> None:
    """Open a school in the app; `ttui SCHOOL` is the same."""
    from tui.app import run_app

    headings = column_map(columns)
    raise Exit(run_app(school, encoding=encoding, columns=headings, low_bandwidth=low_bandwidth, ascii_only=ascii_only))
