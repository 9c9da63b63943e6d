"""Edits that change nothing in place: moves by hand, rooms and pins, edits of the school, and lists of changes."""

from engine.editing.moves import Placement, Placements, load_search, take_out
from engine.editing.owner_lessons import OwnerWeeks, owners_of
from engine.editing.pinning import lessons_of, pin, toggle_pins, unpin
from engine.editing.requirements import Requirement, rules_on
from engine.editing.room_choices import RoomChoice, room_choices
