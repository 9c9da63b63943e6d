"""The types of value that speak of time: days, periods, weeks, holidays and the lengths of lessons."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from engine.files.limits import MAX_DAYS, MAX_HOURS, MAX_PERIODS
from engine.formats.common.fields import Field
from engine.formats.common.mentions import Example, under
from engine.formats.school_file.declared import Declared, Sort
from engine.formats.school_file.values.lists import NONE, Distinct, ListType
from engine.formats.school_file.values.single import Date
from engine.formats.school_file.values.typed_lists import as_item, items_in
from engine.matching.names import fold
from engine.model import Slot
from engine.times.bells import bell_label
from engine.wording import quoted, tr

_EXAMPLES = {"days": ["Mon", "Tue"], "periods": ["8:00", "8:55"], "cycle": ["A", "B"], "terms": ["I", "II"]}
DAYS, PERIODS = quoted(_EXAMPLES["days"]), quoted(_EXAMPLES["periods"])
_MORE_PERIODS = re.compile(r"[0-9]+( ?- ?[0-9]+)?")


def read_days(labels: Sequence[Field]) -> tuple[str, ...]:
    return _distinct("day", MAX_DAYS, labels)


def read_periods(labels: Sequence[Field]) -> tuple[str, ...]:
    """Text is kept as it was typed. A time, or a number such as 8.55, is a bell."""
    return tuple(
        (not isinstance(label.value, str) and bell_label(label.value)) or label.text() or ""
        for label in _at_most(MAX_PERIODS, "period", labels)
    )


class Days(ListType):
    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        return read_days(_labels(field, "days"))


class Periods(ListType):
    """Labels, or just how many there are."""

    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        if isinstance(field.value, int | float) or re.fullmatch(r"\s*[0-9]+\s*", str(field.value)):
            return self._numbers(field.whole(1, MAX_PERIODS) or 0, declared)
        return read_periods(_labels(field, "periods"))

    def write(self, value: Sequence[str], declared: Declared) -> Any:
        return len(value) if value == self._numbers(len(value), declared) else list(value)

    def show(self, written: Any) -> str:
        return str(written) if isinstance(written, int) else super().show(written)

    def parse(self, text: str, declared: Declared) -> Any:
        return text if text.isdecimal() else items_in(text)

    def _numbers(self, count: int, declared: Declared) -> tuple[str, ...]:
        first = declared.week.first_period if declared.week else 1
        return tuple(str(first + n) for n in range(count))


@dataclass(frozen=True)
class WeeksOrTerms(ListType):
    """The names of the weeks of a cycle, or of the terms."""

    noun: str
    most: int
    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        example = Example(_EXAMPLES[str(field.address[-1])])
        if len(labels := field.items()) == 1:
            remedy = tr("Name at least two, as in {example}, or leave it out.", example=example)
            field.fail(f"{quoted(field.value)} is only one {self.noun}.", remedy)
        for label in labels:
            if isinstance(label.value, str) and not label.value.strip():
                label.fail(f"A {self.noun} has no name.", tr("Name each, as in {example}.", example=example))
        return _distinct(self.noun, self.most, labels)


class SomeWeeksOrTerms(Distinct):
    """Some of the weeks of the cycle, or of the terms."""

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        if not declared.week:
            return ()
        if field.value == []:
            remedy = tr("Name at least one, or take it out. To plan none, set {off}.", off=Example(False, "enabled"))
            field.fail("The list [] is empty.", remedy)
        elif not self.choices(declared):
            key = "cycle" if self.sort is Sort.WEEK else "terms"
            message = f"The lesson is only in {quoted(field.value)}, but the school has no {key}."
            field.fail(message, tr("Add {example} {where}.", example=Example(_EXAMPLES[key], key), where=under("week")))
            return ()
        return super().read(field, declared)


class Slots(ListType):
    style = "times"

    def read(self, field: Field, declared: Declared) -> frozenset[Slot]:
        return field.slots(declared.times)

    def write(self, value: frozenset[Slot], declared: Declared) -> list[str]:
        assert declared.times
        return declared.times.write(value)

    def show(self, written: Any) -> str:
        # The commas of "Wed 1,4" need no quotes, since no day follows them.
        return ", ".join(x if re.fullmatch(r'[^,;="]*[0-9](,[-0-9]+)+', x) else as_item(x) for x in written) or NONE

    def parse(self, text: str, declared: Declared) -> list[str]:
        entries: list[str] = []
        for part in [] if fold(text) == NONE else items_in(text):
            is_day = part in self.choices(declared) and not (entries and f"{entries[-1]},{part}" in text)
            if entries and _MORE_PERIODS.fullmatch(fold(part)) and not is_day:
                entries[-1] += f",{part}"
            else:
                entries.append(part)
        return entries

    def choices(self, declared: Declared) -> list[str]:
        return [*declared.week.days, "*"] if declared.week else []


class Dates(ListType):
    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[date, ...] | None:
        days = [Date().read(item, declared) for item in field.items()]
        return tuple(filter(None, days)) if all(days) else None


class Holidays(ListType):
    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[tuple[date, date], ...]:
        found = []
        for item in field.items():
            ends = item.value.split("..", 1) if isinstance(item.value, str) else [item.value]
            first, last = (Date().read(item._replace(value=end), declared) for end in (ends[0], ends[-1]))
            if first and last and first > last:
                item.fail(f"The holiday {quoted(item.value)} ends before it starts.", "Check the years, or swap them.")
            elif first and last:
                found.append((first, last))
        return tuple(found)

    def write(self, value: Sequence[tuple[date, date]], declared: Declared) -> list[str]:
        return [str(first) if first == last else f"{first}..{last}" for first, last in value]


class Blocks(ListType):
    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[int, ...] | None:
        # A bare "blocks = 2" could be two singles or one double.
        if not isinstance(field.value, list) or not field.value:
            remedy = tr("Write {example} for a double and a single.", example=Example([2, 1]))
            field.fail(f"{quoted(field.value)} is not a list of blocks.", remedy)
            return None
        blocks = tuple(item.whole(1, MAX_PERIODS) or 0 for item in field.items())
        if declared.week and max(blocks) > (longest := len(declared.week.periods)):
            field.fail(f"A block of {max(blocks)} periods is longer than the day, which has {longest}.", "Split it.")
            return None
        return blocks if all(blocks) else None

    def parse(self, text: str, declared: Declared) -> list[str]:
        return re.findall(r"[^\s,;+\[\]]+", text)


class Doubles(ListType):
    """The least and the most, or one number for both."""

    style = "text"

    def read(self, field: Field, declared: Declared) -> tuple[int, int] | None:
        ends = [item.whole(0, MAX_HOURS) for item in field.items()]
        if len(ends) not in (1, 2):
            remedy = tr("Give the least and the most, as in {example}.", example=Example([1, 2]))
            field.fail(f"{quoted(field.value)} is not a range.", remedy)
        elif (least := ends[0]) is not None and (most := ends[-1]) is not None:
            if least <= most:
                return least, most
            remedy = tr("Write {example}.", example=Example([most, least]))
            field.fail(f"The least, {least}, is more than the most, {most}.", remedy)
        return None

    def show(self, written: Any) -> str:
        return "-".join(map(str, dict.fromkeys(written)))

    def parse(self, text: str, declared: Declared) -> list[str]:
        return re.findall(r"[^-\s,;\[\]]+", fold(text))


def _labels(field: Field, key: str) -> list[Field]:
    if isinstance(field.value, list) and field.value:
        return field.items()
    remedy = tr("Write it as {example}.", example=Example(_EXAMPLES[key]))
    field.fail(f"{quoted(field.value)} is not a list of {key}.", remedy)
    return []


def _distinct(noun: str, most: int, labels: Sequence[Field]) -> tuple[str, ...]:
    names: list[str] = []
    for label in _at_most(most, noun, labels):
        if (name := label.text()) in names:
            label.fail(f"The {noun} {quoted(name)} is listed twice.", f"Give each {noun} a name of its own.")
        elif name is not None:
            names.append(name)
    return tuple(names)


def _at_most(most: int, noun: str, labels: Sequence[Field]) -> Sequence[Field]:
    if len(labels) <= most:
        return labels
    labels[most].fail(f"There are {len(labels):,} {noun}s.", f"The limit is {most}.")
    return ()
