"""A list that typing filters."""

from collections.abc import Hashable, Sequence
from functools import lru_cache

from textual import events

from engine.matching.names import unaccented
from tui.widgets.outline import ListPage, ListRow, Outline

_searchable = lru_cache(maxsize=8192)(unaccented)


class FilteredList(Outline):
    """A row without a key is a heading, which shows while any row under it does."""

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.filter = ""
        self._all: Sequence[ListRow] = ()

    def set_rows(self, rows: Sequence[ListRow], at: Hashable = None) -> None:
        self._all = rows
        heading = ListRow([("/", "accent"), (self.filter, "bold")]) if self.filter else None
        self.show(ListPage(self._matching() if self.filter else rows, heading), at)

    def clear_filter(self, at: Hashable = None) -> None:
        self.filter = ""
        self.set_rows(self._all, at)

    def take_key(self, event: events.Key) -> bool:
        """No name starts with a space or these signs, so they keep their usual meaning until typing begins."""
        if event.key == "backspace":
            self.filter = self.filter[:-1]
        elif event.character and event.character.isprintable() and (self.filter or event.character not in " ?:/"):
            self.filter += event.character
        else:
            return False
        wanted = _searchable(self.filter)

        def likeness(row: ListRow) -> tuple[bool, bool]:
            return _words(row) != wanted, f" {wanted}" not in f" {_words(row)}"

        best = min((row for row in self._matching() if row.key is not None), key=likeness, default=None)
        self.set_rows(self._all, best.key if best and wanted else None)
        if self.current:
            self.highlighted(self.current.value)
        return True

    def _matching(self) -> list[ListRow]:
        wanted, rows, heading = _searchable(self.filter).split(), [], None
        for row in self._all:
            if row.key is None:
                heading = row
            elif all(word in _words(row) for word in wanted):
                rows += [heading, row] if heading else [row]
                heading = None
        return rows or [ListRow([("No match", "dim")])]


def _words(row: ListRow) -> str:
    return _searchable("".join(text for text, _ in row.text))
