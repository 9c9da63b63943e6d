"""Every action, once. The key bindings, the footer, the help and the command palette are all made from this table."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

Situation = Literal["week", "pane", "find", "availability", "moving"]
"""Looking at the week or at another pane, typing a name, editing availability, or holding a lesson."""

_LOOKING: tuple[Situation, ...] = ("week", "pane")
_FREE: tuple[Situation, ...] = (*_LOOKING, "find", "availability")
_ALWAYS: tuple[Situation, ...] = (*_FREE, "moving")
_AVAILABILITY: tuple[Situation, ...] = ("availability",)
_MOVING: tuple[Situation, ...] = ("moving",)


class Action(NamedTuple):
    """`does` names a method in `tui.actions`. `brief` is for the footer, and `words` for the help and the palette."""

    keys: str
    does: str
    brief: str
    words: str
    when: tuple[Situation, ...] = _FREE

    @property
    def key(self) -> str:
        return self.shown_keys[0]

    @property
    def shown_keys(self) -> list[str]:
        return self.keys.replace("escape", "esc").split()


GROUPS = {
    "Solve": (
        Action("space", "solving.toggle", "start", "Start, pause or resume the search"),
        Action("n", "solving.step", "step", "One step: a generation, trial, batch or lesson"),
        Action("r", "solving.resolve", "re-solve", "Re-solve, moving the fewest lessons of the accepted plan"),
        Action("R", "solving.resolve_how", "re-solve how", "Re-solve another way: trade moves for cost, or afresh"),
        Action("s", "solving.choose_algorithm", "algorithm", "Choose the algorithm and its settings"),
        Action("S", "solving.improve", "strong solver", "Hand the plan on show to the strong solver"),
        Action("X", "solving.relax_first", "relax", "Apply the first suggestion for a stalled search"),
        Action("Y", "solving.relax_second", "relax", "Apply the second suggestion"),
        Action("Z", "solving.relax_third", "relax", "Apply the third suggestion"),
    ),
    "Plans": (
        Action("[", "browsing.older", "older", "Show the older generation"),
        Action("]", "browsing.newer", "newer", "Show the newer generation"),
        Action("{", "browsing.better", "better plan", "Show the generation's previous plan"),
        Action("}", "browsing.worse", "next plan", "Show the generation's next plan"),
        Action("A", "browsing.accepted_plans", "accepted plans", "Compare or restore accepted plans, old and new"),
        Action("escape", "browsing.back", "back", "Go back, in the end to the plan being worked on", _ALWAYS),
    ),
    "Look": (
        Action("/", "looking.find", "find", "Find a class, teacher or room"),
        Action(",", "looking.previous_owner", "previous", "Show the previous class, teacher or room"),
        Action(".", "looking.next_owner", "next", "Show the next class, teacher or room"),
        Action("v", "looking.other_view", "view", "View the lesson in its teacher's, room's or class's week", _ALWAYS),
        Action("o", "looking.overview", "overview", "Overview of the whole school, on or off", (*_LOOKING, "find")),
        Action("i", "looking.explain", "details", "Details of the lesson, and the rules that bear on it", _ALWAYS),
        Action("c", "looking.changes", "changes", "List the changes from the accepted plan"),
        Action("!", "looking.advice", "why", "List problems, blockers, suggestions and notes"),
        Action("tab", "looking.next_pane", "next pane", "Go to the next pane"),
        Action("shift+tab", "looking.previous_pane", "previous pane", "Go to the previous pane"),
        Action("1", "looking.week_tab", "week", "Go to the week"),
        Action("2", "looking.cost_tab", "cost", "Go to the cost, and again for the review"),
        Action("3", "looking.search_tab", "search", "Go to the generations, and again for the runs and the chart"),
        Action("z", "looking.zoom", "zoom", "Zoom the pane to the whole screen, or back", _ALWAYS),
    ),
    "By hand": (
        Action("m", "by_hand.pick_up", "move", "Pick up the lesson, to move it (or enter, in the week)", _LOOKING),
        Action("enter m", "by_hand.drop", "drop here", "Drop the lesson in hand at the cursor", _MOVING),
        Action("x", "by_hand.take_out", "take out", "Take the lesson out, into the tray", (*_LOOKING, "moving")),
        Action("l", "by_hand.change_room", "room", "Choose the lesson's location: another room", _LOOKING),
        Action("p", "by_hand.pin", "pin", "Pin or unpin the lesson", _LOOKING),
        Action("P", "by_hand.pin_many", "pin more", "Pin or unpin a day, a class or a teacher", _LOOKING),
    ),
    "What if": (
        Action("t", "availability.edit", "availability", "Edit when a teacher, class or room is available"),
        Action("enter x", "availability.period", "period", "Availability: close or open the period", _AVAILABILITY),
        Action("d", "availability.day", "day", "Availability: close or open the day", _AVAILABILITY),
        Action("w", "availability.row", "row", "Availability: close or open the period all week", _AVAILABILITY),
        Action("w", "what_if.weights", "weights", "Edit the cost weights, and switch rules on or off", _LOOKING),
        Action("e", "what_if.lesson", "edit", "Edit the lesson's teacher or hours", _LOOKING),
        Action("u", "saving.undo", "undo", "Undo the last edit, move or accept"),
        Action("U", "saving.redo", "redo", "Redo"),
    ),
    "Files": (
        Action("a", "saving.accept", "accept", "Accept the plan on show, and save it with its edits"),
        Action("E", "exporting.export", "export", "Export the plan on show: web page, spreadsheet, calendar, FET"),
        Action("W", "saving.save_elsewhere", "save elsewhere", "Write the school and the plan somewhere else"),
        Action("L", "saving.reload", "reload", "Load the school file again, keeping your work"),
    ),
    "App": (
        Action("?", "general.help", "help", "Help: every key and glyph", _ALWAYS),
        Action(": ctrl+p", "general.palette", "commands", "Command palette", _ALWAYS),
        Action("T", "general.theme", "theme", "Light or dark theme", _ALWAYS),
        Action("B", "general.low_bandwidth", "bandwidth", "Low bandwidth, on or off", _ALWAYS),
        Action("D ctrl+l", "general.repaint", "repaint", "Draw the whole screen again", _ALWAYS),
        Action("q ctrl+c ctrl+q", "saving.quit", "quit", "Quit", _ALWAYS),
    ),
}
ACTIONS = {action.does: action for group in GROUPS.values() for action in group}

FOOTERS: dict[Situation, str] = {
    "week": "solving.toggle saving.accept availability.edit solving.resolve solving.step browsing.older "
    "browsing.newer looking.find by_hand.pick_up saving.undo by_hand.pin solving.choose_algorithm looking.overview",
    "pane": "solving.toggle saving.accept looking.next_pane browsing.back solving.step browsing.older browsing.newer "
    "solving.resolve looking.zoom saving.undo",
    "find": "looking.next_pane browsing.back",
    "availability": "availability.period availability.day availability.row solving.resolve browsing.back looking.find "
    "saving.undo looking.other_view solving.toggle",
    "moving": "by_hand.drop browsing.back by_hand.take_out looking.other_view looking.explain",
}
"""The most wanted first: a narrow screen drops the rest."""

WAYS_OUT: dict[Situation, str] = {
    "moving": "You hold a lesson. First drop it with enter, or put it back with esc.",
    "availability": "You are editing availability. Press esc first.",
}
"""What is said to a key that works in the week, but not just now."""


def action_for(key: str | None, situation: Situation) -> Action | None:
    key = "space" if key == " " else key
    return next((x for x in ACTIONS.values() if key in x.keys.split() and situation in x.when), None)


def footer_of(situation: Situation) -> Iterator[Action]:
    return (ACTIONS[name] for name in FOOTERS[situation].split())
