"""The roster as a grid with a cursor: breaks and posts down, days across, and a line for each teacher."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from textual import events

from engine.duties.roster import DutyRoster
from engine.model import Duty, Plan
from engine.printout.duty_table import PostRow, post_rows
from engine.wording import tr
from tui.appearance.names import PersonNames, ShortNames
from tui.appearance.text import StyledLine, StyledText, pad
from tui.main_screen.week.drawing import more
from tui.widgets.canvas import Canvas, priority_bindings, scrolled

_NARROWEST_DAY, _WIDEST_DAY = 9, 28
_KEYS = {"up": "move(-1, 0)", "down": "move(1, 0)", "left": "move(0, -1)", "right": "move(0, 1)"}
_KEYS |= {"pageup": "move(-10, 0)", "pagedown": "move(10, 0)", "home": "move(-99999, 0)", "end": "move(99999, 0)"}


class _Line(NamedTuple):
    """The first, second or later teacher of a row, on each day."""

    row: PostRow
    position: int

    def duty(self, day: int) -> Duty | None:
        return next(iter(self.row.days[day][self.position :]), None)


class RosterGrid(Canvas, can_focus=True):
    """`moved` is called when the cursor has moved, and `chosen` for a click on the duty that it is on."""

    BINDINGS = priority_bindings(_KEYS)

    def __init__(self, moved: Callable[[], None], chosen: Callable[[], None]) -> None:
        super().__init__(id="roster")
        self._moved, self._chosen = moved, chosen
        self._roster: DutyRoster | None = None
        self._rows: list[_Line] = []
        self._line = self._day = self._first_line = self._first_day = 0
        self._margin, self._day_width = 0, 1

    @property
    def current(self) -> Duty | None:
        return self._rows[self._line].duty(self._day) if self._rows else None

    def show(self, roster: DutyRoster, plan: Plan) -> None:
        self._roster, rows = roster, post_rows(roster.school, plan)
        self._rows = [_Line(row, position) for row in rows for position in range(max(map(len, row.days)))]
        self.action_move(0, 0)

    def point_at(self, duty: Duty) -> None:
        found = (at for at, line in enumerate(self._rows) if line.duty(duty.day) == duty)
        self.action_move(next(found, self._line) - self._line, duty.day - self._day)

    def action_move(self, down: int, right: int) -> None:
        days = len(self._roster.school.week.days) if self._roster else 0
        self._line = max(0, min(self._line + down, len(self._rows) - 1))
        self._day = max(0, min(self._day + right, days - 1))
        self.redraw()
        self._moved()

    def on_click(self, event: events.Click) -> None:
        if (at := event.get_content_offset(self)) and at.y and at.x >= self._margin:
            down = self._first_line + at.y - 1 - self._line
            right = self._first_day + (at.x - self._margin) // self._day_width - self._day
            if down or right:
                self.action_move(down, right)
            else:
                self._chosen()

    def on_mouse_scroll_down(self) -> None:
        self.action_move(1, 0)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-1, 0)

    def draw(self, width: int, height: int) -> Sequence[StyledLine]:
        if not (self._roster and self._rows):
            return []
        school, week = self._roster.school, self._roster.school.week
        breaks = {x.row.after: tr("after {period}", period=x.row.after + week.first_period) for x in self._rows}
        posts, names = ShortNames([x.post for x in school.duties]), PersonNames(list(school.teacher_named))
        break_width = max(map(cell_len, breaks.values())) + 2
        post_width = min(max(cell_len(x.post) for x in school.duties), width // 6)
        margin = self._margin = break_width + post_width + 1
        across = max(1, min(len(week.days), (width - margin) // _NARROWEST_DAY))
        day_width = self._day_width = max(3, min(_WIDEST_DAY, (width - margin) // across))
        left = self._first_day = scrolled(self._first_day, self._day, across, len(week.days))
        top = self._first_line = scrolled(self._first_line, self._line, height - 1, len(self._rows))
        days, shown = range(left, left + across), self._rows[top : top + height - 1]
        arrows = more(left > 0, days.stop < len(week.days), "◂▸") + more(top > 0, self._rows[-1] not in shown, "▴▾")
        headings = (
            (pad(f"  {week.days[x]}", day_width), "accent bold" if x == self._day else "dim bold") for x in days
        )
        lines: list[StyledLine] = [[(pad(f" {arrows.replace(' ', '')}", margin), "accent"), *headings]]
        for at, line in enumerate(shown, top):
            first_of_break = at == top or self._rows[at - 1].row.after != line.row.after
            post = posts.of(line.row.post, post_width) if at == top or not line.position else ""
            labels = [
                (pad(f" {breaks[line.row.after]}" * first_of_break, break_width), "bold"),
                (pad(post, post_width + 1), "accent" if line.row is self._rows[self._line].row else ""),
            ]
            lines.append([*labels, *(self._cell(line.duty(x), names, (at, x)) for x in days)])
        return lines

    def _cell(self, duty: Duty | None, names: PersonNames, at: tuple[int, int]) -> StyledText:
        """The other duties of the teacher under the cursor stand out."""
        assert self._roster
        if duty is None:
            text, tone = "  ·", "faint"
        elif duty.teacher is None:
            text, tone = f" ✗{tr('nobody')}", "bad bold"
        else:
            mark, tone = ("!", "warn") if duty in self._roster.faults else ("◆" if duty.pinned else " ", "")
            text = f" {mark}{names.of(duty.teacher, self._day_width - 2)}"
            tone += " accent bold" if self.current and self.current.teacher == duty.teacher else ""
        return pad(text, self._day_width), f"{tone} {self.cursor_tone}" if at == (self._line, self._day) else tone
