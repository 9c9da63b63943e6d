"""Spreadsheets: a school's assignment of teachers to classes is read from them, and a plan is written to them."""

import re

from engine.formats.format import OLD_OR_ENCRYPTED, ZIPPED, Format, Lazy, Sample

_DELIMITED = (".csv", ".tsv", ".txt")
_TABLE_ROW = re.compile(rb"(?:[,;\t|][^,;\t|\r\n]*+){3}")


def _is_table(sample: Sample) -> bool:
    """Any table counts: whether it is an assignment can depend on headings that only its owner knows."""
    named = sample.suffix in (*_DELIMITED, *WORKBOOK.extensions)
    return named and b"[[lessons]]" not in sample.text and bool(_TABLE_ROW.search(sample.text))


WORKBOOK = Format(
    name="xlsx",
    extensions=(".xlsx", ".xlsm", ".xls", ".ods"),
    holds_school=lambda sample: sample.data.startswith((ZIPPED, OLD_OR_ENCRYPTED)),
    read=Lazy("spreadsheet.reading:read_spreadsheet"),
    write=Lazy("spreadsheet.workbook_export:write"),
    is_export=Lazy("spreadsheet.workbook_export:is_export"),
)
STAFFING = Format(
    name="staffing",
    extensions=(".xlsx",),
    write=Lazy("spreadsheet.staffing_export:write"),
    is_export=Lazy("spreadsheet.staffing_export:is_export"),
    whole_school_only=True,
    needs_naming=True,
)
CSV = Format(
    name="csv",
    extensions=_DELIMITED,
    holds_school=_is_table,
    read=Lazy("spreadsheet.reading:read_spreadsheet"),
    write=Lazy("spreadsheet.csv_export:write"),
    is_export=Lazy("spreadsheet.csv_export:is_export"),
)
