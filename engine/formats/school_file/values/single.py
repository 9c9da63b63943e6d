"""What a type of value is, and the types that hold one thing."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, ClassVar, Literal

from engine.formats.common.fields import Field
from engine.formats.school_file.declared import Declared, Sort
from engine.matching.names import Names, fold
from engine.wording import quoted

Style = Literal["text", "number", "flag", "choice", "names", "times", "date"]
FLAGS = {"yes": True, "y": True, "on": True, "true": True, "no": False, "n": False, "off": False, "false": False}


class ValueType(ABC):
    """`read` and `write` go between TOML and the model, and `show` and `parse` between TOML and typed text.

    Only `read` finds mistakes, so a form and a file have the same ones. `style` tells a form how to ask.
    """

    style: ClassVar[Style] = "text"

    @abstractmethod
    def read(self, field: Field, declared: Declared) -> Any:
        """The model's value for a field that is given. It reports what is wrong, and may then give None."""

    def write(self, value: Any, declared: Declared) -> Any:
        return value

    def show(self, written: Any) -> str:
        return str(written)

    def parse(self, text: str, declared: Declared) -> Any:
        """`text` is trimmed and not empty."""
        return text

    def choices(self, declared: Declared) -> list[str]:
        """What a form can offer."""
        return []


@dataclass(frozen=True)
class Text(ValueType):
    """Any text. A form offers the names of the sort that it is `like`."""

    like: Sort | None = None

    def read(self, field: Field, declared: Declared) -> str | None:
        return field.text()

    def choices(self, declared: Declared) -> list[str]:
        return list(declared.names(self.like)) if self.like else []


class RoomKind(Text):
    """A school with no rooms is planned without them, whatever kinds its lessons ask for."""

    def read(self, field: Field, declared: Declared) -> str | None:
        return field.name(declared.names(Sort.ROOM_KIND)) if declared.rooms else field.text()


@dataclass(frozen=True)
class OneOf(ValueType):
    noun: str
    options: Collection[str]
    remedy: str = ""
    style = "choice"

    def read(self, field: Field, declared: Declared) -> str | None:
        return field.name(Names(self.noun, self.options, self.remedy))

    def choices(self, declared: Declared) -> list[str]:
        return list(self.options)


@dataclass(frozen=True)
class Number(ValueType):
    low: float
    high: float
    style = "number"

    def read(self, field: Field, declared: Declared) -> float | None:
        return field.number(self.low, self.high)

    def write(self, value: float, declared: Declared) -> float:
        return int(value) if value == int(value) else value


class Whole(Number):
    def read(self, field: Field, declared: Declared) -> int | None:
        return field.whole(int(self.low), int(self.high))


class Flag(ValueType):
    style = "flag"

    def read(self, field: Field, declared: Declared) -> bool:
        return field.flag()

    def show(self, written: bool) -> str:
        return "yes" if written else "no"

    def parse(self, text: str, declared: Declared) -> bool | str:
        return FLAGS.get(fold(text), text)

    def choices(self, declared: Declared) -> list[str]:
        return ["yes", "no"]


class Date(ValueType):
    style = "date"

    def read(self, field: Field, declared: Declared) -> date | None:
        if isinstance(value := field.value, date):
            return value.date() if isinstance(value, datetime) else value
        if isinstance(value, str):
            # With dots, the day always comes first. With slashes there is no telling.
            text = re.sub(r"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})$", r"\3-\2-\1", fold(value))
            with suppress(ValueError):
                return datetime.strptime(text, "%Y-%m-%d").date()
        field.fail(f"{quoted(value)} is not a date.", "Write the year, the month and the day, as in 2026-09-01.")
        return None
