"""What the keys do, by feature. `tui.keymap` names each action as "module.method"."""

from tui.actions.availability import Availability
from tui.actions.browsing import Browsing
from tui.actions.by_hand import ByHand
from tui.actions.exporting import Exporting
from tui.actions.feature import Feature
from tui.actions.general import General
from tui.actions.looking import Looking
from tui.actions.saving import Saving
from tui.actions.solving import Solving
from tui.actions.what_if import WhatIf

FEATURES: dict[str, type[Feature]] = {
    "availability": Availability,
    "browsing": Browsing,
    "by_hand": ByHand,
    "exporting": Exporting,
    "general": General,
    "looking": Looking,
    "saving": Saving,
    "solving": Solving,
    "what_if": WhatIf,
}
