"""Names, ids and references in the elements of an XHSTT file. The first mistake raises InputError."""

import re
from collections.abc import Container, Iterable

from engine.files.limits import MAX_NAME_LENGTH
from engine.formats.common.fields import Dialect
from engine.formats.common.unique_names import storable
from engine.formats.xml import Node
from engine.wording import Template, quoted, tr

DIALECT = Dialect(
    Template("The {label} {value} cannot be used."),
    number=lambda text: int(text) if re.fullmatch(r"[-+]?[0-9]{1,12}", text) else None,
    flag=lambda text: {"true": True, "false": False}.get(text.lower()),
    largest=999_999_999,
    stop_at_first=True,
)


def name_of(node: Node) -> str:
    return as_name(node.text_of("Name")) or as_name(node.get("Id"))


def as_name(text: str) -> str:
    """It leaves room for a number after the name."""
    return storable(text, MAX_NAME_LENGTH - 20)


def by_id(nodes: Iterable[Node]) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for node in nodes:
        if not (key := node.get("Id")) or key in found:
            twice = tr("The Id {id} is used twice.", id=quoted(key))
            raise node.error(
                twice if key else tr("This {tag} has no Id.", tag=node.tag), tr("Give it an Id of its own.")
            )
        found[key] = node
    return found


def reference(node: Node, known: Container[str]) -> str:
    if (key := node.get("Reference")) not in known:
        message = tr("There is no {tag} with the Id {id}.", tag=node.tag, id=quoted(key))
        raise node.error(message, tr("Correct the Reference."))
    return key


def references(node: Node, known: Container[str], *paths: str) -> list[str]:
    """The ids that the descendants at these paths refer to."""
    return [reference(child, known) for path in paths for child in node.all(*path.split("/"))]


def one_reference(node: Node, known: Container[str], tag: str) -> str:
    return reference(node.required(tag) or node, known)


def optional_reference(node: Node, known: Container[str], tag: str) -> str | None:
    child = node.find(tag)
    return reference(child, known) if child and child.get("Reference") else None
