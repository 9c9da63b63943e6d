"""Sheets of cells, the same whether they came from CSV or from a workbook."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date, time, timedelta
from functools import lru_cache, reduce
from typing import NamedTuple

from engine.formats.common.fields import Address, Field, Report
from engine.formats.spreadsheet.column_question import Row, column_letters
from engine.matching.names import tidy
from engine.wording import quoted

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|sty|lut|kwi|maj|cze|lip|sie|wrz|paź|lis|gru"
_DATE_AS_TEXT = re.compile(
    rf"\d\d?[-. ]({_MONTHS})([-. ]\d+)?|({_MONTHS})[-.]\d+|\d{{4}}-\d\d-\d\d( [\d:]+)?|\d\d?[-./]\d\d?[-./]\d{{4}}"
    r"|\d\d?:\d\d(:\d\d)?( [ap]m)?|\d[.,]\d+e\+\d+",
    re.IGNORECASE,
)
_ERROR = re.compile(
    r"#[¡¿]?[^\W\d_][\w/. ]*[!?]|#(N[/.]?[A-Z]|NV|NB|YOK|Н/Д|[A-ZÄÖÜÅ._]{5,})|#{3,}|(Err|Błąd|Fehler): ?5\d\d"
)
"""As spreadsheets show them in any language: #REF!, #¡DIV/0!, #N/A, #NV, #PUUTTUU and LibreOffice's Err:502."""
UNCALCULATED = "#FORMULA!"
"""Stands for a formula whose result was never stored."""


class Sheet(NamedTuple):
    """The rows that hold something. The sheet of a CSV file has no name."""

    name: str
    rows: list[Row]
    report: Report
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    @property
    def whole(self) -> Field:
        """For a mistake that is in no one cell."""
        return Field(None, (self.name,), self.report)

    def transposed(self) -> "Sheet":
        """With its columns for rows. Each cell keeps its true address."""
        columns: dict[int, Row] = defaultdict(dict)
        for position, row in enumerate(self.rows):
            for column, cell in row.items():
                columns[column][position] = cell
        return self._replace(rows=[columns[column] for column in sorted(columns)])


def make_sheet(name: str, rows: Iterable[tuple[int, Iterable[tuple[int, object]]]], report: Report) -> Sheet:
    """From the number of each row, and the column and value of each of its cells."""
    filled = (
        {
            column: Field(value, (name, number, column), report)
            for column, value in values
            if value is not None and (not isinstance(value, str) or tidy(value))
        }
        for number, values in rows
    )
    return Sheet(name, [row for row in filled if row], report)


def locate(address: Address) -> tuple[int, str]:
    match address:
        case (sheet, int(row), int(column)):
            letters = column_letters(column)
            return row, f"sheet {quoted(sheet)}, cell {letters}{row}" if sheet else f"line {row}, column {letters}"
        case (sheet,) if sheet:
            return 0, f"sheet {quoted(sheet)}"
    return 0, ""


def place_of(cell: Field) -> str:
    return locate(cell.address)[1]


def cell_text(cell: Field) -> str | None:
    """What was typed into a cell, unless the spreadsheet has made something else of it."""
    value = tidy(cell.value) if isinstance(cell.value, str) else cell.value
    if isinstance(value, date | time | timedelta) or _DATE_AS_TEXT.fullmatch(str(value)):
        message = (
            f"{quoted(value)} looks like a date or a time: the spreadsheet seems to have converted what was typed."
        )
        cell.fail(message, "Format the column as text, and type it again.")
        return None
    if not is_readable(cell):
        return None
    text = cell._replace(value=value).text()
    return text and re.sub(r"^([0-9]+)[.,]0$", r"\1", text)


def is_readable(cell: Field) -> bool:
    """Reports a formula that gave no value."""
    if cell.value == UNCALCULATED:
        cell.fail("The formula here has never been calculated.", "Open the workbook in a spreadsheet, and save it.")
    elif isinstance(cell.value, str) and _ERROR.fullmatch(cell.value.strip()):
        cell.fail(f"The cell shows the error {quoted(cell.value)}.", "Mend its formula, or type the value.")
    else:
        return True
    return False


def note_at(cell: Field, outcome: str) -> None:
    """Tells what becomes of a cell: '"Sciences" (line 4, column A) is left out.'"""
    cell.report.notes.append(f"{quoted(cell.value)} ({place_of(cell)}) {outcome}.")


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    return reduce(lambda number, letter: number * 26 + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1
