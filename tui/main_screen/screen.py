"""The main screen: its panes, and how they fold into tabs on a small terminal."""

from collections.abc import Callable

from textual import events
from textual.app import ComposeResult
from textual.containers import Container

from engine.model import Owner, Slot
from tui.keys.action import Situation
from tui.keys.full_screen import FullScreen
from tui.main_screen.panes.cost import CostPane
from tui.main_screen.panes.generations import GenerationsPane
from tui.main_screen.panes.owners import OwnerList
from tui.main_screen.panes.progress import ProgressPane
from tui.main_screen.situations import AVAILABILITY, FINDING, MOVING, MOVING_ALTERNATING, OVERVIEW, PANE, WEEK
from tui.main_screen.week.pane import WeekPane
from tui.widgets.bars import Bar
from tui.widgets.canvas import Canvas
from tui.widgets.outline import Outline

_ROOMY = 110, 30
_NARROWEST_LIST = 14
_LIST_TRIM = 6
"""The border, the margins, and a mark beside the name."""


class MainScreen(FullScreen):
    AUTO_FOCUS = "#week"

    def __init__(self) -> None:
        super().__init__()
        self.header, self.tab_bar = Bar("header", " · ", "bar"), Bar("tabs", "  ")
        self.owners, self.week = OwnerList(), WeekPane()
        self.cost, self.review = CostPane(id="cost"), Outline(id="review")
        self.progress, self.generations, self.runs = ProgressPane(), GenerationsPane(), Outline(id="runs")
        self.tabs: tuple[tuple[Canvas, ...], ...] = (
            (self.week, self.owners),
            (self.cost, self.review),
            (self.generations, self.runs, self.progress),
        )
        self.folded = self.zoomed = self._searched = False
        self.rearranged: Callable[[], None] = lambda: None
        self.pane: Canvas = self.week
        """The pane that has the focus."""
        for pane, title in (self.owners, "Find"), (self.cost, "Cost"), (self.review, "Review"), (self.runs, "Runs"):
            pane.set_titles(title)

    def compose(self) -> ComposeResult:
        yield self.header
        yield self.tab_bar
        with Container(id="top"):
            yield Container(self.owners, self.week, id="weeks")
            yield Container(self.cost, self.review, id="side")
        yield Container(self.progress, self.generations, self.runs, id="search")
        yield self.hint_bar
        yield self.key_bar

    @property
    def tab(self) -> int:
        return next(at for at, panes in enumerate(self.tabs) if self.pane in panes)

    @property
    def situation(self) -> Situation:
        if self.pane is self.owners:
            return FINDING
        if self.week.held:
            return MOVING_ALTERNATING if self.week.held.week else MOVING
        if self.pane is not self.week:
            return PANE
        return AVAILABILITY if self.week.editing else OVERVIEW if self.week.overview else WEEK

    def take_key(self, event: events.Key) -> bool:
        return self.pane is self.owners and self.owners.take_key(event)

    def go_to(self, pane: Canvas) -> None:
        if pane is not self.pane:
            self.pane, self.zoomed = pane, False
            self.week.overview = False
            self.point_at()
        self.lay_out()

    def point_at(self, owner: Owner | None = None, slot: Slot | None = None, lesson: int | None = None) -> None:
        """Moves the cursor of the week, and that of the list with it."""
        if owner:
            self.week.point_at(owner, slot, lesson)
        if self.week.cursor:
            self.owners.clear_filter(at=self.week.cursor.owner)
        self.rearranged()

    def follow_week(self) -> None:
        """After an edit, the week may show someone else, or have had to leave the overview."""
        if self.pane is not self.owners and self.week.cursor:
            self.owners.clear_filter(at=self.week.cursor.owner)
        if self.has_class("alone") != (self.zoomed or self.week.overview):
            self.lay_out()

    def show_search(self, searched: bool) -> None:
        """Until there is a run to tell of, its panes leave their room to the week."""
        if searched != self._searched:
            self._searched = searched
            self.lay_out()

    def lay_out(self) -> None:
        """Shows every pane, or one tab's, or the zoomed one."""
        width, height = self.app.size
        self.folded = width < _ROOMY[0] or height < _ROOMY[1]
        everything = [pane for panes in self.tabs for pane in panes]
        useful = everything if self._searched or self.pane in self.tabs[2] else [*self.tabs[0], *self.tabs[1]]
        alone = self.zoomed or self.week.overview
        shown = [self.pane] if alone else self.tabs[self.tab] if self.folded else useful
        for pane in everything:
            pane.display = pane in shown
        for container in self.query(Container):
            container.display = any(container in pane.ancestors for pane in shown)
        # While a name is being looked for, the list takes the room to show it whole.
        wanted = min(self.owners.longest + _LIST_TRIM, width // 3) if self.pane is self.owners else 0
        self.owners.styles.min_width = max(_NARROWEST_LIST, wanted)
        if self.has_class("folded") != self.folded:
            self.set_class(self.folded, "folded")
        if self.has_class("alone") != alone:
            self.set_class(alone, "alone")
        self.set_focus(self.pane, scroll_visible=False)
        self.rearranged()

    def on_mount(self) -> None:
        self.lay_out()

    def on_resize(self) -> None:
        self.lay_out()

    def on_screen_resume(self) -> None:
        self.rearranged()

    def on_descendant_focus(self) -> None:
        """A click has moved the focus. A lesson in hand is put back: the keys are the other pane's now."""
        if isinstance(self.focused, Canvas) and self.focused is not self.pane:
            if self.week.held:
                self.week.put_down()
            self.go_to(self.focused)
