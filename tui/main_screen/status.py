"""What the header and the tabs say."""

from enum import Enum, auto

from engine.algorithms.contract import Fitness
from engine.scoring import Score
from engine.wording import counted
from engine.workspace import View, Workspace
from engine.workspace.solver import Solver
from tui.appearance.text import amount, clock, cut
from tui.main_screen.prepared_view import PreparedView
from tui.main_screen.run_labels import run_name, step_name, to_mend
from tui.widgets.bars import BarPart

_STATES = {
    "idle": ("", ""),
    "preparing": ("▶ starting", "accent"),
    "compiling": ("▶ compiling", "warn"),
    "running": ("▶ solving", "good"),
    "paused": ("‖ paused", "warn"),
    "finished": ("■ finished", ""),
    "failed": ("✗ failed", "bad"),
}
_NARROWEST_NAME = 10


class HeaderButton(Enum):
    """The parts of the header that can be clicked. An action claims one of these as its `button`."""

    PLAN = auto()
    VALIDITY = auto()
    COST = auto()
    UNSAVED = auto()
    RUN_STATE = auto()
    ALGORITHM = auto()
    WEEK_TAB = auto()
    SEARCH_TAB = auto()


def header(
    workspace: Workspace, prepared: PreparedView | None, *, with_run: bool
) -> tuple[list[BarPart], list[BarPart]]:
    """Without a `prepared`, the plan on show is still being scored."""
    school = workspace.school
    classes = prepared.marked.levels.classes if prepared else ()
    lessons = len(school.blocks)
    sizes = (len(classes), "class", "classes"), (len(school.teachers), "teacher", ""), (lessons, "lesson", "")
    left = [
        BarPart([(cut(school.name or workspace.path.name, 32), "bold")], 4, narrowest=_NARROWEST_NAME),
        *(BarPart([(counted(*size), "dim")] if size[0] else (), 0) for size in sizes),
        *(run_state(workspace.solver) if with_run else ()),
    ]
    view = prepared.view if prepared else workspace.shown
    return left, [
        BarPart([(_title(workspace, view, scored=prepared is not None), "accent bold")], 9, HeaderButton.PLAN),
        *(_verdict(view, workspace.solver) if prepared else [BarPart([("checking…", "dim")], 8)]),
        BarPart([("● unsaved", "warn")] if workspace.unsaved else (), 7, HeaderButton.UNSAVED),
    ]


def _title(workspace: Workspace, view: View, *, scored: bool) -> str:
    """A plan is called accepted only as long as it is one that could be used."""
    if view.source.kind != "accepted":
        return view.source.title
    return "edited" if workspace.edited else "draft" if scored and not view.score.valid else "accepted"


def _verdict(view: View, solver: Solver) -> list[BarPart]:
    if not any(view.plan.places):
        return []
    judged: Fitness | Score = view.score
    # In a large school the week follows the search only every few seconds. These figures need not wait for it.
    latest = solver.current.fitness if solver.current and solver.running and view.source.kind == "live" else None
    if latest and not latest.valid and not judged.valid:
        judged = latest
    cost = BarPart([("cost ", "dim"), (amount(judged.cost), "bold")], 6, HeaderButton.COST)
    if not judged.valid:
        left = f"✗ {to_mend(judged)} {'to mend' if judged.broken else 'unplaced'}"
        return [BarPart([(left, "bad")], 8, HeaderButton.VALIDITY), cost]
    unchecked = len(view.school.unsupported)
    return [
        BarPart([("! valid in part", "warn") if unchecked else ("✓ valid", "good")], 8, HeaderButton.VALIDITY),
        BarPart([(f"{unchecked} not honoured", "warn")] if unchecked else (), 3, HeaderButton.VALIDITY),
        cost,
    ]


def run_state(solver: Solver) -> list[BarPart]:
    if not (record := solver.current):
        return []
    progress = record.progress
    # The search's own words are for one who has chosen an algorithm of the thesis, or is stepping through a run.
    detailed = record.algorithm.from_thesis or solver.status == "paused"
    return [
        BarPart([_STATES[solver.status]], 5, HeaderButton.RUN_STATE),
        BarPart([(run_name(record), "")] if detailed else (), 3, HeaderButton.ALGORITHM),
        BarPart([(f"{step_name(record)} {progress.steps}", "dim")] if detailed else (), 2),
        BarPart([(clock(progress.seconds), "dim")], 1),
    ]


def tabs(current: int, waiting: int) -> list[BarPart]:
    """`waiting` is the number of lessons in the tray, which a folded screen would otherwise hide."""
    names = {
        HeaderButton.WEEK_TAB: "Week",
        HeaderButton.COST: f"Cost, tray {waiting}" if waiting else "Cost, review",
        HeaderButton.SEARCH_TAB: "Search",
    }
    return [
        BarPart([(f" {at + 1} {name} ", "cursor bold" if at == current else "dim")], 9, tab)
        for at, (tab, name) in enumerate(names.items())
    ]
