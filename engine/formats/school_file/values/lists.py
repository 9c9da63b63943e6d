"""The types of value that list names."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from engine.files.limits import MAX_LESSONS
from engine.formats.common.fields import Field
from engine.formats.common.mentions import Example
from engine.formats.school_file.declared import Declared, Sort
from engine.formats.school_file.values.single import FLAGS, Flag, Style, ValueType
from engine.formats.school_file.values.typed_lists import as_item, in_quotes, items_in, joined, split, unquoted
from engine.matching.names import fold
from engine.model import EVERYONE
from engine.wording import quoted, tr

NONE = "none"
"""What is typed for an empty list, where that differs from leaving the key out."""
_NAME_GROUPS = tr("Name them, as in {example}.", example=Example(["girls", "boys"]))
_WRITE_SETS = tr("Write {example}.", example=Example([[1, 2], [3, 4]], "sets"))


def as_id(name: str) -> str | int:
    """A number where the id is one, to spare the quotes."""
    return int(name) if name.isdecimal() and len(name) < 16 and str(int(name)) == name else name


class ListType(ValueType):
    style: ClassVar[Style] = "names"

    def write(self, value: Any, declared: Declared) -> Any:
        return list(value)

    def show(self, written: Any) -> str:
        return joined(written)

    def parse(self, text: str, declared: Declared) -> Any:
        return items_in(text)


@dataclass(frozen=True)
class Words(ListType):
    """Names that the key brings in, where others refer to them."""

    sort: Sort | None = None

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        return field.texts()

    def write(self, value: Sequence[str], declared: Declared) -> Any:
        return list(map(as_id, value) if self.sort is Sort.ID else value)

    def choices(self, declared: Declared) -> list[str]:
        return list(declared.names(self.sort)) if self.sort and self.sort is not Sort.ID else []


@dataclass(frozen=True)
class References(Words):
    """Names that the school has."""

    sort: Sort

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        return field.names(declared.names(self.sort))

    def show(self, written: Any) -> str:
        return in_quotes(NONE) if written == [NONE] else joined(written) or NONE

    def parse(self, text: str, declared: Declared) -> Any:
        if declared.names(self.sort).matching(text) and text != NONE:
            return [text]  # "Nowak, Anna" needs no quotes by itself.
        return [] if fold(text) == NONE else items_in(text)

    def choices(self, declared: Declared) -> list[str]:
        return list(declared.names(self.sort))


class Distinct(References):
    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        names, found = declared.names(self.sort), dict[str, None]()
        for item in field.items():
            if (name := item.name_in_list(names)) in found:
                item.fail(f"The {names.noun} {quoted(name)} is named twice.", "Take one out.")
            elif name is not None:
                found[name] = None
        return tuple(found)


class Selection(References):
    """An empty list is refused: to the model it means every lesson, and to its author probably none."""

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        if field.value == []:
            field.fail("The list [] is empty.", "Name at least one, or take it out.")
        return super().read(field, declared)


class TeacherChoice(Distinct):
    """true for anyone who has the subject, or the names to choose from."""

    def read(self, field: Field, declared: Declared) -> Any:
        if isinstance(field.value, bool) or self._is_flag(field.value, declared):
            return field.value if isinstance(field.value, bool) else Flag().parse(str(field.value), declared)
        if field.value == []:
            field.fail("The list [] is empty.", "Name at least one, or take it out.")
        return super().read(field, declared)

    def write(self, value: Any, declared: Declared) -> Any:
        return value if isinstance(value, bool) else list(value)

    def show(self, written: Any) -> str:
        if isinstance(written, bool):
            return Flag().show(written)
        return in_quotes(written[0]) if len(written) == 1 and fold(written[0]) in FLAGS else super().show(written)

    def parse(self, text: str, declared: Declared) -> Any:
        return FLAGS[fold(text)] if fold(text) in FLAGS else super().parse(text, declared)

    def choices(self, declared: Declared) -> list[str]:
        return ["yes", "no", *super().choices(declared)]

    def _is_flag(self, value: object, declared: Declared) -> bool:
        return isinstance(value, str) and fold(value) in FLAGS and not declared.names(self.sort).matching(value)


class People(Selection):
    """Names, or "all". Where someone is called that, it is "*"."""

    def read(self, field: Field, declared: Declared) -> tuple[str, ...]:
        for item in field.items():
            word = item.value if isinstance(item.value, str) else ""
            if word.strip() == "*" or (fold(word) == "all" and not declared.names(self.sort).matching(word)):
                return EVERYONE
        return super().read(field, declared)

    def write(self, value: Sequence[str], declared: Declared) -> Any:
        if value != EVERYONE:
            return list(value)
        return "*" if declared.names(self.sort).matching("all") else "all"

    def show(self, written: Any) -> str:
        return written if isinstance(written, str) else super().show(written)

    def choices(self, declared: Declared) -> list[str]:
        return [self.write(EVERYONE, declared), *super().choices(declared)]


@dataclass(frozen=True)
class Lists(ListType):
    """Lists of lists, typed with semicolons between them."""

    each: Words

    def write(self, value: Any, declared: Declared) -> Any:
        return [self.each.write(part, declared) for part in value]

    def show(self, written: Any) -> str:
        return "; ".join(map(joined, written))

    def parse(self, text: str, declared: Declared) -> Any:
        return [items_in(part) for part in split(text, ";")]

    def choices(self, declared: Declared) -> list[str]:
        return self.each.choices(declared)


class Divisions(Lists):
    def read(self, field: Field, declared: Declared) -> tuple[tuple[str, ...], ...]:
        parts = field.items()
        if parts and not any(isinstance(part.value, list) for part in parts):
            parts = [field]  # ["girls", "boys"] can only mean one division.
        for part in parts:
            if part.value == []:
                part.fail("The division [] has no groups.", _NAME_GROUPS)
        return tuple(self.each.read(part, declared) for part in parts)


class Sets(Lists):
    def read(self, field: Field, declared: Declared) -> tuple[tuple[str, ...], ...]:
        sets = field.items()
        if not sets or not all(isinstance(item.value, list) for item in sets):
            field.fail(f"{quoted(field.value)} is not a list of sets.", _WRITE_SETS)
            return ()
        return tuple(self.each.read(item, declared) for item in sets)


class RoomLists(Lists):
    """A room that stands alone is a list of one, so ["gym2", "hall"] takes both."""

    def read(self, field: Field, declared: Declared) -> tuple[tuple[str, ...], ...]:
        return tuple(self.each.read(item, declared) for item in field.items())


class Exceptions(ListType):
    """Names that are left out, or a table in which each has a limit of its own or is `false`."""

    def read(self, field: Field, declared: Declared) -> tuple[tuple[str, int | None], ...]:
        if isinstance(field.value, dict):
            found = [
                (entry._replace(value=name), None if entry.value is False else entry.whole(0, MAX_LESSONS))
                for name, entry in field.entries().items()
            ]
        else:
            found = [(item, None) for item in field.items()]
        return tuple((name, limit) for item, limit in found if (name := self._name(item, declared)) is not None)

    def write(self, value: Sequence[tuple[str, int | None]], declared: Declared) -> Any:
        if all(limit is None for _, limit in value):
            return [name for name, _ in value]
        return {name: False if limit is None else limit for name, limit in value}

    def show(self, written: Any) -> str:
        limits = written if isinstance(written, dict) else dict.fromkeys(written, False)
        return ", ".join(as_item(name) + ("" if limit is False else f" = {limit}") for name, limit in limits.items())

    def parse(self, text: str, declared: Declared) -> Any:
        pairs = filter(None, (split(part, "=") for part in split(text)))
        return {unquoted(name): "=".join(limit) or False for name, *limit in pairs}

    def choices(self, declared: Declared) -> list[str]:
        return list(declared.names(Sort.EXCEPTION))

    def _name(self, item: Field, declared: Declared) -> str | None:
        """A teacher or class goes before a subject of that name, as it does in the model."""
        people = declared.names(Sort.PERSON)
        return item.name_in_list(people if people.matching(item.text() or "") else declared.names(Sort.EXCEPTION))
