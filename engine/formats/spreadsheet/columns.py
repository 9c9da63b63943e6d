"""Finds the row of headings in a sheet, and gives the rows below it by what each column holds."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.column_question import Row
from engine.formats.spreadsheet.sheets import Sheet, column_number, note_at
from engine.formats.spreadsheet.vocabulary import DITTO, Headings, keyword
from engine.matching.names import fold
from engine.wording import listed, quoted

TITLE_ROWS = 50
UNREAD = "-"
"""In place of a heading: no column holds this."""

_BY_LETTER = re.compile("@([A-Za-z]{1,3})")
WEEKLY = re.compile(r"week|wk|tyg|tydz|woche", re.IGNORECASE)
FORTNIGHTLY = re.compile(r"fortnight|\b(two|2).weeks", re.IGNORECASE)
NOT_WEEKLY = re.compile(rf"{FORTNIGHTLY.pattern}|\d\d.weeks|year|annual|cycle|month|rocz|\brok|jahr", re.IGNORECASE)


class Record(dict[str, Field]):
    """A row's cell for each thing that a column may hold. Its value is None where the cell or column is missing."""

    def __missing__(self, thing: str) -> Field:
        return next(iter(self.values()))._replace(value=None)

    def changed(self, cells: Mapping[str, Field]) -> "Record":
        return Record({**self, **cells})


class Header(NamedTuple):
    """The headings, which end at `position` among the rows of a sheet, and the columns announced for each thing."""

    position: int
    cells: Row
    columns: dict[str, list[int]]

    @property
    def unknown(self) -> list[Field]:
        used = {column for columns in self.columns.values() for column in columns}
        return list({cell.address: cell for column, cell in self.cells.items() if column not in used}.values())


def find_header(sheet: Sheet, headings: Headings, chosen: Mapping[str, str] | None = None) -> Header:
    """The first of the rows that announce most.

    `chosen` has the user's own heading for some things, or several on separate lines. If it gives columns by their
    letters, as in "@C", the sheet needs no headings and only those columns are read.
    """
    chosen = chosen or {}
    if by_letters(chosen):
        return _lettered_header(sheet, chosen)
    found = (Header(at, row, _columns(row, headings, chosen)) for at, row in enumerate(sheet.rows[:TITLE_ROWS]))
    header = max(found, key=lambda header: len(header.columns), default=Header(0, {}, {}))
    if cells := _with_second_line(header, sheet.rows[header.position + 1 : header.position + 2]):
        columns = _columns(cells, headings, chosen)
        return Header(header.position + 1, cells, header.columns | columns)
    return header


def by_letters(chosen: Mapping[str, str]) -> bool:
    return any(_BY_LETTER.match(heading) for heading in chosen.values())


def records(sheet: Sheet, header: Header) -> list[Record]:
    """The rows below the headings, less any repeat of them at the top of a printed page."""
    top = sheet.rows[max(header.position - 1, 0) : header.position + 1]
    body = [row for row in sheet.rows[header.position + 1 :] if not any(_repeats(row, x, header) for x in top)]
    for thing, (first, *others) in header.columns.items():
        for other in others:
            # A heading that is merged over two columns comes with cells that are merged likewise.
            if any(other in row and row[other].value != (row[first].value if first in row else None) for row in body):
                cells = [header.cells.get(column, sheet.whole) for column in (first, other)]
                remedy = f"Rename one of them, or choose with --column {thing}=HEADING."
                cells[1].fail(
                    f"The columns {listed(quoted(x.value) for x in cells)} could each be the {thing}.", remedy
                )
    note_unread(sheet, header.unknown)
    return [record(row, {thing: columns[0] for thing, columns in header.columns.items()}) for row in body]


def note_unread(sheet: Sheet, headings: list[Field]) -> None:
    if headings:
        where = f" of the sheet {quoted(sheet.name)}" if sheet.name else ""
        sheet.report.notes.append(
            f"Columns{where} that are not read: {listed((quoted(x.value) for x in headings), 10)}."
        )


def record(row: Row, places: Mapping[str, int]) -> Record:
    lowest = max(row.values(), key=lambda cell: cell.address[1:2])  # The others may be merged from above.
    return Record(
        {
            thing: row.get(column) or Field(None, (*lowest.address[:2], column), lowest.report)
            for thing, column in places.items()
        }
    )


