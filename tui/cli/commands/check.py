"""`ttui check`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import Json, SchoolFile
from tui.cli.status import Status


@with_reader
def run(
    reader: Reader,
    school_file: SchoolFile,
    plan_file: Annotated[
        Path | None,
        Argument(metavar="[PLAN]", help="A plan to score: a plan file, or any file that holds a timetable."),
    ] = None,
    everything: Annotated[bool, Option("--all", help="List every violation and every item of cost.")] = False,
    as_json: Json = False,
) -> None:
    """Check a school, and score and explain a plan."""
    from engine.diagnosis import problems
    from engine.diagnosis.bounds import lower_bound
    from engine.duties.rostering import rostered
    from engine.formats import own_figures
    from engine.run import Result
    from engine.scoring import score
    from tui.cli import duty_report, json_report, report

    school = reader.school(school_file)
    plan = reader.plan(plan_file, school) if plan_file else None
    found = problems(school, plan)
    report.warn_of_unsupported(school)
    if plan is None:
        if as_json:
            output.say_json(json_report.of_school(school, found))
        else:
            output.say(f"{school.name or school_file}: {report.size(school)}.")
            output.say(*report.problem_lines(found) or ["No mistakes, and nothing that rules out a valid plan."])
        raise Exit(Status.of(not found))

    result = Result(rostered(school, plan), score(school, plan), lower_bound(school), seconds=0, steps=0, moved=0)
    if as_json:
        output.say_json({**json_report.of_result(school, result, found), **own_figures(school_file, school, plan)})
    else:
        output.say(*report.problem_lines(found))
        report.say_score(school, result.score, result.lower_bound, everything=everything)
        duty_report.say_duties(school, result.plan, plan, everything=everything)
    raise Exit(Status.of(report.fully_valid(school, result.score)))
