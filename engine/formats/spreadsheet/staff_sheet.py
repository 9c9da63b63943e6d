"""Recognises a staff list, and tells which of its columns holds what."""

import re
from collections.abc import Mapping

from engine.formats.common.fields import Field, Report
from engine.formats.spreadsheet.columns import TITLE_ROWS, Header
from engine.formats.spreadsheet.layouts import SheetLayout, lesson_sheets, list_layout
from engine.formats.spreadsheet.matrix import find_matrix, is_blank, is_mark
from engine.formats.spreadsheet.sheets import Sheet
from engine.formats.spreadsheet.subheadings import owner_in_titles
from engine.formats.spreadsheet.vocabulary import COLUMNS, NO, NO_DATA, STAFF, STAFF_SHEETS, keyword, side_sheet
from engine.grouping import grouped
from engine.matching.names import fold

_OTHER_MATTER = re.compile(
    r"\b(day|daily|dzien\w*|tag|type|reason|rodzaj|powod|art|grund|after|po|nach|gaps|date|ends?|data|class size)\b"
)
"""As in "Max per day", "Contract type" and "Pensum po zniżce"."""
_SEVERAL_SUBJECTS = re.compile(r"subjects|przedmioty|facher|qualifi|kwalifi|\d")
_TERMS_OF_WORK = {"load", "maximum", "reduction", "days off"}


def find_sheets(
    sheets: list[Sheet], chosen: Mapping[str, str], wanted: str | None, report: Report
) -> tuple[list[SheetLayout], Sheet | None]:
    """The sheets of lessons, and the staff list. Either may be missing, and a timetable has no use for the list."""
    lists = [sheet for sheet in sheets if _is_staff_list(sheet, chosen, alone=len(sheets) == 1)]
    staff = max(lists, key=lambda sheet: (has_subjects(sheet), keyword(sheet.name) in STAFF_SHEETS), default=None)
    others = [sheet for sheet in sheets if sheet is not staff]
    if staff and (wanted == staff.name or not any(_may_have_lessons(sheet, chosen) for sheet in others)):
        return [], staff
    layouts = lesson_sheets(others, chosen, wanted, report, staffed=bool(staff))
    return layouts, staff if layouts[0].kind == "assignment" else None


def has_subjects(sheet: Sheet) -> bool:
    return not staff_header(sheet).columns.keys().isdisjoint({"subject", "ticked"})


def staff_header(sheet: Sheet) -> Header:
    """A column of marks is a "ticked" subject. Plain hours are the contract, if no other column has that."""
    found = (
        Header(at, row, grouped((thing, column) for column, cell in row.items() if (thing := _thing(cell))))
        for at, row in enumerate(sheet.rows[:TITLE_ROWS])
        if len({cell.address for cell in row.values()}) > 1
    )
    header = max(found, key=lambda x: (_has_names(x), len(x.columns)), default=Header(0, {}, {}))
    columns, body = dict(header.columns), sheet.rows[header.position + 1 :]
    if (hours := columns.pop("hours", None)) and "load" not in columns:
        columns["load"] = hours
    if "teacher" not in columns and "surname" in columns:
        columns["teacher"] = columns.pop("surname")
    if "subject" not in columns:
        spare = (
            at for at, cell in header.cells.items() if not _thing(cell) and keyword(str(cell.value)) not in NO_DATA
        )
        if len(ticked := [at for at in spare if _are_marks([row[at] for row in body if at in row])]) > 2:
            columns["ticked"] = ticked
    return header._replace(columns=columns)


def _is_staff_list(sheet: Sheet, chosen: Mapping[str, str], *, alone: bool) -> bool:
    """Whether it tells of teachers, and not of lessons. A sheet that is `alone` must show that more plainly."""
    header, lessons = staff_header(sheet), list_layout(sheet, chosen)
    if side_sheet(sheet.name) or "teacher" not in header.columns or not lessons.missing:
        return False
    if _is_matrix(sheet, header):
        return False
    things, others = header.columns.keys(), lessons.header.columns.keys()
    if not things & {"subject", "ticked", *_TERMS_OF_WORK} or owner_in_titles(sheet, "class"):
        return False
    if keyword(sheet.name) in STAFF_SHEETS:
        return not others >= {"class", "hours"}
    if others & {"class", "day", "period"}:
        return False
    several = any(
        _SEVERAL_SUBJECTS.search(keyword(str(header.cells[x].value))) for x in header.columns.get("subject", ())
    )
    if any(_thing(cell) == "hours" for cell in header.cells.values()):  # It may be the list of one class's lessons.
        return several and not header.unknown and alone
    return several or bool(things & {"ticked", *_TERMS_OF_WORK}) or not (alone or header.unknown)


def _is_matrix(sheet: Sheet, header: Header) -> bool:
    """A staff list's own headings, or the numbers below them, may look like the classes of a matrix."""
    if not (matrix := find_matrix(sheet, {})):
        return False
    over = {header.cells.get(min(columns.values())) for _, columns in matrix.classes}
    return len(over) < 2 or not any(cell and _thing(cell) in _TERMS_OF_WORK for cell in over)


def _may_have_lessons(sheet: Sheet, chosen: Mapping[str, str]) -> bool:
    return (
        not side_sheet(sheet.name)
        and len(sheet.rows) > 1
        and (max(map(len, sheet.rows)) > 2 or "subject" in list_layout(sheet, chosen).header.columns)
    )


def is_ticked(cell: Field) -> bool:
    return is_mark(cell) or fold(str(cell.value)) == "1"


def _are_marks(cells: list[Field]) -> bool:
    return any(map(is_ticked, cells)) and all(is_ticked(x) or is_blank(x) or fold(str(x.value)) in NO for x in cells)


def _has_names(header: Header) -> bool:
    return "teacher" in header.columns or "surname" in header.columns


def _thing(cell: Field) -> str | None:
    words = keyword(str(cell.value))
    if words in COLUMNS["teacher"]:
        return "teacher"
    thing = next((thing for thing, pattern in STAFF.items() if pattern.search(words)), None)
    return thing if thing == "days off" or not _OTHER_MATTER.search(words) else None
