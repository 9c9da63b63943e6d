"""Lays out the cover screen, and keeps it in step with its planner."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.geometry import Size

from engine.cover.duties import duty_time, duty_title
from engine.cover.proposal import Proposal
from engine.cover.reasons import periods_of
from engine.cover.records import Arrangement, DutyCover
from engine.cover.sheet import day_title
from engine.printout.language import language
from engine.wording import tr
from engine.workspace.cover_planner import CoverPlanner
from tui.appearance.text import StyledLine
from tui.cover import rows
from tui.cover.situations import CHOOSING_COVER, COVER_LIST
from tui.keys.action import Situation
from tui.keys.full_screen import FullScreen
from tui.widgets.bars import Bar, BarPart
from tui.widgets.outline import ListPage, Outline, ScrollingText


class CoverScreen(FullScreen):
    """`pick` is called with the alternative that the user has chosen."""

    DEFAULT_CSS = """
    CoverScreen {
        #cover-header { height: 1; }
        #hint { height: 2; }
        #lessons, #choices {
            background: $background;
            border: round $border-blurred;
            border-title-color: $foreground;
            border-subtitle-color: $text-muted;
        }
        #lessons { height: 2fr; }
        #choices { height: 1fr; }
        #lessons:focus, #choices:focus { border: round $border; border-title-color: $primary; }
        #lessons:focus:nocolor, #choices:focus:nocolor { border: heavy $border; }
        #choices:focus { height: 2fr; }
    }
    """

    def __init__(
        self, planner: CoverPlanner, pick: Callable[[Arrangement | DutyCover], None], notes: Sequence[str] = ()
    ) -> None:
        super().__init__()
        self.planner, self._notes = planner, notes
        self._header, self._summary = Bar("cover-header", " · ", "bar"), ScrollingText(id="away")
        self._lessons, self._choices = Outline(id="lessons"), Outline(id="choices")
        self._summary.can_focus, self._lessons.marks_cursor_when_blurred = False, True
        self._shown: tuple[Proposal, Size] | None = None
        self._lessons.highlighted = lambda _: self._show_choices()
        self._lessons.chosen = lambda _: self.focus_choices()
        self._choices.chosen = lambda value: pick(value) if isinstance(value, Arrangement | DutyCover) else None

    @property
    def situation(self) -> Situation:
        return CHOOSING_COVER if self.focused is self._choices else COVER_LIST

    @property
    def duty(self) -> DutyCover | None:
        """The cover of the duty under the cursor, if it is on one."""
        row = self._lessons.current
        return row.value if row and isinstance(row.value, DutyCover) else None

    def compose(self) -> ComposeResult:
        yield from (self._header, self._summary, self._lessons, self._choices, self.hint_bar, self.key_bar)

    def on_mount(self) -> None:
        self.update_content()

    def on_resize(self) -> None:
        self.update_content()

    def focus_choices(self) -> None:
        if self._choices.page.rows:
            self.set_focus(self._choices)

    def focus_lessons(self) -> None:
        self.set_focus(self._lessons)
        self._show_choices()

    def update_content(self) -> None:
        proposal, (width, height) = self.planner.proposal, self.app.size
        self.hint_bar.show(self._hint())
        if self._shown and self._shown[0] is proposal and self._shown[1] == self.app.size:
            return
        if self._shown and self._shown[0].when != proposal.when:
            self._lessons.open_at()
        self._shown = proposal, self.app.size
        today = [BarPart([("today", "accent")])] if self.planner.when == self.planner.today else []
        title = BarPart([(f"Cover for {day_title(proposal, language('en'))}", "bold")], 2, narrowest=20)
        self._header.show([title, *today], [BarPart(rows.state(proposal), 3)])
        self._summary.show(ListPage(rows.summary_rows(proposal, [*self.planner.notes, *self._notes])))
        self._summary.styles.height = self._summary.height_for(width, height // 4)
        self._lessons.show(rows.lessons_page(proposal, width))
        legend = "  ".join(f"{mark} {status}" for status, (mark, _) in rows.MARKS.items())
        hit = self._choices.display = bool(proposal.arrangements or proposal.duties.covers)
        self._lessons.set_titles(
            tr("Lessons and duties") if proposal.duties.covers else "Lessons", legend if hit else ""
        )
        self.focus_lessons()

    def _show_choices(self) -> None:
        proposal, row = self.planner.proposal, self._lessons.current
        if duty := self.duty:
            page = rows.duty_alternatives_page(proposal, duty)
            self._choices.show(page, at=next((x.key for x in page.rows if x.value == duty), None))
            title = tr("Choices for {duty}, {when}", duty=duty_title(duty), when=duty_time(proposal.school.week, duty))
            self._choices.set_titles(title, "the best first")
            return
        if row is None or not isinstance(row.value, int):
            self._choices.show(ListPage())
            return
        current = proposal.arrangements[row.value]
        page = rows.alternatives_page(proposal, current, proposal.alternatives(row.value))
        self._choices.show(page, at=next((x.key for x in page.rows if x.value is current), None))
        period = periods_of(proposal.school.week, current.lesson)
        self._choices.set_titles(f"Choices for {current.lesson.title}, period {period}", "the best first")

    def _hint(self) -> StyledLine:
        proposal = self.planner.proposal
        if self.situation is CHOOSING_COVER:
            text = "Pick one, and the rest of the day adapts."
        elif not proposal.is_announced:
            text = "When it suits you, p prints the day, and these choices then stay."
        elif proposal.arrangements:
            text = "These choices stay if someone else is away. x ends an absence, T gives totals."
        else:
            text = "The standing plan never changes here. Everything is saved as you go."
        return [(text, "dim")]
