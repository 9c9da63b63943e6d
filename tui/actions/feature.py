"""What every feature has to work with."""

import inspect
from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar, cast

from engine.errors import InputError
from engine.matching.changes import Change
from engine.model import Lesson, Place
from engine.workspace import SaveError, Workspace
from tui.base_app import BaseApp
from tui.dialogs.lists import TextDialog
from tui.dialogs.question import Question
from tui.keys.action import Situation
from tui.keys.full_screen import FullScreen, front_screen
from tui.main_screen.prepared_view import PreparedView
from tui.main_screen.presenter import Presenter
from tui.widgets.outline import ListRow

_Feature = TypeVar("_Feature", bound="Feature")


class RefusedError(Exception):
    """An action makes no sense just now. The message says what to do instead."""


class Feature:
    """`screen` is the main screen, and `week` its week pane."""

    heading: ClassVar[str] = ""
    """Its actions are under this in the help and the palette. Features may share one."""

    def __init__(self, app: BaseApp, presenter: Presenter, features: Mapping[type["Feature"], "Feature"]) -> None:
        self.app, self.presenter, self.workspace = app, presenter, presenter.workspace
        self.screen, self.week = presenter.screen, presenter.screen.week
        self.ask = app.runner.ask
        self._features = features
        self.connect()

    def connect(self) -> None:
        """Subscribes to the panes."""

    def on_ready(self) -> None:
        """Called once, after the first frame."""

    @property
    def front(self) -> FullScreen:
        """The screen that the user is on."""
        return front_screen(self.app) or self.screen

    def feature(self, kind: type[_Feature]) -> _Feature:
        return cast("_Feature", self._features[kind])

    def run(self, work: Callable[[], object]) -> None:
        """Does something as an action: keys wait for it, and whatever it cannot do, the user is told."""

        async def guarded() -> None:
            try:
                if inspect.isawaitable(result := work()):
                    await result
            except RefusedError as refusal:
                self.say(str(refusal), "warn")
            except (InputError, SaveError) as error:
                rows = [ListRow([(line, "")], hang=2) for line in str(error).splitlines()]
                await self.ask(TextDialog("Nothing was changed", rows))
            self.presenter.refresh()

        self.app.runner.start(guarded)

    async def show(self, screen: FullScreen) -> None:
        """Puts a screen in front, with the focus in place for the next key. Its `dismiss` closes it."""
        await self.app.push_screen(screen)
        if screen.focused is None:
            screen.set_focus(next(iter(screen.focus_chain), None))

    def say(self, text: str, tone: str = "good") -> None:
        self.front.say(text, tone)

    async def confirm(self, title: str, text: str, yes: str, no: str = "No, go back") -> bool:
        return await self.ask(Question(title, text, {"n": no, "y": yes})) == "y"

    async def selected(self) -> tuple[PreparedView, Lesson, Place | None]:
        """The lesson in hand, or the one under the cursor of the review or of the week."""
        prepared, review = await self.presenter.settled(), self.screen.review
        listed = review.current.value if self.screen.pane is review and review.current else None
        if self.week.held:
            number = self.week.held.number
        elif isinstance(listed, Lesson | Change):
            number = listed.number if isinstance(listed, Lesson) else listed.lesson.number
        elif self.week.cell:
            number = self.week.cell.lesson.number
        else:
            raise RefusedError("Put the cursor on a lesson first.")
        return prepared, prepared.view.plan.staffed(number), prepared.view.plan.places[number]


def while_searching(title: str) -> Callable[[Workspace, Situation], str]:
    """The title of an action that leaves its place in the footer to others, unless a search is on show."""
    return lambda workspace, _: title if workspace.shown.source.kind in ("live", "generation") else ""
