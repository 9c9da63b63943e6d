"""A list whose rows may open into lists of their own. Only the rows in view are ever laid out.

Textual's OptionList and Tree measure every row whenever the rows are replaced. These lists have up to thousands of
rows, with figures at their right ends, and are replaced twice a second during a search.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from textual import events

from tui.appearance.text import StyledLine, fit, spread, toned, width_of, wrap
from tui.widgets.canvas import Canvas, priority_bindings

LIST_KEYS = {"up": "move(-1)", "down": "move(1)", "home": "move(-1000000)", "end": "move(1000000)"}
LIST_KEYS |= {"pageup": "turn(-1)", "pagedown": "turn(1)"}


class ListRow(NamedTuple):
    """`key` keeps the cursor on a row while the list changes; a row without one cannot be chosen.

    `value` is what the row stands for. `opens` makes the page behind it. With `hang`, the text wraps at that indent,
    and `below` follows on lines of its own.
    """

    text: StyledLine
    figures: StyledLine = ()
    key: Hashable = None
    value: object = None
    opens: "Callable[[], ListPage] | None" = None
    hang: int | None = None
    below: StyledLine = ()


class ListPage(NamedTuple):
    rows: Sequence[ListRow] = ()
    heading: ListRow | None = None


class Outline(Canvas, can_focus=True):
    """`highlighted` and `chosen` are plain calls, not messages, so that keys typed ahead find their effect in place."""

    BINDINGS = priority_bindings(LIST_KEYS | {"enter": "choose", "right": "open", "left": "close"})
    marks_cursor_when_blurred = False

    def __init__(self, page: ListPage | None = None, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._root = self.page = page or ListPage()
        self.highlighted: Callable[[object], None] = lambda value: None
        self.chosen: Callable[[object], None] = lambda value: None
        self.path: list[Hashable] = []
        """The keys of the rows that are open."""
        self._cursor = self._nearest(0, 1)
        self._top = 0
        self._row_at: list[int | None] = []

    @property
    def current(self) -> ListRow | None:
        rows = self.page.rows
        return rows[self._cursor] if self._cursor < len(rows) and rows[self._cursor].key is not None else None

    def show(self, root: ListPage, at: Hashable = None, path: Sequence[Hashable] | None = None) -> None:
        """Replaces the rows. The cursor stays on its row and opened rows stay open, unless `at` or `path` is given."""
        if path is not None:
            self.path = list(path)
        # A cursor that the user has left at the top stays there, so that urgent new rows come into view.
        if at is None and self.current and self._cursor:
            at = self.current.key
        self._root = self.page = root
        for depth, key in enumerate(self.path):
            opens = next((row.opens for row in self.page.rows if row.key == key), None)
            if opens is None:
                del self.path[depth:]
                self._cursor = 0
                break
            self.page = opens()
        found = (index for index, row in enumerate(self.page.rows) if at is not None and row.key == at)
        self._cursor = self._nearest(next(found, self._cursor), 1)
        self.redraw()

    def open_at(self, *path: Hashable) -> None:
        self.page, self._cursor, self._top = ListPage(), 0, 0
        self.show(self._root, path=path)

    def draw(self, width: int, height: int) -> Sequence[StyledLine]:
        rows, heading = self.page
        lines = self._lay_out(heading, width)[: max(1, height // 2)] if heading else []
        self._row_at = [None] * len(lines)
        self._scroll_into_view(width, height - len(lines))
        marked = self.has_focus or self.marks_cursor_when_blurred
        for index in range(self._top, min(len(rows), self._top + height + 1)):
            for line in self._lay_out(self.row_to_draw(index), width):
                here = marked and index == self._cursor and rows[index].key is not None
                lines.append(toned(line, self.cursor_tone) if here else line)
                self._row_at.append(index)
        if len(lines) > height:
            lines[height - 1] = self._with_arrow(lines[height - 1], width, "▾")
        if self._top and self._top in self._row_at[: len(lines)]:
            first = self._row_at.index(self._top)
            lines[first] = self._with_arrow(lines[first], width, "▴")
        return lines

    def row_to_draw(self, index: int) -> ListRow:
        """A row as it is to be drawn."""
        return self.page.rows[index]

    def height_for(self, width: int, most: int) -> int:
        rows = [*filter(None, [self.page.heading]), *self.page.rows[:most]]
        return min(most, sum(len(self._lay_out(row, width)) for row in rows))

    def action_move(self, by: int) -> None:
        before, self._cursor = self._cursor, self._nearest(self._cursor + by, 1 if by > 0 else -1)
        self.redraw()
        if self.current and before != self._cursor:
            self.highlighted(self.current.value)

    def action_turn(self, pages: int) -> None:
        self.action_move(pages * max(1, len(set(self._row_at[: self.size.height])) - 2))

    def action_choose(self) -> None:
        if self.current and self.current.opens:
            self.action_open()
        elif self.current:
            self.chosen(self.current.value)

    def action_open(self) -> None:
        if (row := self.current) and row.opens:
            self.open_at(*self.path, row.key)
            self.highlighted(row.value)

    def action_close(self) -> None:
        if self.path:
            self.show(self._root, at=self.path.pop())
            self.highlighted(self.current.value if self.current else None)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is None or offset.y >= len(self._row_at):
            return
        if (index := self._row_at[offset.y]) is None:
            self.action_close()
        elif self.page.rows[index].key is not None:
            self.action_move(index - self._cursor)
            if event.chain == 1:
                self.action_choose()

    def on_mouse_scroll_down(self) -> None:
        self.action_move(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-1)

    def _nearest(self, index: int, direction: int) -> int:
        """The first row that can be chosen, from `index` on in one direction, or else in the other."""
        rows = self.page.rows
        index = max(0, min(index, len(rows) - 1))
        down, up = range(index, len(rows)), range(min(index, len(rows) - 1), -1, -1)
        ways = (down, up) if direction > 0 else (up, down)
        return next((at for way in ways for at in way if rows[at].key is not None), index)

    def _scroll_into_view(self, width: int, room: int) -> None:
        """The headings and text just above the cursor's row are kept in view with it."""
        rows = self.page.rows
        above = cursor = min(self._cursor, len(rows) - 1)
        while above > 0 and rows[above - 1].key is None:
            above -= 1
        highest = min(self._top, above, self._first_to_show(len(rows) - 1, width, room))
        self._top = max(highest, self._first_to_show(cursor, width, room))

    def _first_to_show(self, last: int, width: int, room: int) -> int:
        for index in range(last, -1, -1):
            if (room := room - len(self._lay_out(self.row_to_draw(index), width))) < 0:
                return min(index + 1, last)
        return 0

    @staticmethod
    def _lay_out(row: ListRow, width: int) -> list[StyledLine]:
        """The first and last columns are margins; the last also holds the scroll arrows."""
        inner = width - 2
        room = inner - width_of(row.figures) - bool(row.figures)
        first, *rest = [row.text] if row.hang is None else wrap(row.text, room, row.hang)
        if row.below:
            rest += ([("  ", ""), *line] for line in wrap(row.below, inner - 2))
        lines = [spread(fit(first, room), row.figures, inner), *(fit(line, inner) for line in rest)]
        return [[(" ", ""), *line, (" ", "")] for line in lines]

    @staticmethod
    def _with_arrow(line: StyledLine, width: int, arrow: str) -> StyledLine:
        return [*fit(line, width - 1), (arrow, f"dim {line[-1][1]}")]


class ScrollingText(Outline):
    """Rows to read: the arrows scroll, and there is no cursor. Unlike a Label, it wraps with a hanging indent."""

    def action_move(self, by: int) -> None:
        self._top = max(0, self._top + by)
        self.redraw()

    def _scroll_into_view(self, width: int, room: int) -> None:
        self._top = min(self._top, self._first_to_show(len(self.page.rows) - 1, width, room))
