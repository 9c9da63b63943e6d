"""The terms, and the weeks of a cycle, in which the lessons of each row meet."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.columns import Header, Record
from engine.formats.spreadsheet.sheets import cell_text
from engine.formats.spreadsheet.vocabulary import EVERYTHING, NOTHING, TERM, WEEKS, keyword
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model.week import MAX_CYCLE, MAX_TERMS
from engine.wording import listed, quoted

_SERIES = [
    names.split()
    for names in (
        "1 2 3 4 5 6",
        "I II III IV V VI",
        "A B C D",
        "odd even",
        "nieparzysty parzysty",
        "N P",
        "ungerade gerade",
        "autumn spring summer",
        "fall spring",
        "zimowy letni",
    )
]
_RANKS = {name.lower(): (rank, series) for series in _SERIES for rank, name in enumerate(series)}
_ALWAYS = (
    EVERYTHING | NOTHING | {"both", "every", "weekly", "all year", "year", "oba", "caly rok", "rok", "beide", "ab"}
)


class WeekOrTermColumn(NamedTuple):
    """The terms or the weeks of a school, and those of each row. A row that has none meets in all."""

    names: tuple[str, ...]
    of_rows: list[tuple[str, ...]]


def read_weeks_or_terms(thing: str, rows: Sequence[Record]) -> WeekOrTermColumn:
    """From the column for the "term" or the "week"."""
    cells = [row[thing] for row in rows]
    given = [_names(cell) for cell in cells]
    spelled = {key: name for names in reversed(given) for key, name in names.items()}
    if not spelled:
        return WeekOrTermColumn((), [()] * len(rows))
    notes, shown = cells[0].report.notes, listed(map(quoted, sorted(spelled.values())), 6)
    counts = any(isinstance(key, str) and key[:1].isdigit() for key in spelled)
    if counts or len(spelled) > (MAX_TERMS if thing == "term" else MAX_CYCLE):
        notes.append(f"The column for the {thing} is not read, since {shown} are no {thing}s that take turns.")
        return WeekOrTermColumn((), [()] * len(rows))
    if thing == "term" and len(spelled) == 1 and all(given):
        return WeekOrTermColumn((), [()] * len(rows))
    if thing == "term":
        _check_terms_consecutive(rows, given)
    names = _completed(spelled)
    own = [tuple(name for key, name in names.items() if key in keys) for keys in given]
    notes.append(
        f"The {thing}s are {listed(map(quoted, names.values()), 6)}. Lessons of different {thing}s may share a period."
    )
    return WeekOrTermColumn(tuple(names.values()), [() if len(parts) == len(names) else parts for parts in own])


def term_columns(header: Header) -> dict[str, int]:
    """The columns of hours by term, if there is one for each: "Hours, term 1" and "Hours, term 2"."""
    found = {}
    for column in header.columns.get("hours", ()):
        words = re.findall(r"[^\W_]+", str(header.cells[column].value)) if column in header.cells else []
        terms = [word for word in words if word.lower() in _RANKS and _RANKS[word.lower()][1] in _SERIES[:2]]
        if len(terms) == 1 and not TERM.isdisjoint(map(keyword, words)):
            found[terms[0]] = column
    return found if 1 < len(found) == len(header.columns["hours"]) and "term" not in header.columns else {}


def split_by_term(row: Record, terms: Sequence[str]) -> Iterator[Record]:
    """A row for each different number of hours that a course has through the year."""
    by_hours = grouped((fold(str(row[f"hours {term}"].value or "-")), term) for term in terms)
    for hours, alike in by_hours.items():
        if hours not in ("-", "0") or len(by_hours) == 1:
            cell = row[f"hours {alike[0]}"]
            yield row.changed(
                {"hours": cell, "term": cell._replace(value=";".join(alike) if len(by_hours) > 1 else None)}
            )


def _names(cell: Field) -> dict[int | str, str]:
    """By their rank, where the names are of a known series, so that "sem. I" and "1" are one."""
    text = cell_text(cell) or ""
    if text.lower() in _ALWAYS or keyword(text) in _ALWAYS:
        return {}
    found: dict[int | str, str] = {}
    for part in re.split(r"[,;+/&-]|(?<=\d)\.(?=\d)| (?:and|i|und) ", text):
        name = " ".join(word for word in part.split() if keyword(word) not in TERM | WEEKS).strip(". ")
        if name:
            found[_RANKS[name.lower()][0] if name.lower() in _RANKS else fold(name)] = name
    ranks = [key for key in found if isinstance(key, int)]
    if "-" in text and len(ranks) == 2:
        series = _RANKS[found[ranks[0]].lower()][1]
        found = dict(list(enumerate(series))[ranks[0] : ranks[1] + 1]) | found
    return found


def _completed(spelled: dict[int | str, str]) -> dict[int | str, str]:
    """In order, and with those that no row names: there is no week A without a week B."""
    ranks = [key for key in spelled if isinstance(key, int)]
    if len(ranks) < len(spelled):
        return spelled if len(spelled) > 1 else spelled | {"": f"not {next(iter(spelled.values()))}"}
    series = _RANKS[spelled[max(ranks)].lower()][1]
    return {rank: spelled.get(rank, series[rank]) for rank in range(max(*ranks, 1) + 1)}


def _check_terms_consecutive(rows: Sequence[Record], given: list[dict[int | str, str]]) -> None:
    """In a college, semesters 1, 3 and 5 are different students, who are all taught at the same time."""
    ranks = {key for names in given for key in names if isinstance(key, int)}
    if all(given) and len(ranks) > 1 and ranks != set(range(len(ranks))):
        message = "Some terms have no lessons, so these may be stages of study that are taught at the same time."
        remedy = "If so, make them part of the classes' names, as with --column class=Class --column class=Semester."
        rows[0]["term"].fail(message, remedy)
