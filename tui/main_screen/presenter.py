"""Keeps the panes in step with the workspace: at once after a key, and at a calm pace while the solver runs."""

import asyncio
import gc
import time
from contextlib import suppress
from functools import cache

from engine.wording import plain
from engine.workspace import PlanSource, View, Workspace
from engine.workspace.advice import Adviser
from tui.keys.full_screen import front_screen
from tui.keys.keymap import Keymap
from tui.keys.runner import off_thread
from tui.main_screen import status
from tui.main_screen.hints import hint
from tui.main_screen.panes.review import review_page
from tui.main_screen.panes.runs import runs_page
from tui.main_screen.prepared_view import HandMove, PreparedView, prepare_view
from tui.main_screen.run_labels import size_of
from tui.main_screen.screen import MainScreen
from tui.main_screen.week.marked_plan import MarkedPlan

_FIGURES_SECONDS = 0.33
_PLAN_SECONDS = 0.5
"""A new live plan redraws most of the screen, so it comes with every other turn of the figures at most."""
_LOW_BANDWIDTH_FACTOR = 5
_OVERVIEW_FACTOR = 3
"""The overview has a colour for every few characters, so one frame of it is several times as large."""
_SOLVER_SHARE = 10
"""Between two live plans, the solver is left alone for this many times as long as it takes to score one."""
_LONGEST_REST = 4.0
_UNMARKED_SECONDS = 0.05
"""If scoring takes longer than this, the plan is first shown without its marks."""
_STALE_SECONDS = 0.3
"""If it takes longer than this too, the figures of the plan before would mislead, and leave the bars."""


