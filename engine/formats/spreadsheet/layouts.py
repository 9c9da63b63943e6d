"""Tells how a sheet sets out its lessons, and picks the sheets that hold them."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from engine.errors import InputError, Mistake
from engine.formats.common.fields import Field, Report
from engine.formats.spreadsheet.column_question import REQUIRED, SheetPreview, UnclearColumnsError
from engine.formats.spreadsheet.columns import (
    FORTNIGHTLY,
    NOT_WEEKLY,
    TITLE_ROWS,
    UNREAD,
    Header,
    by_letters,
    find_header,
)
from engine.formats.spreadsheet.curriculum import with_count_column
from engine.formats.spreadsheet.matrix import Matrix, find_matrix, looks_like_class
from engine.formats.spreadsheet.sheets import Sheet, place_of
from engine.formats.spreadsheet.subheadings import owner_in_titles
from engine.formats.spreadsheet.vocabulary import COLUMNS, NO_DATA, keyword, side_sheet, weekday
from engine.matching.names import Names, fold
from engine.times.bells import bell
from engine.wording import listed, quoted

_OF_A_TIMETABLE = {"day", "period", "time", "end", "length", "more-rooms", "id"}
_OF_AN_ASSIGNMENT = {"hours", "blocks", "min-days", "weight", "consecutive"}
_ROWS_SHOWN = 6
_JOINED = {"grade": "class", "section": "class"}
_NEEDED = {"assignment": REQUIRED, "timetable": ("day", "subject", "class", "period")}


class SheetLayout(NamedTuple):
    """An assignment has a row for each course, and a timetable one for each lesson. A `matrix` is an assignment too.

    `untitled` is the teacher or class, if no column has it: it is then in subheadings, or in the sheet's name.
    A `curriculum` is a list that names no teachers at all.
    """

    sheet: Sheet
    header: Header
    kind: Literal["assignment", "timetable"]
    missing: tuple[str, ...] = ()
    matrix: Matrix | None = None
    untitled: str = ""
    curriculum: bool = False


def lesson_sheets(
    sheets: list[Sheet], chosen: Mapping[str, str], wanted: str | None, report: Report, *, staffed: bool = False
) -> list[SheetLayout]:
    """The sheets to read, all of one kind. Raises InputError, or UnclearColumnsError if the user can tell.

    `staffed` is whether there is a staff list beside them.
    """
    if not sheets:
        raise report.error("The file is empty.", f"Give it the columns {listed(REQUIRED)}.")
    if wanted not in (None, "*"):
        name = Field(wanted, (), report).name(Names("sheet", (sheet.name for sheet in sheets)))
        report.raise_mistakes()
        sheets = [sheet for sheet in sheets if sheet.name == name]
    lists = [list_layout(sheet, chosen) for sheet in sheets]
    # Beside a matrix there may be a column of form classes, and one of total hours.
    complete = [x for x in lists if not x.missing and not (_has_classes(x.header) and _matrix(x.sheet, chosen))]
    candidates = [x for x in lists if not side_sheet(x.sheet.name)] or lists
    found = (
        [x for x in complete if x.kind == "assignment"]
        or complete
        or [x._replace(kind="assignment", matrix=y) for x in candidates if (y := _matrix(x.sheet, chosen))]
        or _titled(candidates, chosen)
    )
    by_year = staffed and all(looks_like_class(x.sheet.whole._replace(value=x.sheet.name)) for x in found)
    if not found or (by_year and found[0].untitled == "teacher"):
        found = _curricula(candidates, chosen, staffed=staffed) or found
    if not found:
        raise _refusal(candidates, chosen)
    if len(found) > 1 and not wanted:
        _check_disjoint(found, report)
    return found


def list_layout(sheet: Sheet, chosen: Mapping[str, str]) -> SheetLayout:
    """The sheet taken as a list, with the things for which it has no column."""
    header = find_header(sheet, COLUMNS, chosen)
    columns, present = dict(header.columns), set(header.columns)
    if "class" not in columns and (substitute := next((x for x in ("grade", "section") if x in columns), None)):
        columns["class"] = columns.pop(substitute)
    fortnightly = [at for at, cell in header.cells.items() if FORTNIGHTLY.search(str(cell.value))]
    if fortnightly and "hours" not in chosen and columns.keys().isdisjoint({"hours", "day"}):
        columns["hours"] = fortnightly
    dated = "day" in columns and _mostly(sheet, header, "day", bells=False)
    if dated and "hours" in columns and "time" not in columns and _mostly(sheet, header, "hours", bells=True):
        columns["time"] = columns.pop("hours")
    timed = "day" in columns and "hours" not in columns
    if timed and "period" not in columns and "time" in columns:
        columns["period"] = columns.pop("time")
    unused = _OF_AN_ASSIGNMENT if timed else _OF_A_TIMETABLE - ({"day"} if dated and "hours" not in chosen else set())
    header = header._replace(columns={thing: at for thing, at in columns.items() if thing not in unused})
    kind: Literal["assignment", "timetable"] = "timetable" if timed else "assignment"
    needed = [*_NEEDED[kind], *(thing for thing, heading in chosen.items() if heading != UNREAD)]
    # A timetable may do without teachers, unless they could be in another column.
    if timed and _unexplained(header) and not by_letters(chosen) and "teacher" not in chosen:
        needed.append("teacher")
    present |= columns.keys()
    return SheetLayout(sheet, header, kind, tuple(thing for thing in dict.fromkeys(needed) if thing not in present))


def _mostly(sheet: Sheet, header: Header, thing: str, *, bells: bool) -> bool:
    """Whether most of the first rows have something in a column, or the time of a bell."""
    rows, column = sheet.rows[header.position + 1 :][:TITLE_ROWS], header.columns[thing][0]
    values = [str(row[column].value) for row in rows if column in row]
    return 2 * sum(not bells or bool(bell(value.partition("-")[0])) for value in values) > len(rows)


def _unexplained(header: Header) -> list[Field]:
    """The headings of the columns that could hold what is missing."""
    return [x for x in header.unknown if keyword(str(x.value)) not in NO_DATA and not NOT_WEEKLY.search(str(x.value))]


def _has_classes(header: Header) -> bool:
    return sum(map(looks_like_class, header.unknown)) > 1


def _matrix(sheet: Sheet, chosen: Mapping[str, str]) -> Matrix | None:
    return None if _is_week_grid(sheet) else find_matrix(sheet, chosen)


def _is_week_grid(sheet: Sheet) -> bool:
    """Whether the days head its columns, or its rows while the periods head its columns."""
    top = sheet._replace(rows=sheet.rows[:TITLE_ROWS])

    def has_days(side: Sheet) -> bool:
        return any(len({weekday(str(cell.value)) for cell in row.values()} - {None}) > 2 for row in side.rows)

    return has_days(top) or (has_days(top.transposed()) and "subject" not in find_header(top, COLUMNS).columns)


def _titled(lists: list[SheetLayout], chosen: Mapping[str, str]) -> list[SheetLayout]:
    """Lists of one class or teacher each, below a subheading or on a sheet of their own."""
    for thing in (thing for thing in ("class", "teacher") if thing not in chosen):
        lacking = [x._replace(missing=(), untitled=thing) for x in lists if x.missing == (thing,)]
        found = [x for x in lacking if x.kind == lacking[0].kind]
        titled = any(owner_in_titles(x.sheet, thing) for x in found)
        if titled or (len(found) > 1 and not any(_unexplained(x.header) for x in found)):
            return found
    return []


def _curricula(lists: list[SheetLayout], chosen: Mapping[str, str], *, staffed: bool) -> list[SheetLayout]:
    """Lists with no teachers. Without a staff list, they must have no column in which the teachers could be."""
    found = []
    for layout in (x for x in lists if x.kind == "assignment" and "teacher" in x.missing):
        header = with_count_column(layout.sheet, layout.header)
        if chosen["teacher"] == UNREAD if "teacher" in chosen else staffed or not _unexplained(header):
            missing = tuple(thing for thing in layout.missing if thing != "teacher")
            found.append(layout._replace(header=header, missing=missing, curriculum=True))
    return [x for x in found if not x.missing] or _titled(found, chosen)


def _check_disjoint(found: list[SheetLayout], report: Report) -> None:
    """Sheets for different classes or teachers are parts of one school. Others may be versions of it."""
    names = listed(quoted(x.sheet.name) for x in found)
    owners = [_classes(x) for x in found]
    if sum(map(len, owners)) == len(set().union(*owners)):
        report.notes.append(
            f"The sheets {names} are added up, since no two are for the same {found[0].untitled or 'class'}."
        )
        return
    remedy = 'Choose one with --column sheet=NAME, or add them up with --column "sheet=*".'
    what = "an assignment" if found[0].kind == "assignment" else "a timetable"
    mistake = Mistake(f"The sheets {names} each hold {what}.", remedy, file=report.file)
    raise UnclearColumnsError([mistake], [_preview(x.sheet, x.header, readable=True) for x in found])


def _classes(layout: SheetLayout) -> set[str]:
    if layout.matrix:
        return {fold(str(name.value)) for name, _ in layout.matrix.classes}
    if layout.untitled:
        return set(map(fold, owner_in_titles(layout.sheet, layout.untitled) or [layout.sheet.name]))
    columns = [*layout.header.columns["class"], *layout.header.columns.get("section", ())]
    rows = (row for row in layout.sheet.rows[layout.header.position + 1 :] if columns[0] in row)
    return {fold("".join(str(row[column].value) for column in columns if column in row)) for row in rows}


def _refusal(lists: list[SheetLayout], chosen: Mapping[str, str]) -> InputError:
    """Advises --column only where a column is left that it could name."""
    lists = sorted(lists, key=lambda x: (len(x.missing), -len(x.header.columns)))
    sheet, header, report = lists[0].sheet, lists[0].header, lists[0].sheet.report
    grid = next((x.sheet for x in lists if _is_week_grid(x.sheet)), None) if len(header.columns) < 3 else None
    if grid := sheet if lists[0].kind == "timetable" and _has_classes(header) else grid:
        remedy = (
            "List the lessons in rows, under the headings Day, Period, Class, Subject and Teacher. "
            "Or open the file of the program that made the timetable."
        )
        message = "This is a timetable drawn as a grid of days and periods, which is not read."
        return report.error(message, remedy, grid.whole.address)
    if header.columns and _has_classes(header):
        message = "The headings look like classes, but the cells below them do not hold hours."
        remedy = 'Put the hours in each cell, with the teacher or subject if no column has it, as in "Nowak 4".'
        return report.error(message, remedy, next(filter(looks_like_class, header.unknown)).address)
    previews = [_preview(x.sheet, x.header) for x in lists]
    cells = header.cells if header.columns else previews[0].first_row
    spare = [quoted(cell.value) for cell in _unexplained(header._replace(cells=cells))]
    place = place_of(next(iter(cells.values()), sheet.whole))
    seen, mistakes = listed((quoted(cell.value) for cell in cells.values()), 10), []
    for thing in lists[0].missing:
        heading = f" {quoted(chosen[thing])}" if thing in chosen else ""
        message = f"There is no column{heading} for the {thing} among {seen}."
        remedy = f"Add one, headed {quoted('Hours per week' if thing == 'hours' else thing.capitalize())}."
        if spare and header.columns:
            remedy = f"If it is {' or '.join(spare[:4])}, say so with --column {thing}=HEADING. Otherwise, add one."
        elif len(cells) >= len(REQUIRED) - 1 and not header.columns:
            remedy = f"Name it with --column {thing}=HEADING, or with --column {thing}=@A if it is column A."
        mistakes.append(Mistake(message, remedy, place, report.file))
    answerable = len(spare) >= len(mistakes) or any(thing in chosen for thing in lists[0].missing)
    return UnclearColumnsError(mistakes, previews) if answerable else InputError(mistakes)


def _preview(sheet: Sheet, header: Header, *, readable: bool = False) -> SheetPreview:
    """From the headings on, or else from the first row that is more than a title."""
    full = (at for at, row in enumerate(sheet.rows) if len({cell.address for cell in row.values()}) > 2)
    first = max(header.position, 0) if len(header.columns) > 1 else next(full, 0)
    known = {column: _JOINED.get(thing, thing) for thing, columns in header.columns.items() for column in columns}
    return SheetPreview(sheet.name, sheet.rows[first : first + _ROWS_SHOWN], known, readable)
