"""`ttui import`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from engine.errors import InputError, Mistake
from tui.cli import output
from tui.cli.inputs import Reader, with_reader


@with_reader
def run(
    reader: Reader,
    file: Annotated[Path, Argument(metavar="FILE", help="A spreadsheet, or another program's file or folder.")],
    target: Annotated[Path | None, Option("-o", "--output", metavar="SCHOOL", help="The school file to write.")] = None,
    into: Annotated[
        Path | None, Option("--into", metavar="SCHOOL", help="A school file to bring a corrected sheet into.")
    ] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="With --into: only show what would change.")] = False,
    force: Annotated[
        bool, Option("--force", help="Replace a school file that is already there. With --into: do not ask.")
    ] = False,
) -> None:
    """Convert a spreadsheet or another program's file.

    A timetable in the file becomes the school's accepted plan.
    """
    if into and not target:
        from tui.cli.import_into import import_into

        sheet = replace(reader, bare=True).school(file)
        import_into(into, sheet, file.name, ask=not force, dry_run=dry_run)
    elif target and not (into or dry_run):
        _convert(reader, file, target, force)
    else:
        remedy = "Give -o SCHOOL for a new one, or --into SCHOOL for one that exists. --dry-run goes with --into."
        raise InputError(Mistake("It is not clear which school file to write.", remedy))


def _convert(reader: Reader, file: Path, target: Path, force: bool) -> None:
    from engine.formats import dump_plan, dump_school, plan_path
    from engine.storage.destination import Destination, check_school_name
    from tui.cli import report

    school_destination = Destination(target, [file], replaces=lambda _: True)
    school_destination.check()
    check_school_name(target)
    school, _, plan = reader.load(file)
    files = [(school_destination, dump_school(school).encode())]
    if plan:
        files.append((Destination(plan_path(target), [file], school_file=target), dump_plan(school, plan).encode()))
    for destination, data in files:
        destination.check()
        if not force and destination.path.exists() and destination.path.read_bytes() not in (b"", data):
            message = "This file exists, and any edits in it would be lost."
            remedy = "Choose another name, or add --force. To keep its rules and plan, use --into in place of -o."
            raise InputError(Mistake(message, remedy, file=str(destination.path)))
    for destination, data in files:
        if kept := destination.write(data):
            output.warn(f"The plan that {destination.path} held is kept in {kept}.")
    report.warn_of_unsupported(school)
    timetable = f" Its timetable is in {plan_path(target)}." if plan else ""
    output.warn(f"Wrote {target}: {report.size(school)}.{timetable} Open it with {output.command(target)}.")
