"""The XML of a FET file, as a tree that remembers its lines and spells each tag one way."""

from dataclasses import dataclass, field
from xml.parsers.expat import ErrorString

from defusedxml.ElementTree import DefusedXMLParser, ParseError

from engine.errors import InputError, Mistake
from engine.formats.common.limits import MAX_NESTING
from engine.formats.common.safe_text import quoted

MAX_ELEMENTS = 1_000_000

# FET 5 and 6 have several tags for one thing, which FET 7 reduces to the short ones.
_SHORT_TAGS = {
    "Teacher_Name": "Teacher",
    "Students_Name": "Students",
    "Subject_Name": "Subject",
    "Activity_Tag_Name": "Activity_Tag",
    "Preferred_Room": "Room",
    "Number_Of_Students": "Number_of_Students",
    "Adjacent_If_Broken": "Consecutive_If_Same_Day",
    **{f"{kind}_{unit}": unit for kind in ("Preferred", "Preferred_Starting", "Selected") for unit in ("Day", "Hour")},
}


@dataclass(slots=True, eq=False)
class Node:
    tag: str
    line: int
    text: str = ""
    children: list["Node"] = field(default_factory=list)

    def find(self, tag: str) -> "Node | None":
        return next((child for child in self.children if child.tag == tag), None)

    def all(self, *path: str) -> list["Node"]:
        """The descendants at the end of this path of tags."""
        found = [self]
        for tag in path:
            found = [child for node in found for child in node.children if child.tag == tag]
        return found

    def text_of(self, tag: str) -> str:
        child = self.find(tag)
        return child.text if child else ""


def parse_document(text: str, file: str) -> Node:
    """The root of an official-mode file. Raises InputError for anything else."""
    return _Builder(file).build(text)


class _Builder:
    """Receives the parser's events, and stops it at the first thing that no school needs."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._open = [Node("", 0)]
        self._text: list[str] = []
        self._count = 0
        self._parser = DefusedXMLParser(target=self)
        self._expat = self._parser.parser
        self._expat.StartDoctypeDeclHandler = self._doctype

    def build(self, text: str) -> Node:
        try:
            self._parser.feed(text.lstrip())
            self._parser.close()
        except ParseError as error:
            line, column = error.position
            message, remedy = f"The XML is broken: {ErrorString(error.code)}.", "Mend it, or save it again from FET."
            raise InputError(Mistake(message, remedy, f"line {line}, column {column + 1}", self._file)) from None
        return self._open[0].children[0]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._count += 1
        if self._count == 1:
            self._check_root(tag, attributes.get("version", ""))
        if len(self._open) > MAX_NESTING or self._count > MAX_ELEMENTS:
            excess = f"over {MAX_ELEMENTS:,} elements" if self._count > MAX_ELEMENTS else f"over {MAX_NESTING} levels"
            raise self._refusal(f"The XML has {excess}, far more than a school needs.", "Save it again from FET.")
        node = Node(_SHORT_TAGS.get(tag, tag), self._expat.CurrentLineNumber)
        self._open[-1].children.append(node)
        self._open.append(node)
        self._text.clear()

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, _tag: str) -> None:
        node = self._open.pop()
        if not node.children:
            node.text = "".join(self._text)
        if node.tag == "Mode" and len(self._open) == 2 and node.text.strip().casefold() != "official":
            raise self._other_mode(quoted(node.text.strip()))

    def close(self) -> None:
        """The parser calls this last."""

    def _check_root(self, tag: str, version: str) -> None:
        if tag.casefold() != "fet":
            raise self._refusal(f"This is no FET file: it begins with <{tag[:40]}>.", "A FET file begins with <fet>.")
        # Before FET 6, each other mode was a separate program that added its name to the version.
        number, _, variant = version.partition("-")
        if number.startswith("5.") and variant and not variant.startswith("snapshot"):
            modes = {"bp": "Block_Planning", "mathmake": "Terms"}
            modes |= dict.fromkeys(("ma", "morocco", "algeria"), "Mornings_Afternoons")
            mode = next((mode for start, mode in modes.items() if variant.startswith(start)), "custom")
            raise self._other_mode(f"{quoted(mode)} (version {quoted(version)})")

    def _doctype(self, _name: str, system: str | None, public: str | None, has_definitions: int) -> None:
        """Old files have a bare <!DOCTYPE FET>. One that defines or fetches anything is a trick."""
        if system or public or has_definitions:
            message = "The DOCTYPE defines entities or refers to another file, which FET never does."
            raise self._refusal(message, "Remove the DOCTYPE.")

    def _other_mode(self, mode: str) -> InputError:
        return self._refusal(f"The file is in FET's mode {mode}.", "Only files in the official mode can be read.")

    def _refusal(self, message: str, remedy: str) -> InputError:
        return InputError(Mistake(message, remedy, f"line {self._expat.CurrentLineNumber}", self._file))
