"""Starting, pausing and steering the search."""

from engine.workspace import Mode, Workspace
from tui.actions.feature import Feature, RefusedError, while_searching
from tui.dialogs.lists import Picker
from tui.dialogs.question import Question
from tui.keys.action import Situation, action
from tui.main_screen.search_forms import algorithm_rows, price_form, settings_form
from tui.main_screen.situations import AVAILABILITY, NOT_MOVING, PANE, WEEK
from tui.main_screen.status import HeaderButton


def _toggle_title(workspace: Workspace, situation: Situation) -> str:
    return "pause" if workspace.solver.running else "resume" if workspace.solver.resumable else "solve"


class Solving(Feature):
    heading = "Solve"

    @action(
        "space",
        "Start, pause or resume the search",
        NOT_MOVING,
        title=_toggle_title,
        footer={WEEK: 10, PANE: 10, AVAILABILITY: 90},
        button=HeaderButton.RUN_STATE,
    )
    def toggle(self) -> None:
        self.workspace.solver.toggle()

    @action(
        "n",
        "One step: a generation, trial, batch or lesson",
        NOT_MOVING,
        title=while_searching("step"),
        footer={WEEK: 50, PANE: 50},
    )
    def step(self) -> None:
        self.workspace.solver.step()

    @action(
        "r",
        "Re-solve, moving the fewest lessons of the accepted plan",
        NOT_MOVING,
        title="re-solve",
        footer={WEEK: 40, PANE: 80, AVAILABILITY: 40},
    )
    def resolve(self, mode: Mode = "fewest", move_cost: float | None = None) -> None:
        self.week.editing = False
        self.workspace.solver.resolve(mode, move_cost=move_cost)

    @action("S", "Hand the plan on show to the strong solver", NOT_MOVING)
    def improve(self) -> None:
        self.workspace.solver.improve()

    @action("R", "Re-solve another way: trade moves for cost, or afresh", NOT_MOVING)
    async def resolve_how(self) -> None:
        answers = {"c": "Cheapest, going on from the plan on show", "a": "Afresh, keeping only the pins"}
        if self.workspace.saved.plan:
            fewest = "Fewest moves from the accepted plan, then the lowest cost"
            answers = {"f": fewest, "t": "Trade: move a lesson whenever that saves enough", **answers}
        modes: dict[object, Mode] = {"f": "fewest", "c": "improve", "a": "afresh"}
        answer = await self.ask(Question("Re-solve", "", answers))
        if answer in modes:
            self.resolve(modes[answer])
        elif answer and (price := await self.ask(price_form(self.workspace.solver.settings))) is not None:
            self.resolve("trade", price)

    @action(
        "s",
        "Choose the algorithm and its settings",
        NOT_MOVING,
        title="algorithm",
        footer={WEEK: 120},
        button=HeaderButton.ALGORITHM,
    )
    async def choose_algorithm(self) -> None:
        solver = self.workspace.solver
        name = await self.ask(Picker("Algorithm", algorithm_rows(), solver.settings.algorithm))
        if isinstance(name, str) and (chosen := await self.ask(settings_form(name, solver.settings))):
            solver.settings, paused = chosen
            solver.resolve("afresh", paused=paused)

    @action("X", "Apply the first suggestion for a stalled search", NOT_MOVING)
    async def relax(self, position: int = 0) -> None:
        await self.presenter.settled()  # That drops suggestions which an edit has overtaken.
        found = self.presenter.adviser.advice.relaxations
        if position >= len(found):
            raise RefusedError("There is no such suggestion. They appear in the review when no valid plan is found.")
        chosen = found[position]
        self.workspace.editor.apply(chosen.school, chosen.message, chosen.plan)
        self.say(f"Applied, and not saved yet: {chosen.message}.")

    @action("Y", "Apply the second suggestion", NOT_MOVING)
    async def relax_second(self) -> None:
        await self.relax(1)

    @action("Z", "Apply the third suggestion", NOT_MOVING)
    async def relax_third(self) -> None:
        await self.relax(2)
