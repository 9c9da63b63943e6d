"""Picks out the rows that stand for lessons, from among totals, remarks and merged cells."""

from collections.abc import Mapping
from itertools import pairwise

from engine.files.limits import MAX_ASSIGNMENT_ROWS
from engine.formats.spreadsheet.class_names import with_class_joined
from engine.formats.spreadsheet.column_question import REQUIRED, column_letters
from engine.formats.spreadsheet.columns import FORTNIGHTLY, Header, Record, fill_dittos, fill_down, records
from engine.formats.spreadsheet.contracts import contract_column
from engine.formats.spreadsheet.curriculum import by_class
from engine.formats.spreadsheet.cycle import split_by_term, term_columns
from engine.formats.spreadsheet.hours import halved
from engine.formats.spreadsheet.layouts import SheetLayout
from engine.formats.spreadsheet.matrix_rows import matrix_rows
from engine.formats.spreadsheet.sheets import UNCALCULATED, Sheet, note_at, place_of
from engine.formats.spreadsheet.shorthand import without_shorthand
from engine.formats.spreadsheet.subheadings import with_owner_column
from engine.formats.spreadsheet.timetable import is_own_export
from engine.formats.spreadsheet.vocabulary import COLUMNS, TOTALS, keyword
from engine.wording import listed, quoted

_NAMED = ("teacher", "subject", "class")


def lesson_rows(layout: SheetLayout, chosen: Mapping[str, str], *, choosing: bool) -> list[Record]:
    """With `choosing`, hours in a matrix that have no teacher leave one to be chosen."""
    sheet = layout.sheet
    last = max(cell.address[1] for cell in sheet.rows[-1].values())
    sheet.report.check_limit(int(last), MAX_ASSIGNMENT_ROWS, "rows", place_of(sheet.whole))
    if layout.matrix:
        rows = without_shorthand(matrix_rows(sheet, layout.matrix, "?" if choosing else "-"))
    else:
        rows = _list_rows(layout, chosen)
    _note_hidden(sheet, rows)
    return by_class(rows)


def is_fortnightly(layout: SheetLayout, chosen: Mapping[str, str]) -> bool:
    """Whether a list gives its hours for two weeks."""
    heading = layout.header.cells.get(layout.header.columns.get("hours", [-1])[0])
    return bool(heading and not layout.matrix and "hours" not in chosen and FORTNIGHTLY.search(str(heading.value)))


def _list_rows(layout: SheetLayout, chosen: Mapping[str, str]) -> list[Record]:
    sheet, header = layout.sheet, layout.header
    if not sheet.name and header.cells:
        _check_width(sheet, header)
    if layout.untitled:
        sheet, header = with_owner_column(sheet, header, layout.untitled)
    _note_loose_headings(header, chosen)
    columns, joined = dict(header.columns), [thing for thing, heading in chosen.items() if "\n" in heading]
    if "class" in joined:
        columns["class"], columns["section"] = columns["class"][:1], columns["class"][1:] or columns["class"]
    if "teacher" in joined:
        columns["teacher"], columns["surname"] = columns["teacher"][:1], columns["teacher"][1:] or columns["teacher"]
    if layout.kind == "assignment":
        columns |= contract_column(header)
    if terms := term_columns(header):
        del columns["hours"]
    rows = records(sheet, header._replace(columns=columns | {f"hours {term}": [at] for term, at in terms.items()}))
    if not (exported := is_own_export(layout)):
        fill_dittos(rows)
    if layout.kind == "timetable":
        rows = [row for row in rows if _is_lesson(row)]
        fill_down(rows, "class")
        rows = rows if exported else without_shorthand(rows)
    else:
        _refuse_days(header)
        rows = [part for row in rows for part in (split_by_term(row, list(terms)) if terms else [row])]
        rows = [row for row in rows if not _is_total(row) and not _is_remark(row)]
        for thing in _NAMED:
            fill_down(rows, thing)
        _note_merged_hours(rows)
        rows = without_shorthand(rows)
        if is_fortnightly(layout, chosen):
            note_at(header.cells[header.columns["hours"][0]], "is halved, to give the hours a week")
            rows = [row.changed({"hours": halved(row["hours"])}) for row in rows]
    return [_with_surname(row) for row in with_class_joined(rows)]


