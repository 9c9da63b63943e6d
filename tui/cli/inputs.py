"""Reads the files and names that the arguments give, and passes on the readers' notes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from engine.errors import InputError, Mistake
from engine.grouping import grouped
from engine.model import Owner, Plan, Role, School
from tui.cli import output

if TYPE_CHECKING:
    from engine.formats import Loaded


@dataclass(frozen=True)
class Reader:
    """Reads files as the options say. Its fields are those options, which every command that reads a school has."""

    encoding: Annotated[
        str | None, Option(metavar="NAME", help="The school's encoding, such as cp1250.  [default: detect]")
    ] = None
    columns: Annotated[
        list[str] | None,
        Option(
            "--column", metavar="FIELD=HEADING", help="Name a spreadsheet's column, as in teacher=Staff. Repeatable."
        ),
    ] = None
    bare: Annotated[bool, Option("--bare", help="Add no rules or limits that an imported file does not state.")] = False

    def school(self, path: Path) -> School:
        return self.load(path, with_plan=False).school

    def load(self, path: Path, *, with_plan: bool = True, with_notes: bool = True) -> "Loaded":
        """The school, and the timetable that its file holds."""
        from engine.formats import read_school
        from engine.storage.saving import finish_pending_save

        output.warn(*finish_pending_save(path))
        loaded = read_school(path, encoding=self.encoding, columns=self.headings, bare=self.bare, with_plan=with_plan)
        if with_notes:
            output.warn(*loaded.notes)
        return loaded

    def plan(self, path: Path, school: School, *, must_match: bool = False) -> Plan:
        """The options count only for a timetable in another program's file."""
        from engine.formats import read_any_plan

        plan, notes = read_any_plan(path, school, must_match=must_match, encoding=self.encoding, columns=self.headings)
        output.warn(*notes)
        return plan

    @property
    def headings(self) -> dict[str, str] | None:
        """For each field that `--column` names, its headings, one to a line."""
        pairs = [column.partition("=") for column in self.columns or ()]
        if wrong := ["".join(pair) for pair in pairs if not (pair[0].strip() and pair[2].strip())]:
            remedy = "Write FIELD=HEADING, as in teacher=Staff."
            raise InputError(Mistake(f"{column!r} cannot be used.", remedy, "--column") for column in wrong)
        headings = grouped((field.strip().lower(), heading.strip()) for field, _, heading in pairs)
        return {field: "\n".join(names) for field, names in headings.items()} or None


def with_reader(command: Callable[..., None]) -> Callable[..., None]:
    """Shows Typer the options of a `Reader` in place of the command's first parameter, which takes that reader."""
    options = signature(Reader).parameters

    @wraps(command)
    def run(**given: Any) -> None:
        command(Reader(*map(given.pop, options)), **given)

    _, *own = signature(command).parameters.values()
    run.__signature__ = Signature([*own, *options.values()])  # type: ignore[attr-defined]
    return run


def owners_named(
    school: School, classes: list[str] | None, teachers: list[str] | None, rooms: list[str] | None
) -> list[Owner]:
    from engine.matching.names import Names

    wanted: dict[Role, list[str] | None] = {"class": classes, "teacher": teachers, "room": rooms}
    found: list[Owner] = []
    mistakes: list[Mistake] = []
    for role, names in wanted.items():
        known = Names(role, (owner.name for owner in school.owners if owner.role == role))
        for name in names or ():
            try:
                everyone = name == "all" and name not in known and list(known)
                found += (Owner(role, each) for each in everyone or [known.find(name)])
            except InputError as error:
                mistakes += (replace(mistake, place=f"--{role}") for mistake in error.mistakes)
    if mistakes:
        raise InputError(mistakes)
    return found
