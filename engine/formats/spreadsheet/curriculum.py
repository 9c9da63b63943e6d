"""A curriculum by years: rows that give the number of a year's classes become a row for each class."""

import re
from string import ascii_lowercase

from engine.formats.spreadsheet.columns import Header, Record
from engine.formats.spreadsheet.sheets import Sheet, cell_text, place_of
from engine.formats.spreadsheet.vocabulary import CLASS_COUNT, CLASS_WORD, COLUMNS, keyword
from engine.wording import quoted, tr

_YEAR = re.compile(rf"(?:(?i:{CLASS_WORD}|yr|y|jahrgang|stufe)[ .]*)?([0-9]{{1,2}}|[IVX]{{1,4}})\.?")


def with_count_column(sheet: Sheet, header: Header) -> Header:
    """The header with a "count", if a column such as "Groups" or "Classes" holds numbers beside one of years."""
    words = {column: keyword(str(cell.value)) for column, cell in header.cells.items()}
    for column in (column for column, word in words.items() if word in CLASS_COUNT):
        values = [str(row[column].value).strip() for row in sheet.rows[header.position + 1 :] if column in row]
        years = [at for at, word in words.items() if at != column and word in COLUMNS["grade"] | COLUMNS["class"]]
        if len(years) == 1 and 2 * sum(bool(re.fullmatch(r"[0-9]+([.,]0)?", x)) for x in values) > len(values):
            others = {thing: at for thing, at in header.columns.items() if at not in ([column], years)}
            return header._replace(columns={**others, "class": years, "count": [column]})
    return header


def by_class(rows: list[Record]) -> list[Record]:
    """Year 7 with three classes gives 7a, 7b and 7c, each with the row's hours. One row of a year may tell for all."""
    counted: dict[str, tuple[int, Record]] = {}
    for row in (row for row in rows if row["count"].given):
        cell, year = row["count"], _year(row)
        if (count := cell.whole(1, len(ascii_lowercase))) is None:
            continue
        if year is None:
            message = tr("{name} is no year, so it cannot have a number of classes.", name=quoted(row["class"].value))
            cell.fail(message, tr('Give the year as a number, or give each group a row, named in a column "Group".'))
        elif (first := counted.setdefault(year, (count, row)))[0] != count:
            fields = {"year": year, "count": first[0], "place": place_of(first[1]["count"])}
            message = tr("Year {year} has another number of classes at {place}: {count}.", **fields)
            cell.fail(message, tr("Give a year one number. For a subject in other sets, name its classes and groups."))
    names = {year: [year + letter for letter in ascii_lowercase[:count]] for year, (count, _) in counted.items()}
    if names:
        year, (_, row) = next(iter(counted.items()))
        note = tr(
            "{value} ({place}) and its like are taken as the number of classes in a year, each with these hours: "
            "year {year} has {names}.",
            value=quoted(row["count"].value),
            place=place_of(row["count"]),
            year=year,
            names=tuple(names[year]),
        )
        row["count"].report.notes.append(note)
    return [part for row in rows for part in _parts(row, names.get(_year(row) or "") if names else None)]


def _year(row: Record) -> str | None:
    found = _YEAR.fullmatch(cell_text(row["class"]) or "")
    return found[1] if found else None


def _parts(row: Record, names: list[str] | None) -> list[Record]:
    return [row.changed({"class": row["class"]._replace(value=name)}) for name in names] if names else [row]
