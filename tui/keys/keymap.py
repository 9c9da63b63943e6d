"""All the actions together. The keys, the footer, the help and the command palette are made from this."""

from collections.abc import Iterable
from enum import Enum

from engine.grouping import grouped
from engine.workspace import Workspace
from tui.keys.action import RIGHT_END, Action, Situation
from tui.widgets.bars import BarPart


class Keymap:
    """`groups` has the actions under the headings of the help."""

    def __init__(self, headed: Iterable[tuple[str, Action]] = ()) -> None:
        self.groups = grouped(headed)
        self.actions = [action for group in self.groups.values() for action in group]

    def action_for(self, key: str | None, situation: Situation) -> Action | None:
        bound = [action for action in self.actions if key in action.keys]
        return next((action for wider in situation.widening for action in bound if wider in action.when), None)

    def key_of(self, action: Action, situation: Situation) -> str:
        """Nothing, if the action has no key, or if another action has taken it in this situation."""
        return action.key if action.keys and self.action_for(action.keys[0], situation) is action else ""

    def clicked(self, button: object, situation: Situation) -> Action | None:
        """`button` is what a part of a bar stands for: an action itself, or the button that an action has claimed."""
        claimed = (x for x in self.actions if x is button or (isinstance(button, Enum) and x.button is button))
        return next((action for action in claimed if action.applies(situation)), None)

    def footer(self, situation: Situation, workspace: Workspace) -> tuple[list[BarPart], list[BarPart]]:
        """Its left end and its right end."""
        places = {x: x.footer[at] for at in reversed(situation.widening) for x in self.actions if at in x.footer}
        left = [_footer_part("enter", situation.enter)] if situation.enter else []
        right: list[BarPart] = []
        for action in sorted(places, key=places.__getitem__):
            key = self.key_of(action, situation)
            title = action.title if isinstance(action.title, str) else action.title(workspace, situation)
            if key and title and not (situation.typing and len(key) == 1 and key.isalnum()):
                at_right = places[action] >= RIGHT_END
                (right if at_right else left).append(_footer_part(key, title, int(at_right), action))
        return left, right


def _footer_part(key: str, title: str, rank: int = 0, action: Action | None = None) -> BarPart:
    return BarPart([(key, "accent bold"), (f" {title}", "")], rank, action)
