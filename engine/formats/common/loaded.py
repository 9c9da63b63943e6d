"""What schools are read from, and what every reader returns."""

from typing import NamedTuple

from engine.model import School

SPREADSHEETS = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")
ZIPPED, OLD_OR_ENCRYPTED = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
"""How a workbook begins: an .xlsx file, and an .xls file or one with a password."""


class Loaded(NamedTuple):
    """A school, and what its reader had to assume: an encoding, a default week."""

    school: School
    notes: tuple[str, ...] = ()
