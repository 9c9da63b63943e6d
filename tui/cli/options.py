"""The arguments and options that several commands share."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, BadParameter, Option

from engine.errors import InputError
from engine.model import Settings
from engine.wording import quoted


def whole_number(help_text: str) -> Any:
    return Option(metavar="N", parser=partial(_parsed, int, "a whole number", "10"), help=help_text)


def number(metavar: str, help_text: str) -> Any:
    return Option(metavar=metavar, parser=partial(_parsed, float, "a number", "10 or 0.5"), help=help_text)


def day(help_text: str, *names: str) -> Any:
    parser = partial(_parsed, date.fromisoformat, "a date", "2026-09-01")
    return Option(*names, metavar="DATE", parser=parser, help=help_text)


def _parsed(parse: Callable[[str], object], what: str, example: str, text: str) -> object:
    """Typer's own refusal does not name the value."""
    try:
        return parse(text)
    except ValueError:
        raise BadParameter(f"{quoted(text)} is not {what}. Write it as in {example}.") from None


SchoolFile = Annotated[
    Path, Argument(metavar="SCHOOL", help="A school file, a spreadsheet, or another program's file or folder.")
]
PlanFile = Annotated[Path, Argument(metavar="PLAN", help="A plan file, or any other file that holds a timetable.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]

Teachers = Annotated[list[str] | None, Option("--teacher", metavar="NAME", help="This teacher. Repeatable.")]
Classes = Annotated[list[str] | None, Option("--class", metavar="NAME", help="This class. Repeatable.")]
Rooms = Annotated[list[str] | None, Option("--room", metavar="NAME", help="This room. Repeatable.")]

Target = Annotated[Path | None, Option("-o", "--output", metavar="PLAN", help="Write the plan to this file.")]
Seconds = Annotated[float | None, number("SECONDS", "Search for so long.  [default: 30]")]
Seed = Annotated[int | None, whole_number("With --steps and one worker, repeats a run exactly.")]
Steps = Annotated[int | None, whole_number("Stop after so many trials, generations or batches.")]
Population = Annotated[int | None, whole_number("Plans in a generation.")]
Workers = Annotated[int | None, whole_number("Cores to use.  [default: all]")]
FirstValid = Annotated[bool, Option("--first-valid", help="Stop at the first valid plan.")]


def overridden(settings: Settings, **given: Any) -> Settings:
    """The file's settings, with the options that were given in their place."""
    chosen = {name: value for name, value in given.items() if value is not None and value is not False}
    try:
        return replace(settings, **chosen)
    except InputError as error:
        raise InputError(replace(mistake, place=flag(mistake.place)) for mistake in error.mistakes) from None


def flag(setting: str) -> str:
    return f"--{setting.replace('_', '-')}"
