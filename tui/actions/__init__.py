"""What the keys do. Each module is a feature, and declares its actions beside the methods that do them."""

from tui.actions.availability import Availability
from tui.actions.browsing import Browsing
from tui.actions.covering import Covering
from tui.actions.display import Display
from tui.actions.duties import Duties
from tui.actions.exporting import Exporting
from tui.actions.feature import Feature
from tui.actions.help import Help
from tui.actions.improving import Improving
from tui.actions.list_items import ListItems
from tui.actions.manual_moves import ManualMoves
from tui.actions.mid_year import MidYear
from tui.actions.navigation import Navigation
from tui.actions.opening import Opening
from tui.actions.pinning import Pinning
from tui.actions.room_changes import RoomChanges
from tui.actions.saving import Saving
from tui.actions.school_editor import SchoolEditor
from tui.actions.school_entries import SchoolEntries
from tui.actions.solving import Solving
from tui.actions.staffing import Staffing
from tui.actions.staffing_edits import StaffingEdits
from tui.actions.undoing import Undoing
from tui.keys.action import actions_of
from tui.keys.keymap import Keymap

FEATURES: tuple[type[Feature], ...] = (
    Solving,
    Improving,
    Browsing,
    Navigation,
    ListItems,
    ManualMoves,
    RoomChanges,
    Pinning,
    Availability,
    Undoing,
    SchoolEditor,
    SchoolEntries,
    Staffing,
    StaffingEdits,
    MidYear,
    Duties,
    Covering,
    Opening,
    Saving,
    Exporting,
    Help,
    Display,
)
"""In the order of the help."""

KEYMAP = Keymap((feature.heading, action) for feature in FEATURES for action in actions_of(feature))
