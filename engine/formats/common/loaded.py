"""What schools are read from, and what every reader returns."""

from typing import NamedTuple

from engine.model import School

SPREADSHEETS = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")


class Loaded(NamedTuple):
    """A school, and what its reader had to assume: an encoding, a default week."""

    school: School
    notes: tuple[str, ...] = ()
