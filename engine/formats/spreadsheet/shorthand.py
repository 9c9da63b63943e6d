"""Rows that say in one cell what belongs in two: a group after its subject, or each class's hours after its name."""

import re
from collections.abc import Iterator

from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.sheets import note_at
from engine.formats.spreadsheet.vocabulary import SEXES
from engine.matching.names import tidy

_GROUP = "|".join(
    [r"(?:group|grupa|gruppe|gr)[ .]*(?:[0-9]{1,2}|I{1,3})", "dziewczęta", "chłopcy", *sorted(set().union(*SEXES))]
)
_SUBJECT_AND_GROUP = re.compile(rf"(.{{1,100}}?)[ ,(/–-]+({_GROUP})\)?", re.IGNORECASE)
_CLASS_AND_HOURS = re.compile(r" ?([^,;(:]{1,30}?) ?[(:] ?([0-9]{1,2}) ?h?\)?")


def without_shorthand(rows: list[Record]) -> list[Record]:
    grouped = [_with_group(row) for row in rows]
    if first := next((old for old, new in zip(rows, grouped, strict=True) if old is not new), None):
        note_at(first["subject"], "and its like are taken as a subject and a group")
    return [part for row in grouped for part in _by_class(row)]


def _with_group(row: Record) -> Record:
    cell = row["subject"]
    found = _SUBJECT_AND_GROUP.fullmatch(tidy(cell.value)) if isinstance(cell.value, str) else None
    if not found or row["group"].given or found[2].lower() in str(row["class"].value).lower():
        return row
    return row.changed({"subject": cell._replace(value=found[1]), "group": cell._replace(value=found[2])})


def _by_class(row: Record) -> Iterator[Record]:
    """Splits "1a (2), 1b (3)" into rows, if the numbers add up to the hours: they could also be those of groups."""
    cell = row["class"]
    parts = [_CLASS_AND_HOURS.fullmatch(part) for part in re.split("[,;]", tidy(str(cell.value)))]
    pairs = [(part[1], int(part[2])) for part in parts if part]
    if len(pairs) < max(len(parts), 2) or str(sum(hours for _, hours in pairs)) != str(row["hours"].value).strip():
        yield row
        return
    note_at(cell, "is taken as the hours of each class")
    for name, hours in pairs:
        yield row.changed({"class": cell._replace(value=name), "hours": cell._replace(value=hours)})