def fill_dittos(rows: list[Record]) -> None:
    """A ditto mark, as in '-//-' or 'jw.', stands for the cell above it. "JW" is somebody's initials."""
    marks = []
    for above, below in pairwise(rows):
        for thing, cell in below.items():
            text = cell.value.strip() if isinstance(cell.value, str) else ""
            if DITTO.fullmatch(text) and not re.fullmatch(r"J\.? ?W\.?|Jw|DTO", text) and above[thing].given:
                marks.append(cell)
                below[thing] = cell._replace(value=above[thing].value)
    if marks:
        note_at(marks[0], "and its like are taken to repeat the cell above")


def fill_down(rows: list[Record], thing: str) -> None:
    """Merged cells that were saved as CSV leave each name once, with blanks below it.

    Only that pattern is filled in. A blank among repeated names may be a post that is vacant, and is asked about.
    """
    names = [fold(str(row[thing].value)) for row in rows if row[thing].given]
    runs = sum(above[thing].given and not below[thing].given for above, below in pairwise(rows))
    if runs > 1 and len(set(names)) == len(names):
        for above, below in pairwise(rows):
            if not below[thing].given:
                below[thing] = below[thing]._replace(value=above[thing].value)
        rows[0][thing].report.notes.append(f"An empty {thing} is taken to be the one above it, as in merged cells.")


def _starts_with_digit(cell: Field | None) -> bool:
    return cell is not None and str(cell.value).strip()[:1].isdigit()


def _lettered_header(sheet: Sheet, chosen: Mapping[str, str]) -> Header:
    """The headings, if any, are above the first row that has hours or a period, and something else beside."""
    columns = {thing: list(map(column_number, _BY_LETTER.findall(heading))) for thing, heading in chosen.items()}
    columns = {thing: numbers for thing, numbers in columns.items() if numbers}
    numeric = [column for thing in ("hours", "period", "time") for column in columns.get(thing, ())]
    lessons = (
        at
        for at, row in enumerate(sheet.rows)
        if any(_starts_with_digit(row.get(column)) for column in numeric) and len({x.address for x in row.values()}) > 1
    )
    position = next(lessons, 1) - 1
    while position >= 0 and len({cell.address for cell in sheet.rows[position].values()}) == 1:
        position -= 1
    return Header(position, sheet.rows[position] if position >= 0 else {}, columns)


def _with_second_line(header: Header, below: list[Row]) -> Row | None:
    """The headings in full, if they go on in the next row: "Hours" above "a week" and "a year"."""
    named = [header.columns[thing][0] for thing in ("teacher", "subject") if thing in header.columns]
    if not below or not named or "hours" not in header.columns:
        return None
    lower = {column: cell for column, cell in below[0].items() if cell != header.cells.get(column)}
    if len(lower) < 2 or any(column in lower for column in named) or all(map(_starts_with_digit, lower.values())):
        return None
    cells = dict(header.cells)
    for column, cell in lower.items():
        above = header.cells.get(column) or header.cells.get(column - 1)
        cells[column] = cell._replace(value=f"{above.value} {cell.value}") if above else cell
    return cells


def _repeats(row: Row, headings: Row, header: Header) -> bool:
    columns = [columns[0] for columns in header.columns.values() if columns[0] in headings]
    return len(columns) > 1 and all(column in row and row[column].value == headings[column].value for column in columns)


def _columns(row: Row, headings: Headings, chosen: Mapping[str, str]) -> dict[str, list[int]]:
    words = {column: keyword(str(cell.value)) for column, cell in row.items()}
    found: dict[str, list[int]] = defaultdict(list)
    for thing, heading in ((thing, line) for thing, text in chosen.items() for line in text.split("\n")):
        exact = [column for column, cell in row.items() if str(cell.value).strip() == heading.strip()]
        for column in exact or [column for column, word in words.items() if word and word == keyword(heading)]:
            found[thing].append(column)
            words.pop(column, None)
    usual = {thing: names for thing, names in headings.items() if thing not in chosen}
    for column, word in list(words.items()):
        if meant := next((thing for thing, names in usual.items() if word in names), None):
            found[meant].append(column)
            del words[column]
    # In a row that is plainly the headings, "Liczba godzin w tygodniu" will do for the hours.
    if len(found) > 1 or (found and len({cell.address for cell in row.values()}) > 3):
        for thing in (x for x in ("hours", "teacher", "subject") if x in usual and x not in found):
            for column in [
                column for column, word in words.items() if any(f" {x} " in f" {word} " for x in usual[thing])
            ]:
                found[thing].append(column)
                del words[column]
    if "hours" in found and "hours" not in chosen:
        possible = [column for column in found["hours"] if not NOT_WEEKLY.search(str(row[column].value))]
        found["hours"] = [column for column in possible if WEEKLY.search(str(row[column].value))] or possible
    return {thing: columns for thing, columns in found.items() if columns}
