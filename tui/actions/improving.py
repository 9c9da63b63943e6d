"""Improving the accepted plan, and saying what that gained."""

from collections.abc import Iterator

from engine.improving import BeforeAfter, before_after
from engine.wording import counted
from engine.workspace import RunRecord
from tui.actions.feature import Feature, RefusedError
from tui.dialogs.lists import TextDialog
from tui.dialogs.question import Question
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.search_forms import number_form
from tui.main_screen.situations import NOT_MOVING, WEEK
from tui.widgets.outline import ListRow

_SHARES = {"f": ("A few", 0.03), "t": ("A tenth", 0.1), "e": ("Everything", 1.0)}


class Improving(Feature):
    heading = "Solve"

    @action(
        "b", "Make the accepted plan better, and see before and after", NOT_MOVING, title="better", footer={WEEK: 45}
    )
    async def make_better(self) -> None:
        view = (await self.presenter.settled()).view
        if view.accepted is None:
            raise RefusedError("There is no accepted plan to improve. Solve the school, and accept a plan, first.")
        lessons = sum(1 for _ in view.accepted.plan.in_use())
        limits = {key: max(1, int(share * lessons)) for key, (_, share) in _SHARES.items()}
        answers = {key: f"{words}: up to {counted(limits[key], 'lesson')}" for key, (words, _) in _SHARES.items()}
        answers["n"] = "Another number"
        title = "How much of the accepted plan may move?"
        about = "Nothing is saved until you accept it. Pinned lessons stay."
        if view.differs:
            answers = {"b": "Show before and after", **answers}
            title = "Compare, or search again?"
            about = "Compare the plan on show with the accepted one, or say how much of that may move in a new search."
        answer = await self.ask(Question(title, about, answers))
        most = limits.get(answer or "")
        if answer == "n":
            form = number_form("How many lessons may move?", "", "max_moves", limits["t"], "Lessons", "Lessons")
            most = await self.ask(form)
        if answer == "b":
            await self.show_before_after()
        elif most is not None:
            self.week.editing = False
            self.workspace.solver.improve_within(most)
            self.app.run_worker(self._report_at_the_end(self.workspace.solver.current))

    async def show_before_after(self) -> None:
        view = (await self.presenter.settled()).view
        if view.accepted:
            report = await off_thread(before_after, view.school, view.accepted.plan, view.plan)
            await self.ask(TextDialog("Before and after", list(_rows(report, valid=view.score.valid))))

    async def _report_at_the_end(self, record: RunRecord | None) -> None:
        """Unless the user has paused the search, or has turned to something else."""
        await off_thread(self.workspace.solver.wait)
        finished = record is not None and record is self.workspace.solver.current and record.progress.over
        if finished and self.workspace.shown.source.kind == "live" and self.screen.is_active and not self.week.held:
            self.run(self.show_before_after)


def _rows(report: BeforeAfter, *, valid: bool) -> Iterator[ListRow]:
    yield ListRow([], [(f"{'Accepted':>10}{'On show':>10}", "dim")])
    for label, before, after in report.rows:
        tone = "good" if float(after) < float(before) else "warn" if float(after) > float(before) else ""
        yield ListRow([(label, "")], [(f"{before:>10}", ""), (f"{after:>10}", tone)])
    yield ListRow([])
    yield from (ListRow([(line, "")], hang=0) for line in report.summary)
    if not valid:
        yield ListRow([("The plan on show is not valid.", "bad")])
    for heading, effects in ("Worse off", report.worse_off), ("Better off", report.better_off):
        if effects:
            yield from (ListRow([]), ListRow([(heading, "bold")]))
            yield from (ListRow([(f"{x.owner.name}: ", ""), (x.detail, "dim")], hang=2) for x in effects)