def _note_loose_headings(header: Header, chosen: Mapping[str, str]) -> None:
    """Notes each heading that was recognised only by one of its words, as "Contact hours" is."""
    for thing in (x for x in ("teacher", "subject", "hours") if x in header.columns and x not in chosen):
        cell = header.cells.get(header.columns[thing][0])
        if cell and keyword(str(cell.value)) not in COLUMNS[thing] and not FORTNIGHTLY.search(str(cell.value)):
            note_at(cell, f"is taken for the {'hours a week' if thing == 'hours' else thing}")


def _is_lesson(row: Record) -> bool:
    """Whether a row of a timetable is a lesson, and not a free period or a subheading."""
    values = {row[thing].value for thing in (*_NAMED, "day", "period")} - {None}
    return len(values) > 1 and (row["subject"].given or row["teacher"].given)


def _with_surname(row: Record) -> Record:
    parts = [str(row[thing].value) for thing in ("teacher", "surname") if row[thing].given]
    return row.changed({"teacher": row["teacher"]._replace(value=" ".join(parts))}) if row["surname"].given else row


def _refuse_days(header: Header) -> None:
    """An assignment keeps a column of days only if most rows have one."""
    if "day" in header.columns and header.cells:
        hours = header.cells[header.columns["hours"][0]]
        remedy = (
            "For a timetable, head the lessons' numbers Period and their lengths Length. Otherwise add --column day=-."
        )
        hours.fail(f"The rows have days, so {quoted(hours.value)} may be hours a week, or part of a timetable.", remedy)


def _check_width(sheet: Sheet, header: Header) -> None:
    """In CSV, a stray delimiter shifts the rest of its line into the wrong columns."""
    width = max(*header.cells, *(column for columns in header.columns.values() for column in columns))
    for row in sheet.rows[header.position + 1 :]:
        if max(row) > width and len(row) > 1:
            cell = row[max(row)]
            cell.fail(f"{quoted(cell.value)} is under no heading.", "Put quotes round a cell that holds the delimiter.")


def _is_total(row: Record) -> bool:
    cells = {row[thing].address: row[thing] for thing in _NAMED if row[thing].given}
    named = [keyword(str(cell.value)).split() for cell in cells.values()]
    if not named and row["hours"].given and any(row[thing].given for thing in ("group", "blocks", "room")):
        return False  # Its names are in merged cells above it, or are missing.
    if not named and row["hours"].value not in (None, UNCALCULATED):
        note_at(row["hours"], "has no teacher, subject or class, and is taken for a total")
    labels = sum(not TOTALS.isdisjoint(words[:1] + words[-1:]) for words in named)
    # A teacher called Suma has a subject and a class as well.
    total = not named or labels > 1 or (labels == 1 and len(named) < len(_NAMED))
    if total and labels < len(named) and not any(len(words) == 1 and words[0] in TOTALS for words in named):
        note_at(next(iter(cells.values())), "is taken for a total")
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
    note_at(row[given[0]], "has no hours, and is left out")
    return True


def _note_merged_hours(rows: list[Record]) -> None:
    for cell in {x["hours"].address: x["hours"] for x, y in pairwise(rows) if x["hours"] == y["hours"]}.values():
        outcome = (
            "is merged over several rows, and each gets these hours. For a joint lesson, list the classes in one row"
        )
        note_at(cell, outcome)


def _note_hidden(sheet: Sheet, rows: list[Record]) -> None:
    """A filter hides rows that are still meant, so they are read."""
    if sheet.hidden_rows or sheet.hidden_columns:
        used = [cell.address for row in rows for cell in row.values() if cell.given and len(cell.address) > 1]
        hidden = [f"row {number}" for number in sorted(sheet.hidden_rows & {address[1] for address in used})]
        hidden += [
            f"column {column_letters(x)}" for x in sorted(sheet.hidden_columns & {address[2] for address in used})
        ]
        if hidden:
            note = f"Hidden on the {place_of(sheet.whole)}, but read like the rest: {listed(hidden, 8)}."
            sheet.report.notes.append(f"{note} Delete what is not to be planned.")
