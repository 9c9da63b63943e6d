"""The question to put to a user whose headings are not recognised: which column is which?"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.formats.common.fields import Field
from engine.matching.names import tidy
from engine.wording import listed, plain

Row = dict[int, Field]
"""The cells that hold something, by column from 0. Each has the address (sheet, row, column).

A merged cell stands in each row and column that it covers, with the address of its corner.
"""
REQUIRED = ("teacher", "subject", "class", "hours")


class SheetPreview(NamedTuple):
    """The first rows of a sheet, and the things that some columns are known to hold. A `readable` one lacks none."""

    name: str
    rows: list[Row]
    known: dict[int, str]
    readable: bool

    @property
    def first_row(self) -> Row:
        return self.rows[0]

    @property
    def columns(self) -> list[int]:
        return sorted({column for row in self.rows for column in row})

    def texts(self, column: int) -> list[str]:
        return [plain(tidy(str(row[column].value)[:200])) if column in row else "" for row in self.rows]

    def answer(self, things: Mapping[int, str]) -> dict[str, str]:
        """The `columns` with which to read the file again, now that the user has said what each column holds."""
        held = set(things.values())
        needed = ("subject", "class", "period") if "day" in held else REQUIRED
        if missing := [thing for thing in needed if thing not in held]:
            raise InputError(Mistake(f"No column is chosen for the {listed(missing)}.", "Choose one for each."))
        columns = {"sheet": self.name} if self.name else {}
        for thing in dict.fromkeys(things.values()):
            columns[thing] = "\n".join(f"@{column_letters(at)}" for at in sorted(things) if things[at] == thing)
        return columns


class UnclearColumnsError(InputError):
    """The file may be readable once the user has picked one of the `sheets`, and said which column is which."""

    def __init__(self, mistakes: Iterable[Mistake], sheets: Sequence[SheetPreview] = ()) -> None:
        super().__init__(mistakes)
        self.sheets = tuple(sheets)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
