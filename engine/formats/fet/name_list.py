"""One of the lists of a FET file, and the references to it."""

from collections.abc import Iterable
from itertools import count

from engine.errors import InputError
from engine.formats.common.limits import MAX_NAME_LENGTH
from engine.formats.fet.fields import ElementFields
from engine.formats.xml import Node
from engine.matching.names import Names
from engine.model import EVERYONE
from engine.wording import quoted


class NameList:
    """The names of one list, such as the teachers.

    FET tells apart names that differ only in case or spaces, and real files rely on it, so they are kept as written.
    `entries` has another name for one that a school cannot have, such as an empty one.
    """

    def __init__(self, fields: ElementFields, noun: str, entries: list[Node]) -> None:
        self._fields = fields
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
                fields.remark("Listed twice, and read once", f"the {noun} {quoted(written)}")
        self._names = Names(noun, self._own, "Add it to its list.")

    def name_of(self, entry: Node) -> str:
        return self._own[entry.text_of("Name")]

    def lacks(self, reference: Node) -> bool:
        return bool(reference.text.strip()) and not self._names.matching(reference.text)

    def among(self, parent: Node, tag: str) -> tuple[str, ...]:
        """What the children with this tag refer to. An empty one refers to nothing, unless something has no name."""
        return self._resolved(node for node in parent.all(tag) if node.text.strip() or node.text in self._names)

    def given(self, parent: Node, tag: str) -> tuple[str, ...]:
        """The same, where an empty one always means that there is none."""
        return self.among(parent, tag) if parent.text_of(tag) else ()

    def needed(self, parent: Node, tag: str) -> tuple[str, ...]:
        """The same, where there must be one."""
        self._fields.required(parent, tag)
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
        self._fields.remark("Renamed", f"the {noun} {quoted(written)} to {quoted(name)}")
        return name

    def _resolved(self, nodes: Iterable[Node]) -> tuple[str, ...]:
        found = []
        for node in nodes:
            try:
                found.append(self._own[self._names.find(node.text)])
            except InputError as error:
                self._fields.refuse(node, error.mistakes[0].message, error.mistakes[0].remedy)
        return tuple(dict.fromkeys(found))
