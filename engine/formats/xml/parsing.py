"""XML as a tree that remembers its lines. Entities, and more nesting or elements than a school needs, are refused."""

import gzip
import io
import re
import zlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from os import PathLike
from xml.parsers.expat import ErrorString

from defusedxml.ElementTree import DefusedXMLParser, ParseError

from engine.errors import InputError, Mistake
from engine.formats.common.limits import MAX_NESTING, MAX_UNPACKED_BYTES
from engine.formats.common.text import Decoded, decode, read_bytes
from engine.formats.format import GZIPPED
from engine.wording import plain

MAX_ELEMENTS = 1_000_000

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


@dataclass(slots=True, eq=False)
class Node:
    """An element. Only one without children has `text`."""

    tag: str
    line: int
    text: str = ""
    children: list["Node"] = field(default_factory=list)
    attributes: Mapping[str, str] = field(default_factory=dict)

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

    def get(self, attribute: str) -> str:
        """An attribute's value, which is empty if there is none."""
        return self.attributes.get(attribute, "")


def read_xml(path: str | PathLike[str], encoding: str | None = None) -> Decoded:
    """The text of an XML file, gzipped or not, whatever encoding it has or declares."""
    data, file = read_bytes(path), plain(str(path))
    if data.startswith(GZIPPED):
        data = _unpacked(data, file)
    declared = _DECLARED_ENCODING.match(data[:200])
    return decode(data, encoding, file=file, declared=declared[1].decode() if declared else None)


def parse_xml(
    text: str, file: str, *, program: str, synonyms: Mapping[str, str] | None = None, skipped: Collection[str] = ()
) -> Node:
    """The root element. Raises InputError, with the advice to save the file again from the `program` that made it.

    A tag that is a key of `synonyms` is given as its value. Elements with a `skipped` tag are left out, with all that
    they hold.
    """
    if not text or text.isspace():
        raise InputError(Mistake("The file is empty.", f"Save it again from {program}.", file=file))
    return _TreeBuilder(file, program, synonyms or {}, skipped).build(text)


def _unpacked(data: bytes, file: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
            data = packed.read(MAX_UNPACKED_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(Mistake("The gzipped file is damaged.", "Copy or download it again.", file=file)) from None
    if len(data) > MAX_UNPACKED_BYTES:
        message = f"The file unpacks to over {MAX_UNPACKED_BYTES:,} bytes."
        raise InputError(Mistake(message, "That is the limit.", file=file))
    return data


class _TreeBuilder:
    """Receives the parser's events, and stops it at the first thing that no school needs."""

    def __init__(self, file: str, program: str, synonyms: Mapping[str, str], skipped: Collection[str]) -> None:
        self._file, self._program = file, program
        self._synonyms, self._skipped = synonyms, skipped
        self._open = [Node("", 0)]
        self._depth_in_skipped = 0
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
            message = f"The XML is broken: {ErrorString(error.code)}."
            remedy = f"Mend it, or save it again from {self._program}."
            raise InputError(Mistake(message, remedy, f"line {line}, column {column + 1}", self._file)) from None
        return self._open[0].children[0]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) + self._depth_in_skipped > MAX_NESTING:
            raise self._excess(f"{MAX_NESTING} levels")
        if self._depth_in_skipped or (tag in self._skipped and self._count):
            self._depth_in_skipped += 1
            return
        self._count += 1
        if self._count > MAX_ELEMENTS:
            raise self._excess(f"{MAX_ELEMENTS:,} elements")
        node = Node(self._synonyms.get(tag, tag), self._expat.CurrentLineNumber, "", [], attributes)
        self._open[-1].children.append(node)
        self._open.append(node)
        self._text.clear()

    def data(self, text: str) -> None:
        if not self._depth_in_skipped:
            self._text.append(text)

    def end(self, _tag: str) -> None:
        if self._depth_in_skipped:
            self._depth_in_skipped -= 1
        elif not (node := self._open.pop()).children:
            node.text = "".join(self._text)

    def close(self) -> None:
        """The parser calls this last."""

    def _doctype(self, _name: str, system: str | None, public: str | None, has_definitions: int) -> None:
        """Old files have a bare DOCTYPE. One that defines or fetches anything is a trick."""
        if system or public or has_definitions:
            message = f"The DOCTYPE defines entities or refers to another file, which {self._program} never does."
            raise self._refusal(message, "Remove the DOCTYPE.")

    def _excess(self, amount: str) -> InputError:
        message = f"The XML has over {amount}, far more than a school needs."
        return self._refusal(message, f"Save it again from {self._program}.")

    def _refusal(self, message: str, remedy: str) -> InputError:
        return InputError(Mistake(message, remedy, f"line {self._expat.CurrentLineNumber}", self._file))
