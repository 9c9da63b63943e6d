"""Choosing an item of the cost or the review: it is shown in the week, picked up, or applied."""

from functools import partial

from engine.diagnosis import Problem
from engine.editing import owners_of
from engine.matching.changes import Change
from engine.model import Lesson, Owner, Place
from engine.relaxations.obstacles import Obstacle
from engine.relaxations.search import Relaxation
from engine.scoring import Finding
from tui.actions.feature import Feature
from tui.actions.manual_moves import ManualMoves
from tui.actions.solving import Solving


class ListItems(Feature):
    def connect(self) -> None:
        self.screen.cost.chosen = self.screen.review.chosen = self._follow

    def _follow(self, value: object) -> None:
        match value:
            case Lesson():
                self.run(self.feature(ManualMoves).pick_up)
            case Relaxation() if value in (offered := self.presenter.adviser.advice.relaxations):
                self.run(partial(self.feature(Solving).relax, offered.index(value)))
            case Change(lesson, before, after):
                self._jump(None, (lesson.number,), after or before)
            case Finding(kind="unplaced", lessons=lessons):
                self.run(partial(self.feature(ManualMoves).pick_up, lessons[0]))
            case Finding(owner=owner, lessons=lessons, slot=slot):
                self._jump(owner, lessons, slot and Place(*slot))
            case Problem(owners=owners, lessons=lessons):
                self._jump(owners[0] if owners else None, lessons, None)
            case Obstacle(owner=owner, lessons=lessons):
                self._jump(owner, lessons, None)

    def _jump(self, owner: Owner | None, lessons: tuple[int, ...], place: Place | None) -> None:
        if not self.presenter.prepared:
            return
        school, plan = self.presenter.prepared.view.school, self.presenter.prepared.view.plan
        starts = {at.start: number for number in reversed(lessons) if (at := plan.places[number])}
        number = starts.get(place.start) if place else None
        if number is None and lessons:
            number = lessons[0]
            place = place or plan.places[number]
        if owner is None and number is not None:
            owner = next(iter(owners_of(school, school.lessons[number], plan.places[number])), None)
        if owner in school.owners:
            self.week.owner_was_chosen = True
            self.screen.point_at(owner, place.start if place else None, number)
            self.screen.go_to(self.week)
