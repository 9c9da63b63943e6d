"""Reads availability that is laid out as a grid of marks: people down one side, and times along the other."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.common.fields import Field
from engine.formats.spreadsheet.column_question import Row
from engine.formats.spreadsheet.columns import TITLE_ROWS, Record, find_header
from engine.formats.spreadsheet.sheets import Sheet, cell_text, place_of
from engine.formats.spreadsheet.vocabulary import (
    ABOVE_A_GRID,
    AVAILABLE,
    BESIDE_A_GRID,
    CROSSES,
    EVERYTHING,
    NO,
    UNAVAILABLE,
    WHOSE,
    YES,
    keyword,
)
from engine.formats.spreadsheet.week import in_own_days, periods_in
from engine.matching.names import fold
from engine.model import Slot
from engine.times.bells import bell_label
from engine.times.periods import Times
from engine.wording import quoted


class MarkGrid(NamedTuple):
    """`columns` has the times that each column stands for. The column `names` holds `whose`: teachers, say."""

    sheet: Sheet
    columns: dict[int, frozenset[Slot]]
    rows: list[Row]
    names: int
    whose: str


class _Mark(NamedTuple):
    """A cell, and the times that it says yes or no to. `yes` is None for an x or for periods, which may mean either."""

    cell: Field
    slots: frozenset[Slot]
    yes: bool | None


def find_grid(sheet: Sheet, times: Times) -> MarkGrid | None:
    """A row of days or times, as in "Mon" or "Mon 1", perhaps with a row of periods below it. Or the same, sideways."""
    return _grid_across(sheet, times) or _grid_across(sheet.transposed(), times)


def closed_times(grid: MarkGrid, times: Times) -> Iterator[tuple[Record, frozenset[Slot]]]:
    """The name in each row that has a mark, and the times closed to it."""
    marks = [[_mark(row[at], slots, times) for at, slots in grid.columns.items() if at in row] for row in grid.rows]
    meaning = _meaning(grid.sheet, [mark for row in marks for mark in row])
    if meaning is None:
        return
    closes, empty_closes = meaning
    covered = frozenset().union(*grid.columns.values())
    for row, own in zip(grid.rows, marks, strict=True):
        if not own:
            continue
        marked = {x: frozenset().union(*(mark.slots for mark in own if closes[mark.yes] == x)) for x in (True, False)}
        nobody = own[0].cell._replace(value=None)
        record = Record({"mark": own[0].cell, grid.whose: row.get(grid.names, nobody)})
        yield record, covered - marked[False] if empty_closes else marked[True]


def _grid_across(sheet: Sheet, times: Times) -> MarkGrid | None:
    for position, row in enumerate(sheet.rows[:TITLE_ROWS]):
        days = {column: slots for column, cell in row.items() if (slots := _slots_headed(cell, times))}
        if len(set(days.values())) < min(2, len(times.week.days)) or min(days) == 0:
            continue
        first, body = min(days), sheet.rows[position + 1 :]
        header = find_header(sheet._replace(rows=sheet.rows[position : position + 2]), WHOSE)
        whose, names = next(((thing, at[0]) for thing, at in header.columns.items()), ("name", first - 1))
        _refuse_other_headings(row, days)
        if body and (names not in body[0] or keyword(str(body[0][names].value)) in ABOVE_A_GRID):
            return MarkGrid(sheet, _with_periods(row, days, body[0], times), body[1:], names, whose)
        return MarkGrid(sheet, days, body, names, whose)
    return None


def _slots_headed(cell: Field, times: Times) -> frozenset[Slot]:
    with suppress(InputError):
        return times.read(in_own_days(str(cell.value)[:100].strip(), times.days))
    return frozenset()


def _refuse_other_headings(row: Row, days: dict[int, frozenset[Slot]]) -> None:
    for column, cell in row.items():
        if column > min(days) and column not in days and keyword(str(cell.value)) not in BESIDE_A_GRID:
            cell.fail(f"{quoted(cell.value)} is no day or time of this week.", "Correct it, or delete its column.")


def _with_periods(row: Row, days: dict[int, frozenset[Slot]], periods: Row, times: Times) -> dict[int, frozenset[Slot]]:
    """A day heads every column up to the next heading, whether its cells are merged or not."""
    columns, day = {}, frozenset[Slot]()
    for column in sorted(row.keys() | periods.keys()):
        day = days.get(column, frozenset()) if column in row else day
        if day:
            chosen = _periods_headed(periods[column], times) if column in periods else None
            columns[column] = frozenset(slot for slot in day if chosen is None or slot.period in chosen)
    return columns


def _periods_headed(cell: Field, times: Times) -> list[int]:
    """A period goes by its number or by its bell."""
    bells = [bell_label(fold(label).partition("-")[0]) for label in times.week.periods]
    rings = bell_label(fold(cell.value).partition("-")[0] if isinstance(cell.value, str) else cell.value)
    if rings and rings in bells:
        return [bells.index(rings)]
    if rings:
        cell.fail(f"No period starts at {rings}.", "Give its number, or list the bells on a sheet called Week.")
        return []
    return periods_in(cell, times)


def _mark(cell: Field, slots: frozenset[Slot], times: Times) -> _Mark:
    word = fold(cell_text(cell) or "") if not isinstance(cell.value, bool) else str(cell.value).lower()
    word = word.removesuffix("\ufe0f")  # It asks for a tick to be drawn in colour.
    whole_day = len({slot.period for slot in slots}) > 1
    if whole_day and word[:1].isdigit():
        periods = periods_in(cell, times)
        return _Mark(cell, frozenset(slot for slot in slots if slot.period in periods), None)
    if word in YES or word in NO:
        return _Mark(cell, slots, word in YES)
    if word and word != "x" and keyword(word) not in EVERYTHING:
        cell.fail(f"The mark {quoted(cell.value)} is not known.", 'Write "yes", "no" or "x".')
        return _Mark(cell, frozenset(), None)
    return _Mark(cell, slots, None)


def _meaning(sheet: Sheet, marks: list[_Mark]) -> tuple[dict[bool | None, bool], bool] | None:
    """Whether each answer closes its times, and whether an empty cell does. None if that cannot be told."""
    words = {keyword(sheet.name), *keyword(sheet.name).split()}
    negative, answers = not UNAVAILABLE.isdisjoint(words), {mark.yes for mark in marks}
    if not marks:
        sheet.whole.fail("The grid has no marks.", "Type them in, since colours are not read, or delete the sheet.")
        return None
    if ambiguous := _ambiguous_mark(marks, negative, positive=not AVAILABLE.isdisjoint(words)):
        cell, remedy = ambiguous
        cell.fail(f"On this sheet, {quoted(cell.value)} may mean available or unavailable.", remedy)
        return None
    # Beside ticks, an x is a cross.
    closes: dict[bool | None, bool] = {True: negative, False: not negative, None: negative or True in answers}
    empty_closes = not negative and not all(closes[answer] for answer in answers)
    state = "unavailable" if empty_closes else "available"
    sheet.report.notes.append(f"In the grid on the {place_of(sheet.whole)}, an empty cell is taken as {state}.")
    return closes, empty_closes


def _ambiguous_mark(marks: list[_Mark], negative: bool, positive: bool) -> tuple[Field, str] | None:
    """The first mark that could be read either way, and the remedy. A `negative` sheet is called "Unavailable"."""
    answers = {mark.yes for mark in marks}
    for cell, _, yes in marks:
        word = fold(str(cell.value))[:1]
        if negative and yes is False and (answers == {False} or word in CROSSES):
            return cell, 'Mark the unavailable times with "x", and leave the others empty.'
        if yes is None and True in answers and (negative or word != "x"):
            return cell, "Use one kind of mark."
        if yes is None and True not in answers and not (negative or positive):
            return cell, 'Name the sheet "Unavailable" or "Available", to say what it marks.'
    return None
