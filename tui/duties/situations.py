"""What the user may be doing on the roster's screen."""

from tui.keys.action import CAN_SAVE, Situation

ROSTER = Situation("in the duty roster", (CAN_SAVE,))
