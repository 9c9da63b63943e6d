"""Draws the week of one class, teacher or room: days across, periods down."""

from collections.abc import Sequence

from rich.cells import cell_len

from engine.model import Meeting, Slot
from tui.appearance.text import StyledText, pad
from tui.main_screen.week.drawing import WeekDrawing, more
from tui.main_screen.week.marked_plan import HeldLesson, MarkedPlan, WeekCursor
from tui.main_screen.week.previews import brief_preview
from tui.widgets.canvas import scrolled

_NARROWEST_DAY = 10
_WIDEST_DAY = 40
_DEEPEST_LESSON = 3
_DEEPEST_PERIOD = 6

_Line = tuple[StyledText, int]
"""One line of a period, and which of the lessons there it belongs to."""


class OneWeek:
    def __init__(self, marked: MarkedPlan, cursor: WeekCursor, cursor_tone: str, held: HeldLesson | None) -> None:
        self._marked, self._cursor, self._cursor_tone, self._held = marked, cursor, cursor_tone, held
        self._owner, self._week, self._weeks = cursor.owner, marked.school.week, marked.weeks
        self._marks_duties = False

    def draw(self, drawing: WeekDrawing, width: int, height: int) -> None:
        week, cursor = self._week, self._cursor.slot
        duty_lines = {slot.period for slot in week.slots if self._marked.duty_after(self._owner, slot)}
        # Where duties have no room for lines of their own, the period before each has a mark.
        self._marks_duties = len(week.periods) + len(duty_lines) >= height
        duty_lines = set() if self._marks_duties else duty_lines
        depths = self._depths(height - 1 - len(duty_lines))
        labels = self._period_labels(min(depths))
        margin = max(cell_len(text) for label in labels for text in label) + 2
        # To see the whole week is worth a letter of each name.
        whole = (width - margin) // len(week.days) >= _NARROWEST_DAY - 1
        across = len(week.days) if whole else max(1, (width - margin) // _NARROWEST_DAY)
        down = max(1, min(len(week.periods), height - 1))
        first = drawing.corner = Slot(
            scrolled(drawing.corner.day, cursor.day, across, len(week.days)),
            scrolled(drawing.corner.period, cursor.period, down, len(week.periods)),
        )
        days, periods = range(first.day, first.day + across), range(first.period, first.period + down)
        day_width = min(_WIDEST_DAY, (width - margin) // across)

        drawing.new_line()
        arrows = more(days[0] > 0, days.stop < len(week.days), "◂▸")
        arrows += more(periods[0] > 0, periods.stop < len(week.periods), "▴▾")
        drawing.write([(pad(" " + arrows.replace(" ", ""), margin), "accent")])
        for day in days:
            heading = pad(" " + week.days[day], day_width), "accent bold" if day == cursor.day else "dim bold"
            drawing.write([heading], WeekCursor(self._owner, Slot(day, cursor.period)), "day")
        for period in periods:
            columns = {day: self._period(Slot(day, period), day_width, depths[period]) for day in days}
            for line in range(depths[period]):
                drawing.new_line()
                tone = "accent" if period == cursor.period else "dim" if line else ""
                label = pad(" " + "".join(labels[period][line : line + 1]), margin), tone
                drawing.write([label], WeekCursor(self._owner, Slot(cursor.day, period)), "row")
                for day, lines in columns.items():
                    drawing.write([lines[line][0]], WeekCursor(self._owner, Slot(day, period), lines[line][1]))
            if period in duty_lines:
                drawing.new_line()
                drawing.write([(pad("", margin), "")])
                for slot in (Slot(day, period) for day in days):
                    duty = self._marked.duty_after(self._owner, slot)
                    text = pad(f" ▾{duty.post}" if duty else "", day_width)
                    drawing.write([(text, "accent")], WeekCursor(self._owner, slot))

    def _depths(self, room: int) -> list[int]:
        """The lines of each period: first one for each of the lessons that share it, then more for who and where."""
        at_once = [0] * len(self._week.periods)
        for slot, cells in self._weeks.week(self._owner).items():
            at_once[slot.period] = max(at_once[slot.period], len(cells))
        depths = [1] * len(at_once)

        def deepen(wanted: Sequence[int]) -> None:
            for depth in range(1, _DEEPEST_PERIOD):
                for period, own in enumerate(wanted):
                    depths[period] += depths[period] == depth < own and sum(depths) < room

        deepen(at_once)
        deepen([2 * bool(number) for number in at_once])
        # More than that is given to all the periods or to none, since it would otherwise look ragged.
        for lines in range(2, _DEEPEST_LESSON + 1):
            for lessons in [min(1, number) for number in at_once], [1] * len(at_once), at_once:
                wanted = [max(own, min(lines * x, _DEEPEST_PERIOD)) for own, x in zip(depths, lessons, strict=True)]
                depths = wanted if sum(wanted) <= room else depths
        return depths

    def _period_labels(self, depth: int) -> list[list[str]]:
        """The bell is below the number where every period has the room for that."""
        numbers = [str(period + self._week.first_period) for period in range(len(self._week.periods))]
        bells = [self._marked.captions.bell(period) for period in range(len(numbers))]
        if depth > 1:
            return [list(label) for label in zip(numbers, bells, strict=True)]
        return [[f"{x:>{len(numbers[-1])}} {bell}".rstrip()] for x, bell in zip(numbers, bells, strict=True)]

    def _period(self, slot: Slot, width: int, depth: int) -> list[_Line]:
        cells, focused = self._weeks.at(self._owner, slot), slot == self._cursor.slot
        chosen = min(self._cursor.part, len(cells) - 1) if focused and cells and not self._held else 0
        if self._held:
            lines = [(text, 0) for text in self._preview(self._held, cells, slot, width, depth)]
        elif cells:
            lines = self._lessons(cells, slot, width, depth, chosen)
        else:
            lines = [(self._vacancy(slot, line, width), 0) for line in range(depth)]
        if self._marks_duties and self._marked.duty_after(self._owner, slot):
            (text, tone), part = lines[-1]
            lines[-1] = (pad(text.rstrip(), width - 1) + "▾", tone), part
        lit = chosen if focused else None
        return [((text, f"{tone} {self._cursor_tone}" if part == lit else tone), part) for (text, tone), part in lines]

    def _lessons(self, cells: Sequence[Meeting], slot: Slot, width: int, depth: int, chosen: int) -> list[_Line]:
        """One above another. If some have no room, those around the `chosen` one are shown."""
        shown = min(len(cells), depth)
        first, lines = scrolled(0, chosen, shown, len(cells)), []
        for position, cell in enumerate(cells[first : first + shown]):
            own = depth // shown + (position < depth % shown)
            marks = self._marked.marks(cell.lesson.number)
            marks += f"+{len(cells) - shown}" if position == shown - 1 and len(cells) > shown else ""
            captions = self._marked.captions.lines(cell, self._owner, width - 1, own, marks)
            for line, text in enumerate(captions):
                tone = self._marked.tone(cell) + (" bold" if line == 0 and own > 1 else "")
                lines.append(((self._edge(cell, slot, line, own) + text, tone), first + position))
        return lines

    def _edge(self, cell: Meeting, slot: Slot, line: int, depth: int) -> str:
        if cell.lesson.length > 1:
            position = (slot.period - cell.place.period) * depth + line
            return "┌" if position == 0 else "└" if position == cell.lesson.length * depth - 1 else "│"
        return "╎" if self._marked.captions.groups(cell.lesson, self._owner) else "▎"

    def _vacancy(self, slot: Slot, line: int, width: int) -> StyledText:
        left = self._marked.vacated(self._owner, slot)
        if self._weeks.is_break(self._owner, slot):
            text, tone = " break " + "╌" * (width - 8) if line == 0 else "", "faint"
        elif left and line == 0:
            text, tone = f" ○ {left.lesson.subject}", "dim"
        elif self._weeks.is_closed(self._owner, slot):
            text, tone = " " + "░" * (width - 2 if slot == self._cursor.slot else width - 1), "faint"
        elif line == bool(left) and self._weeks.is_gap(self._owner, slot):
            text, tone = " ··· gap", "warn"
        else:
            text, tone = " ·" if line == 0 else "", "faint"
        return pad(text, width), tone

    def _preview(
        self, held: HeldLesson, cells: Sequence[Meeting], slot: Slot, width: int, depth: int
    ) -> list[StyledText]:
        brief, tone = brief_preview(held.at(slot), self._marked.captions, width - 1)
        share = max(3, width // len(cells) - 1) if cells else 0
        there = "/".join(dict.fromkeys(self._marked.captions.brief(cell, self._owner, share) for cell in cells))
        return [(pad(" " + text, width), tone) for text in (brief, there, *[""] * depth)[:depth]]
