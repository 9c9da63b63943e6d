"""Reads numbers, ids and references from the elements of an XHSTT file, and says where one is wrong."""

import re
from collections.abc import Container, Iterable

from engine.errors import InputError, Mistake
from engine.formats.common.limits import MAX_NAME_LENGTH
from engine.formats.common.unique_names import storable
from engine.formats.xml import Node
from engine.wording import quoted

_MOST = 999_999_999


def name_of(node: Node) -> str:
    return as_name(node.text_of("Name")) or as_name(node.get("Id"))


def as_name(text: str) -> str:
    """It leaves room for a number after the name."""
    return storable(text, MAX_NAME_LENGTH - 20)


class ElementReader:
    def __init__(self, file: str) -> None:
        self.file = file

    def error(self, node: Node, message: str, remedy: str) -> InputError:
        return InputError(Mistake(message, remedy, f"line {node.line}", self.file))

    def number(self, node: Node, tag: str, default: int | None = None, *, least: int = 0, most: int = _MOST) -> int:
        """The whole number in a child, which must be there unless it has a default."""
        text = node.text_of(tag).strip()
        if not text and default is not None:
            return default
        if not re.fullmatch(r"[-+]?[0-9]{1,12}", text) or not least <= int(text) <= most:
            problem = f"The {tag} {quoted(text)} cannot be used." if text else f"This {node.tag} has no {tag}."
            raise self.error(node.find(tag) or node, problem, f"Give a whole number from {least} to {most:,}.")
        return int(text)

    def word(self, node: Node, tag: str, choices: Iterable[str]) -> str:
        text = node.text_of(tag).strip()
        if found := next((choice for choice in choices if choice.lower() == text.lower()), None):
            return found
        problem = f"The {tag} {quoted(text)} is not known." if text else f"This {node.tag} has no {tag}."
        raise self.error(node.find(tag) or node, problem, f"Use one of: {', '.join(choices)}.")

    def by_id(self, nodes: Iterable[Node]) -> dict[str, Node]:
        found: dict[str, Node] = {}
        for node in nodes:
            if not (key := node.get("Id")) or key in found:
                problem = f"The Id {quoted(key)} is used twice." if key else f"This {node.tag} has no Id."
                raise self.error(node, problem, "Give it an Id of its own.")
            found[key] = node
        return found

    def references(self, node: Node, known: Container[str], *paths: str) -> list[str]:
        """The ids that the descendants at these paths refer to."""
        return [self.reference(child, known) for path in paths for child in node.all(*path.split("/"))]

    def reference(self, node: Node, known: Container[str]) -> str:
        if (key := node.get("Reference")) not in known:
            raise self.error(node, f"There is no {node.tag} with the Id {quoted(key)}.", "Correct the Reference.")
        return key

    def one_reference(self, node: Node, known: Container[str], tag: str) -> str:
        if child := node.find(tag):
            return self.reference(child, known)
        raise self.error(node, f"This {node.tag} has no {tag}.", f'Add <{tag} Reference="..."/>.')

    def optional_reference(self, node: Node, known: Container[str], tag: str) -> str | None:
        child = node.find(tag)
        return self.reference(child, known) if child and child.get("Reference") else None
