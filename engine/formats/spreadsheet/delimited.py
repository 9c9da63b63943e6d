"""Reads CSV, whichever character divides its columns."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from engine.errors import InputError, Mistake
from engine.files.limits import MAX_ASSIGNMENT_ROWS, MAX_CELLS, MAX_COLUMNS, check_limit
from engine.formats.common.fields import Report
from engine.formats.spreadsheet.sheets import Sheet, make_sheet

_DELIMITERS = ";\t,|"
_STATED = re.compile(r'"?sep=([;\t,|])"?(?=[\r\n])', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_END = "\ue000"
"""An extra last line. If it does not come out as a row of its own, a quote was left open."""

_Line = tuple[int, Iterator[tuple[int, str]]]


def read_delimited(text: str, report: Report, fit: Callable[[Sheet], int]) -> Sheet:
    """The delimiter is the one under which the first lines `fit` best: counting commas is fooled by titles."""
    # A spreadsheet also saves rows that are merely formatted, by the ten thousand.
    text = text.replace("\r\r\n", "\n").rstrip(f"{_DELIMITERS}\x1a\r\n")
    report.check_limit(max(text.count("\n"), text.count("\r")) + 1, MAX_ASSIGNMENT_ROWS, "lines")
    report.check_limit(max(map(text.count, _DELIMITERS)), MAX_CELLS, "cells")

    def trial(delimiter: str) -> tuple[int, int, int]:
        rows: list[_Line] = []
        with suppress(InputError):
            rows.extend(_rows(text[:20_000], delimiter, report.file))
        sheet = make_sheet("", rows, report)
        return fit(sheet), sum(len(row) > 1 for row in sheet.rows), text.count(delimiter)

    if stated := _STATED.match(text):
        return make_sheet("", _rows(text[stated.end() :], stated[1], report.file), report)
    return make_sheet("", _rows(text, max(_DELIMITERS, key=trial), report.file), report)


def _rows(text: str, delimiter: str, file: str) -> Iterator[_Line]:
    reader = csv.reader(io.StringIO(f"{text}\n{_END}", newline=None), delimiter=delimiter, skipinitialspace=True)
    line = 1
    with suppress(csv.Error):  # A cell beyond the reader's size limit comes from an open quote, too.
        for cells in reader:
            if cells == [_END]:
                if next(reader, None) is None:
                    return
                raise InputError(Mistake("This line is not text.", "Delete it.", f"line {line}", file))
            if cells and cells[-1].endswith(f"\n{_END}"):
                break
            while cells and not cells[-1]:
                cells.pop()
            check_limit(len(cells), MAX_COLUMNS, "columns", file=file, place=f"line {line}")
            yield line, enumerate(kept[1] if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell for cell in cells)
            line = reader.line_num + 1
    raise InputError(
        Mistake('A cell never ends: a quote (") is left open.', "Close or remove it.", f"line {line}", file)
    )
