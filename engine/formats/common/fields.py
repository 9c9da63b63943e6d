"""Takes typed values out of a parsed file, and gathers every mistake with its place, so that all are told at once."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from datetime import date, time, timedelta
from typing import NamedTuple, TypeVar

from engine.errors import InputError, Mistake
from engine.formats.common.limits import MAX_NAME_LENGTH
from engine.formats.common.mistakes import MistakeList
from engine.formats.common.times import Times
from engine.matching.names import Names, fold
from engine.model import Slot
from engine.wording import quoted

Address = tuple[str | int, ...]
"""The keys and positions that lead to a value."""

T = TypeVar("T")
_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(?P<decimals>(?:[.,][0-9]{1,30})?(?:e[-+]?[0-9]{1,2})?)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


class Report:
    """The mistakes and notes of one file. `locate` gives an address's rank in the file, and its place in words."""

    def __init__(self, file: str, locate: Callable[[Address], tuple[int, str]]) -> None:
        self.file = file
        self.locate = locate
        self.notes: list[str] = []
        self._mistakes = MistakeList()

    def add(self, address: Address, mistake: Mistake) -> None:
        rank, place = self.locate(address)
        self._mistakes.add(replace(mistake, place=place, file=self.file), rank)

    def raise_mistakes(self) -> None:
        self._mistakes.raise_any()


class Field(NamedTuple):
    """A value, None if it is absent, and where it stands. A getter reports an unfit value and gives None for it."""

    value: object
    address: Address
    report: Report

    @property
    def given(self) -> bool:
        return self.value is not None

    def fail(self, message: str, remedy: str = "") -> None:
        self.report.add(self.address, Mistake(message, remedy))

    def attempt(self, read: Callable[[str], T]) -> T | None:
        """What `read` makes of the text. An InputError that it raises is reported at this place."""
        text = self.text()
        try:
            return None if text is None else read(text)
        except InputError as error:
            for mistake in error.mistakes:
                self.report.add(self.address, mistake)
            return None

    def text(self) -> str | None:
        """Text, or a number that serves as a name: room 101, also when it is stored as 101.0."""
        match self.value:
            case None:
                return None
            case str(text) if len(text) > MAX_NAME_LENGTH:
                self.fail(f"{quoted(text)} has {len(text):,} characters.", f"The limit is {MAX_NAME_LENGTH}.")
            case str(text):
                return text
            case int(number) | float(number) if not isinstance(number, bool) and abs(number) < 10**18:
                return str(int(number) if number == int(number) else number)
            case other:
                self.fail(f"Text is expected, not {quoted(other)}.", "Put one name, in quotes.")
        return None

    def name(self, names: Names) -> str | None:
        return self.attempt(names.find)

    def name_in_list(self, names: Names) -> str | None:
        """A name, where a list of them could stand."""
        if isinstance(self.value, str) and not names.matching(self.value):
            parts = [part.strip() for part in re.split("[,;]", self.value)]
            if len(parts) > 1 and all(map(names.matching, parts)):
                self.fail(f"{quoted(self.value)} is several names in one.", f"Write a list: {quoted(parts)}.")
                return None
        return self.name(names)

    def names(self, names: Names) -> tuple[str, ...]:
        return tuple(name for item in self.items() if (name := item.name_in_list(names)) is not None)

    def texts(self) -> tuple[str, ...]:
        return tuple(text for item in self.items() if (text := item.text()) is not None)

    def slots(self, times: Times | None) -> frozenset[Slot]:
        """Without `times` the week itself is wrong, and nothing can be said about these."""
        return frozenset(slot for item in self.items() if times for slot in item.attempt(times.read) or ())

    def number(self, low: float, high: float, noun: str = "number") -> float | None:
        """A number, also when it is stored as text or has a decimal comma."""
        value = self.value
        if isinstance(value, str) and _THOUSANDS.fullmatch(value.strip()):
            self.fail(f"In {quoted(value)}, the comma may mark thousands or decimals.", "Write it without a comma.")
            return None
        if isinstance(value, str) and (found := _NUMBER.fullmatch(fold(value))):
            value = float(found[0].replace(",", ".")) if found["decimals"] else int(found[0])
        if isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high:
            return value
        if isinstance(value, date | time | timedelta):
            self.fail(f"{quoted(value)} is a date or a time.", f"Give a {noun} from {low:,} to {high:,}.")
        elif self.given:
            self.fail(f"{quoted(self.value)} cannot be used.", f"Give a {noun} from {low:,} to {high:,}.")
        return None

    def whole(self, low: int, high: int) -> int | None:
        number = self.number(low, high, "whole number")
        if number is not None and number != int(number):
            self.fail(f"{quoted(self.value)} is not a whole number.", "Round it up or down.")
            return None
        return None if number is None else int(number)

    def flag(self, default: bool = False) -> bool:
        if isinstance(self.value, bool | str) and (word := fold(str(self.value))) in ("true", "false"):
            return word == "true"
        if self.given:
            self.fail(f"{quoted(self.value)} cannot be used.", "Write true or false.")
        return default

    def items(self) -> list["Field"]:
        """The items of a list. One value alone counts as a list of one."""
        if isinstance(self.value, list):
            return [Field(item, (*self.address, at), self.report) for at, item in enumerate(self.value)]
        return [self] if self.given else []

    def entries(self) -> dict[str, "Field"]:
        """The entries of a table whose keys are the user's own names."""
        if isinstance(self.value, dict):
            return {key: Field(item, (*self.address, key), self.report) for key, item in self.value.items()}
        if self.given:
            self.fail(f"A table is expected, not {quoted(self.value)}.", "Write it as key = value under a [heading].")
        return {}

    def table(self, known: Collection[str]) -> "Table":
        """A table that may have only the `known` keys."""
        entries = self.entries()
        for key, entry in entries.items():
            if key not in known:
                remedy = Names("key", known).suggest(key)
                if f"un{key}" in known:  # The nearest key means the opposite.
                    remedy = f'List the other times instead, as "un{key}".'
                elif isinstance(entry.value, dict) and [type(part) for part in self.address] == [str, str]:
                    remedy = f"A name with a dot needs quotes: {quoted(f'{self.address[1]}.{key}')}."
                entry.fail(f"The key {quoted(key)} is not known here.", remedy)
        return Table(self, entries)


@dataclass(frozen=True)
class Table:
    field: Field
    entries: dict[str, Field]

    def __getitem__(self, key: str) -> Field:
        return self.entries.get(key) or Field(None, (*self.field.address, key), self.field.report)

    def need(self, key: str, example: str) -> Field:
        if key not in self.entries and isinstance(self.field.value, dict):
            self.field.fail(f"The key {quoted(key)} is missing.", f"Add it, as in {key} = {example}.")
        return self[key]

    def either(self, one: str, other: str) -> Field:
        """Whichever is given of two keys that say the same thing."""
        if one in self.entries and other in self.entries:
            self[other].fail(f"Both {quoted(one)} and {quoted(other)} are given.", "Keep one of them.")
        return self[one if one in self.entries else other]
