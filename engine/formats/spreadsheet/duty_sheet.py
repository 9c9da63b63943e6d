"""The sheet of a workbook that has the duty roster."""

from math import ceil

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from engine.printout.duty_table import duty_table
from engine.printout.job import Job
from engine.printout.workbook import fit_to_paper, put

_WIDTH, _LINE_HEIGHT, _TALLEST_ROW = 22, 15, 409


def fill_duty_sheet(sheet: Worksheet, job: Job, top: int) -> None:
    """From row `top` on, in the styles of the weeks."""
    say, table = job.language, duty_table(job)
    for column, heading in enumerate((say("duties.break"), say("duties.post"), *job.days), 1):
        put(sheet, top, column, heading, "Week heading")
        sheet.column_dimensions[get_column_letter(column)].width = _WIDTH
    for row, line in enumerate(table.lines, top + 1):
        put(sheet, row, 1, f"{line.after}  {line.time}".strip(), "Week heading")
        cells = [[line.post], *([name or f"✗ {say('duties.nobody')}" for name in names] for names in line.days)]
        for column, texts in enumerate(cells, 2):
            put(sheet, row, column, "\n".join(texts) or None, "Week free" if texts and column > 2 else "Week shared")
        lines = max(sum(ceil(len(text) / _WIDTH) for text in texts) for texts in cells)
        sheet.row_dimensions[row].height = min(lines * _LINE_HEIGHT + 6, _TALLEST_ROW)
    if table.warning:
        put(sheet, top + len(table.lines) + 2, 1, table.warning)
    sheet.freeze_panes, sheet.print_title_rows = f"C{top + 1}", f"{top}:{top}"
    fit_to_paper(sheet, pages=0)
