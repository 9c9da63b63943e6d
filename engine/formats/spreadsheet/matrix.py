"""Recognises a matrix: teachers or subjects by classes, with the hours where they meet."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.column_question import Row
from engine.formats.spreadsheet.columns import TITLE_ROWS, find_header
from engine.formats.spreadsheet.sheets import Sheet
from engine.formats.spreadsheet.vocabulary import (
    CLASS_WORD,
    COLUMNS,
    COMMON_SUBJECTS,
    NO_DATA,
    NOTHING,
    TERM,
    YES,
    keyword,
)
from engine.matching.names import fold, tidy

_SIDE = {x: COLUMNS[x] for x in ("teacher", "subject", "hours", "group", "division", "blocks", "room", "term", "week")}
_SIDE["teacher"] |= {"name", "nazwisko"}
_KNOWN = NO_DATA.union(*COLUMNS.values(), _SIDE["teacher"])
_CLASS_NAME = re.compile(
    rf"(?:(?i:{CLASS_WORD}|yr|std|[yskpg])[ .]*)?(?:[0-9]{{1,2}}|[IVX]{{1,4}}(?![a-z]{{3}}))"
    r"(?:[ ./_-]*[^\W\d].{0,14}|[./-]\d)?"
    r"|(?i:reception|nursery|kindergarten|zerówka|[lu]?kg|r|k)"
)
_HOURS = r"(?P<hours>[0-9]{1,2}(?:[.,][0-9]+|(?: ?\+ ?[0-9])+)?|[0-9]?½)(?: ?(?:h|godz|std)\.?)?"
_ENTRIES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_HOURS}(?P<name>)",
        rf"(?P<name>[^\W\d].*?|\?)[ :/(,–-]+{_HOURS}\)?",
        rf"{_HOURS}[ :/,–-]+\(?(?P<name>[^\W\d].*?|\?)\)?",
    )
]

ClassColumns = tuple[Field, dict[str, int]]
"""The name of a class, and the column for each thing of its own: "hours", perhaps "teacher", or "hours I" by term."""


class Matrix(NamedTuple):
    """`side` has the columns that hold for a whole row, and `headings` their headings.

    The `unheaded` columns stand among those of the classes, and belong to none.
    """

    rows: list[Row]
    side: dict[str, int]
    classes: list[ClassColumns]
    headings: list[Field]
    unread: list[Field]
    unheaded: list[int]

    def cells_of_hours(self, row: Row) -> list[Field]:
        columns = (at for _, own in self.classes for thing, at in own.items() if thing.startswith("hours"))
        return [row[column] for column in columns if column in row and not is_blank(row[column])]


def find_matrix(sheet: Sheet, chosen: Mapping[str, str]) -> Matrix | None:
    """The classes may be across the top, or down the side."""
    if "class" in chosen:
        return None
    for either, is_class in (sheet, looks_like_class), (sheet.transposed(), looks_like_class), (sheet, _is_unknown):
        for position in range(min(len(either.rows), TITLE_ROWS)):
            matrix = _below(either, position, chosen, is_class)
            if matrix and (
                _holds_hours(matrix, 0.7 * (len(matrix.headings) < 2))
                if is_class is looks_like_class
                else _is_sparse(matrix)
            ):
                return matrix
    return None


def looks_like_class(cell: Field) -> bool:
    return bool(_CLASS_NAME.fullmatch(tidy(str(cell.value)[:100]).removesuffix(".0")))


def is_blank(cell: Field) -> bool:
    return not cell.given or str(cell.value).strip().lower() in NOTHING | {"0"}


def is_mark(cell: Field) -> bool:
    return fold(str(cell.value)) in {"x", *YES} - {"1"}


def entries_in(cell: Field) -> list[tuple[str, str]] | None:
    """The names and hours in "4", "Nowak 4", "Nowak (4)" or "4 Nowak", of which a cell may have several lines."""
    text = str(cell.value)[:200]
    for parts in re.split(r"[\n;]|(?<=[0-9)]) ?[,/] ?(?=[^\W\d])", text), [text]:
        found = [next(filter(None, (x.fullmatch(tidy(part)) for x in _ENTRIES)), None) for part in parts if tidy(part)]
        if all(found):
            return [(entry["name"], entry["hours"]) for entry in found if entry]
    return None


def _is_unknown(cell: Field) -> bool:
    words = keyword(str(cell.value))
    return _KNOWN.isdisjoint([words, *words.split()])


def _holds_hours(matrix: Matrix, share: float) -> bool:
    """Whether over this `share` of its cells hold hours. A table with few known headings needs a high share."""
    cells = [cell for row in matrix.rows[:TITLE_ROWS] for cell in matrix.cells_of_hours(row)]
    beside = "hours" in matrix.side
    if beside and not matrix.side.keys() >= {"teacher", "subject"}:
        return bool(cells)
    return bool(cells) and sum(bool(entries_in(x)) or (beside and is_mark(x)) for x in cells) > share * len(cells)


def _is_sparse(matrix: Matrix) -> bool:
    """Classes called Oak and Elm are told from the unknown headings of a list by the gaps in their columns."""
    rows = [row for row in matrix.rows if matrix.cells_of_hours(row)]
    gaps = [own for _, own in matrix.classes if any(row.keys().isdisjoint(own.values()) for row in rows)]
    named = matrix.side.keys() >= {"teacher", "subject"}
    return named and len(gaps) >= max(2, len(matrix.classes) - 1) and _holds_hours(matrix, 0.9)


def _below(sheet: Sheet, position: int, chosen: Mapping[str, str], is_class: Callable[[Field], bool]) -> Matrix | None:
    """The matrix whose classes are named in this row, if it is one."""
    row, rest = sheet.rows[position], sheet.rows[position + 1 :]
    like = [column for column, cell in row.items() if is_class(cell) and cell.value not in chosen.values()]
    if not rest or not like:
        return None
    lower = {column: cell for column, cell in rest[0].items() if cell != row.get(column)}
    parts = _parts(lower, sheet) if min(lower, default=0) >= like[0] else {}
    classes, body = _classes(row, like, lower, parts), rest[bool(parts) :]
    used = {column for _, columns in classes for column in columns.values()}
    lines = [*sheet.rows[max(position - 1, 0) : position + 1], *rest[: bool(parts)]]
    beside = {column: cell for line in lines for column, cell in line.items() if column not in used}
    side = {thing: at[0] for thing, at in find_header(sheet._replace(rows=[beside]), _SIDE, chosen).columns.items()}
    if side.keys().isdisjoint({"teacher", "subject"}):
        side |= _unheaded_side(row, body, like[0])
    names = [str(name.value) for name, _ in classes]
    if side.keys().isdisjoint({"teacher", "subject"}) or len(set(names)) < max(len(names), 2):
        return None
    headings = [cell for column, cell in beside.items() if column in side.values()]
    unread = [cell for column, cell in beside.items() if column not in side.values() and cell not in headings]
    unheaded = [x for x in range(min(used), max(used)) if x not in used and x not in row and x not in side.values()]
    return Matrix(body, side, classes, headings, unread, unheaded)


def _parts(lower: Row, sheet: Sheet) -> dict[int, str]:
    """What a second line of headings says of each column: a thing, the hours of a term, or a class's "letter"."""
    things = find_header(sheet._replace(rows=[lower]), _SIDE).columns
    if len(things.get("hours", ())) > 1:
        return {column: thing for thing, columns in things.items() for column in columns}
    words = {column: keyword(str(cell.value)).split() for column, cell in lower.items()}
    terms = {column: "".join(x for x in own if x not in TERM).upper() for column, own in words.items()}
    if set(terms.values()) == {"I", "II"} or (terms and all(TERM.intersection(own) for own in words.values())):
        return {column: f"hours {term}" for column, term in terms.items()}
    lettered = len(lower) > 1 and all(re.fullmatch(r"[^\W\d]{1,2}", tidy(str(x.value))) for x in lower.values())
    return dict.fromkeys(lower, "letter") if lettered else {}


