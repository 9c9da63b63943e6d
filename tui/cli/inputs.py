"""Reads the files and names that the arguments give, and passes on the readers' notes."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.errors import InputError, Mistake
from engine.model import Owner, Plan, Role, School
from tui.cli import output
from tui.cli.options import column_map

if TYPE_CHECKING:
    from engine.formats.format import Loaded


def school_from(path: Path, encoding: str | None, columns: list[str] | None, bare: bool = False) -> School:
    return loaded_from(path, encoding, columns, bare, with_plan=False).school


def loaded_from(
    path: Path,
    encoding: str | None,
    columns: list[str] | None,
    bare: bool,
    *,
    with_plan: bool = True,
    with_notes: bool = True,
) -> "Loaded":
    """The school, and the timetable that its file holds."""
    from engine.formats.registry import read_school
    from engine.storage.saving import settle

    output.warn(*settle(path))
    loaded = read_school(path, encoding=encoding, columns=column_map(columns), bare=bare, with_plan=with_plan)
    if with_notes:
        output.warn(*loaded.notes)
    return loaded


def plan_from(
    path: Path, school: School, encoding: str | None = None, columns: list[str] | None = None, must_match: bool = False
) -> Plan:
    """`encoding` and `columns` are for a timetable in another program's file."""
    from engine.formats.registry import read_any_plan

    plan, notes = read_any_plan(path, school, must_match=must_match, encoding=encoding, columns=column_map(columns))
    output.warn(*notes)
    return plan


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
