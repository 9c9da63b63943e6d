"""Edits the keys under one heading of a TOML text. Only what changes is touched, and no comment is ever removed."""

import re
import tomllib
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cached_property

from engine.formats.common.fields import Address
from engine.formats.toml.outline import STRING, Location, outline
from engine.formats.toml.spelling import spell, spell_key

_COMMA = re.compile(r"(?:\s|#[^\n]*+)*+,")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_LINE_END = re.compile(r"\r*\n")
_STRING_OR_COMMENT = re.compile(rf"(#[^\r\n]*+)|{STRING}")


def comments_in(text: str) -> list[str]:
    return list(filter(None, _STRING_OR_COMMENT.findall(text)))


def line_end_near(text: str, at: int, otherwise: str) -> str:
    """How the line ends that `at` is in. A file may have several sorts, and each line keeps its own."""
    found = _LINE_END.search(text, at) or _LINE_END.search(text)
    return found[0] if found else otherwise


def with_comments_above(text: str, at: int, limit: int = 0) -> int:
    """The start of the line that `at` is in, or of the comments directly above it, but not before `limit`."""
    start = text.rfind("\n", 0, at) + 1
    while start > limit and text[(above := text.rfind("\n", 0, start - 1) + 1) : start].lstrip().startswith("#"):
        start = above
    return start


