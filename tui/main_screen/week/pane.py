"""The week pane itself: its cursor, keys and mouse."""

from collections.abc import Callable, Sequence

from textual import events

from engine.editing.school.owners import SECTIONS
from engine.model import Meeting, Owner, Slot
from tui.appearance.text import StyledLine, spread, wrap
from tui.main_screen.week.details import details, who_is_free
from tui.main_screen.week.drawing import ClickArea, Extent, WeekDrawing
from tui.main_screen.week.marked_plan import HeldLesson, MarkedPlan, WeekCursor
from tui.main_screen.week.one_week import OneWeek
from tui.main_screen.week.overview import Overview
from tui.widgets.canvas import Canvas, priority_bindings

_DETAIL_LINES = 3


class WeekPane(Canvas, can_focus=True):
    """`moved` is called when the cursor goes to another owner, and `pressed` for enter or a click.

    `dragged` is called when the mouse pulls at the lesson under the cursor; letting go of it is a press.
    """

    BINDINGS = priority_bindings(
        {"up": "move(0, -1)", "down": "move(0, 1)", "left": "move(-1, 0)", "right": "move(1, 0)", "enter": "press"}
        | {"pageup": "move(0, -10)", "pagedown": "move(0, 10)", "home": "move(-9999, 0)", "end": "move(9999, 0)"}
    )

    def __init__(self) -> None:
        super().__init__(id="week")
        self.marked: MarkedPlan | None = None
        self.cursor: WeekCursor | None = None
        self.held: HeldLesson | None = None
        self.overview = False
        self.editing = False
        self.owner_was_chosen = False
        self.moved: Callable[[], None] = lambda: None
        self.pressed: Callable[[Extent], None] = lambda extent: None
        self.dragged: Callable[[], None] = lambda: None
        self._drawing = WeekDrawing()
        self._pressed_at: ClickArea | None = None
        self._dragging = False

    @property
    def cell(self) -> Meeting | None:
        """The lesson under the cursor."""
        return self.marked.under(self.cursor) if self.marked and self.cursor else None

    @property
    def details(self) -> list[StyledLine]:
        """What is told below the week."""
        if not self.marked or not self.cursor:
            return []
        told = details(self.marked, self.cursor, self.held)
        if self.overview:
            return [told[0], who_is_free(self.marked, self.cursor.owner.role, self.cursor.slot), *told[1:]]
        return told

    def show(self, marked: MarkedPlan) -> None:
        """The cursor stays where it is, as far as the school still has that place."""
        self.marked, school = marked, marked.school
        if self.cursor and self.cursor.owner in school.owners:
            self.cursor = self.cursor._replace(slot=self._clamped(*self.cursor.slot))
        else:
            owners = *marked.owners("class"), *school.owners
            self.cursor = next((WeekCursor(x, min(marked.weeks.week(x), default=Slot(0, 0))) for x in owners), None)
            self._drawing = WeekDrawing()
        self._keep_overview()
        self.redraw()

    def point_at(self, owner: Owner, slot: Slot | None = None, lesson: int | None = None) -> None:
        if self.marked and self.cursor and owner in self.marked.school.owners:
            slot = self._clamped(*slot or self.cursor.slot)
            there = [cell.lesson.number for cell in self.marked.weeks.at(owner, slot)]
            self.cursor = WeekCursor(owner, slot, there.index(lesson) if lesson in there else 0)
            self._keep_overview()
            self.redraw()

    def put_down(self) -> None:
        """Ends a move, or the editing of availability."""
        self.held, self.editing = None, False
        self.redraw()

    def update_title(self) -> None:
        if self.overview and self.cursor:
            self.set_titles(f"Whole school: {SECTIONS[self.cursor.owner.role]}")
        elif self.cursor:
            role, name = self.cursor.owner
            self.set_titles(f"Availability of {role} {name}" if self.editing else f"{role.capitalize()} {name}")
        if self.has_class("busy") != (busy := self.editing or self.held is not None):
            self.set_class(busy, "busy")

    def draw(self, width: int, height: int) -> Sequence[StyledLine]:
        if not self.marked or not self.cursor:
            return [[(" This school has no classes, teachers or rooms.", "dim")]] if self.marked else []
        self._drawing.clear()
        if self.overview:
            Overview(self.marked, self.cursor, self.cursor_tone).draw(
                self._drawing, width, max(3, height - _DETAIL_LINES - 1)
            )
        else:
            room = max(3, height - max(_DETAIL_LINES, height // 6))
            OneWeek(self.marked, self.cursor, self.cursor_tone, self.held).draw(self._drawing, width, room)
        return [*self._drawing.lines, *self._below(width, height - len(self._drawing.lines) - 1)]

    def _below(self, width: int, room: int) -> list[StyledLine]:
        """A dividing line and the details."""
        told = [[(" ", ""), *part] for line in self.details for part in wrap(line, width - 2, 2)]
        label = f" plan {self.marked.name} " if self.marked and self.marked.name else ""
        if len(told) > room:
            label = " f for all who are free " if self.overview else " i for more "
        rule = [(" " + "─" * (width - 3 - len(label)), "faint")]
        return [spread(rule, [(label, "dim"), ("─ ", "faint")], width), *told]

    def action_move(self, across: int, down: int) -> None:
        if not self.marked or not self.cursor:
            return
        (owner, slot, part), week = self.cursor, self.marked.school.week
        parts = self._parts_at(slot)
        if self.overview:
            owners = self.marked.owners(owner.role)
            owner = owners[max(0, min(len(owners) - 1, owners.index(owner) + down))]
            self.cursor = WeekCursor(owner, week.slots[max(0, min(len(week.slots) - 1, week.number(slot) + across))])
            self.moved()
        elif down and 0 <= min(part, parts - 1) + down < parts:
            self.cursor = WeekCursor(owner, slot, min(part, parts - 1) + down)
        elif (to := self._clamped(slot.day + across, slot.period + down)) != slot:
            self.cursor = WeekCursor(owner, to, self._parts_at(to) - 1 if down == -1 else 0)
        self.redraw()

    def action_press(self) -> None:
        self.pressed("period")

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._pressed_at, self._dragging = self._area_under(event) if event.button == 1 else None, False

    def on_mouse_move(self, event: events.MouseMove) -> None:
        start, area = self._pressed_at, self._area_under(event)
        if not (event.button and start and area) or area.extent != "period" or self.editing or self.overview:
            return
        if not self._dragging and area.cursor.slot != start.cursor.slot and start.extent == "period":
            self._dragging, self.cursor = True, start.cursor
            self.dragged()
        if self._dragging and self.held and area.cursor != self.cursor:
            self.cursor = area.cursor
            self.redraw()

    def on_mouse_up(self, event: events.MouseUp) -> None:
        """A lesson that is let go of beside the periods stays in hand."""
        self._pressed_at, area = None, self._area_under(event)
        if self._dragging and self.held and area and area.extent == "period":
            self.cursor = area.cursor
            self.pressed("period")

    def on_click(self, event: events.Click) -> None:
        if not self._dragging and (area := self._area_under(event)):
            again, self.cursor = self.cursor == area.cursor, area.cursor
            self.redraw()
            self.moved()
            if self.editing or (again and area.extent == "period"):
                self.pressed(area.extent)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(0, 1)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(0, -1)

    def _area_under(self, event: events.MouseEvent) -> ClickArea | None:
        offset = event.get_content_offset(self)
        return None if offset is None else self._drawing.area_at(*offset)

    def _parts_at(self, slot: Slot) -> int:
        """The stops that the cursor makes in a period."""
        if not self.marked or not self.cursor or self.held or self.editing:
            return 1
        return max(1, len(self.marked.weeks.at(self.cursor.owner, slot)))

    def _keep_overview(self) -> None:
        """The overview has no row for a year or a group."""
        marked, cursor = self.marked, self.cursor
        self.overview = self.overview and bool(marked and cursor and cursor.owner in marked.owners(cursor.owner.role))

    def _clamped(self, day: int, period: int) -> Slot:
        assert self.marked
        week = self.marked.school.week
        return Slot(max(0, min(day, len(week.days) - 1)), max(0, min(period, len(week.periods) - 1)))
