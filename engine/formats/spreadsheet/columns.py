"""Finds the row of headings in a sheet, and gives the rows below it by what each column holds."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from engine.formats.common.fields import Field
from engine.formats.common.safe_text import quoted
from engine.formats.spreadsheet.sheets import Row, Sheet
from engine.formats.spreadsheet.vocabulary import Headings, keyword
from engine.wording import listed

Record = dict[str, Field]
"""A row's cell for everything that the headings know of. Its value is None where the cell or column is missing."""

TITLE_ROWS = 50


class Header(NamedTuple):
    """The row at `position` among those of a sheet, and the columns that it announces for each thing."""

    position: int
    cells: Row
    columns: dict[str, list[int]]


def find_header(sheet: Sheet, headings: Headings, chosen: Mapping[str, str] | None = None) -> Header:
    """The first of the rows that announce most. `chosen` has the user's own heading for some things."""
    found = (Header(at, row, _columns(row, headings, chosen or {})) for at, row in enumerate(sheet.rows[:TITLE_ROWS]))
    return max(found, key=lambda header: len(header.columns), default=Header(0, {}, {}))


def records(sheet: Sheet, header: Header, known: Collection[str]) -> list[Record]:
    """The rows below the headings, less any repeat of them at the top of a printed page."""
    body = [row for row in sheet.rows[header.position + 1 :] if not _repeats(row, header)]
    for thing, (first, *others) in header.columns.items():
        for other in others:
            # A heading that is merged over two columns comes with cells that are merged likewise.
            if any(other in row and row[other].value != (row[first].value if first in row else None) for row in body):
                both = listed(quoted(header.cells[column].value) for column in (first, other))
                header.cells[other].fail(f"The columns {both} could each be the {thing}.", "Rename one of them.")
    used = {column for columns in header.columns.values() for column in columns}
    if unused := [quoted(cell.value) for column, cell in header.cells.items() if column not in used]:
        where = f" of the sheet {quoted(sheet.name)}" if sheet.name else ""
        sheet.report.notes.append(f"Columns{where} that are not read: {listed(unused, 10)}.")
    places = {thing: header.columns.get(thing, [None])[0] for thing in known}
    return [_record(row, places) for row in body]


def _record(row: Row, places: Mapping[str, int | None]) -> Record:
    some = next(iter(row.values()))
    return {
        thing: some._replace(value=None)
        if column is None
        else row.get(column) or Field(None, (*some.address[:2], column), some.report)
        for thing, column in places.items()
    }


def _repeats(row: Row, header: Header) -> bool:
    columns = [columns[0] for columns in header.columns.values()]
    return all(column in row and row[column].value == header.cells[column].value for column in columns)


def _columns(row: Row, headings: Headings, chosen: Mapping[str, str]) -> dict[str, list[int]]:
    words = {column: keyword(str(cell.value)) for column, cell in row.items()}
    found: dict[str, list[int]] = defaultdict(list)
    for thing, heading in chosen.items():
        exact = [column for column, cell in row.items() if str(cell.value).strip() == heading.strip()]
        for column in exact or [column for column, word in words.items() if word == keyword(heading)]:
            found[thing].append(column)
            words.pop(column, None)
    usual = {thing: names for thing, names in headings.items() if thing not in chosen}
    for column, word in list(words.items()):
        if meant := next((thing for thing, names in usual.items() if word in names), None):
            found[meant].append(column)
            del words[column]
    if len(found) > 1:  # In a row that is plainly the headings, "Liczba godzin w tygodniu" will do for the hours.
        for thing in {"teacher", "subject", "hours"}.intersection(usual).difference(found):
            for column, word in words.items():
                if any(f" {name} " in f" {word} " for name in usual[thing]):
                    found[thing].append(column)
    return dict(found)
