"""`ttui solve`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from engine.algorithms.registry import ALGORITHMS
from engine.model.settings import ALGORITHM_NAMES, REPAIRS
from tui.cli import options, output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import flag, number, overridden, whole_number


@with_reader
def run(
    reader: Reader,
    school_file: options.SchoolFile,
    target: options.Target = None,
    old_file: Annotated[
        Path | None,
        Option("--from", metavar="PLAN", help="Re-solve, moving as few of this plan's lessons as possible."),
    ] = None,
    algorithm: Annotated[str | None, Option(metavar="NAME", help=f"One of: {', '.join(ALGORITHM_NAMES)}.")] = None,
    time: options.Seconds = None,
    steps: options.Steps = None,
    stall: Annotated[int | None, whole_number("Stop after so many steps without a better plan.")] = None,
    first_valid: options.FirstValid = False,
    population: options.Population = None,
    elite: Annotated[int | None, whole_number("Best plans that survive a generation unchanged.")] = None,
    mutation_rate: Annotated[float | None, number("RATE", "The chance of a mutation, 0 to 1.")] = None,
    repair: Annotated[str | None, Option(metavar="NAME", help=f"For ga-rows: {' or '.join(REPAIRS)}.")] = None,
    move_cost: Annotated[
        float | None, number("COST", "With --from: move a lesson if that saves more than this.")
    ] = None,
    max_moves: Annotated[int | None, whole_number("With --from: the cheapest plan that moves at most so many.")] = None,
    seed: options.Seed = None,
    workers: options.Workers = None,
    as_json: options.Json = False,
) -> None:
    """Solve a school without the app.

    Options override the school file's [solver] table. Ctrl+C ends the search, and the best plan so far is printed
    and saved. A plan is written only with -o, which may name the --from plan: only a valid plan replaces that.
    """
    from tui.cli.plan_target import PlanTarget
    from tui.cli.solving import solve_and_report

    destination = PlanTarget(target, school_file, old_file) if target else None
    school = reader.school(school_file)
    breeding = {"population": population, "elite": elite, "mutation_rate": mutation_rate, "repair": repair}
    limits = {"time": time, "steps": steps, "stall": stall, "first_valid": first_valid}
    moves = {"move_cost": move_cost, "max_moves": max_moves}
    settings = overridden(school.solver, algorithm=algorithm, seed=seed, workers=workers, **moves, **breeding, **limits)
    in_place = bool(destination and destination.in_place)
    old = reader.plan(old_file, school, must_match=in_place) if old_file else None
    for name, value in breeding.items():
        if value is not None and name not in ALGORITHMS[settings.algorithm].settings:
            output.warn(f"{flag(name)} has no effect on {settings.algorithm}.")
    for name, value in moves.items():
        if value is not None and old is None:
            output.warn(f"{flag(name)} has no effect without --from.")
    raise Exit(solve_and_report(school_file, school, settings, old, destination, as_json=as_json))