class Presenter:
    """Nothing here polls: with no news from the workspace, both loops sleep."""

    def __init__(self, workspace: Workspace, screen: MainScreen, keymap: Keymap, *, low_bandwidth: bool) -> None:
        self.low_bandwidth = low_bandwidth
        self.prepared: PreparedView | None = None
        self.hand_move: HandMove | None = None
        self._keymap = keymap
        self.adviser = Adviser(workspace.solver, self.wake)
        self.workspace, self.screen = workspace, screen
        self._changed, self._plan_wanted = asyncio.Event(), asyncio.Event()
        self._preparing = asyncio.Lock()
        self._next_plan_at = 0.0
        self._stale = False
        self._notes: list[str] = []
        self._reviewed: object = None
        self._loop: asyncio.AbstractEventLoop | None = None

    async def run(self) -> None:
        self._loop = asyncio.get_running_loop()
        self.workspace.watch(self.wake)
        self.screen.rearranged = self.refresh
        # Scoring a large school takes a second, and one can look around meanwhile.
        self.screen.week.show(unmarked := MarkedPlan(self.workspace.school, self.workspace.shown.plan))
        self.screen.owners.list_owners(unmarked)
        self.screen.point_at()
        self._changed.set()
        await asyncio.gather(self._follow_figures(), self._follow_plan())

    def wake(self) -> None:
        """There may be something new to show. Called on any thread."""
        if self._loop and not self._changed.is_set():
            with suppress(RuntimeError):  # The loop has closed.
                self._loop.call_soon_threadsafe(self._changed.set)

    def refresh(self) -> None:
        """Shows the effect of a key without waiting for the next turn."""
        if self.screen.is_attached:
            self._paint_bars()
            self._paint_search()
            self._paint_other_screen()
            if self._outdated():
                self._plan_wanted.set()
            elif self._behind:
                self._changed.set()

    async def settled(self) -> PreparedView:
        """The view that the user is looking at, once it has caught up with their own actions."""
        while not self.prepared or self.screen.week.marked is not self.prepared.marked or self._outdated():
            await self._show_plan()
        return self.prepared

    @property
    def _behind(self) -> bool:
        return (
            self.prepared is not None and self.workspace.shown is not self.prepared.view and not self.screen.week.held
        )

    def _wants_roster(self, view: View) -> bool:
        """Rostering each plan of a running search would slow it."""
        return bool(view.school.duties) and not self.workspace.solver.running and any(view.plan.places)

    @property
    def _lacks_roster(self) -> bool:
        """Whether the search has paused or ended since the plan on show was prepared."""
        prepared = None if self.screen.week.held else self.prepared
        return prepared is not None and prepared.marked.roster is None and self._wants_roster(prepared.view)

    def _outdated(self) -> bool:
        """The live plan of a running search does not count: it is always a little behind."""
        view = self.workspace.shown
        if self._lacks_roster:
            return True
        if self.prepared is None or view is self.prepared.view or self.screen.week.held:
            return self.prepared is None
        old, new = self.prepared.view.source, view.source
        same_run = old.kind == new.kind == "live" and old.run == new.run
        return not (same_run and self.workspace.solver.running and _valid(old) == _valid(new))

    async def _follow_figures(self) -> None:
        while await self._changed.wait():
            self._changed.clear()
            self._tell_notices()
            if self.workspace.solver.status == "running":
                _freeze_loaded_objects()
            if self.prepared and self.prepared.view.school is self.workspace.school:
                self.adviser.consider(self.prepared.view)
                self.workspace.solver.pause_if_hopeless(self.prepared.view)
            if self.screen.is_active:
                self.refresh()
                if self._behind and time.monotonic() >= self._next_plan_at:
                    self._plan_wanted.set()
            else:
                self._paint_other_screen()
            await asyncio.sleep(_FIGURES_SECONDS * self._slowness)

    async def _follow_plan(self) -> None:
        while await self._plan_wanted.wait():
            self._plan_wanted.clear()
            await self._show_plan()

    async def _show_plan(self) -> None:
        async with self._preparing:
            view, began = self.workspace.shown, time.monotonic()
            if self.prepared and view is self.prepared.view and not self._lacks_roster:
                return
            if self.prepared and view.school != self.prepared.view.school:
                self.adviser.stop()  # Its search is out of date, and would slow the scoring down.
            with_roster = self._wants_roster(view)
            preparing = asyncio.ensure_future(off_thread(prepare_view, view, self.hand_move, with_roster))
            done, _ = await asyncio.wait([preparing], timeout=_UNMARKED_SECONDS)
            if not done and view.source.kind != "live" and not self.screen.week.held:
                self.screen.week.show(MarkedPlan(view.school, view.plan))
                await asyncio.wait([preparing], timeout=_STALE_SECONDS)
                self._stale = not preparing.done()
                self._paint_bars()
            prepared, self._stale = await preparing, False
            record = self.workspace.solver.current
            rest = 0 if record and record.algorithm.step == "lesson" else _PLAN_SECONDS * self._slowness
            self._next_plan_at = began + max(rest, min(_LONGEST_REST, (time.monotonic() - began) * _SOLVER_SHARE))
            if not self.screen.week.held:
                self._paint_plan(prepared)

    @property
    def _slowness(self) -> int:
        return _LOW_BANDWIDTH_FACTOR if self.low_bandwidth else _OVERVIEW_FACTOR if self.screen.week.overview else 1

    def _paint_plan(self, prepared: PreparedView) -> None:
        screen, view = self.screen, prepared.view
        self.prepared = prepared
        screen.week.show(prepared.marked)
        screen.owners.list_owners(prepared.marked, view.score.items)
        screen.follow_week()
        screen.cost.compare(view.score, view.accepted.score if view.accepted and view.differs else None)
        self.adviser.consider(view)
        self.refresh()

    def _paint_search(self) -> None:
        screen, solver, source = self.screen, self.workspace.solver, self.workspace.shown.source
        advice = self.adviser.advice
        broken = [line for line in self.prepared.view.score.lines if line.weight is None] if self.prepared else []
        blocker = max(broken, key=size_of).label if broken and source.kind == "live" else ""
        screen.show_search(bool(solver.current or solver.earlier))
        screen.progress.show(solver.current, solver.earlier, source.generation, blocker)
        screen.generations.follow(solver.current, source)
        at = solver.current.number if solver.current and source.kind != "run" else None
        screen.runs.show(runs_page(solver.current, solver.earlier, screen.runs.size.width), at)
        notes = tuple(dict.fromkeys((*self.workspace.loader.notes, *self._notes)))
        if self.prepared and (self.prepared, advice, notes) != self._reviewed:
            self._reviewed = self.prepared, advice, notes
            screen.review.show(review_page(self.prepared, advice, notes))

    def _paint_bars(self) -> None:
        screen, workspace, prepared = self.screen, self.workspace, None if self._stale else self.prepared
        screen.header.show(*status.header(workspace, prepared, with_run=not screen.folded))
        if screen.folded:
            waiting = self.prepared.view.score.unplaced if self.prepared else 0
            screen.tab_bar.show(status.tabs(screen.tab, waiting), status.run_state(workspace.solver))
        screen.key_bar.show(*self._keymap.footer(screen.situation, workspace))
        screen.hint_bar.show(hint(workspace, prepared, self.adviser.advice, screen.situation, screen.week))
        screen.week.update_title()

    def _paint_other_screen(self) -> None:
        """Another full screen may be in front of the main one."""
        if (front := front_screen(self.screen.app)) and front is not self.screen and front.is_mounted:
            front.update_content()
            front.key_bar.show(*self._keymap.footer(front.situation, self.workspace))

    def _tell_notices(self) -> None:
        """Every notice stays in the review pane. Only a warning is also put in front of the user."""
        for text, severity in self.workspace.take_notices():
            self._notes = [*self._notes[-50:], text]
            if severity != "information":
                shown = "\n".join(map(plain, text.splitlines()[:6]))
                self.screen.notify(shown, severity=severity, markup=False, timeout=10)


@cache
def _freeze_loaded_objects() -> None:
    """Once numba is loaded, the garbage collector would stop for a tenth of a second at a time to look through it."""
    gc.freeze()


def _valid(source: PlanSource) -> bool:
    return source.candidate is not None and source.candidate.fitness.valid
