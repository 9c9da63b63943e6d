"""What a remedy may mention of a school file. Each is a field of a message, and as a string it is TOML.

A form words them in its own way: see `school_file/form_wording.py`.
"""

from typing import NamedTuple

from engine.wording import Message, Template, quoted

UNDER = Template("under {heading}")


class Example(NamedTuple):
    """A value to write, with its key if it has one."""

    value: object
    key: str = ""

    def __str__(self) -> str:
        return f"{self.key} = {quoted(self.value)}" if self.key else quoted(self.value)


class Heading(NamedTuple):
    """A table, such as [week]."""

    table: str

    def __str__(self) -> str:
        return f"[{self.table}]"


def under(table: str) -> Message:
    return UNDER(heading=Heading(table))
