"""A plan with everything that the panes say about it worked out, so that painting it is quick."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.editing.change_list import ChangeLine, change_list
from engine.model import Plan
from engine.thesis_models import digest
from engine.workspace import View
from tui.main_screen.week.marked_plan import MarkedPlan


class HandMove(NamedTuple):
    before: Plan
    after: Plan


class PreparedView(NamedTuple):
    """`change_lines` are from the accepted plan, and `move_lines` from the move by hand that made this plan."""

    view: View
    marked: MarkedPlan
    change_lines: Sequence[ChangeLine]
    move_lines: Sequence[ChangeLine]


def prepare_view(view: View, move: HandMove | None = None, with_roster: bool = False) -> PreparedView:
    """Takes a second in a large school, so it belongs on a worker thread."""
    school, plan, accepted = view.prepare().school, view.plan, view.accepted
    # The plan as it was accepted still has its teachers, so that a new teacher counts as a change.
    lines = change_list(school, accepted.source.plan(), plan) if accepted and accepted.source.plan() is not plan else []
    by_hand = move and move.after.with_duties(plan.duties) == plan and view.source.kind == "edited"
    move_lines = change_list(school, *move) if move and by_hand else []
    marked = MarkedPlan(school, plan)
    if any(plan.places):
        changes = [line.change for line in (lines if accepted else move_lines)]
        marked = MarkedPlan(school, plan, view.score.violations, changes, digest(school, plan))
    if with_roster:
        from engine.duties.roster import DutyRoster  # A school without duties never loads it.

        marked = replace(marked, roster=DutyRoster.of(school, view.rostered))
    return PreparedView(view, marked.prepare(), lines, move_lines)