def _classes(row: Row, like: list[int], lower: Row, parts: dict[int, str]) -> list[ClassColumns]:
    """A heading stands over every column up to the next, whether its cells are merged or not."""
    found: dict[object, ClassColumns] = {}
    heading = None
    for column in sorted(column for column in row.keys() | parts.keys() if column >= like[0]):
        if column in row:
            is_data = NO_DATA.isdisjoint(keyword(str(row[column].value)).split())
            heading = row[column] if column <= like[-1] and is_data else None
        if heading and parts.get(column) == "letter":
            found[column] = lower[column]._replace(value=f"{heading.value}{lower[column].value}"), {"hours": column}
        elif heading and column in parts:
            found.setdefault(heading.address, (heading, {}))[1][parts[column]] = column
        elif heading and heading.address not in found:
            found[column] = heading, {"hours": column}
    return [entry for entry in found.values() if any(thing.startswith("hours") for thing in entry[1])]


def _unheaded_side(row: Row, body: list[Row], first: int) -> dict[str, int]:
    """The last column before the classes, if its corner ("Teacher / Class") or its names tell what it holds."""
    column = max((column for line in body[:TITLE_ROWS] for column in line if column < first), default=None)
    if column is None:
        return {}
    corner = keyword(str(row[column].value)).split() if column in row else []
    words = {word for line in body[:TITLE_ROWS] if column in line for word in keyword(str(line[column].value)).split()}
    for thing in "teacher", "subject":
        if not COLUMNS[thing].isdisjoint(corner):
            return {thing: column}
    is_corner = not corner or not (COLUMNS["class"] | COLUMNS["section"] | COLUMNS["grade"]).isdisjoint(corner)
    return {"subject": column} if is_corner and not COMMON_SUBJECTS.isdisjoint(words) else {}
