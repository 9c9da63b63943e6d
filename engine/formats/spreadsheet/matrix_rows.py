"""Turns a matrix into the rows that a list would have: one for each course."""

import re
from collections.abc import Iterator
from itertools import pairwise

from engine.formats.spreadsheet.column_question import Row
from engine.formats.spreadsheet.columns import Record, fill_dittos, fill_down, note_unread, record
from engine.formats.spreadsheet.cycle import split_by_term
from engine.formats.spreadsheet.matrix import Matrix, entries_in, is_blank, is_mark
from engine.formats.spreadsheet.sheets import Sheet, note_at, place_of
from engine.formats.spreadsheet.vocabulary import ABOUT_A_CLASS, CLASS_COUNT, NO_DATA, TOTALS, keyword
from engine.wording import counted, listed, quoted, tr

_NAMED = ("teacher", "subject")


def matrix_rows(sheet: Sheet, matrix: Matrix, no_teacher: str) -> list[Record]:
    """`no_teacher` is put for the teacher of hours that have none."""
    where = f"sheet {quoted(sheet.name)}" if sheet.name else "file"
    names = listed((quoted(name.value) for name, _ in matrix.classes), 12)
    sheet.report.notes.append(f"The {where} is read as a matrix of hours for the classes {names}.")
    note_unread(sheet, matrix.unread)
    for above, below in pairwise(map(matrix.cells_of_hours, matrix.rows)):
        for cell in sorted(set(above) & set(below), key=place_of):
            note_at(cell, "is merged over several rows, and each gets these hours")
    _refuse_unheaded(matrix)
    counts = next((row for row in matrix.rows if _has_counts(row, matrix)), {})
    body = (row for row in matrix.rows if row is not counts)
    sides = [(row, side) for row in body if _has_lessons(row, side := record(row, matrix.side), matrix)]
    fill_dittos([side for _, side in sides])
    for thing in filter(matrix.side.__contains__, _NAMED):
        fill_down([side for _, side in sides], thing)
    rows = [
        course
        for row, side in sides
        for own in _by_class(row, matrix, counts)
        for course in _courses(side, own, no_teacher)
    ]
    _check_names(rows, matrix, sheet.report.notes)
    return rows


def _refuse_unheaded(matrix: Matrix) -> None:
    """A class may have a second column, for another group or term, whose hours would be lost."""
    for column in matrix.unheaded:
        for row in (row for row in matrix.rows if column in row and not is_blank(row[column])):
            if entries_in(cell := row[column]) and cell not in matrix.cells_of_hours(row):
                remedy = 'Head its column with a class, a group such as "1a gr. 2", or "Total".'
                cell.fail(f"{quoted(cell.value)} stands among the classes' hours, but under no class.", remedy)
                break


def _has_counts(row: Row, matrix: Matrix) -> bool:
    """Whether a row of a curriculum by years gives the number of each year's classes."""
    return "teacher" not in matrix.side and keyword(str(record(row, matrix.side)["subject"].value)) in CLASS_COUNT


def _has_lessons(row: Row, side: Record, matrix: Matrix) -> bool:
    named = [keyword(str(side[thing].value)).split() for thing in _NAMED if side[thing].given]
    if not named and (cells := matrix.cells_of_hours(row)):
        cells[0].report.notes.append(f"Hours with no teacher or subject ({place_of(cells[0])}) are taken for totals.")
    if len(named) == 1 and " ".join(named[0]) in ABOUT_A_CLASS and not _has_names_and_hours(row, matrix):
        note_at(next(side[thing] for thing in _NAMED if side[thing].given), "is no lesson, and is left out")
        return False
    repeated = any(side[thing].value == cell.value for thing in matrix.side for cell in matrix.headings)
    return bool(named) and not repeated and all(TOTALS.isdisjoint(words[:1] + words[-1:]) for words in named)


def _has_names_and_hours(row: Row, matrix: Matrix) -> bool:
    return any(name for cell in matrix.cells_of_hours(row) for name, _ in entries_in(cell) or ())


def _by_class(row: Row, matrix: Matrix, counts: Row) -> list[Record]:
    """A cell that is merged across classes is a joint lesson."""
    found: dict[object, Record] = {}
    for name, columns in matrix.classes:
        whole = record(row, columns).changed({"class": name})
        if count := counts.get(min(columns.values())):
            whole["count"] = count
        terms = [thing.removeprefix("hours ") for thing in columns if thing.startswith("hours ")]
        for own in split_by_term(whole, terms) if terms else [whole]:
            if not is_blank(cell := own["hours"]) and (first := found.setdefault(cell.address, own)) is not own:
                first["class"] = cell._replace(value=f"{first['class'].value}; {name.value}")
    return list(found.values())


def _courses(side: Record, own: Record, no_teacher: str) -> Iterator[Record]:
    """A cell may name what no column does. Several teachers in one, each with hours, teach groups of the class."""
    cell, named = own["hours"], next((thing for thing in _NAMED if thing not in side and thing not in own), None)
    if side["hours"].given and is_mark(cell):
        cell = side["hours"]
    if not named:
        yield side.changed(own | {"hours": cell})
    elif entries := entries_in(cell):
        nobody = side["teacher"] if named == "subject" else cell._replace(value=no_teacher)
        for number, (name, hours) in enumerate(entries, 1):
            cells = {"hours": cell._replace(value=hours), named: cell._replace(value=name) if name else nobody}
            if len(entries) > 1 and named == "teacher":
                cells["group"] = cell._replace(value=f"{side['subject'].value} {number}")
            yield side.changed(own | cells)
    else:
        is_name = side["hours"].given and not re.match(r"\W*[0-9#]", str(cell.value))
        yield side.changed(own | {named: cell, "hours": side["hours"] if is_name else cell})


def _check_names(rows: list[Record], matrix: Matrix, notes: list[str]) -> None:
    """Bare hours lack a teacher or a subject, which may be in a column that is not recognised."""
    if nameless := sum(row["subject"] == row["teacher"] for row in rows):
        notes.append(f"With no subject given, the teacher's name stands for it in {counted(nameless, 'cell')}.")
    if vacant := sum(row["teacher"].value == "-" for row in rows):
        notes.append(f"No teacher is given in {counted(vacant, 'cell')}, whose lessons are planned without one.")
    if rows and vacant == len(rows):
        notes.append(tr("To have teachers chosen, bring in a staff list: with I in the app, or ttui import --into."))
    spare = [cell for cell in matrix.unread if keyword(str(cell.value)) not in NO_DATA]
    if spare and rows and len(rows) in (nameless, vacant):
        thing = "subject" if nameless else "teacher"
        remedy = f"If this is it, say so with --column {thing}=HEADING. Otherwise, delete it."
        spare[0].fail(f"The matrix has no column for the {thing}, and {quoted(spare[0].value)} is not known.", remedy)
