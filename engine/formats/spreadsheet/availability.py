"""Reads the sheet that says when teachers, classes and rooms cannot be used."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from engine.formats.fields import Field
from engine.formats.names import Names
from engine.formats.safe_text import quoted
from engine.formats.spreadsheet.columns import Record, find_header, records
from engine.formats.spreadsheet.sheets import Sheet, cell_text
from engine.formats.spreadsheet.vocabulary import AVAILABILITY, EVERYTHING, NOTHING, UNAVAILABLE_SHEET, keyword
from engine.formats.spreadsheet.week import slots_in
from engine.formats.times import Times
from engine.model import Owner, Role, School, Slot

_ROLES: tuple[Role, ...] = get_args(Role)
_REMEDY = "Spell it as the assignment does, or delete the row."


def with_availability(school: School, sheet: Sheet, chosen: Mapping[str, str]) -> School:
    """Someone with `available` times is unavailable at all others."""
    header = find_header(sheet, AVAILABILITY, {thing: x for thing, x in chosen.items() if thing in _ROLES})
    header = max(find_header(sheet, AVAILABILITY), header, key=lambda either: len(either.columns))
    stated: list[str] = [thing for thing in ("unavailable", "available") if thing in header.columns]
    if not stated and keyword(sheet.name) in UNAVAILABLE_SHEET and header.columns.keys() & {"day", "periods"}:
        stated = ["periods"]
    if not stated or not header.columns.keys() & {*_ROLES, "name"}:
        remedy = 'Head one column "Teacher", and another "Unavailable" or "Available", with times such as "Tue 1-3".'
        sheet.whole.fail("The headings do not say whose times these are, and whether they are free or not.", remedy)
        return school
    if "periods" in header.columns and "periods" not in stated:
        cell = header.cells[header.columns["periods"][0]]
        cell.fail(f"Both {quoted(cell.value)} and {quoted(stated[0])} could hold the periods.", "Keep only the latter.")
        return school

    times, owners = Times(school.week), _Owners(school)
    closed: dict[Owner, set[Slot]] = defaultdict(set)
    opened: dict[Owner, set[Slot]] = defaultdict(set)
    for row in records(sheet, header, AVAILABILITY):
        given = [thing for thing in stated if row[thing].given] or (
            stated if row["day"].given and not stated[1:] else []
        )
        for thing in given:
            slots = _slots(row["day"], row[thing], times)
            for owner in owners.named_in(row):
                (opened if thing == "available" else closed)[owner] |= slots
    for owner, free in opened.items():
        closed[owner] |= set(school.week.slots) - free
    return replace(
        school,
        teachers=tuple(replace(x, unavailable=frozenset(closed[Owner("teacher", x.name)])) for x in school.teachers),
        classes=tuple(replace(x, unavailable=frozenset(closed[Owner("class", x.name)])) for x in school.classes),
        rooms=tuple(replace(x, unavailable=x.unavailable | closed[Owner("room", x.name)]) for x in school.rooms),
    )


def _slots(day: Field, cell: Field, times: Times) -> frozenset[Slot]:
    """With a column for the day, the cell holds only the periods; empty, it means the whole day."""
    whole = keyword(str(cell.value)) in {*EVERYTHING, "x"}
    if not day.given:
        return frozenset(times.week.slots) if keyword(str(cell.value)) in EVERYTHING else slots_in(cell, times)
    slots = slots_in(day, times)
    if whole or not cell.given:
        return slots
    text = cell_text(cell)
    if text is None or text.lower() in NOTHING:
        return frozenset()
    # Where decimals have a comma, a spreadsheet takes "1,4" for a number.
    periods = cell._replace(value=text.replace(".", ",") if isinstance(cell.value, float) else text).attempt(
        times.periods
    )
    return frozenset(slot for slot in slots if slot.period in (periods or ()))


class _Owners:
    def __init__(self, school: School) -> None:
        self._names = {role: Names(role, (x.name for x in school.owners if x.role == role), _REMEDY) for role in _ROLES}
        self._anyone = Names("teacher, class or room", (owner.name for owner in school.owners), _REMEDY)

    def named_in(self, row: Record) -> list[Owner]:
        cells = {thing: row[thing]._replace(value=cell_text(row[thing])) for thing in (*_ROLES, "name")}
        found = [Owner(role, name) for role in _ROLES if (name := cells[role].name(self._names[role]))]
        if name := cells["name"].name(self._anyone):
            roles = [role for role in _ROLES if name in self._names[role]]
            if len(roles) > 1:
                remedy = f'Put it in a column headed "{roles[0]}" or "{roles[1]}".'
                cells["name"].fail(f"{quoted(name)} is both a {roles[0]} and a {roles[1]}.", remedy)
            found.append(Owner(roles[0], name))
        if not any(row[thing].given for thing in cells):
            next(cell for cell in row.values() if cell.given).fail(
                "The row names nobody.", "Fill in whose times it has."
            )
        return found
