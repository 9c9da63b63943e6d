"""`ttui show`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from engine.errors import InputError, Mistake
from engine.wording import listed, tr
from tui.cli import output
from tui.cli.inputs import Reader, owners_named, with_reader
from tui.cli.options import Classes, Rooms, SchoolFile, Teachers


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    plan_file: Annotated[
        Path | None, Argument(metavar="[PLAN]", help="A plan.  [default: the accepted plan, or the file's own]")
    ] = None,
    classes: Classes = None,
    teachers: Teachers = None,
    rooms: Rooms = None,
    duties: Annotated[bool, Option("--duties", help="Print the duty roster.")] = False,
) -> None:
    """Print the week of a class, teacher or room.

    With none of them named, it prints the first class's.
    """
    from engine.duties.rostering import rostered
    from engine.formats import plan_path
    from engine.printout.job import Job
    from engine.printout.language import language
    from tui.cli.duty_report import say_roster
    from tui.cli.week_table import week_table

    accepted = plan_path(school_file)
    plan_file = plan_file or (accepted if os.path.exists(accepted) else None)  # noqa: PTH110 (Path.exists can raise)
    school, _, plan = reader.load(school_file, with_plan=plan_file is None)
    owners = owners_named(school, classes, teachers, rooms)
    if plan_file:
        plan = reader.plan(plan_file, school)
    if plan is None:
        remedy = f"Name a plan file, or make one with {output.command('solve', school_file, '-o', accepted)}."
        raise InputError(Mistake("This school has no accepted plan yet.", remedy, file=str(school_file)))
    plan = rostered(school, plan)
    if duties:
        say_roster(Job(school, plan))
        if not owners:
            return
    job = Job(school, plan, tuple(owners or list(school.owners)[:1]))
    for timetable in job.timetables:
        output.draw(week_table(school.week, timetable, language(school.language)))
        if timetable.unplaced:
            output.say(f"Not placed: {listed(timetable.unplaced, most=8)}.")
    output.warn(*job.warnings)
    if not owners:
        output.warn("--class, --teacher or --room shows another week.")
        output.warn(*[tr("--duties shows the duty roster.")] * bool(school.duties))
