"""The week pane itself: its cursor, keys and mouse."""

from collections.abc import Callable, Sequence

from textual import events

from engine.model import Owner, Slot
from engine.model.thesis_models import Cell
from tui.look.text import Line, joined, spread, width_of, wrap
from tui.widgets.canvas import Canvas, in_order
from tui.widgets.week.details import details
from tui.widgets.week.one_week import OneWeek
from tui.widgets.week.overview import draw_overview
from tui.widgets.week.picture import Hand, Picture, Spot
from tui.widgets.week.sheet import Reach, Sheet

_DETAIL_LINES = 3


class WeekPane(Canvas, can_focus=True):
    """`moved` is called when the cursor goes to another owner, and `pressed` for enter or a click."""

    BINDINGS = in_order(
        {"up": "move(0, -1)", "down": "move(0, 1)", "left": "move(-1, 0)", "right": "move(1, 0)", "enter": "press"}
        | {"pageup": "move(0, -10)", "pagedown": "move(0, 10)", "home": "move(-9999, 0)", "end": "move(9999, 0)"}
    )

    def __init__(self) -> None:
        super().__init__(id="week")
        self.picture: Picture | None = None
        self.spot: Spot | None = None
        self.hand: Hand | None = None
        self.overview = False
        self.editing = False
        self.owner_was_chosen = False
        self.moved: Callable[[], None] = lambda: None
        self.pressed: Callable[[Reach], None] = lambda reach: None
        self._sheet = Sheet()

    @property
    def cell(self) -> Cell | None:
        """The lesson under the cursor."""
        return self.picture.under(self.spot) if self.picture and self.spot else None

    @property
    def details(self) -> list[Line]:
        """What is told below the week."""
        if not self.picture or not self.spot:
            return []
        return [*details(self.picture, self.spot, self.hand), *self._sheet.footnotes]

    def show(self, picture: Picture) -> None:
        """The cursor stays where it is, as far as the school still has that place."""
        self.picture, school = picture, picture.school
        if self.spot and self.spot.owner in school.owners:
            self.spot = self.spot._replace(slot=self._clamped(*self.spot.slot))
        else:
            self.spot = next((Spot(owner, Slot(0, 0)) for owner in school.owners), None)
            self._sheet, self.overview = Sheet(), False
        self.redraw()

    def point_at(self, owner: Owner, slot: Slot | None = None, lesson: int | None = None) -> None:
        if self.picture and self.spot and owner in self.picture.school.owners:
            slot = self._clamped(*slot or self.spot.slot)
            there = [cell.lesson.number for cell in self.picture.at(owner, slot)]
            self.spot = Spot(owner, slot, there.index(lesson) if lesson in there else 0)
            self.redraw()

    def put_down(self) -> None:
        """Ends a move, or the editing of availability."""
        self.hand, self.editing = None, False
        self.redraw()

    def name_itself(self) -> None:
        if self.overview:
            self.entitle("Whole school")
        elif self.spot:
            role, name = self.spot.owner
            self.entitle(f"Availability of {role} {name}" if self.editing else f"{role.capitalize()} {name}")
        if self.has_class("busy") != (busy := self.editing or self.hand is not None):
            self.set_class(busy, "busy")

    def draw(self, width: int, height: int) -> Sequence[Line]:
        if not self.picture or not self.spot:
            return [[(" This school has no classes, teachers or rooms.", "dim")]] if self.picture else []
        self._sheet.clear()
        room = max(3, height - _DETAIL_LINES)
        if self.overview:
            draw_overview(self._sheet, self.picture, self.spot, self.cursor_tone, width, room)
        else:
            OneWeek(self.picture, self.spot, self.cursor_tone, self.hand).draw(self._sheet, width, room)
        return [*self._sheet.lines, *self._below(width, height - len(self._sheet.lines) - 1)]

    def _below(self, width: int, room: int) -> list[Line]:
        """A dividing line and the details. Footnotes that have no room under it go into the line itself."""

        def wrapped(lines: Sequence[Line]) -> list[Line]:
            return [[(" ", ""), *part] for line in lines for part in wrap(line, width - 2, 2)]

        told, footnotes = wrapped(self.details), self._sheet.footnotes
        label = f" plan {self.picture.name} " if self.picture and self.picture.name else ""
        inset: Line = ()
        if footnotes and len(told) > room:
            told, inset, label = wrapped(self.details[: -len(footnotes)]), [*joined(footnotes), (" ", "")], ""
        if len(told) > room or width_of(inset) > width - 3:
            label = " i for more "
        rule = [(" ", ""), *inset, ("─" * (width - 3 - len(label) - width_of(inset)), "faint")]
        return [spread(rule, [(label, "dim"), ("─ ", "faint")], width), *told]

    def action_move(self, across: int, down: int) -> None:
        if not self.picture or not self.spot:
            return
        (owner, slot, part), school = self.spot, self.picture.school
        parts = 1 if self.hand or self.editing else len(self.picture.at(owner, slot))
        if self.overview:
            names, slots = [entry.name for entry in school.classes], school.week.slots
            name = names[max(0, min(len(names) - 1, names.index(owner.name) + down))]
            slot = slots[max(0, min(len(slots) - 1, school.week.number(slot) + across))]
            self.spot = Spot(Owner("class", name), slot)
            self.moved()
        elif across and 0 <= min(part, parts - 1) + across < parts:
            self.spot = Spot(owner, slot, min(part, parts - 1) + across)
        elif (to := self._clamped(slot.day + across, slot.period + down)) != slot:
            self.spot = Spot(owner, to, max(0, len(self.picture.at(owner, to)) - 1) if across < 0 else 0)
        self.redraw()

    def action_press(self) -> None:
        self.pressed("period")

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is not None and (target := self._sheet.target_at(*offset)):
            again, self.spot = self.spot == target.spot, target.spot
            self.redraw()
            self.moved()
            if self.editing or (again and target.reach == "period"):
                self.pressed(target.reach)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(0, 1)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(0, -1)

    def _clamped(self, day: int, period: int) -> Slot:
        assert self.picture
        week = self.picture.school.week
        return Slot(max(0, min(day, len(week.days) - 1)), max(0, min(period, len(week.periods) - 1)))
