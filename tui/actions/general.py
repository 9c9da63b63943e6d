"""Help, the command palette, and how the screen looks."""

from tui.actions.feature import Feature
from tui.keymap import GROUPS, Action
from tui.legend import FIGURES, GLYPHS
from tui.screens.dialogs import Picker, Reader
from tui.widgets.outline import Row

_INTRODUCTION = (
    "Watch the search, pause it, look around, and accept a plan that you like. When something changes, edit it here "
    "and re-solve. Nothing is saved until you accept. Arrows, enter, tab, escape and the mouse do the usual."
)


class General(Feature):
    async def help(self) -> None:
        rows = [Row([(_INTRODUCTION, "")], hang=0)]
        entries = {title: [(" ".join(x.shown_keys[:2]), x.words) for x in group] for title, group in GROUPS.items()}
        for title, lines in (entries | {"In the week": list(GLYPHS), "Figures": list(FIGURES)}).items():
            rows += Row([]), Row([(title, "dim bold")])
            rows += (Row([(f"{keys:>9}  ", "accent bold"), (words, "")], hang=11) for keys, words in lines)
        await self.ask(Reader("Help", rows))

    async def palette(self) -> None:
        rows = []
        for title, group in GROUPS.items():
            if usable := [action for action in group if self.screen.situation in action.when]:
                rows.append(Row([(title, "dim bold")]))
                rows += (Row([(x.words, "")], [(x.key, "accent bold")], x.does, x) for x in usable)
        if isinstance(chosen := await self.ask(Picker("Commands", rows, verb="run")), Action):
            self.app.perform(chosen.does)

    def theme(self) -> None:
        self.app.dress(dark=not self.app.dark_wanted)

    def repaint(self) -> None:
        self.app.mirror.forget()
        self.app.screen.refresh()

    def low_bandwidth(self) -> None:
        self.presenter.low_bandwidth = slow = not self.presenter.low_bandwidth
        self.say("Low bandwidth: the screen follows the search less often." if slow else "Normal bandwidth.")
