"""Working on a plan by hand: moves, rooms and pins, and the list of what has changed."""

from engine.workbench.bearing import Bearing, rules_on
from engine.workbench.moves import Verdict, take_out, verdict, verdicts
from engine.workbench.pinning import lessons_of, pin, toggle_pins, unpin
from engine.workbench.room_choices import RoomChoice, room_choices
from engine.workbench.weeks import concerning, owners_of

__all__ = [
    "Bearing",
    "RoomChoice",
    "Verdict",
    "concerning",
    "lessons_of",
    "owners_of",
    "pin",
    "room_choices",
    "rules_on",
    "take_out",
    "toggle_pins",
    "unpin",
    "verdict",
    "verdicts",
]
