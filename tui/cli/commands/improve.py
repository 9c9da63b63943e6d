"""`ttui improve`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from engine.errors import InputError, Mistake
from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import (
    Json,
    SchoolFile,
    Seconds,
    Seed,
    Steps,
    Target,
    Workers,
    overridden,
    whole_number,
)


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    old_file: Annotated[
        Path | None,
        Argument(metavar="[PLAN]", help="The plan to improve.  [default: the accepted one, or else that in SCHOOL]"),
    ] = None,
    target: Target = None,
    max_moves: Annotated[int | None, whole_number("Move at most so many lessons.  [default: any number]")] = None,
    time: Seconds = None,
    steps: Steps = None,
    seed: Seed = None,
    workers: Workers = None,
    everyone: Annotated[bool, Option("--all", help="List everyone who is better or worse off.")] = False,
    as_json: Json = False,
) -> None:
    """Improve a timetable, and show before and after.

    A plan is written only with -o. Ctrl+C ends the search, and keeps the best plan so far.
    """
    from engine.formats import plan_path
    from engine.model import Settings
    from tui.cli.plan_target import PlanTarget
    from tui.cli.solving import solve_and_report

    school, _, old = reader.load(school_file, with_plan=old_file is None)
    if old_file is None and plan_path(school_file).exists():
        old_file = plan_path(school_file)
        output.warn(f"Improving the accepted plan, {old_file}.")
    if old_file:
        old = reader.plan(old_file, school, must_match=True)
    if old is None:
        remedy = f"Name a plan, or make one with {output.command('solve', school_file)}."
        raise InputError(Mistake("This school has no timetable to improve.", remedy, file=str(school_file)))
    destination = PlanTarget(target, school_file, old_file) if target else None
    own = school.solver
    usual = Settings(time=own.time, steps=own.steps, seed=own.seed, workers=own.workers, max_moves=len(school.lessons))
    settings = overridden(usual, max_moves=max_moves, time=time, steps=steps, seed=seed, workers=workers)
    raise Exit(
        solve_and_report(
            school_file, school, settings, old, destination, as_json=as_json, improving=True, everyone=everyone
        )
    )
