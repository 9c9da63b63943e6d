"""Finds the class or teacher of a list that has no column for it: in a line such as "Class 1a", or the sheet's name."""

import re

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.column_question import Row
from engine.formats.spreadsheet.columns import Header
from engine.formats.spreadsheet.sheets import Sheet
from engine.formats.spreadsheet.vocabulary import CLASS_WORD
from engine.matching.names import tidy

_TITLES = {
    "class": re.compile(rf"(?:{CLASS_WORD})[ .:]+((?:[0-9]{{1,2}}|[IVX]+)(?![0-9]).{{0,12}})", re.IGNORECASE),
    "teacher": re.compile(r"(?:teacher|nauczyciel|nauczycielka|lehrer|lehrerin|lehrkraft) ?: ?(.+)", re.IGNORECASE),
}


def owner_in_titles(sheet: Sheet, thing: str) -> list[str]:
    return [str(cell.value) for row in sheet.rows if (cell := _owner(row, thing))]


def with_owner_column(sheet: Sheet, header: Header, thing: str) -> tuple[Sheet, Header]:
    """The sheet without its subheadings, and with a first column that says whose each row is."""
    named = _TITLES[thing].fullmatch(sheet.name)
    owner = sheet.whole._replace(value=named[1] if named else sheet.name or None)
    rows = []
    for position, row in enumerate(sheet.rows):
        owner = (title := _owner(row, thing)) or owner
        if position <= header.position:
            rows.append(row)
        elif not title and any(column in row for column in header.columns["subject"]):
            rows.append({-1: owner, **row})
    source = "the subheading above it" if owner_in_titles(sheet, thing) else "the name of its sheet"
    sheet.report.notes.append(f"The {thing} of each lesson is taken from {source}.")
    return sheet._replace(rows=rows), header._replace(columns={**header.columns, thing: [-1]})


def _owner(row: Row, thing: str) -> Field | None:
    cells = list({cell.address: cell for cell in row.values()}.values())
    found = _TITLES[thing].fullmatch(tidy(" ".join(str(cell.value) for cell in cells))) if len(cells) < 3 else None
    return cells[-1]._replace(value=found[1]) if found else None
