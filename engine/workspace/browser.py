"""Choosing which plan is on show. Looking changes nothing, and the solver goes on meanwhile."""

from dataclasses import replace

from engine.algorithms.contract import Generation
from engine.formats import read_plan
from engine.storage import plan_history
from engine.workspace.lazy import Lazy
from engine.workspace.runs import RunRecord
from engine.workspace.state import SharedState, accepted_source
from engine.workspace.view import PlanSource


class Browser:
    """Whatever is put on show can be accepted, edited or solved from; accepting an earlier plan restores it."""

    def __init__(self, shared: SharedState) -> None:
        self._shared = shared

    @property
    def browsing(self) -> bool:
        """Whether `back` has anywhere to go."""
        return self._shared.state.browsing is not None

    @property
    def generations(self) -> tuple[Generation, ...]:
        """The kept generations of the current run, oldest first."""
        current = self._shared.runs.current
        return current.generations if current else ()

    def back(self) -> None:
        """Shows the plan being worked on again: the live best, or the one that was edited or accepted last."""
        self._show(None)

    def show_generation(self, generation: Generation, position: int = 0) -> None:
        """Shows the plan at a position, from 0 for the best, of a generation."""
        size = len(generation.candidates)
        position = max(0, min(position, size - 1))
        candidate = generation.candidates[position]
        current = self._shared.runs.current
        step, run = (current.algorithm.step, current.number) if current else ("generation", None)
        title = f"{step} {generation.number}" + (f", plan {position + 1} of {size}" if size > 1 else "")
        plan = current.plan_of(candidate) if current else Lazy(candidate.build)
        self._show(PlanSource("generation", title, plan, candidate, generation, position, run))

    def older(self) -> None:
        """Shows the generation before the one on show. The live plan counts as the newest."""
        kept, shown = self.generations, self._generation
        before = [x for x in kept if x.number < shown.number] if shown else kept[:-1] or kept
        if before:
            self.show_generation(before[-1])

    def newer(self) -> None:
        """Shows the generation after the one on show, and after the newest, goes back."""
        shown = self._generation
        if after := [x for x in self.generations if shown and x.number > shown.number]:
            self.show_generation(after[0])
        else:
            self.back()

    def show_run(self, record: RunRecord) -> None:
        """Shows the best plan of the current run or an earlier one."""
        self._show(PlanSource.of("run", f"best of {record.title}", record.live.plan()))

    def show_accepted(self) -> None:
        if (saved := self._shared.state.saved).plan:
            self._show(accepted_source(saved, self._shared.state.renamings))

    def earlier_plans(self) -> list[plan_history.EarlierPlan]:
        """The plans that were accepted before the present one, newest first."""
        saved = self._shared.state.saved
        return plan_history.earlier_plans(saved.path, besides=saved.data.plan)

    def show_earlier(self, earlier: plan_history.EarlierPlan) -> None:
        """Reads and shows an earlier accepted plan, whose `changes` compare it. Raises InputError if damaged."""
        loaded = read_plan(earlier.path, self._shared.state.school)
        self._show(PlanSource.of("earlier", earlier.title, loaded.plan))
        if loaded.notes:
            self._shared.notices.post("\n".join(loaded.notes), "warning")

    @property
    def _generation(self) -> Generation | None:
        browsing = self._shared.state.browsing
        return browsing.generation if browsing else None

    def _show(self, source: PlanSource | None) -> None:
        with self._shared.lock:
            self._shared.put(replace(self._shared.state, browsing=source))
