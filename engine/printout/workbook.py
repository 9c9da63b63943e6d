"""What our workbooks share: their styles, text that stays text, and tables and sheets that print well."""

import io
from collections.abc import Sequence
from datetime import date

from openpyxl import Workbook, load_workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

_CREATOR = "ttui"
_WIDEST_COLUMN = 60
_LINE = Side("thin", "B8BEC8")

CellValue = str | float | date | None


def new_workbook() -> Workbook:
    """One without sheets, and with the styles of titles, headings and numbers."""
    book = Workbook()
    book.properties.creator = _CREATOR
    book.remove(book.worksheets[0])
    book.add_named_style(NamedStyle("Week title", Font("Calibri", 18, b=True)))
    # Set to the right, a period would run into the time beside it.
    book.add_named_style(NamedStyle("Table number", Font("Calibri", 11), alignment=Alignment("center")))
    add_box_style(book, "Week heading", "2B3A4F", Font("Calibri", 11, b=True, color="FFFFFF"))
    return book


def add_box_style(book: Workbook, name: str, fill: str, font: Font | None = None) -> str:
    border, centred = Border(_LINE, _LINE, _LINE, _LINE), Alignment("center", "center", wrap_text=True)
    book.add_named_style(NamedStyle(name, font or Font("Calibri", 11), PatternFill("solid", fill), border, centred))
    return name


def put(sheet: Worksheet, row: int, column: int, value: CellValue, style: str = "") -> Cell:
    cell = sheet.cell(row, column, value)
    assert isinstance(cell, Cell)
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl would store "=1+1" as a formula, and "#N/A" as an error
    if style:
        cell.style = style
    return cell


def put_table(sheet: Worksheet, rows: Sequence[Sequence[CellValue]], top: int = 1) -> None:
    """Fills a sheet from row `top` on. The first row has the headings, which filter, stay in view and repeat."""
    for column, (heading, *values) in enumerate(zip(*rows, strict=True), 1):
        put(sheet, top, column, heading, "Week heading")
        longest = max(len(str(value or "")) for value in (heading, *values))
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 5, _WIDEST_COLUMN)
        for row, value in enumerate(values, top + 1):
            cell = put(sheet, row, column, value, "Table number" if isinstance(value, int | float | date) else "")
            if isinstance(value, date):
                cell.number_format = "yyyy-mm-dd"
    sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(rows[0]))}{top + len(rows) - 1}"
    sheet.freeze_panes = f"A{top + 1}"
    sheet.print_title_rows = f"{top}:{top}"
    fit_to_paper(sheet, pages=0)


def fit_to_paper(sheet: Worksheet, pages: int) -> None:
    """One page wide, and so many high; 0 is as many as it takes."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = pages
    sheet.print_options.horizontalCentered = True


def to_bytes(book: Workbook) -> bytes:
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def own_sheet_names(data: bytes) -> list[str]:
    """The names of the sheets of a workbook that we have written. Any other file has none."""
    try:
        book = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
    except Exception:  # What openpyxl raises for a damaged file is whatever the damage happens to cause.
        return []
    return book.sheetnames if book.properties.creator == _CREATOR else []
