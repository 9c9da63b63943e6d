"""The arguments and options that several commands share."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from engine.errors import InputError, Mistake
from engine.model import Settings

SchoolFile = Annotated[Path, Argument(metavar="SCHOOL", help="A school file, or a .fet, .xlsx or .csv file.")]
PlanFile = Annotated[Path, Argument(metavar="PLAN", help="A plan file.")]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The school's encoding, such as cp1250.  [default: detect]")
]
Columns = Annotated[
    list[str] | None,
    Option("--column", metavar="FIELD=HEADING", help="Name a spreadsheet's column, as in teacher=Staff. Repeatable."),
]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]

Teachers = Annotated[list[str] | None, Option("--teacher", metavar="NAME", help="This teacher. Repeatable.")]
Classes = Annotated[list[str] | None, Option("--class", metavar="NAME", help="This class. Repeatable.")]
Rooms = Annotated[list[str] | None, Option("--room", metavar="NAME", help="This room. Repeatable.")]

Steps = Annotated[int | None, Option(metavar="N", help="Stop after so many trials, generations or batches.")]
Population = Annotated[int | None, Option(metavar="N", help="Plans in a generation.")]
Workers = Annotated[int | None, Option(metavar="N", help="Cores to use.  [default: all]")]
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


def column_map(columns: list[str] | None) -> dict[str, str] | None:
    pairs = [column.partition("=") for column in columns or ()]
    if wrong := ["".join(pair) for pair in pairs if not (pair[0].strip() and pair[2].strip())]:
        remedy = "Write FIELD=HEADING, as in teacher=Staff."
        raise InputError(Mistake(f"{column!r} cannot be used.", remedy, "--column") for column in wrong)
    return {field.strip(): heading.strip() for field, _, heading in pairs} or None
