"""`ttui compare`."""

from typing import Annotated

from typer import Option

from engine.errors import InputError, Mistake
from engine.model import School, Settings
from engine.model.settings import ALGORITHM_NAMES
from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import (
    FirstValid,
    Json,
    Population,
    SchoolFile,
    Steps,
    Workers,
    number,
    overridden,
    whole_number,
)

_SECONDS = 3.0
_MOST_SEEDS = 1000
_HEADINGS = ("Algorithm", "Valid runs", "Unplaced", "Broken rules", "Best cost", "Mean cost", "Seconds")


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    algorithms: Annotated[
        list[str] | None,
        Option("--algorithm", metavar="NAME", help="Repeatable, or a list with commas.  [default: all]"),
    ] = None,
    seeds: Annotated[int, whole_number("Runs of each, with seeds 1 to N.")] = 3,
    time: Annotated[float | None, number("SECONDS", f"Time for each run.  [default: {_SECONDS:g}]")] = None,
    steps: Steps = None,
    population: Population = None,
    workers: Workers = None,
    first_valid: FirstValid = False,
    as_json: Json = False,
) -> None:
    """Run algorithms over several seeds, and rank them.

    Costs are those of the valid runs; the other figures are means over all runs. Ctrl+C prints the table so far.
    """
    from engine.diagnosis import problems
    from engine.run import Result
    from engine.run.compare import compare
    from tui.cli import report
    from tui.cli.search import Searcher

    if not 1 <= seeds <= _MOST_SEEDS:
        raise InputError(Mistake(f"{seeds} cannot be used.", f"Give a number from 1 to {_MOST_SEEDS}.", "--seeds"))
    budget = _SECONDS if time is None and steps is None else time
    settings = overridden(
        Settings(), time=budget, steps=steps, population=population, workers=workers, first_valid=first_valid
    )
    given = (name.strip() for value in algorithms or () for name in value.split(","))
    names = [overridden(settings, algorithm=name).algorithm for name in given]
    school = reader.school(school_file)
    report.warn_of_unsupported(school)
    output.warn(*report.problem_lines(problems(school)))

    def search(school: School, settings: Settings) -> Result | None:
        made = searcher.search(school, settings, label=f"{settings.algorithm}, seed {settings.seed} of {seeds}")
        return None if searcher.interrupted else made.result()

    with Searcher() as searcher:
        chosen = names or [name for name in ALGORITHM_NAMES if name != "auto"]
        summaries = compare(school, chosen, range(1, seeds + 1), settings, search)
    if as_json:
        output.say_json({"algorithms": [x._asdict() for x in summaries], "unsupported": list(school.unsupported)})
    else:
        rows = (
            (
                x.algorithm,
                f"{x.valid} of {x.runs}",
                *("-" if n is None else f"{n:.1f}" for n in (x.unplaced, x.broken, x.best_cost, x.mean_cost)),
                f"{x.seconds:.2f}",
            )
            for x in summaries
        )
        output.say_table(_HEADINGS, rows, numbers_from=1)
