"""Builds the elements of an XHSTT file."""

from collections.abc import Iterable
from datetime import UTC, date, datetime

from lxml import etree

from engine.wording import plain

Element = etree._Element


def element(tag: str, *children: Element | None, **attributes: str) -> Element:
    node = etree.Element(tag, attributes)
    node.extend(child for child in children if child is not None)
    return node


def values(**texts: object) -> list[Element]:
    """An element with its text for each keyword."""
    nodes = [etree.Element(tag) for tag in texts]
    for node, text in zip(nodes, texts.values(), strict=True):
        node.text = plain(str(text)) or None
    return nodes


def references(tag: str, ids: Iterable[str]) -> Element | None:
    """A list such as <Events> of references, or None if it would be empty."""
    children = [element(tag, Reference=key) for key in ids]
    return element(f"{tag}s", *children) if children else None


def today() -> date:
    return datetime.now(UTC).astimezone().date()


def as_text(node: Element) -> str:
    """For a child of the root."""
    etree.indent(node, level=1)
    return etree.tostring(node, encoding="unicode")