class TomlSection:
    """Whole lines: the comments directly above a heading, the heading of the table at `address`, and its keys.

    The `gap` is what stands before them. The keys at the top of a file are a section with no heading. The methods take
    addresses within the section, in any layout: dotted keys, or inline tables and arrays.
    """

    def __init__(self, address: Address, text: str, gap: str = "", line_end: str = "\n") -> None:
        self.address, self.text, self.gap = address, text, gap
        self.line_end = line_end_near(text, 0, line_end)

    @cached_property
    def locations(self) -> dict[Address, Location]:
        found = outline(self.text)
        depth = len(next(iter(found))) if self.address else 0
        return {x[depth:]: at._replace(holder=at.holder and at.holder[depth:]) for x, at in found.items()}

    def under(self, address: Address) -> list[Address]:
        return [found for found in self.locations if found[: len(address)] == address]

    def keys(self, address: Address) -> list[str | int]:
        """The keys of a table, or the positions of an array."""
        return list(dict.fromkeys(found[len(address)] for found in self.under(address) if found != address))

    def set(self, address: Address, value: object) -> None:
        if address not in self.locations and self.under(address):
            self._collapse(address)
        if not (location := self.locations.get(address)):
            self._add(address, value)
        elif isinstance(value, list | tuple) and re.match(r"\[.*\n", self._written(location)):
            self._set_items(address, value)
        else:
            self._lift_comments(address)
            self._splice(self.locations[address].value, self.locations[address].end, spell(value))

    def rename(self, address: Address, key: str) -> None:
        for found in reversed(self._statements(address)):
            location = self.locations[found]
            old = self.text[location.start : location.value].rstrip().removesuffix("=").rstrip()
            parts = (*address[:-1], key, *found[len(address) :])[len(location.holder or ()) :]
            self._splice(location.start, location.start + len(old), spell_key(*parts))

    def rename_heading(self, *parts: str | int) -> None:
        self._splice(self.locations[()].start, self.locations[()].end, f"[{spell_key(*parts)}]")

    def remove(self, address: Address) -> None:
        """Takes out a value, an item of an array, or a table with all that is in it. The table that held it stays."""
        parent = address[:-1]
        if parent and parent not in self.locations and self.keys(parent) == [address[-1]]:
            self._collapse(parent)
        else:
            self._cut_all(self._statements(address))

    def insert(self, array: Address, position: int, value: object) -> None:
        if location := self.locations.get((*array, position)):
            self._splice(location.start, location.start, f"{spell(value)},{self._separator(location)}")
        else:
            self._append(array, self.locations.get((*array, position - 1)), spell(value))

    def reorder(self, address: Address, keys: Sequence[str | int]) -> None:
        """Puts these keys or items of a table or array in this order. Comments go with their lines."""
        wanted = [self.locations[found] for key in keys for found in self._statements((*address, key))]
        alone = all(map(self._is_alone, wanted))
        spans = [span for x in wanted for span in (self._with_comments(x) if alone else [(x.start, x.end)])]
        text = self.text
        for (start, end), (source, source_end) in reversed(list(zip(sorted(spans), spans, strict=True))):
            self.text = self.text[:start] + text[source:source_end] + self.text[end:]
        vars(self).pop("locations", None)

    def _with_comments(self, location: Location) -> list[tuple[int, int]]:
        """The statement with the comments above it, and then the comment beside it. A comma may stand between."""
        end = self._line_end(location.end)
        comment = location.end + self.text[location.end : end].partition("#")[0].find(",") + 1
        return [(with_comments_above(self.text, location.start), location.end), (comment, end)]

    def _statements(self, address: Address) -> list[Address]:
        """What is written for an address: one pair or item, or several pairs with dotted keys."""
        return [x for x in self.under(address) if len(self.locations[x].holder or ()) < len(address)]

    def _collapse(self, table: Address) -> None:
        """Writes an empty table where the first of its dotted keys was, in place of them all."""
        first, *others = self._statements(table)
        self._cut_all(others)
        self._lift_comments(first)
        location = self.locations[first]
        self._splice(location.start, location.end, f"{spell_key(*table[len(location.holder or ()) :])} = {{}}")

    def _add(self, address: Address, value: object) -> None:
        parent = address[:-1]
        family = [self.locations[found] for found in self.under(parent) if found != parent]
        last = next((x for x in reversed(family) if len(x.holder or ()) <= len(parent)), None)
        holder = last.holder or () if last else parent
        pair = f"{spell_key(*address[len(holder) :])} = {spell(value)}"
        if holder:
            self._append(holder, last, pair)
        elif above := last or self.locations.get(()):
            self._add_line(above, pair)
        else:
            self._splice(0, 0, f"{pair}\n")

    def _add_line(self, above: Location, line: str) -> None:
        at = self._line_end(above.end)
        self._splice(at, at, f"\n{self._indent(above) or ''}{line}")

    def _append(self, holder: Address, last: Location | None, item: str) -> None:
        """Adds to the end of an inline table or array."""
        if last is None:
            at = self.locations[holder].value + 1
            self._splice(at, at, f" {item} " if self.text[at - 1 : at + 1] == "{}" else item)
        elif not self._is_alone(last):
            self._splice(last.end, last.end, f", {item}")
        elif self.text[last.end :].lstrip(" \t").startswith(","):
            self._add_line(last, f"{item},")
        else:
            self._add_line(last, item)
            self._splice(last.end, last.end, ",")

    def _set_items(self, address: Address, items: Sequence[object]) -> None:
        """An array on several lines may have a comment for each item, so the items that stay are left alone."""
        written = self._written(self.locations[address]).replace("\r", "")
        old = list(map(spell, tomllib.loads(f"value = {written}")["value"]))
        steps = SequenceMatcher(None, old, [spell(item) for item in items], autojunk=False).get_opcodes()
        for _, start, end, new_start, new_end in reversed([step for step in steps if step[0] != "equal"]):
            for position in reversed(range(start + new_end - new_start, end)):
                self.remove((*address, position))
            for position, item in enumerate(items[new_start:new_end], start):
                if position < end:
                    self.set((*address, position), item)
                else:
                    self.insert(address, position, item)

    def _lift_comments(self, address: Address) -> None:
        """Copies the comments inside a value, which is about to go, to the lines above it."""
        if comments := comments_in(self._written(self.locations[address])):
            while (indent := self._indent(location := self.locations[address])) is None:
                address = location.holder or ()
            self._splice(location.start, location.start, "".join(f"{comment}\n{indent}" for comment in comments))

    def _cut_all(self, statements: Sequence[Address]) -> None:
        for address in reversed(statements):
            self._lift_comments(address)
            self._cut(self.locations[address])

    def _cut(self, location: Location) -> None:
        text, start, end = self.text, location.start, location.end
        if location.holder and (comma := _COMMA.match(text, end)):
            self._splice(comma.end() - 1, comma.end(), "")
        elif location.holder and text[:start].rstrip(" \t").endswith(","):
            self._splice(len(text[:start].rstrip(" \t")) - 1, end, "")
            return
        line_start, line_end = text.rfind("\n", 0, start) + 1, self._line_end(end)
        rest = self.text[end:line_end]
        if rest.strip() or text[line_start:start].strip():
            self._splice(start, line_end - len(rest.lstrip()), "")
        else:
            self._splice(line_start, self.text.find("\n", line_end) + 1 or line_end, "")

    def _written(self, location: Location) -> str:
        return self.text[location.value : location.end]

    def _indent(self, location: Location) -> str | None:
        """None unless the location begins its line."""
        before = self.text[self.text.rfind("\n", 0, location.start) + 1 : location.start]
        return None if before.strip() else before

    def _is_alone(self, location: Location) -> bool:
        rest = self.text[location.end : self._line_end(location.end)]
        return self._indent(location) is not None and rest.strip(" \t,")[:1] in ("", "#")

    def _separator(self, location: Location) -> str:
        indent = self._indent(location)
        return " " if indent is None else f"\n{indent}"

    def _line_end(self, at: int) -> int:
        found = _REST_OF_LINE.match(self.text, at)
        return found.end() if found else at

    def _splice(self, start: int, end: int, new: str) -> None:
        self.text = (
            self.text[:start] + new.replace("\n", line_end_near(self.text, start, self.line_end)) + self.text[end:]
        )
        vars(self).pop("locations", None)
