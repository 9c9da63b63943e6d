"""The staffing workbook: who teaches what, loads against contracts, and need against supply.

Its sheets of the assignment and of the teachers are read back as a school.
"""

from math import ceil

from openpyxl.styles import Alignment, Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from engine.formats.format import Sample
from engine.formats.spreadsheet.staffing_tables import StaffingTables, Table
from engine.printout import workbook
from engine.printout.job import Job, Written
from engine.printout.language import languages
from engine.wording import plain

_SHEETS = ("by_class", "teachers", "subjects", "assignment")
_HEADING_ROW = 3
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_MANY, _WIDEST_OF_MANY, _WIDEST, _PAGE_WIDTH = 9, 24, 60, 170
"""Widths are in characters. A table that is wider than a page goes on to further ones."""
_LINE = Side("thin", "B8BEC8")
_BORDER = Border(_LINE, _LINE, _LINE, _LINE)


def write(job: Job) -> Written:
    say, book, tables = job.language, workbook.new_workbook(), StaffingTables(job)
    contents = tables.by_class(), tables.teachers(), tables.subjects(), tables.assignment()
    for key, table in zip(_SHEETS, contents, strict=True):
        sheet = book.create_sheet(say(f"staffing.{key}"))
        workbook.put(sheet, 1, 1, plain(f"{job.school.name or say('staffing.title')} · {sheet.title}"), "Week title")
        workbook.put(sheet, 2, 1, plain(" ".join([f"{job.edition}.", *job.warnings_in(say)])))
        workbook.put_table(sheet, table, _HEADING_ROW)
        sheet.row_dimensions[1].height = 2 * _LINE_HEIGHT
        _wrap(sheet, table)
        sheet.freeze_panes, sheet.print_title_cols = f"B{_HEADING_ROW + 1}", "A:A"
    return workbook.to_bytes(book), tables.notes()


def is_export(sample: Sample) -> bool:
    names = workbook.own_sheet_names(sample.data)
    return any(names == [say(f"staffing.{key}") for key in _SHEETS] for say in languages())


def _wrap(sheet: Worksheet, table: Table) -> None:
    """Fits the columns to their longest lines, and the rows to the lines that their cells then have."""
    widths = []
    for number, values in enumerate(zip(*table, strict=True), 1):
        longest = max(len(line) for value in values for line in str(value or "").split("\n"))
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width = min(
            column.width, longest + 5, _WIDEST_OF_MANY if number > 1 and len(table[0]) > _MANY else _WIDEST
        )
        widths.append(int(column.width) - 3)
    sheet.page_setup.fitToWidth = ceil(sum(widths) / _PAGE_WIDTH)
    for row in sheet.iter_rows(min_row=_HEADING_ROW + 1):
        lines = 1
        for cell, width in zip(row, widths, strict=False):
            cell.alignment = Alignment("left" if isinstance(cell.value, str) else "center", "top", wrap_text=True)
            cell.border = _BORDER
            lines = max(lines, sum(len(line) // width + 1 for line in str(cell.value or "").split("\n")))
        sheet.row_dimensions[row[0].row or 0].height = min(lines * _LINE_HEIGHT, _TALLEST_ROW)
