"""Numbers, flags and names out of a FET file's elements. Mistakes are gathered, so that all are told at once."""

import unicodedata
from collections import defaultdict
from difflib import get_close_matches

from engine.errors import InputError, Mistake
from engine.formats.fet.document import Node

LARGEST_NUMBER = 1_000_000_000
MOST_MISTAKES = 100


class Fields:
    """After a mistake, each method returns a harmless stand-in, so that reading can go on."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._mistakes: dict[Mistake, None] = {}

    def refuse(self, node: Node, message: str, remedy: str) -> None:
        self._mistakes[Mistake(message, remedy, f"line {node.line}", self._file)] = None
        if len(self._mistakes) == MOST_MISTAKES:
            self.raise_mistakes()

    def raise_mistakes(self) -> None:
        if self._mistakes:
            raise InputError(self._mistakes)

    def required(self, parent: Node, tag: str) -> Node | None:
        if not (node := parent.find(tag)):
            self.refuse(parent, f"<{parent.tag}> has no <{tag}>.", "Add it.")
        return node

    def number(
        self, parent: Node, tag: str, low: int = 0, high: int = LARGEST_NUMBER, default: int | None = None
    ) -> int:
        """A whole number, which may be left out or empty only if it has a default."""
        if default is not None and not parent.text_of(tag).strip():
            return default
        node = self.required(parent, tag)
        return self.whole(node, low, high) if node else low

    def whole(self, node: Node, low: int = 0, high: int = LARGEST_NUMBER) -> int:
        value = self._between(node, low, high, "a whole number")
        if not value.is_integer():
            self.refuse(node, f"<{node.tag}> is {quoted(node.text)}.", "Give a whole number.")
        return int(value)

    def percentage(self, parent: Node) -> float:
        node = self.required(parent, "Weight_Percentage")
        return self._between(node, 0, 100, "a number") if node else 0

    def flag(self, parent: Node, tag: str, default: bool = False) -> bool:
        node = parent.find(tag)
        if not node:
            return default
        word = node.text.strip().casefold()
        if word not in ("true", "yes", "1", "false", "no", "0"):
            self.refuse(node, f"<{tag}> is {quoted(node.text)}.", "Write true or false.")
        return word in ("true", "yes", "1")

    def _between(self, node: Node, low: int, high: int, what: str) -> float:
        try:
            if low <= (value := float(node.text.replace(",", "."))) <= high:
                return value
        except ValueError:
            pass
        self.refuse(node, f"<{node.tag}> is {quoted(node.text)}.", f"Give {what} from {low} to {high}.")
        return float(low)


class Names:
    """The names of one list, such as the teachers.

    FET tells apart names that differ only in case or spaces, and real files rely on it. So a reference matches exactly
    if it can, and loosely only where that leaves no doubt.
    """

    def __init__(self, fields: Fields, noun: str) -> None:
        self._fields, self._noun = fields, noun
        self._ours: dict[str, str] = {}
        self._alike: dict[str, list[str]] = defaultdict(list)

    def declare(self, entry: Node, *, again: bool = False) -> str:
        """Takes in the name of an entry of the list, and returns what the school calls it."""
        written = entry.text_of("Name")
        if written not in self._ours:
            self._fields.required(entry, "Name")
            self._alike[_folded(written)].append(written)
            self._ours[written] = written
        elif not again:
            self._fields.refuse(entry, f"The {self._noun} {quoted(written)} is listed twice.", "Rename or remove one.")
        return self._ours[written]

    def resolve(self, node: Node) -> str | None:
        if node.text in self._ours:
            return self._ours[node.text]
        alike = self._alike.get(_folded(node.text), [])
        if len(alike) == 1:
            return self._ours[alike[0]]
        near = alike or get_close_matches(node.text[:80], self._ours, n=1)
        remedy = f"Did you mean {' or '.join(map(quoted, near[:3]))}?" if near else "Add it to its list."
        self._fields.refuse(node, f"There is no {self._noun} {quoted(node.text)}.", remedy)
        return None

    def among(self, parent: Node, tag: str) -> tuple[str, ...]:
        """What the children with this tag refer to. An empty one refers to nothing."""
        found = (self.resolve(node) for node in parent.all(tag) if node.text.strip() or node.text in self._ours)
        return tuple(dict.fromkeys(name for name in found if name is not None))

    def needed(self, parent: Node, tag: str) -> tuple[str, ...]:
        """The same, where there must be one."""
        node = self._fields.required(parent, tag)
        return self.among(parent, tag) if node and self.resolve(node) is not None else ()


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else f"{text[:60]}…")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()
