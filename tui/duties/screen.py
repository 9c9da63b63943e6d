"""Lays out the roster's screen, and keeps it in step with the plan on show."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.containers import Container, Horizontal

from engine.duties.roster import DutyRoster
from engine.model import Plan
from engine.wording import tr
from tui.appearance.text import StyledLine, with_keys
from tui.duties import rows
from tui.duties.grid import RosterGrid
from tui.duties.situations import ROSTER
from tui.keys.action import Situation
from tui.keys.full_screen import FullScreen
from tui.main_screen.presenter import Presenter
from tui.widgets.bars import Bar, BarPart, HintBar
from tui.widgets.outline import ListPage, ScrollingText

_WIDTH_FOR_SHARES = 110


class RosterScreen(FullScreen):
    """`chosen` is called for a click on the duty under the cursor."""

    DEFAULT_CSS = """
    RosterScreen {
        background: $background;
        #roster-header { height: 1; }
        Horizontal { height: 1fr; }
        #roster { width: 1fr; height: 1fr; }
        #shares { width: 32; height: 1fr; border: round $border-blurred; border-title-color: $foreground; }
        #details { height: 3; border-top: solid $border-blurred; }
        #details > #hint { height: 2; }
    }
    """

    def __init__(self, presenter: Presenter, chosen: Callable[[], None]) -> None:
        super().__init__()
        self.grid = RosterGrid(self._paint_bars, chosen)
        self._presenter = presenter
        self._shown: tuple[DutyRoster, Plan] | None = None
        self._header, self._details = Bar("roster-header", " · ", "bar"), HintBar()
        self._shares = ScrollingText(id="shares")
        self._shares.can_focus = False

    @property
    def situation(self) -> Situation:
        return ROSTER

    def compose(self) -> ComposeResult:
        yield from (self._header, Horizontal(self.grid, self._shares), Container(self._details, id="details"))
        yield from (self.hint_bar, self.key_bar)

    def on_mount(self) -> None:
        self._shares.set_titles(tr("Duties / fair share"))
        self.update_content()

    def on_resize(self) -> None:
        self.update_content()

    def say(self, text: str, tone: str = "") -> None:
        self._details.show_message([(text, tone)] if text else ())

    def update_content(self) -> None:
        self._shares.display = self.app.size.width >= _WIDTH_FOR_SHARES
        prepared = self._presenter.prepared
        roster = prepared.marked.roster if prepared else None
        if prepared and roster and not (self._shown and self._shown[0] is roster):
            self._shown = roster, prepared.view.rostered
            self.grid.show(*self._shown)
            self._shares.show(ListPage(rows.share_rows(roster)))
        self._paint_bars()

    def _paint_bars(self) -> None:
        if not self._shown:
            return
        workspace, roster, duty = self._presenter.workspace, self._shown[0], self.grid.current
        mark, tone = ("✗", "bad bold") if roster.of_teacher.get(None) else ("✓", "good")
        summary: StyledLine = [(f"{mark} {roster.summary}", tone)]
        self._header.show(
            [
                BarPart([(tr("Duty roster"), "bold")], 2),
                BarPart([(workspace.shown.source.title, "")], 1, narrowest=8),
                BarPart([(f"● {tr('unsaved')}", "warn")] if workspace.unsaved else (), 3),
            ],
            [BarPart(summary, 4)],
        )
        self._details.show(rows.about_duty(roster, duty) if duty else [(tr("The post has no duty then."), "dim")])
        if duty and duty.teacher is None:
            hint = tr("`enter` shows why nobody can take it, and `e` changes the post.")
        else:
            hint = tr("◆ is pinned. `r` shares the others out anew, `E` prints, `a` saves.")
        self.hint_bar.show(with_keys(hint))
