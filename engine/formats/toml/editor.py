"""Edits a TOML text in place. Only the characters of what changes are touched, and no comment is ever removed.

tomlkit does not keep that promise: it regroups [[tables]] that take turns, and adds a key below the comment that
introduces the next table.
"""

import tomllib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from engine.formats.common.fields import Address
from engine.formats.toml.outline import outline
from engine.formats.toml.section import TomlSection, comments_in, line_end_near, with_comments_above
from engine.formats.toml.spelling import spell_key, spell_table
from engine.matching.pairing import in_order


class TableMember(NamedTuple):
    """One of the tables in a table or array: its name or position, and the one that it had or else its keys."""

    key: str | int
    source: str | int | None
    table: Mapping[str, object] | None = None


class TomlEditor:
    """A valid TOML text, in any layout. It is held as sections, so that an edit costs no more in a long text.

    `order` has the names of the top-level tables. A new one goes after those that come before it there.
    """

    def __init__(self, text: str, order: Sequence[str] = ()) -> None:
        self._order = order
        self._line_end = line_end_near(text, 0, "\n")
        self._added_end = "" if text.endswith("\n") else self._line_end
        self._split(text + self._added_end)

    @property
    def text(self) -> str:
        return self._joined().removesuffix(self._added_end)

    def data(self) -> dict[str, Any]:
        return tomllib.loads(self._joined().replace("\r\r\n", "\r\n"))

    def set(self, address: Address, value: object) -> None:
        self._drop(address)
        if section := self._holder(address) or self._holder(address[:-1]):
            section.set(address[len(section.address) :], value)
        else:
            self._place(self._new(address[:-1], {str(address[-1]): value}), self._last_before(str(address[0])))
            self._split(self._joined())

    def remove(self, address: Address) -> None:
        self._drop(address)
        if section := self._holder(address):
            section.remove(address[len(section.address) :])

    def rename(self, address: Address, key: str) -> None:
        """Gives a key that has no heading another name."""
        if section := self._holder(address):
            section.rename(address[len(section.address) :], key)

    def arrange(self, name: str, members: Sequence[TableMember]) -> None:
        """Makes these the members of a top-level table or array. Any others go."""
        section = self._holder((name,))
        in_section = section.keys((name,)[len(section.address) :]) if section else []
        has_headings = any(len(x.address) > 1 for x in self._under[name,])
        if section and not has_headings and (in_section or not section.address):
            _arrange_within(section, (name,)[len(section.address) :], members)
        else:
            if in_section:  # Some have headings and some have not. To be put in any order, all need one.
                tables = self.data()[name]
                members = [TableMember(x.key, None, tables[x.source]) if x.source in in_section else x for x in members]
                for key in in_section:
                    self.remove((name, key))
            self._arrange_sections(name, members)
        self._split(self._joined())

    def _arrange_sections(self, name: str, members: Sequence[TableMember]) -> None:
        old = list(dict.fromkeys(x.address[1] for x in self._under[name,] if len(x.address) > 1))
        positions = {key: position for position, key in enumerate(old)}
        staying = {old[at] for at in in_order([None if x.source is None else positions[x.source] for x in members])}
        kept = {member.source for member in members}
        compact = any(not self._under[name, key][0].gap for key in old[1:])
        for key in old:
            for section in self._under[name, key] if key not in staying else ():
                self._take_out(section, keep_comments=key not in kept)
        first = next((self._under[name, key][0] for key in old if key in staying), None)
        after = None if first else self._last_before(name)
        for key, source, table in members:
            sections = [self._new((name, key), table or {})] if source is None else self._under[name, source]
            if isinstance(key, str) and source not in (None, key):
                sections[0].rename_heading(name, key)
            for section in sections:
                if source not in staying and after:
                    self._place(section, after, compact=compact and after.address[:1] == (name,))
                elif source not in staying and first:
                    section.gap, first.gap = first.gap, "" if compact else first.line_end
                    self._sections.insert(self._sections.index(first), section)
                after = section

    def _split(self, text: str) -> None:
        """The last section holds only the gap at the end of the text."""
        self._sections: list[TomlSection] = []
        address: Address = ()
        done = start = end = 0

        def close() -> int:
            stop = text.find("\n", end) + 1 if end else 0
            self._sections.append(TomlSection(address, text[start:stop], text[done:start], self._line_end))
            return stop

        for found, location in outline(text).items():
            if location.holder is None:
                done = close()
                address, start = found, with_comments_above(text, location.start, done)
            end = max(end, location.end)
        self._sections.append(TomlSection((), "", text[close() :]))
        self._under: dict[Address, list[TomlSection]] = defaultdict(list)
        self._at = {section.address: section for section in self._sections[:-1]}
        for section in self._sections:
            for length in range(1, len(section.address) + 1):
                self._under[section.address[:length]].append(section)

    def _joined(self) -> str:
        return "".join(section.gap + section.text for section in self._sections)

    def _holder(self, address: Address) -> TomlSection | None:
        """The section in which something is written at or under an address, or whose heading is that address."""
        for length in reversed(range(len(address) + 1)):
            if section := self._at.get(address[:length]):
                return section if length == len(address) or section.under(address[length:]) else None
        return None

    def _drop(self, address: Address) -> None:
        """Takes out the headings at or under an address, with their keys."""
        if sections := self._under.get(address):
            for section in sections:
                self._take_out(section, keep_comments=True)
            self._split(self._joined())

    def _take_out(self, section: TomlSection, *, keep_comments: bool) -> None:
        at = self._sections.index(section)
        del self._sections[at]
        following = self._sections[at]
        comments = "".join(x + section.line_end for x in comments_in(section.text)) if keep_comments else ""
        if (section.gap + comments).strip():
            # A blank line keeps them from passing for the next table's own.
            left = section.gap + comments
            blank = section.line_end if comments and following.text and not following.gap else ""
            following.gap = left + blank + following.gap
        elif following.text:
            following.gap = following.gap or section.gap

    def _new(self, address: Address, table: Mapping[str, object]) -> TomlSection:
        heading = f"[[{spell_key(*address[:-1])}]]" if isinstance(address[-1], int) else f"[{spell_key(*address)}]"
        return TomlSection(address, spell_table(heading, table).replace("\n", self._line_end))

    def _place(self, section: TomlSection, after: TomlSection, *, compact: bool = False) -> None:
        at = self._sections.index(after) + 1
        section.gap = "" if compact else after.line_end
        self._sections.insert(at, section)

    def _last_before(self, name: str) -> TomlSection:
        earlier = self._order[: self._order.index(name) + 1] if name in self._order else None
        sections = self._sections[:-1]
        return next(x for x in reversed(sections) if not x.address or earlier is None or x.address[0] in earlier)


def _arrange_within(section: TomlSection, address: Address, members: Sequence[TableMember]) -> None:
    old = section.keys(address)
    sources = [member.source for member in members if member.source is not None]
    for key in reversed([key for key in old if key not in sources]):
        section.remove((*address, key))
    for key, source, table in members:
        if isinstance(key, str) and source is None:
            section.set((*address, key), table or {})
        elif isinstance(key, str) and source != key:
            section.rename((*address, source or ""), key)
    if members and isinstance(members[0].key, str):
        section.reorder(address, [member.key for member in members])
        return
    ranks = {source: rank for rank, source in enumerate(sorted(sources))}
    section.reorder(address, [ranks[source] for source in sources])
    for position, member in enumerate(members):
        if member.source is None:
            section.insert(address, position, member.table)
