"""Reads the sheet that says when teachers, classes and rooms cannot be used."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.availability_marks import closed_times, find_grid
from engine.formats.spreadsheet.columns import Header, Record, by_letters, find_header, records
from engine.formats.spreadsheet.sheets import Sheet, cell_text
from engine.formats.spreadsheet.vocabulary import AVAILABILITY, EVERYTHING, UNAVAILABLE, WHOSE, keyword
from engine.formats.spreadsheet.week import periods_in, slots_in
from engine.grouping import grouped
from engine.matching.names import Names
from engine.model import Owner, Role, School, Slot
from engine.times.periods import Times
from engine.wording import listed, quoted

_ROLES: tuple[Role, ...] = get_args(Role)
_REMEDY = "Spell it as the assignment does, or delete the row."


def with_availability(school: School, sheet: Sheet, chosen: Mapping[str, str]) -> School:
    """The sheet may be a list of times or a grid of marks."""
    times, owners = Times(school.week), _Owners(school)
    own: dict[str, str] = (
        {} if by_letters(chosen) else {thing: heading for thing, heading in chosen.items() if thing in _ROLES}
    )
    header = find_header(sheet, AVAILABILITY, own)
    header = max(find_header(sheet, AVAILABILITY), header, key=lambda either: len(either.columns))
    stated = _stated(sheet, header)
    closed: dict[Owner, set[Slot]] = defaultdict(set)
    if not stated and not _has_day_column(header) and (grid := find_grid(sheet, times)):
        for row, slots in closed_times(grid, times):
            for owner in owners.named_in(row):
                closed[owner] |= slots
    elif _is_list(sheet, header, stated):
        closed |= _listed(records(sheet, header), stated, owners, times)
    school = replace(
        school,
        teachers=tuple(
            replace(x, unavailable=x.unavailable | closed[Owner("teacher", x.name)]) for x in school.teachers
        ),
        classes=tuple(replace(x, unavailable=frozenset(closed[Owner("class", x.name)])) for x in school.classes),
        rooms=tuple(replace(x, unavailable=x.unavailable | closed[Owner("room", x.name)]) for x in school.rooms),
    )
    return _with_breaks(school, sheet.report.notes)


def _with_breaks(school: School, notes: list[str]) -> School:
    """Pupils have no gaps, so a time closed in the middle of their day would cut it short, unless it is a break."""
    times, breaks = Times(school.week), {entry.name: _within_day(entry.unavailable, school) for entry in school.classes}
    shared = frozenset[Slot]()
    if breaks and all(course.classes for course in school.courses):
        shared = frozenset.intersection(*breaks.values())
    if shared:
        notes.append(f"These times are closed to every class, and are taken as breaks: {listed(times.write(shared))}.")
    if own := [quoted(name) for name, slots in breaks.items() if slots - shared]:
        notes.append(f"A time closed in the middle of the day is taken as a break, and no gap, for {listed(own)}.")
    classes = (
        replace(x, unavailable=x.unavailable - breaks[x.name], breaks=breaks[x.name] - shared) for x in school.classes
    )
    return replace(school, week=replace(school.week, breaks=school.week.breaks | shared), classes=tuple(classes))


def _within_day(closed: frozenset[Slot], school: School) -> frozenset[Slot]:
    free = grouped(set(school.week.slots) - closed - school.week.breaks if closed else ())
    return frozenset(
        slot for slot in closed if slot.day in free and min(free[slot.day]) < slot.period < max(free[slot.day])
    )


def _has_day_column(header: Header) -> bool:
    """Whether there is a column of days and one of names. Turned sideways, such a list would pass for a grid."""
    return "day" in header.columns and not header.columns.keys().isdisjoint(WHOSE)


def _stated(sheet: Sheet, header: Header) -> list[str]:
    """The columns of a list that hold times. There are none unless another says whose they are."""
    if not header.columns.keys() & WHOSE.keys():
        return []
    stated: list[str] = [thing for thing in ("unavailable", "available") if thing in header.columns]
    implied = keyword(sheet.name) in UNAVAILABLE and header.columns.keys() & {"day", "periods"}
    return stated or (["periods"] if implied else [])


def _is_list(sheet: Sheet, header: Header, stated: list[str]) -> bool:
    numbered = [cell for cell in header.cells.values() if str(cell.value).strip()[:1].isdigit()]
    if _has_day_column(header) and len(numbered) > 1:
        remedy = 'List the periods in one column, as in "1-3", or put the days in a row above the periods.'
        numbered[0].fail("A row for each day, with a column for each period, is not read.", remedy)
    elif not stated:
        remedy = 'Head one column "Teacher", and another "Unavailable" or "Available", with times such as "Tue 1-3".'
        sheet.whole.fail("The headings do not say whose times these are, and whether they are free or not.", remedy)
    elif "periods" in header.columns and "periods" not in stated:
        cell = header.cells[header.columns["periods"][0]]
        cell.fail(f"Both {quoted(cell.value)} and {quoted(stated[0])} could hold the periods.", "Keep only the latter.")
    else:
        return True
    return False


def _listed(rows: list[Record], stated: list[str], owners: "_Owners", times: Times) -> dict[Owner, set[Slot]]:
    """The times closed to each owner. Someone with `available` times is unavailable at all others."""
    closed: dict[Owner, set[Slot]] = defaultdict(set)
    opened: dict[Owner, set[Slot]] = defaultdict(set)
    for row in rows:
        whole_day = stated if row["day"].given and len(stated) == 1 else []
        for thing in [thing for thing in stated if row[thing].given] or whole_day:
            slots = _slots(row["day"], row[thing], times)
            for owner in owners.named_in(row):
                (opened if thing == "available" else closed)[owner] |= slots
    for owner, free in opened.items():
        closed[owner] |= set(times.week.slots) - free
    return closed


def _slots(day: Field, cell: Field, times: Times) -> frozenset[Slot]:
    """With a column for the day, the cell holds only the periods; empty, it means the whole day."""
    whole = keyword(str(cell.value)) in {*EVERYTHING, "x"}
    if not day.given:
        return frozenset(times.week.slots) if keyword(str(cell.value)) in EVERYTHING else slots_in(cell, times)
    slots = slots_in(day, times)
    if whole or not cell.given:
        return slots
    periods = periods_in(cell, times)
    return frozenset(slot for slot in slots if slot.period in periods)


class _Owners:
    def __init__(self, school: School) -> None:
        self._names = {role: Names(role, (x.name for x in school.owners if x.role == role), _REMEDY) for role in _ROLES}
        self._anyone = Names("teacher, class or room", (owner.name for owner in school.owners), _REMEDY)

    def named_in(self, row: Record) -> list[Owner]:
        cells = {thing: row[thing]._replace(value=cell_text(row[thing])) for thing in WHOSE}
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
