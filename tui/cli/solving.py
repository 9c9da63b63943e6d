"""One search, from the proofs before it to the report after it."""

from dataclasses import replace
from pathlib import Path

from engine.algorithms.registry import ALGORITHMS
from engine.diagnosis import problems
from engine.errors import InputError
from engine.formats import own_figures
from engine.improving import before_after
from engine.model import Plan, School, Settings
from engine.run import Progress
from engine.run.budget import with_budget
from engine.wording import counted
from tui.cli import advice, duty_report, json_report, output, report
from tui.cli.plan_target import PlanTarget
from tui.cli.search import Searcher
from tui.cli.status import Status

_HOPELESS_SECONDS = 2.0
"""When no plan can be valid, this is enough to find a partial one worth looking at."""


def solve_and_report(
    school_file: Path,
    school: School,
    settings: Settings,
    old: Plan | None,
    target: PlanTarget | None,
    *,
    as_json: bool,
    improving: bool = False,
    everyone: bool = False,
) -> Status:
    """When `improving`, so many lessons move that they are not listed. `everyone` lists all who gain or lose."""
    settings, found = with_budget(settings), problems(school, old)
    report.warn_of_unsupported(school)
    if found:
        settings = replace(settings, time=min(settings.time or _HOPELESS_SECONDS, _HOPELESS_SECONDS))
        output.warn(*report.problem_lines(found), "Looking briefly for the best partial plan.")

    with Searcher() as searcher:
        run = searcher.search(school, settings, keep=old)
        progress, result = run.progress, run.result()
        if isinstance(progress.error, InputError):
            raise progress.error
        output.warn(_ending(settings, progress, searcher.interrupted))
        withheld = target is not None and target.in_place and not result.score.valid
        # Saved before it is printed, since printing can block, and is no use after a hang-up.
        saved = target.save(school, result.plan) if target and progress.best and not withheld else True

    gains = before_after(school, old, result.plan) if old else None
    if as_json:
        more = {"improvement": json_report.of_improvement(gains)} if gains else {}
        figures = own_figures(school_file, school, result.plan)
        output.say_json({**json_report.of_result(school, result, found), **figures, **more})
    elif progress.best:
        report.say_score(school, result.score, result.lower_bound)
        duty_report.say_duties(school, result.plan, old)
        if gains and (improving or gains.moved):
            output.say("")
            report.say_before_after(gains, everyone=everyone)
        if old and not improving:
            output.say("")
            report.say_changes(school, old, result.plan)
    if progress.best and not result.score.valid:
        if not found:
            advice.name_obstacles(school, settings, result.plan, progress)
        if not (as_json or searcher.interrupted or progress.error or ALGORITHMS[settings.algorithm].from_thesis):
            advice.offer_edits(school, settings, result.plan, progress)
    if not progress.best:
        output.warn("There is no plan yet, so nothing was written.")
    elif target and withheld:
        output.warn(f"{target.path} is left as it was, since the new plan is not valid. Another -o would save it.")
    elif not target and not as_json:
        output.warn("The plan was not saved: -o PLAN writes it to a file.")
    return Status.of(report.fully_valid(school, result.score)) if saved else Status.BAD_INPUT


def _ending(settings: Settings, progress: Progress, interrupted: bool) -> str:
    unit = ALGORITHMS[settings.algorithm].step
    effort = f"{progress.seconds:.1f} s ({counted(progress.steps, unit, 'batches' if unit == 'batch' else '')})"
    if progress.error:
        return f"The search failed after {effort}. {type(progress.error).__name__}: {progress.error}"
    if progress.ending == "converged":
        return f"The search stopped after {effort}: the population has converged, and nothing mutates."
    return f"Interrupted after {effort}." if interrupted else f"Searched for {effort} with {settings.algorithm}."
