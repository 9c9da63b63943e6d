"""One of the lists of a FET file, and the references to it."""

from collections.abc import Iterable
from itertools import count

from engine.files.limits import MAX_NAME_LENGTH
from engine.formats.xml import Node
from engine.matching.names import Names
from engine.model import EVERYONE
from engine.wording import Template, quoted

Remarks = dict[Template, list[str]]
"""Oddities that FET accepts: for each note, the `things` that it lists."""

_LISTED_TWICE = Template("Listed twice, and read once: {things}.")
_RENAMED = Template("Renamed: {things}.")


class NameList:
    """The names of one list, such as the teachers.

    FET tells apart names that differ only in case or spaces, and real files rely on it, so they are kept as written.
    `entries` has another name for one that a school cannot have, such as an empty one.
    """

    def __init__(self, remarks: Remarks, noun: str, entries: list[Node]) -> None:
        self._remarks = remarks
        self.entries: dict[str, Node] = {}
        self._own: dict[str, str] = {}
        self._taken = {entry.text_of("Name") for entry in entries}
        self._copies = count(2)
        for entry in entries:
            written = entry.text_of("Name")
            if written not in self._own or noun in ("day", "hour"):  # A repeated time still takes its place.
                name = self._usable(written, noun)
                self._own.setdefault(written, name)
                self.entries[name] = entry
            elif noun != "students set":
                remarks[_LISTED_TWICE].append(f"the {noun} {quoted(written)}")
        self._names = Names(noun, self._own, "Add it to its list.")

    def name_of(self, entry: Node) -> str:
        return self._own[entry.text_of("Name")]

    def lacks(self, reference: Node) -> bool:
        return bool(reference.text.strip()) and not self._names.matching(reference.text)

    def among(self, parent: Node, tag: str) -> tuple[str, ...]:
        """What the children with this tag refer to. An empty one refers to nothing, unless something has no name."""
        return self._resolved(node for node in parent.all(tag) if node.text.strip() or node.text in self._names)

    def given(self, parent: Node, tag: str) -> tuple[str, ...]:
        """As `among`, but an empty child always refers to nothing."""
        return self.among(parent, tag) if parent.text_of(tag) else ()

    def needed(self, parent: Node, tag: str) -> tuple[str, ...]:
        """As `among`, but it is a mistake if there is no such child."""
        parent.required(tag)
        return self._resolved(parent.all(tag))

    def _usable(self, written: str, noun: str) -> str:
        means_everyone = written.strip() in EVERYONE and noun in ("teacher", "students set")
        if 0 < len(written) <= MAX_NAME_LENGTH and not means_everyone and written not in self._own:
            return written
        name = stem = (
            f"({written.strip() or 'no name'})" if means_everyone or not written else written[: MAX_NAME_LENGTH - 10]
        )
        while name in self._taken:
            name = f"{stem} ({next(self._copies)})"
        self._taken.add(name)
        self._remarks[_RENAMED].append(f"the {noun} {quoted(written)} to {quoted(name)}")
        return name

    def _resolved(self, nodes: Iterable[Node]) -> tuple[str, ...]:
        found = (x.text if x.text in self._own else x.field()._replace(value=x.text).name(self._names) for x in nodes)
        return tuple(dict.fromkeys(self._own[name] for name in found if name is not None))
