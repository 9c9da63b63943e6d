"""Finds the files of a set, and splits them into rows, whatever separator and encoding each has."""

import csv
import io
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.files.limits import check_limit
from engine.files.text import decode, read_bytes
from engine.formats.common.fields import Dialect, Field, Report, decimal
from engine.formats.format import Sample
from engine.formats.published import clean
from engine.formats.untis import FILE_NAME
from engine.matching.names import fold
from engine.wording import Template, plain

TIMETABLE, LESSONS, CLASSES, TEACHERS, ROOMS, TIME_REQUESTS = 1, 2, 3, 4, 5, 16
EXPORT_AGAIN = "In Untis, choose File, Import/Export, Export TXT file, and export the timetable, GPU001."
_MOST_ROWS = 200_000
_DIALECT = Dialect(Template("The {label} is {value}."), lambda text: int(x) if (x := fold(text)).isdecimal() else None)


class GpuRow(NamedTuple):
    fields: list[str]
    line: int
    report: Report

    def text(self, column: int) -> str:
        """Columns count from 1, as in the vendor's manual. A row may end early."""
        return clean(self.fields[column - 1]) if column <= len(self.fields) else ""

    def amount(self, column: int) -> float:
        """A number that may well be absent, and is 0 then."""
        value = decimal(self.text(column)) or 0
        return value if abs(value) < 10**6 else 0

    def whole(self, column: int, label: str, least: int, most: int) -> int:
        """A whole number. After a mistake, which is reported, it is `least`."""
        return Field(self.text(column), (self.line, column), self.report, label).whole(least, most) or least


class GpuFiles:
    """A folder's files. Naming one of them names them all, and a file of any other name is a timetable by itself."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        entries = Sample(path.parent if FILE_NAME.fullmatch(path.name) else path).entries.values()
        named = ((FILE_NAME.fullmatch(entry.name), entry) for entry in (*entries, path))
        self._paths = {int(name[1]): entry for name, entry in named if name} or {TIMETABLE: path}
        self._encoding = encoding
        self.report = Report(plain(str(path)), lambda at: (0, f"line {at[0]}, column {at[1]}"), _DIALECT)

    def rows(self, number: int) -> list[GpuRow]:
        if number not in self._paths:
            return []
        file = plain(str(self._paths[number]))
        data = read_bytes(self._paths[number])
        decoded = decode(data, self._encoding, file=file)
        # A few short names are too little to guess from, and Untis writes in the code page of Western Windows.
        if decoded.assumed and decoded.encoding != "cp1252" and _is_german(data):
            decoded = decode(data, "cp1252", file=file)._replace(assumed=True)
        self.report.notes += decoded.notes
        text = decoded.text.rstrip("\x1a")
        check_limit(max(text.count("\n"), text.count("\r")), _MOST_ROWS, "rows", file=file)
        return list(_split(text, replace(self.report, file=file)))  # The files share one list of mistakes.


def _is_german(data: bytes) -> bool:
    return all(byte < 128 or byte in "äöüÄÖÜßéÉ§°²´".encode("cp1252") for byte in set(data))


def _split(text: str, report: Report) -> Iterator[GpuRow]:
    start = text[:5000]
    quote = "'" if '"' not in start and any(f"{sign}'" in start for sign in ",;\t|") else '"'
    unquoted = "".join(start.split(quote)[::2])
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t|", key=unquoted.count), quotechar=quote)
    try:
        yield from (GpuRow(fields, reader.line_num, report) for fields in reader if "".join(fields).strip())
    except csv.Error:
        message = "A quotation mark is never closed."
        raise InputError(Mistake(message, "Export the file again.", f"line {reader.line_num}", report.file)) from None
