"""The editor's list: Textual's DataTable, filtered, fitted to the screen, and filled as it is scrolled."""

from collections.abc import Sequence
from typing import cast

from rich.text import Text
from textual.widgets import DataTable

from engine.matching.names import unaccented
from tui.appearance.text import StyledLine, fit, width_of, wrap
from tui.school_editor.listings import Listing, TableRow, Target
from tui.widgets.canvas import StyledApp, priority_bindings
from tui.widgets.outline import LIST_KEYS

_BATCH = 40
"""DataTable measures every cell that it is given, which would take seconds for all of a large school's lessons."""
_MEASURED = 200
"""So many rows decide how wide the columns are."""
_PADDING = 2
_NARROWEST = 6


class EntryTable(DataTable[Text], inherit_bindings=False):
    """`listed` are the rows that match the filter. `position` is that of the cursor among them."""

    BINDINGS = priority_bindings(LIST_KEYS)

    def __init__(self) -> None:
        super().__init__(cursor_type="row", cursor_background_priority="css", id="entries")
        self.listing = Listing((), ())
        self.listed: Sequence[TableRow] = ()
        self._first = 0
        self._widths: dict[int, int] = {}
        self._drawn: object = None

    @property
    def position(self) -> int:
        return self._first + self.cursor_row

    @property
    def current(self) -> TableRow | None:
        return self.listed[self.position] if self.position < len(self.listed) else None

    def show(self, listing: Listing, filter: str, at: Target | None) -> None:
        """The cursor goes to the row of a target, or if that is gone stays about where it is."""
        self.listing, wanted = listing, unaccented(filter).split()
        self.listed = [row for row in listing.rows if _matches(row, wanted)] if wanted else listing.rows
        found = (position for position, row in enumerate(self.listed) if row.target == at)
        self._go_to(next(found, self.position if at else 0))

    def action_move(self, by: int) -> None:
        self._go_to(self.position + by)

    def action_turn(self, by: int) -> None:
        self.action_move(by * max(1, self.size.height - 2))

    def on_resize(self) -> None:
        self.action_move(0)

    def on_mouse_scroll_up(self) -> None:
        if self._first and not self.scroll_y:
            self._go_to(self._first - 1)

    def on_mouse_scroll_down(self) -> None:
        if self.max_scroll_y - self.scroll_y < self.size.height:
            self._add_rows(self._first + self.row_count + _BATCH)

    def _go_to(self, position: int) -> None:
        position = max(0, min(position, len(self.listed) - 1))
        room = self.app.size.width - 1  # One cell is kept for the scrollbar.
        wanted = self.listed, room, cast("StyledApp", self.app).tones
        near = self._first <= position < self._first + self.row_count + _BATCH
        if wanted != self._drawn or not near:
            self._drawn, scrolled = wanted, self.scroll_y if near else 0
            if not near or position - self._first > 4 * _BATCH:
                self._first, scrolled = 0 if position < 2 * _BATCH else position - _BATCH, 0
            self._start_anew(room)
            self.scroll_y = self.scroll_target_y = scrolled
        self._add_rows(position + max(_BATCH, self.size.height))
        self.move_cursor(row=position - self._first)

    def _start_anew(self, room: int) -> None:
        headings, sample = self.listing.headings, self.listed[self._first : self._first + _MEASURED]
        self._widths = _widths(headings, sample, room, self.listing.wraps)
        self.clear(columns=True)
        self.show_header = any(headings)
        for column, width in self._widths.items():
            self.add_column(self._text([fit([(headings[column], "dim bold")], width)]), width=width)

    def _add_rows(self, stop: int) -> None:
        wraps, widths = self.listing.wraps, self._widths.items()
        for row in self.listed[self._first + self.row_count : stop]:
            cells = [wrap(row.cells[x], width) if x == wraps else [fit(row.cells[x], width)] for x, width in widths]
            self.add_row(*map(self._text, cells), height=max(map(len, cells)))

    def _text(self, lines: Sequence[StyledLine]) -> Text:
        style = cast("StyledApp", self.app).tones.style
        return Text("\n", no_wrap=True).join(Text.assemble(*((x, style(tone)) for x, tone in line)) for line in lines)


def _matches(row: TableRow, wanted: Sequence[str]) -> bool:
    """Each word must begin a word of the row, so that "1a" does not find "11a"."""
    words = " " + unaccented(" ".join(text for cell in row.cells for text, _ in cell))
    return all(f" {word}" in words or f"/{word}" in words for word in wanted)


def _widths(headings: Sequence[str], rows: Sequence[TableRow], room: int, wraps: int | None) -> dict[int, int]:
    """Of the columns that have anything in them. The widest gives way first, and the last takes what is left over."""
    needed = {at: max((width_of(row.cells[at]) for row in rows), default=0) for at in range(len(headings))}
    widths = {at: max(width, len(headings[at]), 1) for at, width in needed.items() if width or not at}
    if not rows:
        return {}
    room -= _PADDING * len(widths)
    widths = {at: min(width, room) for at, width in widths.items()}
    while sum(widths.values()) > room and max(widths.values()) > _NARROWEST:
        widths[max(reversed(widths), key=widths.__getitem__)] -= 1
    widths[wraps if wraps in widths else max(widths)] += max(0, room - sum(widths.values()))
    return widths
