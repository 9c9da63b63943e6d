"""Teachers' contracts: in the cells of a staff list, or in a column of an assignment."""

import re
from collections.abc import Mapping, Sequence

from engine.formats.common.fields import Field, decimal
from engine.formats.spreadsheet.columns import FORTNIGHTLY, WEEKLY, Header, Record
from engine.formats.spreadsheet.hours import without_unit
from engine.formats.spreadsheet.sheets import is_readable, place_of
from engine.formats.spreadsheet.vocabulary import CONTRACT, NOTHING, keyword
from engine.model import Course
from engine.wording import quoted, tr

_MOST_HOURS = 80
_OF_A_FULL_POST = re.compile(r"([0-9]{1,2}(?:[.,][0-9]+)?) ?/ ?[1-4][0-9]")
"""As in "9/18": the hours, out of those of a full post."""


def weeks_counted(header: Header, *, fortnightly: bool) -> dict[str, int]:
    """For each column of hours, the weeks that they are for: as its heading says, or else as the lessons' hours are."""
    weeks: dict[str, int] = {}
    headings = {
        x: header.cells[at[0]] for x, at in header.columns.items() if x.startswith(("load", "max", "reduction"))
    }
    fortnightly = fortnightly or any(FORTNIGHTLY.search(str(cell.value)) for cell in headings.values())
    for thing, cell in headings.items():
        is_weekly = WEEKLY.search(str(cell.value)) and not FORTNIGHTLY.search(str(cell.value))
        weeks[thing] = 2 if fortnightly and not is_weekly else 1
        fields = {"heading": quoted(cell.value), "place": place_of(cell)}
        if weeks[thing] > 1:
            note = tr(
                '{heading} ({place}) is taken to be for a fortnight, and halved. If not, add "per week".', **fields
            )
            cell.report.notes.append(note)
        if thing.startswith("reduction"):
            cell.report.notes.append(
                tr("{heading} ({place}) is taken off the contract, and not off the maximum.", **fields)
            )
    return weeks


def read_loads(row: Record, weeks: Mapping[str, int]) -> tuple[float | None, float | None]:
    """The contract less its reductions, and the maximum, in hours a week."""
    hours = {thing: value for thing, count in weeks.items() if (value := _hours(row[thing], count)) is not None}
    load, most = hours.get("load"), hours.get("maximum")
    if load and load <= 1 and not isinstance(row["load"].value, int):
        message = tr("{value} may be hours, or a share of a full post.", value=quoted(row["load"].value))
        row["load"].fail(message, tr("Give the contract in hours a week."))
    for thing in (thing for thing in hours if thing.startswith("reduction") and hours[thing]):
        if load is None and _text(row["load"]):
            continue  # The contract is the mistake.
        if load is None or hours[thing] > load:
            message = tr("The reduction is more than the contract that it is taken off.")
            row[thing].fail(message, tr("Give the contract in full, before any reduction."))
        else:
            load = round(load - hours[thing], 2)
    if load is not None and most is not None and most < load:
        message = tr("The maximum of {most:g} hours a week is below the contract of {load:g}.", most=most, load=load)
        row["maximum"].fail(message, tr("Give the most hours in all, with the contract's among them."))
    return load, most


def contract_column(header: Header) -> dict[str, list[int]]:
    """Of an assignment, if it has one."""
    spare = header.unknown
    found = [at for at, cell in header.cells.items() if cell in spare and keyword(str(cell.value)) in CONTRACT]
    return {"contract": found} if len(found) == 1 else {}


def contracts_beside(rows: Sequence[Record], courses: Sequence[Course]) -> dict[str, float]:
    """The contracts in an assignment's rows. Unless each teacher has one number, the column holds something else."""
    found: dict[str, float] = {}
    for row, course in zip(rows, courses, strict=True):
        if len(course.teachers) == 1 and (text := _text(cell := row["contract"])):
            hours = decimal(text) or 0
            if not 1 < hours <= _MOST_HOURS or found.setdefault(course.teachers[0], hours) != hours:
                note = tr(
                    "The contracts are not read, since {value} ({place}) is not the teacher's one number of hours.",
                    value=quoted(cell.value),
                    place=place_of(cell),
                )
                cell.report.notes.append(note)
                return {}
    return {name: _plain(hours) for name, hours in found.items()}


def _hours(cell: Field, weeks: int) -> float | None:
    if not is_readable(cell) or not (text := _text(cell)):
        return None
    hours = (cell._replace(value=text) if isinstance(cell.value, str) else cell).number(0, _MOST_HOURS * weeks)
    return hours and _plain(round(hours / weeks, 2))


def _text(cell: Field) -> str:
    text = without_unit(str(cell.value)) if cell.given else ""
    part = _OF_A_FULL_POST.fullmatch(text)
    return part[1] if part else "" if text.lower() in NOTHING else text


def _plain(hours: float) -> float:
    """18, and not 18.0, for the school file."""
    return int(hours) if hours == int(hours) else hours
