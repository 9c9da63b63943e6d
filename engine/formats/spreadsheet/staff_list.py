"""Reads the teachers of a staff list: their subjects, contracts, maximums and days off."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.columns import Header, Record, fill_dittos, fill_down, records
from engine.formats.spreadsheet.contracts import read_loads, weeks_counted
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.sheets import Sheet, is_readable, place_of
from engine.formats.spreadsheet.staff_sheet import is_ticked, staff_header
from engine.formats.spreadsheet.vocabulary import NOTHING, TOTALS, keyword
from engine.formats.spreadsheet.week import slots_in
from engine.grouping import grouped
from engine.matching.names import Names
from engine.matching.subject_lists import subjects_in
from engine.model import EVERYONE, Slot, Teacher
from engine.times.periods import Times
from engine.wording import listed, quoted, tr

_REPEATABLE = ("subject", "ticked", "reduction")
_BETWEEN_DAYS = re.compile(r" (?:and|i|oraz|und) |[/&+]")


class StaffEntry(NamedTuple):
    """A teacher, and the first of her rows."""

    teacher: Teacher
    row: Record


def read_staff(sheet: Sheet, subjects: Names, times: Times, *, fortnightly: bool) -> list[StaffEntry]:
    """A teacher may have several rows. `fortnightly` is whether the lessons' hours are given for two weeks."""
    header = _numbered(staff_header(sheet))
    rows = [row for row in records(sheet, header) if any(x.given for x in row.values()) and not _is_aside(row)]
    fill_dittos(rows)
    fill_down(rows, "teacher")
    weeks = weeks_counted(header, fortnightly=fortnightly)
    names = read_names("teacher", map(_full_name, rows))
    for row, own in zip(rows, names, strict=True):
        if len(own) != 1 or own == EVERYONE:
            row["teacher"].fail(tr("The row does not name one teacher."), tr("Give each row one teacher's name."))
    entries = []
    for name, own_rows in grouped((own[0], row) for own, row in zip(names, rows, strict=True) if own).items():
        cells = (cell for row in own_rows for cell in _subject_cells(row, header))
        taught = dict.fromkeys(subject for cell in cells for subject in _subjects(cell, subjects))
        closed = frozenset[Slot]().union(*(_days_off(row["days off"], times) for row in own_rows))
        load, most = read_loads(_agreed(own_rows, name), weeks)
        entries.append(StaffEntry(Teacher(name, closed, tuple(taught), load, most), own_rows[0]))
    if bare := [row["teacher"] for teacher, row in entries if teacher == Teacher(teacher.name)]:
        names_at = listed(f"{quoted(cell.value)} ({place_of(cell)})" for cell in bare)
        sheet.report.notes.append(
            tr("These are taken for teachers, with no subjects or hours: {names}.", names=names_at)
        )
    return entries


def _numbered(header: Header) -> Header:
    """Each of several columns of subjects or reductions is a thing of its own, such as "subject 3"."""
    columns = {thing: at for thing, at in header.columns.items() if thing not in _REPEATABLE}
    for thing in _REPEATABLE:
        distinct = {header.cells[at].address: at for at in header.columns.get(thing, ())}
        columns |= {f"{thing} {at}": [at] for at in distinct.values()}
    return header._replace(columns=columns)


def _is_aside(row: Record) -> bool:
    """Whether it is a total, or a subheading that is merged across the row."""
    words = keyword(str(row["teacher"].value or "")).split()
    cells = [cell for cell in row.values() if cell.given]
    teaches = any(cell.given for thing, cell in row.items() if thing.startswith(("subject", "ticked")))
    is_total = not teaches and not TOTALS.isdisjoint(words[:1] + words[-1:])
    return is_total or (len(cells) > 1 and len({cell.address for cell in cells}) == 1)


def _full_name(row: Record) -> Field:
    parts = [str(row[thing].value) for thing in ("first name", "teacher", "surname") if row[thing].given]
    return row["teacher"]._replace(value=" ".join(parts)) if len(parts) > 1 else row["teacher"]


def _subject_cells(row: Record, header: Header) -> Iterator[Field]:
    for thing, cell in row.items():
        if cell.given and thing.startswith("subject"):
            yield cell
        elif cell.given and thing.startswith("ticked") and is_ticked(cell):
            yield header.cells[header.columns[thing][0]]


def _subjects(cell: Field, known: Names) -> Iterator[str]:
    for part in re.split(r"[;\n]", str(cell.value)) if is_readable(cell) else ():
        names = (cell._replace(value=name).text() for name in subjects_in(part, known))
        yield from (name for name in names if name and name.lower() not in NOTHING)


def _days_off(cell: Field, times: Times) -> frozenset[Slot]:
    return slots_in(
        cell._replace(value=_BETWEEN_DAYS.sub(";", cell.value)) if isinstance(cell.value, str) else cell, times
    )


def _agreed(rows: Sequence[Record], name: str) -> Record:
    """The hours in a teacher's rows, each of which may be given once or repeated."""
    agreed = Record(rows[0])
    for thing in (thing for thing in agreed if thing.startswith(("load", "maximum", "reduction"))):
        given = [row[thing] for row in rows if row[thing].given]
        agreed[thing] = first = next(iter(given), agreed[thing])
        for cell in (cell for cell in given if str(cell.value).strip() != str(first.value).strip()):
            message = tr("{name} has other hours at {place}.", name=quoted(name), place=place_of(first))
            cell.fail(message, tr("Give a teacher's hours once, and give two teachers different names."))
    return agreed
