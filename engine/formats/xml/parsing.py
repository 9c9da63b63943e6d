"""XML as a tree that remembers its lines. Entities, and more nesting or elements than a school needs, are refused."""

import gzip
import io
import re
import zlib
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from os import PathLike
from typing import Any

from lxml import etree

from engine.errors import InputError, Mistake
from engine.files.limits import MAX_NESTING, MAX_UNPACKED_BYTES
from engine.files.text import Decoded, decode, read_bytes
from engine.formats.common.fields import TYPED, Dialect, Field, Report
from engine.formats.format import GZIPPED
from engine.wording import Template, plain, tr

MAX_ELEMENTS = 1_000_000

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_SAVE_AGAIN = Template("Save it again from {program}.")
_VERSION = re.compile(r"""\A(<\?xml\s+version\s*=\s*["'])[\w.-]*""")
_BARE_DOCTYPE = re.compile(rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+<!DOCTYPE\s+[^\s\[>]+\s*>", re.DOTALL)
_CHUNK = re.compile(rb"[^\n]{0,65536}+[^<]*+")
"""Every tag that begins in a chunk begins on its first line, and ends within the chunk."""
_SYNTAX_ERRORS = {
    etree.ErrorTypes.ERR_TAG_NAME_MISMATCH: (tr("mismatched tag"), "(?<=</)"),
    etree.ErrorTypes.ERR_UNDECLARED_ENTITY: (tr("undefined entity"), "&"),
}
"""The errors that libxml2 places after the faulty name: a reason, and a pattern for where that name begins."""


@dataclass(slots=True, eq=False)
class Node:
    """An element, and the `report` of its file. Only one without children has `text`."""

    tag: str
    line: int
    report: Report
    text: str
    children: list["Node"]
    attributes: Mapping[str, str]

    def add(self, tag: str, text: str = "", children: Iterable["Node"] = ()) -> "Node":
        """Appends a child that the file only implies."""
        self.children.append(child := Node(tag, self.line, self.report, text, list(children), {}))
        return child

    def find(self, tag: str) -> "Node | None":
        for child in self.children:
            if child.tag == tag:
                return child
        return None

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

    def field(self, attribute: str = "", default: str = "") -> Field:
        """Its text, or the value of an attribute. The `default` takes the place of an empty one."""
        text = self.get(attribute) if attribute else self.text
        return Field(text.strip() or default, (self.line,), self.report, attribute or self.tag)

    def fail(self, message: str, remedy: str) -> None:
        self.field().fail(message, remedy)

    def error(self, message: str, remedy: str) -> InputError:
        return self.report.error(message, remedy, (self.line,))

    def required(self, tag: str) -> "Node | None":
        if not (child := self.find(tag)):
            self.fail(tr("<{parent}> has no <{child}>.", parent=self.tag, child=tag), tr("Add it."))
        return child

    def number(self, tag: str, low: int = 0, high: int | None = None, *, default: int | None = None) -> int:
        """A child's whole number, or `low` after a mistake. It may be missing or empty only if it has a default."""
        if default is not None and not self.text_of(tag).strip():
            return default
        child = self.required(tag)
        return (child.field().whole(low, high or self.report.dialect.largest) if child else None) or low

    def flag(self, tag: str, default: bool = False) -> bool:
        child = self.find(tag)
        return child.field().flag() if child else default


def read_xml(path: str | PathLike[str], encoding: str | None = None) -> Decoded:
    """The text of an XML file, gzipped or not, whatever encoding it has or declares."""
    data, file = read_bytes(path), plain(str(path))
    if data.startswith(GZIPPED):
        data = _unpacked(data, file)
    declared = _DECLARED_ENCODING.match(data[:200])
    return decode(data, encoding, file=file, declared=declared[1].decode() if declared else None)


def parse_xml(
    text: str,
    file: str,
    *,
    program: str,
    dialect: Dialect = TYPED,
    synonyms: Mapping[str, str] | None = None,
    skipped: Collection[str] = (),
) -> Node:
    """The root element. Raises InputError, with the advice to save the file again from the `program` that made it.

    A tag that is a key of `synonyms` is given as its value. Elements with a `skipped` tag are left out, with all that
    they hold.
    """
    report = Report(file, lambda address: (int(address[0]), f"line {address[0]}"), dialect)
    if not text or text.isspace():
        raise report.error(tr("The file is empty."), _SAVE_AGAIN(program=program))
    return _TreeBuilder(text, report, program, synonyms or {}, skipped).build()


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
    """A target for lxml's parser, which it stops at the first limit that the file exceeds.

    It counts the lines itself, since lxml's own line numbers are not exact beyond 65,535.
    """

    def __init__(self, text: str, report: Report, program: str, synonyms: Mapping[str, str], skipped: Collection[str]):
        text = _VERSION.sub(r"\g<1>1.0", text.lstrip(), count=1)  # libxml2 would refuse a file for an odd version.
        self._source = text.encode(errors="surrogatepass").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self._report, self._program = report, program
        self._synonyms, self._skipped = synonyms, skipped
        self._open = [Node("", 0, report, "", [], {})]
        self._text: list[str] = []
        self.data = self._text.append  # The parser calls this for all text, so a method would be slow.
        self._line, self._count, self._depth_in_skipped = 1, 0, 0

    def build(self) -> Node:
        # With no entities resolved at all, lxml would hand over the "&amp;" of an attribute as "&#38;".
        target: Any = self  # lxml calls only the methods that a target has, and its stubs want them all.
        parser = etree.XMLParser(target=target, encoding="utf-8", resolve_entities="internal")
        with suppress(etree.XMLSyntaxError):  # The log has it too, and errors of namespaces besides.
            parser.feed(b"")  # lxml holds back the start of the first chunk, to tell the encoding from it.
            for found in _CHUNK.finditer(self._source):
                parser.feed(chunk := found[0])
                self._line += chunk.count(b"\n")
            parser.close()
        if errors := parser.feed_error_log.filter_from_errors():
            raise self._syntax_error(errors[0])
        return self._open[0].children[0]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) + self._depth_in_skipped > MAX_NESTING:
            raise self._excess(tr("The XML has over {most} levels, far more than a school needs.", most=MAX_NESTING))
        if self._depth_in_skipped or (tag in self._skipped and self._count):
            self._depth_in_skipped += 1
            return
        self._count += 1
        if self._count > MAX_ELEMENTS:
            raise self._excess(tr("The XML has over {n:,} elements, far more than a school needs.", n=MAX_ELEMENTS))
        node = Node(self._synonyms.get(tag, tag), self._line, self._report, "", [], attributes)
        self._open[-1].children.append(node)
        self._open.append(node)
        self._text.clear()

    def end(self, _tag: str) -> None:
        if self._depth_in_skipped:
            self._depth_in_skipped -= 1
            self._text.clear()
        elif not (node := self._open.pop()).children:
            node.text = "".join(self._text)

    def close(self) -> None:
        """The parser calls this last."""

    def doctype(self, *_: str | None) -> None:
        """Old files have a bare DOCTYPE. Any other is refused before its definitions are read."""
        if not _BARE_DOCTYPE.match(self._source):
            message = Template("The DOCTYPE defines entities or refers to another file, which {program} never does.")
            raise self._report.error(message(program=self._program), tr("Remove the DOCTYPE."), (self._line,))

    def _syntax_error(self, error: etree._LogEntry) -> InputError:
        reason, start = _SYNTAX_ERRORS.get(error.type, (plain(error.message.partition("\n")[0][:200]), "$"))
        line = b"".join(self._source.split(b"\n", error.line)[error.line - 1 : error.line]).decode(errors="replace")
        column = max((x.start() + 1 for x in re.finditer(start, line[: error.column - 1])), default=error.column)
        message = tr("The XML is broken: {reason}.", reason=reason)
        remedy = tr("Mend it, or save it again from {program}.", program=self._program)
        return InputError(Mistake(message, remedy, f"line {error.line}, column {column}", self._report.file))

    def _excess(self, message: str) -> InputError:
        return self._report.error(message, _SAVE_AGAIN(program=self._program), (self._line,))
