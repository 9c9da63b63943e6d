"""Picks out the rows of the assignment that stand for lessons, from among totals, remarks and merged cells."""

from itertools import pairwise

from engine.formats.common.names import fold
from engine.formats.common.safe_text import quoted
from engine.formats.spreadsheet.columns import Header, Record, records
from engine.formats.spreadsheet.sheets import UNCALCULATED, Sheet, place_of
from engine.formats.spreadsheet.vocabulary import ASSIGNMENT, REQUIRED, TOTALS, keyword

_NAMED = ("teacher", "subject", "class")


def lesson_rows(sheet: Sheet, header: Header) -> list[Record]:
    if not sheet.name:
        _check_width(sheet, header)
    rows = [row for row in records(sheet, header, ASSIGNMENT) if not _is_total(row) and not _is_remark(row)]
    for thing in _NAMED:
        _fill_down(rows, thing)
    return rows


def _check_width(sheet: Sheet, header: Header) -> None:
    """In CSV, a stray delimiter shifts the rest of its line into the wrong columns."""
    for row in sheet.rows[header.position + 1 :]:
        if max(row) > max(header.cells) and len(row) > 1:
            cell = row[max(row)]
            cell.fail(f"{quoted(cell.value)} is under no heading.", "Put quotes round a cell that holds the delimiter.")


def _is_total(row: Record) -> bool:
    named = [keyword(str(row[thing].value)).split() for thing in _NAMED if row[thing].given]
    if not named and row["hours"].given and any(row[thing].given for thing in ("group", "blocks", "room")):
        return False  # Its names are in merged cells above it, or are missing.
    if not named and row["hours"].value not in (None, UNCALCULATED):
        _note(row, "hours", "has no teacher, subject or class, and is taken for a total")
    labels = sum(not TOTALS.isdisjoint(words[:1] + words[-1:]) for words in named)
    # A teacher called Suma has a subject and a class as well.
    total = not named or labels > 1 or (labels == 1 and len(named) < len(_NAMED))
    if total and labels < len(named):
        _note(row, next(thing for thing in _NAMED if row[thing].given), "is taken for a total")
    return total


def _is_remark(row: Record) -> bool:
    """One cell alone, or merged across the row: a subheading or a signature."""
    given = [thing for thing in REQUIRED if row[thing].given]
    if (
        len({row[thing].value for thing in given}) > 1
        or given == ["hours"]
        or str(row["hours"].value).strip().isdigit()
    ):
        return False
    _note(row, given[0], "has no hours, and is left out")
    return True


def _note(row: Record, thing: str, fate: str) -> None:
    cell = row[thing]
    cell.report.notes.append(f"{quoted(cell.value)} ({place_of(cell)}) {fate}.")


def _fill_down(rows: list[Record], thing: str) -> None:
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
