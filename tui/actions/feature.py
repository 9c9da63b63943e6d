"""What every group of actions has to work with."""

from typing import TYPE_CHECKING

from engine.model import Lesson, Place
from engine.model.changes import Change
from tui.frame import Frame
from tui.screens.dialogs import Answer, Question

if TYPE_CHECKING:
    from tui.app import TimetableApp


class RefusedError(Exception):
    """An action makes no sense just now. The message says what to do instead."""


class Feature:
    def __init__(self, app: "TimetableApp") -> None:
        self.app, self.workspace, self.presenter = app, app.workspace, app.presenter
        self.screen, self.week = app.main, app.main.week
        self.ask = app.flows.ask
        self.connect()

    def connect(self) -> None:
        """Subscribes to the panes."""

    def say(self, text: str, tone: str = "good") -> None:
        self.presenter.say(text, tone)

    async def confirm(self, title: str, text: str, yes: str, no: str = "No, go back") -> bool:
        lines = [[(line, "")] for line in text.splitlines()]
        return await self.ask(Question(title, lines, Answer("n", no), Answer("y", yes))) == "y"

    async def selected(self) -> tuple[Frame, Lesson, Place | None]:
        """The lesson in hand, or the one under the cursor of the review or of the week."""
        frame, review = await self.presenter.settled(), self.screen.review
        listed = review.current.value if self.screen.pane is review and review.current else None
        if self.week.hand:
            number = self.week.hand.lesson
        elif isinstance(listed, Lesson | Change):
            number = listed.number if isinstance(listed, Lesson) else listed.lesson.number
        elif self.week.cell:
            number = self.week.cell.lesson.number
        else:
            raise RefusedError("Put the cursor on a lesson first.")
        return frame, frame.view.school.lessons[number], frame.view.plan.places[number]
