"""What the user may be doing on the main screen."""

from dataclasses import replace

from tui.keys.action import CAN_SAVE, Situation

MAIN = Situation("on the main screen")
NOT_MOVING = Situation("on the main screen, with no lesson held", (MAIN, CAN_SAVE))
VIEWING = Situation("in the week or another pane", (NOT_MOVING,))

WEEK = Situation("in the week", (VIEWING,))
OVERVIEW = Situation("in the overview", (WEEK,), enter="open the week")
PANE = Situation("in another pane", (VIEWING,), enter="open")
FINDING = Situation("typing a name", (NOT_MOVING,), enter="show", typing=True)
AVAILABILITY = Situation(
    "editing availability", (NOT_MOVING,), suspends=WEEK, way_out="You are editing availability. Press esc first."
)
MOVING = Situation(
    "holding a lesson",
    (MAIN,),
    suspends=WEEK,
    way_out="You hold a lesson. First drop it with enter, or put it back with esc.",
)
MOVING_ALTERNATING = replace(MOVING, name="holding a lesson whose week the plan chooses", includes=(MOVING,))
