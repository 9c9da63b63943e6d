"""A screen of tabs, each with a list, and what is wrong with the school as it is now."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, Protocol, TypeVar, cast

from textual import events
from textual.app import ComposeResult
from textual.containers import Container
from textual.widgets import Tab, Tabs

from engine.diagnosis import Problem
from engine.model import School
from tui.appearance.text import StyledLine, joined, width_of, with_keys
from tui.keys.action import Situation
from tui.keys.full_screen import FullScreen
from tui.main_screen.presenter import Presenter
from tui.school_editor.listings import Listing, Target
from tui.school_editor.situations import FILTERING
from tui.school_editor.table import EntryTable
from tui.widgets.bars import Bar, BarPart, HintBar


class ListTab(Protocol):
    title: str
    situation: Situation

    @property
    def name(self) -> str: ...


_Tab = TypeVar("_Tab", bound=ListTab)


class TabbedLists(FullScreen, Generic[_Tab]):
    """Its tabs are the members of an enum, and a subclass says what each lists.

    `cursors` has the row to start on in each tab. `chosen` is called for a click on the row under the cursor.
    """

    DEFAULT_CSS = """
    TabbedLists {
        background: $background;
        #title { height: 1; }
        #entries { height: 1fr; background: $background; background-tint: $background 0%; overflow-x: hidden; }
        #entries > .datatable--header { background: $background; background-tint: $background 0%; }
        #entries > .datatable--cursor { background: $primary; color: $background; text-style: none; }
        #entries:nocolor > .datatable--cursor { text-style: bold underline; }
        #details { height: 3; border-top: solid $border-blurred; }
        #hint { height: 2; }
    }
    """

    def __init__(
        self, heading: str, presenter: Presenter, tab: _Tab, cursors: Mapping[_Tab, Target], chosen: Callable[[], None]
    ) -> None:
        super().__init__()
        self.tab, self.filter, self.filtering = tab, "", False
        self.table = EntryTable()
        self._heading, self._all_tabs = heading, list(cast("Iterable[_Tab]", type(tab)))
        self._presenter, self._cursors, self._chosen = presenter, dict(cursors), chosen
        self._title, self._details = Bar("title", " · ", "bar"), HintBar()
        tabs = (Tab(f"{number} {x.title}", id=x.name) for number, x in enumerate(self._all_tabs, 1))
        self._tabs = Tabs(*tabs, active=tab.name)
        self._tabs.can_focus = False
        self._listed: tuple[_Tab, School, object, Listing] | None = None

    def compose(self) -> ComposeResult:
        yield from (self._title, self._tabs, self.table, Container(self._details, id="details"))
        yield from (self.hint_bar, self.key_bar)

    @property
    def situation(self) -> Situation:
        return FILTERING if self.filtering else self.tab.situation

    @property
    def target(self) -> Target | None:
        """What the cursor is on."""
        self.update_content()
        return self.table.current.target if self.table.current else None

    @property
    def problems(self) -> Sequence[Problem] | None:
        """None while the school as it is now is still being checked."""
        prepared = self._presenter.prepared
        return prepared.view.problems if prepared and prepared.view.school is self._presenter.workspace.school else None

    def go_to(self, tab: _Tab, target: Target | None = None) -> None:
        """The filter is dropped if it would hide the target."""
        if self.table.current:
            self._cursors[self.tab] = self.table.current.target
        if tab is not self.tab:
            self.tab, self.filter, self._tabs.active = tab, "", tab.name
        self._list(target or self._cursors.get(tab))
        if target and self.filter and self.target != target:
            self.set_filter("", target)

    def turn(self, by: int) -> None:
        """Goes so many tabs on, or back."""
        self.go_to(self._all_tabs[(self._all_tabs.index(self.tab) + by) % len(self._all_tabs)])

    def start_filter(self) -> None:
        self.filtering = True
        self.set_filter("", self.target)

    async def back(self) -> None:
        """Drops the filter, or if there is none, closes the screen."""
        if self.filter:
            self.set_filter("", self.target)
        else:
            await self.dismiss()

    def report_edit(self, label: str) -> None:
        """Says what an edit has done, until the next key. The hint stays free for what it has made impossible."""
        self._details.show_message([(f"{label}. ", "good"), *with_keys("`u` undoes it.")])

    def say(self, text: str, tone: str = "") -> None:
        self._details.show_message([(text, tone)] if text else ())

    def set_filter(self, text: str, at: Target | None = None) -> None:
        self.filter = text
        self._list(at)

    def take_key(self, event: events.Key) -> bool:
        """The digits in the tabs' titles, and the text of the filter."""
        if not self.filtering:
            if not (tab := {str(number): tab for number, tab in enumerate(self._all_tabs, 1)}.get(event.key)):
                return False
            self.go_to(tab)
        elif event.key == "backspace":
            self.set_filter(self.filter[:-1])
        elif event.is_printable and event.character:
            self.set_filter(self.filter + event.character)
        elif event.key in ("enter", "escape"):
            self.filtering = False
            self.set_filter(self.filter if event.key == "enter" else "", self.target)
        else:
            return False
        self._presenter.refresh()
        return True

    def update_content(self) -> None:
        if self._is_outdated():
            self._list(self.table.current.target if self.table.current else self._cursors.get(self.tab))
        self._paint_bars()

    def on_mount(self) -> None:
        self.update_content()

    def on_resize(self) -> None:
        self._paint_bars()

    def on_tabs_tab_activated(self) -> None:
        if (tab := next(x for x in self._all_tabs if x.name == self._tabs.active)) is not self.tab:
            self.filtering = False
            self.go_to(tab)
            self._presenter.refresh()

    def on_data_table_row_highlighted(self) -> None:
        self._paint_bars()

    def on_data_table_row_selected(self) -> None:
        self._chosen()

    def _listing(self) -> Listing:
        raise NotImplementedError

    def _listed_from(self) -> object:
        """What the listing depends on, besides the tab and the school."""
        return self.problems or ()

    def _state(self) -> str:
        """What the title says of the plan on show, if the lists depend on that."""
        return ""

    def _is_unsaved(self) -> bool:
        workspace = self._presenter.workspace
        return workspace.edited or not workspace.saved.on_disk

    def _advice(self) -> StyledLine:
        """The hint for a school that is not proven impossible."""
        raise NotImplementedError

    def _is_outdated(self) -> bool:
        if self._listed is None:
            return True
        tab, school, source, _ = self._listed
        return tab is not self.tab or school is not self._presenter.workspace.school or source != self._listed_from()

    def _list(self, at: Target | None) -> None:
        if self._listed is None or self._is_outdated():
            self._listed = self.tab, self._presenter.workspace.school, self._listed_from(), self._listing()
        self.table.show(self._listed[-1], self.filter, at)
        self._paint_bars()

    def _paint_bars(self) -> None:
        workspace, table = self._presenter.workspace, self.table
        typed: StyledLine = [("/", "accent bold"), (self.filter, "bold"), ("▏" * self.filtering, "accent")]
        total = f"{table.position + 1} of {len(table.listed)}" if table.listed else ""
        self._title.show(
            [
                BarPart([(self._heading, "bold")], 2),
                BarPart([(workspace.school.name or workspace.path.name, "")], 1, narrowest=12),
                BarPart([(state, "")] if (state := self._state()) else (), 1),
                BarPart([("● unsaved", "warn")] if self._is_unsaved() else (), 3),
            ],
            [BarPart(typed if self.filter or self.filtering else (), 4), BarPart([(total, "dim")] * bool(total), 0)],
        )
        self._details.show(self._in_full())
        self.hint_bar.show(self._verdict())

    def _in_full(self) -> StyledLine:
        """The row under the cursor, since its columns may be cut."""
        shown, row = self.table.listing, self.table.current
        if row is None:
            return with_keys("Nothing matches. `esc` shows all." if shown.rows else shown.empty)
        cells = list(zip(shown.headings, row.cells, strict=True))[1:]
        return joined(
            [(f"{heading}: ", "dim"), (cell[0][0].strip(), cell[0][1])] for heading, cell in cells if width_of(cell)
        )

    def _verdict(self) -> StyledLine:
        if self.filtering:
            return with_keys("Type the start of any words. `enter` keeps the filter, `esc` drops it.")
        if (problems := self.problems) is None:
            return [("Checking the school…", "dim")]
        if problems:
            more = f" · `!` lists all {len(problems)}." if len(problems) > 1 else ""
            return [("✗ Impossible. ", "bad bold"), (problems[0].message, ""), *with_keys(more)]
        return self._advice()
