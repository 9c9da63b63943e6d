"""The tables of an aSc file, and the values in their rows, with a mistake for each that cannot be used."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TypeVar

from engine.errors import Mistake
from engine.formats.common.mistakes import MistakeList
from engine.formats.common.unique_names import UniqueNames
from engine.formats.published import clean
from engine.formats.xml import Node
from engine.wording import quoted

EXPORT_AGAIN = 'In aSc, choose File, Export, "aSc Timetables 2012 XML".'

_T = TypeVar("_T")


class AscTables:
    def __init__(self, root: Node, file: str) -> None:
        self.root, self.file = root, file
        self._mistakes = MistakeList()

    def rows(self, tag: str) -> list[Node]:
        return self.root.all(f"{tag}es" if tag.endswith("s") else f"{tag}s", tag)

    def by_id(self, tag: str) -> dict[str, Node]:
        found: dict[str, Node] = {}
        for row in self.rows(tag):
            if found.setdefault(row.get("id").strip(), row) is not row:
                self.fail(row, f"The id {quoted(row.get('id'))} is used twice.")
        return found

    def names(self, tag: str) -> dict[str, str]:
        """A name of its own for each id."""
        taken = UniqueNames()
        return {key: taken.add(name_of(row)) for key, row in self.by_id(tag).items()}

    def referred(self, row: Node, attribute: str, known: Mapping[str, _T]) -> tuple[_T, ...]:
        """What a list of ids refers to."""
        ids = dict.fromkeys(filter(None, map(str.strip, row.get(attribute).split(","))))
        for key in (key for key in ids if key not in known):
            self.fail(row, f"The {row.tag}'s {attribute} has {quoted(key)}, which the file does not define.")
        return tuple(known[key] for key in ids if key in known)

    def number(self, row: Node, attribute: str, most: float, default: float | None = None) -> float:
        """A number from 0 up, which may have a decimal comma. It is 0 if it is wrong."""
        text = row.get(attribute).strip()
        if not text and default is not None:
            return default
        with suppress(ValueError):
            if 0 <= (value := float(text.replace(",", "."))) <= most:
                return value
        self.fail(row, f"The {row.tag}'s {attribute} is {quoted(text)}, which is not a number from 0 to {most:,}.")
        return 0

    def masks(self, row: Node, attribute: str) -> list[str]:
        """Masks of days, weeks or terms, such as '01000'. Several mean any one of them."""
        masks = [mask for mask in map(str.strip, row.get(attribute).split(",")) if mask]
        if any(mask.strip("01") for mask in masks):
            self.fail(row, f"The {row.tag}'s {attribute} is {quoted(row.get(attribute))}, which is not ones and zeros.")
            return []
        return masks

    def fail(self, row: Node, message: str) -> None:
        self._mistakes.add(Mistake(message, "Export the file again from aSc.", f"line {row.line}", self.file), row.line)

    def raise_mistakes(self) -> None:
        self._mistakes.raise_any()


def name_of(row: Node) -> str:
    whole = f"{row.get('firstname')} {row.get('lastname')}"
    return clean(row.get("name")) or clean(whole) or clean(row.get("short")) or f"Unnamed {row.tag}"
