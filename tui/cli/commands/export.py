"""`ttui export`."""

from datetime import date
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from engine.errors import InputError, Mistake
from tui.cli import output
from tui.cli.inputs import Reader, owners_named, with_reader
from tui.cli.options import Classes, PlanFile, Rooms, SchoolFile, Teachers, day, whole_number
from tui.cli.status import Status


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    plan_file: PlanFile,
    target: Annotated[Path, Option("-o", "--output", metavar="FILE", help="A .html, .xlsx, .csv, .ics or .fet file.")],
    classes: Classes = None,
    teachers: Teachers = None,
    rooms: Rooms = None,
    format_name: Annotated[
        str | None, Option("--format", metavar="NAME", help="staffing, asc, untis or xhstt, which no extension tells.")
    ] = None,
    valid_from: Annotated[date | None, day("The date from which the plan holds.")] = None,
    changes: Annotated[bool, Option("--changes", help="Add the changes since the last accepted plan.")] = False,
    since: Annotated[Path | None, Option(metavar="PLAN", help="Add the changes since this plan.")] = None,
    start: Annotated[date | None, day("Calendar: the first day.  [default: the year's]")] = None,
    end: Annotated[date | None, day("Calendar: the last day.  [default: the year's]")] = None,
    timezone: Annotated[
        str | None, Option(metavar="ZONE", help="Calendar: such as Europe/Warsaw.  [default: this computer's]")
    ] = None,
    minutes: Annotated[int | None, whole_number("Calendar: a period's length.  [default: 45]")] = None,
    separator: Annotated[str, Option(metavar="SIGN", help="CSV: a comma, a semicolon or 'tab'.")] = ",",
) -> None:
    """Write a plan as a web page, workbook, calendar and more.

    The extension of FILE names the format. --class, --teacher and --room limit the export to their lessons,
    and `--class all` to all classes.
    """
    from engine.scoring import score
    from engine.storage.export import export, plan_before

    school = reader.school(school_file)
    plan = reader.plan(plan_file, school)
    earlier = reader.plan(since, school) if since else None
    if changes and not (earlier := earlier or plan_before(school_file, school, plan)):
        raise InputError(Mistake("No other plan was accepted before this one.", "Name one with --since.", "--changes"))
    status, only = Status.of(score(school, plan).valid), owners_named(school, classes, teachers, rooms)
    notes = export(
        school,
        plan,
        target,
        source=[school_file, plan_file, *([since] if since else [])],
        only=only,
        start=start,
        end=end,
        timezone=timezone,
        minutes=minutes,
        separator=separator,
        format_name=format_name,
        valid_from=valid_from,
        since=earlier,
    )
    output.warn(*notes, f"Wrote {target}.")
    raise Exit(status)
