"""The editor's screen: a tab for each part of the school."""

from collections.abc import Callable, Mapping

from engine.wording import tr
from tui.appearance.text import StyledLine, with_keys
from tui.main_screen.presenter import Presenter
from tui.school_editor.listings import Listing, Target, listing
from tui.school_editor.situations import EditorTab
from tui.school_editor.tabbed_lists import TabbedLists


class EditorScreen(TabbedLists[EditorTab]):
    def __init__(
        self, presenter: Presenter, tab: EditorTab, cursors: Mapping[EditorTab, Target], chosen: Callable[[], None]
    ) -> None:
        super().__init__("School editor", presenter, tab, cursors, chosen)

    def _listing(self) -> Listing:
        return listing(self.tab, self._presenter.workspace.school, self.problems or ())

    def _in_full(self) -> StyledLine:
        is_whole = self.table.current and self.table.listing.wraps is not None
        return with_keys(_ABOUT[self.tab]) if is_whole else super()._in_full()

    def _advice(self) -> StyledLine:
        if not self._presenter.workspace.school.lessons:
            return with_keys("`←` and `→` go through the tabs, and `a` saves.")
        return [
            ("✓ ", "good"),
            ("Nothing rules out a timetable. ", ""),
            *with_keys(f"`r` solves, `a` saves. {_KEYS[self.tab]}"),
        ]


_KEYS = {
    EditorTab.LESSONS: "`space` leaves a lesson out, `R` renames its subject, `I` brings in a corrected sheet.",
    EditorTab.TEACHERS: "`t` marks availability, `H` hands lessons over, `M` merges spellings.",
    EditorTab.CLASSES: "`t` marks availability, `v` shows the week, `M` merges spellings.",
    EditorTab.ROOMS: "`C` closes a room, `t` marks its times, `M` merges spellings.",
    EditorTab.WEEK: "`←` and `→` go through the tabs.",
    EditorTab.RULES: "`space` switches a rule off or on, `+` adds the usual wishes.",
    EditorTab.DUTIES: tr("`G` shows the roster. A teacher's own form has their share of the duties."),
}
"""A narrow footer has no room for these."""
_ABOUT = {
    EditorTab.WEEK: "`enter` changes a line. `n` adds a period, and `x` removes one. Lessons and rules follow.",
    EditorTab.RULES: "A rule that must hold is never broken. A wish has a weight: the heavier, the sooner it is met.",
}
