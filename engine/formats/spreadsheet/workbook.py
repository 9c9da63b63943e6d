"""Reads the sheets of an .xlsx, .xls or .ods workbook, having first measured it: a small file can be a huge one."""

import io
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from engine.errors import InputError
from engine.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, check_limit
from engine.formats.common.fields import Report
from engine.formats.format import ZIPPED
from engine.formats.spreadsheet.sheets import Sheet, make_sheet
from engine.formats.spreadsheet.workbook_xml import Position, SheetFacts, sheet_facts
from engine.formats.spreadsheet.xls_trial import check_loads
from engine.wording import quoted, tr

WorkbookSheets = tuple[list[Sheet], dict[str, InputError]]
"""The visible sheets, and for each that is too large to be read, the limit that it exceeds."""


def read_workbook(data: bytes, report: Report) -> WorkbookSheets:
    """Formulas give the values that they last had. A merged cell stands at each position that it covers."""
    try:
        facts = _measured(data, report.file) if data.startswith(ZIPPED) else None
        if facts is None:
            check_loads(data)
        return _sheets(CalamineWorkbook.from_filelike(io.BytesIO(data)), facts, report)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # Damage causes any error at all, and a panic in calamine is no Exception.
        if data.startswith(ZIPPED):
            message = tr("This is not an .xlsx or .ods workbook, or it is damaged.")
            raise report.error(message, tr("Open it in a spreadsheet, and save it again.")) from error
        remedy = tr("Open it in a spreadsheet, and save it without a password.")
        raise report.error(tr("The workbook has a password, or is damaged."), remedy) from error


def _measured(data: bytes, file: str) -> dict[str, SheetFacts]:
    with ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        check_limit(unpacked, MAX_UNPACKED_BYTES, "bytes in the unpacked workbook", file=file)
        facts = sheet_facts(archive)
        if "content.xml" in archive.namelist():  # All the sheets of an .ods file are loaded at once.
            for name, own in facts.items():
                _check_size(own, file, name)
            check_limit(sum(own.height * own.width for own in facts.values()), MAX_CELLS, "cells", file=file)
    return facts


def _sheets(book: CalamineWorkbook, facts: dict[str, SheetFacts] | None, report: Report) -> WorkbookSheets:
    sheets, too_large, cells = [], {}, 0
    for entry in (entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet):
        if entry.visible != SheetVisibleEnum.Visible:
            report.notes.append(f"The sheet {quoted(entry.name)} is hidden, and is not read.")
            continue
        own = SheetFacts() if facts is None else facts[entry.name]
        try:
            _check_size(own, report.file, entry.name)
            source = book.get_sheet_by_name(entry.name)
            own.reach(*(last + 1 for last in source.end or (0, 0)))
            _check_size(own, report.file, entry.name)
            report.check_limit(cells + own.height * own.width, MAX_CELLS, "cells")
            sheets.append(_sheet(source, own, report))
            cells += own.height * own.width
        except InputError as error:
            too_large[entry.name] = error
    return sheets, too_large


def _check_size(facts: SheetFacts, file: str, name: str) -> None:
    """Formulas that show nothing may be filled down any number of rows, so only the area limits those."""
    if facts.too_large:
        place = f"sheet {quoted(name)}"
        check_limit(facts.height, MAX_ROWS, "rows", file=file, place=place)
        check_limit(facts.width, MAX_COLUMNS, "columns", file=file, place=place)
        check_limit(facts.height * facts.width, MAX_CELLS, "cells", file=file, place=place)


def _sheet(source: CalamineSheet, facts: SheetFacts, report: Report) -> Sheet:
    place = f"sheet {quoted(source.name)}"
    values: dict[int, dict[int, object]] = {}
    for row, cells in enumerate(source.to_python(skip_empty_area=False)):
        if filled := {column: _as_typed(value) for column, value in enumerate(cells) if value != ""}:
            values[row] = filled
    for (row, column), error in facts.errors.items():
        values.setdefault(row, {})[column] = error
    report.check_limit(max(values, default=0) + 1, MAX_ROWS, "rows", place)
    sheet = make_sheet(source.name, ((row + 1, values[row].items()) for row in sorted(values)), report)
    _spread_merged(sheet, [*facts.merged, *(source.merged_cell_ranges or ())], facts.width, place)
    hidden_rows = {row + 1 for rows in facts.hidden_rows for row in range(rows.start, min(rows.stop, facts.height))}
    hidden_columns = {column for column in range(facts.width) if any(column in x for x in facts.hidden_columns)}
    return sheet._replace(hidden_rows=frozenset(hidden_rows), hidden_columns=frozenset(hidden_columns))


def _as_typed(value: object) -> object:
    """A workbook stores 4 as 4.0."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 10**15 else value


def _spread_merged(sheet: Sheet, ranges: list[tuple[Position, Position]], width: int, place: str) -> None:
    """Only into rows that hold something of their own: a tall merged row is still one row."""
    rows = {next(iter(row.values())).address[1]: row for row in sheet.rows}
    spread = 0
    for (top, left), (bottom, right) in ranges:
        if cell := rows.get(top + 1, {}).get(left):
            numbers, columns = range(top + 1, min(bottom, MAX_ROWS) + 2), range(left, min(right + 1, width))
            spread += len(numbers) * len(columns)
            sheet.report.check_limit(spread, MAX_CELLS, "merged cells", place)
            for number in filter(rows.__contains__, numbers):
                rows[number].update(dict.fromkeys(columns, cell))
    sheet.rows[:] = [dict(sorted(row.items())) for row in sheet.rows]
