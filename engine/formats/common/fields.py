"""The one reader of typed values, for every format. It gathers all the mistakes in a file, each with its place."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from typing import NamedTuple, TypeVar

from engine.errors import InputError, Mistake
from engine.files.limits import MAX_MISTAKES, MAX_NAME_LENGTH, check_limit
from engine.formats.common.mentions import Example
from engine.matching.names import Names, fold
from engine.model import Slot
from engine.times.periods import Times
from engine.wording import Template, quoted, tr

Address = tuple[str | int, ...]
"""The keys and positions that lead to a value, or else its line and so on."""

T = TypeVar("T")
_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(?P<decimals>(?:[.,][0-9]{1,30})?(?:e[-+]?[0-9]{1,2})?)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_GIVE_NUMBER = Template("Give a number from {low:,} to {high:,}.")
_GIVE_WHOLE = Template("Give a whole number from {low:,} to {high:,}.")


def decimal(text: str) -> float | None:
    """A number as a program writes it, with a decimal point or comma."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def _typed_number(text: str) -> float | None:
    if _THOUSANDS.fullmatch(text.strip()) or not (found := _NUMBER.fullmatch(fold(text))):
        return None
    return decimal(found[0]) if found["decimals"] else int(found[0])


class Dialect(NamedTuple):
    """How a format spells numbers and flags, and its message for an `unfit` one. The defaults suit what people type.

    `largest` bounds a number that has no limit of its own. With `stop_at_first`, any mistake ends the reading.
    """

    unfit: Template = Template("{value} cannot be used.")
    number: Callable[[str], float | None] = _typed_number
    flag: Callable[[str], bool | None] = lambda text: {"true": True, "false": False}.get(fold(text))
    largest: int = 1_000_000_000
    stop_at_first: bool = False


TYPED = Dialect()


@dataclass(eq=False)
class Report:
    """The mistakes and notes of one file. `locate` gives an address's rank in the file, and its place in words."""

    file: str
    locate: Callable[[Address], tuple[int, str]]
    dialect: Dialect = TYPED
    notes: list[str] = field(default_factory=list)
    _ranks: dict[Mistake, int] = field(default_factory=dict)

    def add(self, address: Address, mistake: Mistake) -> None:
        """Each mistake is told once. A file with too many is not read any further."""
        rank, place = self.locate(address)
        mistake = replace(mistake, place=place, file=self.file)
        if self.dialect.stop_at_first:
            raise InputError(mistake)
        self._ranks.setdefault(mistake, rank)
        if len(self._ranks) >= MAX_MISTAKES:
            message = tr("Reading stopped after {n} mistakes.", n=MAX_MISTAKES)
            self.raise_mistakes(Mistake(message, tr("Mend these first."), file=self.file))

    def raise_mistakes(self, *last: Mistake) -> None:
        if self._ranks:
            raise InputError([*sorted(self._ranks, key=self._ranks.__getitem__), *last])

    def error(self, message: str, remedy: str, address: Address = ()) -> InputError:
        """The error for one mistake that ends the reading."""
        return InputError(Mistake(message, remedy, self.locate(address)[1] if address else "", self.file))

    def check_limit(self, count: int, most: int, what: str, place: str = "") -> None:
        check_limit(count, most, what, file=self.file, place=place)


class Field(NamedTuple):
    """A value, None if it is absent, and where it stands. A getter reports an unfit value and gives None for it.

    `label` is what the file calls the value, for a format whose messages say that.
    """

    value: object
    address: Address
    report: Report
    label: str = ""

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
                message = tr("{value} is several names in one.", value=quoted(self.value))
                self.fail(message, tr("Write a list: {example}.", example=Example(parts)))
                return None
        return self.name(names)

    def names(self, names: Names) -> tuple[str, ...]:
        return tuple(name for item in self.items() if (name := item.name_in_list(names)) is not None)

    def texts(self) -> tuple[str, ...]:
        return tuple(text for item in self.items() if (text := item.text()) is not None)

    def slots(self, times: Times | None) -> frozenset[Slot]:
        """Without `times` the week itself is wrong, and nothing can be said about these."""
        return frozenset(slot for item in self.items() if times for slot in item.attempt(times.read) or ())

    def number(self, low: float, high: float, *, whole: bool = False) -> float | None:
        """A number, also when it is stored as text."""
        value = self.report.dialect.number(self.value) if isinstance(self.value, str) else self.value
        if isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high:
            return value
        if not self.given:
            return None
        remedy = (_GIVE_WHOLE if whole else _GIVE_NUMBER)(low=low, high=high)
        if value is None and _THOUSANDS.fullmatch(str(self.value).strip()):
            message = tr("In {value}, the comma may mark thousands or decimals.", value=quoted(self.value))
            self.fail(message, tr("Write it without a comma."))
        elif isinstance(value, date | time | timedelta):
            self.fail(tr("{value} is a date or a time.", value=quoted(value)), remedy)
        else:
            self._refuse(remedy)
        return None

    def whole(self, low: int, high: int) -> int | None:
        number = self.number(low, high, whole=True)
        if number is not None and number != int(number):
            self.fail(tr("{value} is not a whole number.", value=quoted(self.value)), tr("Round it up or down."))
            return None
        return None if number is None else int(number)

    def flag(self, default: bool = False) -> bool:
        flag = self.report.dialect.flag(str(self.value)) if isinstance(self.value, bool | str) else None
        if flag is None and self.given:
            self._refuse(tr("Write true or false."))
        return default if flag is None else flag

    def _refuse(self, remedy: str) -> None:
        self.fail(self.report.dialect.unfit(label=self.label, value=quoted(self.value)), remedy)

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
