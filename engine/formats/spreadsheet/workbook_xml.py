"""What a workbook's XML tells and calamine does not: the size of each sheet, what is hidden, and what has no value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from zipfile import ZipFile

from lxml import etree

from engine.files.limits import MAX_CELLS, MAX_COLUMNS
from engine.formats.spreadsheet.sheets import UNCALCULATED, column_number

Position = tuple[int, int]
"""A row and a column, from 0."""

_REFERENCE = re.compile(r"([A-Za-z]*)([0-9]*)")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_LIBREOFFICE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


@dataclass
class SheetFacts:
    """`height` and `width` reach the last cell that is stored with any content. Measuring stops at `too_large`."""

    height: int = 0
    width: int = 0
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[Position, Position]] = field(default_factory=list)
    errors: dict[Position, str] = field(default_factory=dict)

    @property
    def too_large(self) -> bool:
        return self.height * self.width > MAX_CELLS or self.width > MAX_COLUMNS

    def reach(self, height: int, width: int) -> None:
        self.height, self.width = max(self.height, height), max(self.width, width)


def sheet_facts(archive: ZipFile) -> dict[str, SheetFacts]:
    """For each sheet of an .xlsx or .ods file, by name."""
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    if "content.xml" in parts:
        return _ods_sheets(archive, parts["content.xml"])
    links = _elements(archive, parts["xl/_rels/workbook.xml.rels"], "{*}Relationship")
    targets = {link.get("Id"): link.get("Target", "").lower().lstrip("/").removeprefix("xl/") for link in links}
    sheets, stale = {}, False
    for element in _elements(archive, parts["xl/workbook.xml"], "{*}sheet", "{*}calcPr"):
        stale |= _is_set(element, "fullCalcOnLoad")
        for link in (value for key, value in element.items() if key.endswith("}id")):
            sheets[element.get("name", "")] = parts.get(f"xl/{targets[link]}")
    measured = {part: _xlsx_sheet(archive, part, stale) for part in set(sheets.values()) if part}
    return {name: measured[part] for name, part in sheets.items() if part}


def _elements(archive: ZipFile, part: str, *tags: str) -> Iterator[etree._Element]:
    """Each is emptied once it has been looked at, which keeps a large part out of memory."""
    with archive.open(part) as stream:
        for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False, remove_comments=True):
            yield element
            element.clear()


def _is_set(element: etree._Element, attribute: str) -> bool:
    return element.get(attribute) in ("1", "true")


def _xlsx_sheet(archive: ZipFile, part: str, stale: bool) -> SheetFacts:
    """A program that cannot calculate stores nothing or 0 for a formula, and marks the workbook as `stale`."""
    facts, row = SheetFacts(), -1
    for element in _elements(archive, part, "{*}row", "{*}col"):
        if str(element.tag).endswith("col"):
            if _is_set(element, "hidden"):
                facts.hidden_columns.append(range(int(element.get("min", 1)) - 1, int(element.get("max", 0))))
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        if _is_set(element, "hidden"):
            facts.hidden_rows.append(range(row, row + 1))
        for cell in element:
            letters, digits = _REFERENCE.findall(cell.get("r", ""))[0]
            column = column_number(letters) if letters else column + 1
            if len(cell):
                position = int(digits) - 1 if digits else row, column
                facts.reach(position[0] + 1, column + 1)
                if error := _xlsx_error(cell, stale):
                    facts.errors[position] = error
        if facts.too_large:
            break
    return facts


def _xlsx_error(cell: etree._Element, stale: bool) -> str:
    kind = cell.get("t")
    if kind == "e":
        return cell.findtext("{*}v") or "#VALUE!"
    if kind in ("str", "inlineStr") or cell.find("{*}f") is None:
        return ""
    value = (cell.findtext("{*}v") or "").strip()
    return UNCALCULATED if not value or (stale and value == "0") else ""


def _ods_sheets(archive: ZipFile, part: str) -> dict[str, SheetFacts]:
    sheets, facts, row, column = {}, SheetFacts(), 0, 0
    for element in _elements(archive, part, f"{_TABLE}table", f"{_TABLE}table-column", f"{_TABLE}table-row"):
        hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        if element.tag == f"{_TABLE}table":
            sheets[element.get(f"{_TABLE}name", "")], facts, row, column = facts, SheetFacts(), 0, 0
        elif element.tag == f"{_TABLE}table-column":
            columns = range(column, column := column + _count(element, "columns-repeated"))
            facts.hidden_columns += [columns] * hidden
        else:
            rows = range(row, row := row + _count(element, "rows-repeated"))
            facts.hidden_rows += [rows] * hidden
            _ods_row(element, rows, facts)
    return sheets


def _ods_row(element: etree._Element, rows: range, facts: SheetFacts) -> None:
    column = 0
    for cell in element:
        first, column = column, column + _count(cell, "columns-repeated")
        kinds = {value for key, value in cell.items() if key.endswith("}value-type")}
        if not (kinds or len(cell) or cell.get(f"{_TABLE}formula")):
            continue
        facts.reach(rows.stop, column)
        if facts.too_large:
            return
        last = rows.start + _count(cell, "rows-spanned") - 1, first + _count(cell, "columns-spanned") - 1
        if last != (rows.start, first):
            facts.merged.append(((rows.start, first), last))
        if cell.get(f"{_LIBREOFFICE}value-type") == "error":
            facts.errors[rows.start, first] = cell.findtext("{*}p") or "#VALUE!"
        elif not (kinds or len(cell)):
            facts.errors[rows.start, first] = UNCALCULATED


def _count(element: etree._Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))
