"""The state that all parts of the workspace share."""

import threading
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from engine.editing.school.edit import Renaming, followed
from engine.model import Plan, School
from engine.notices import Notices
from engine.storage.saving import Saved
from engine.workspace.runs import Runs
from engine.workspace.view import PlanSource, SchoolAnalysis, View


@dataclass(frozen=True, eq=False)
class State:
    """What is on disk, the school with its edits, and the plan being worked on, which is None to follow the run.

    `browsing` is a plan that is only being looked at: going back from it loses nothing. `renamings` lead from the
    names and times of the saved school to those of the edited one.
    """

    saved: Saved
    school: School
    working: PlanSource | None
    browsing: PlanSource | None = None
    renamings: tuple[Renaming, ...] = ()

    @property
    def edited(self) -> bool:
        return self.school != self.saved.school


def accepted_source(saved: Saved, renamings: tuple[Renaming, ...] = ()) -> PlanSource:
    if saved.plan is None:
        return PlanSource.of("empty", "no plan yet", Plan.empty(saved.school))
    return PlanSource.of("accepted", "accepted", followed(saved.plan, renamings))


class _Views:
    """The latest views of one school beside one accepted plan."""

    def __init__(self, analysis: SchoolAnalysis, state: State) -> None:
        self.analysis, self.saved, self.renamings = analysis, state.saved, state.renamings
        self.accepted = View(analysis, accepted_source(self.saved, self.renamings), None) if self.saved.plan else None
        self.of = lru_cache(maxsize=4)(partial(View, analysis, accepted=self.accepted))


class SharedState:
    """Writers hold `lock`. Readers need none, since `state` is replaced whole and never changed."""

    def __init__(self, saved: Saved) -> None:
        self.lock = threading.RLock()
        self.notices = Notices()
        self.runs = Runs(self.notices)
        self.state = State(saved, saved.school, accepted_source(saved))
        self._views = _Views(SchoolAnalysis(saved.school), self.state)

    def put(self, state: State) -> None:
        self.state = state
        self.notices.on_change()

    def view(self, state: State, source: PlanSource) -> View:
        views = self._views
        if views.analysis.school is not state.school:
            views = self._views = _Views(SchoolAnalysis(state.school), state)
        elif views.saved is not state.saved or views.renamings != state.renamings:
            views = self._views = _Views(views.analysis, state)
        return views.of(source)

    def working(self, state: State) -> PlanSource:
        current = self.runs.current
        return state.working or (current.live if current else accepted_source(state.saved, state.renamings))

    @property
    def worked_on(self) -> View:
        """The plan being worked on, whichever one is being looked at."""
        state = self.state
        return self.view(state, self.working(state))

    @property
    def shown(self) -> View:
        state = self.state
        return self.view(state, state.browsing or self.working(state))

    def snapshot(self) -> State:
        """The state as it is at this moment, light enough to be kept for undo."""
        state = self.state
        browsing = state.browsing and state.browsing.held()
        return State(state.saved, replace(state.school), self.working(state).held(), browsing, state.renamings)
