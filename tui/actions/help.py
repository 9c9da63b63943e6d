"""The help and the command palette, both made from the keymap."""

from collections.abc import Iterable, Sequence

from tui.actions.feature import Feature
from tui.appearance.text import with_keys
from tui.dialogs.lists import Picker, TextDialog
from tui.keys.action import ANYWHERE, CAN_SAVE, RIGHT_END, Action, action
from tui.main_screen.how_to import HOW_TO
from tui.main_screen.legend import FIGURES, GLYPHS
from tui.widgets.outline import ListRow

_INTRODUCTION = "Nothing is saved until you accept. Arrows, enter, tab, escape and the mouse do the usual."


class Help(Feature):
    heading = "App"

    @action(
        "?", "Help: how to do things, and every key and glyph", ANYWHERE, title="help", footer={ANYWHERE: RIGHT_END}
    )
    async def help(self) -> None:
        """On another screen than the main one, it opens at that screen's own keys."""
        groups, situation = self.app.keymap.groups, self.front.situation
        own = set(situation.widening) - {ANYWHERE, CAN_SAVE} if self.front is not self.screen else set()
        first = {title: found for title, group in groups.items() if (found := [x for x in group if own & set(x.when)])}
        rows = [row for title, group in first.items() for row in _section(title, _keys(group))]
        rows += [] if first else [ListRow([(_INTRODUCTION, "")], hang=0), ListRow([])]
        rows.append(ListRow([("How do I…", "dim bold")]))
        rows += (ListRow([(f"{need}? ", "bold"), *with_keys(answer, "")], hang=2) for need, answer in HOW_TO)
        rows.append(ListRow([]))
        for title, group in groups.items():
            rows += _section(title, _keys(x for x in group if x not in first.get(title, ())))
        rows += [*_section("In the week", GLYPHS), *_section("Figures", FIGURES)]
        await self.ask(TextDialog("Help", rows))

    @action(": ctrl+p", "Command palette", ANYWHERE)
    async def palette(self) -> None:
        rows, keymap, situation = [], self.app.keymap, self.front.situation
        for title, group in keymap.groups.items():
            if usable := [x for x in group if x.applies(situation)]:
                rows.append(ListRow([(title, "dim bold")]))
                rows += (ListRow([(x.help, "")], [(keymap.key_of(x, situation), "accent bold")], x, x) for x in usable)
        if isinstance(chosen := await self.ask(Picker("Commands", rows, verb="run")), Action):
            self.app.perform(chosen)


def _keys(actions: Iterable[Action]) -> list[tuple[str, str]]:
    return [(" ".join(x.shown_keys[:2]) or "by :", x.help) for x in actions]


def _section(title: str, lines: Sequence[tuple[str, str]]) -> list[ListRow]:
    rows = [ListRow([(f"{keys:>9}  ", "accent bold"), (words, "")], hang=11) for keys, words in lines]
    return [ListRow([(title, "dim bold")]), *rows, ListRow([])] if rows else []
