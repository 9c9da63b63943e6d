"""The tables of an aSc file, and the references and masks in their rows."""

from collections.abc import Mapping
from typing import TypeVar

from engine.formats.common.fields import Dialect, decimal
from engine.formats.common.unique_names import UniqueNames
from engine.formats.published import clean
from engine.formats.xml import Node
from engine.wording import Template, quoted, tr

EXPORT_AGAIN = 'In aSc, choose File, Export, "aSc Timetables 2012 XML".'
DIALECT = Dialect(Template("The {label} is {value}."), decimal)
EXPORT_ANEW = tr("Export the file again from aSc.")

_T = TypeVar("_T")


def rows(root: Node, tag: str) -> list[Node]:
    return root.all(f"{tag}es" if tag.endswith("s") else f"{tag}s", tag)


def by_id(root: Node, tag: str) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for row in rows(root, tag):
        if found.setdefault(row.get("id").strip(), row) is not row:
            row.fail(tr("The id {id} is used twice.", id=quoted(row.get("id"))), EXPORT_ANEW)
    return found


def names_by_id(root: Node, tag: str) -> dict[str, str]:
    """A name of its own for each id."""
    taken = UniqueNames()
    return {key: taken.add(name_of(row)) for key, row in by_id(root, tag).items()}


def referred(row: Node, attribute: str, known: Mapping[str, _T]) -> tuple[_T, ...]:
    """What a list of ids refers to."""
    ids = dict.fromkeys(filter(None, map(str.strip, row.get(attribute).split(","))))
    for key in (key for key in ids if key not in known):
        message = Template("The {tag}'s {attribute} has {id}, which the file does not define.")
        row.fail(message(tag=row.tag, attribute=attribute, id=quoted(key)), EXPORT_ANEW)
    return tuple(known[key] for key in ids if key in known)


def masks_in(row: Node, attribute: str) -> list[str]:
    """Masks of days, weeks or terms, such as '01000'. Several mean any one of them."""
    masks = [mask for mask in map(str.strip, row.get(attribute).split(",")) if mask]
    if any(mask.strip("01") for mask in masks):
        message = Template("The {tag}'s {attribute} is {value}, which is not ones and zeros.")
        row.fail(message(tag=row.tag, attribute=attribute, value=quoted(row.get(attribute))), EXPORT_ANEW)
        return []
    return masks


def name_of(row: Node) -> str:
    whole = f"{row.get('firstname')} {row.get('lastname')}"
    return clean(row.get("name")) or clean(whole) or clean(row.get("short")) or f"Unnamed {row.tag}"
