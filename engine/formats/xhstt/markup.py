"""Builds the elements of an XHSTT file."""

from collections.abc import Iterable
from datetime import UTC, date, datetime
from xml.etree.ElementTree import Element, indent, tostring

from engine.wording import plain


def element(tag: str, *children: Element | None, **attributes: str) -> Element:
    node = Element(tag, attributes)
    node.extend(child for child in children if child is not None)
    return node


def values(**texts: object) -> list[Element]:
    """An element with its text for each keyword."""
    nodes = [Element(tag) for tag in texts]
    for node, text in zip(nodes, texts.values(), strict=True):
        node.text = plain(str(text))
    return nodes


def references(tag: str, ids: Iterable[str]) -> Element | None:
    """A list such as <Events> of references, or None if it would be empty."""
    children = [element(tag, Reference=key) for key in ids]
    return element(f"{tag}s", *children) if children else None


def today() -> date:
    return datetime.now(UTC).astimezone().date()


def as_text(node: Element) -> str:
    """For a child of the root."""
    indent(node, level=1)
    return tostring(node, encoding="unicode")
