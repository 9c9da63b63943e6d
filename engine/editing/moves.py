"""Moving a lesson by hand: what would have to change if it were put at each time of the week."""

import logging
import threading
from collections.abc import Callable
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Literal, NamedTuple

from engine.editing.barriers import Barrier, barrier, overlap, share_people
from engine.editing.change_list import ChangeLine, change_list
from engine.editing.outcome import Outcomes
from engine.editing.staffing.teacher_loads import teacher_loads
from engine.matching.changes import identical_lessons
from engine.model import Meeting, Place, Plan, School, span
from engine.problem import scope_of
from engine.problem.staffing import chosen_teachers
from engine.scoring import score

if TYPE_CHECKING:
    from engine.algorithms.placement import PlacementSearch

_log = logging.getLogger(__name__)
_EFFORTS = 1, 5
"""A time for which no repair was found is tried again, harder, once the others have had their turn."""
_TIED = Barrier("tied", "a lesson that is tied to it, or one that must be there, forbids it")


class Placement(NamedTuple):
    """What putting the lesson at one time would do.

    If it is "possible", `plan` is the result, which breaks no more hard rules than the plan does now, and `others`
    are the other lessons' changes. It is "unsolved" if a search of this `effort` found no such plan, and "blocked" if
    there can be none. It is "same" if a lesson that looks just like this one is there.
    """

    status: Literal["here", "same", "possible", "unsolved", "blocked"]
    plan: Plan | None = None
    others: tuple[ChangeLine, ...] = ()
    cost_change: float = 0
    barrier: Barrier | None = None
    effort: int = 0

    @property
    def moved(self) -> int:
        """How many other lessons get another time."""
        return sum(line.change.moved for line in self.others)

    @property
    def final(self) -> bool:
        return self.status != "unsolved" or self.effort == _EFFORTS[-1]


class Placements:
    """The placements of one lesson, at times that are given as places without a room. It keeps a chosen teacher.

    `known` starts with all that takes no search. `search` takes tens of milliseconds, so it belongs on a worker
    thread; `on_compile` is called when it begins to wait for the solver, which is `compiling`.
    """

    def __init__(self, school: School, plan: Plan, number: int, on_compile: Callable[[], None] = lambda: None) -> None:
        self.school, self.plan, self._teacher = school, plan, _chosen_teacher(plan, number)
        self.lesson = school.lessons[number].with_chosen(self._teacher)
        self.compiling = False
        self._on_compile = on_compile
        self._outcomes = Outcomes(school, plan)
        self._search: PlacementSearch | None = None
        self._lock = threading.Lock()
        times = (Place(*slot, week=week) for week in school.week_choices(self.lesson) for slot in school.week.slots)
        reasons = {time: barrier(school, plan, self.lesson, time) for time in times}
        self.known = {time: Placement("blocked", barrier=reason) for time, reason in reasons.items() if reason}
        for alike in next(group for group in identical_lessons(school) if school.lessons[number] in group):
            if place := plan.places[alike.number]:
                time = Place(*place.start, week=place.week)
                if alike.number == number or (time not in self.known and alike.course == self.lesson.course):
                    self.known[time] = Placement("here" if alike.number == number else "same", plan)

    def next_time(self, near: Place) -> Place | None:
        """The time that is most worth a search, among those of one week: the least tried, and then the nearest."""

        def urgency(time: Place) -> tuple[int, int]:
            effort = self.known[time].effort if time in self.known else 0
            return effort, abs(time.day - near.day) + abs(time.period - near.period)

        times = (Place(*slot, week=near.week) for slot in self.school.week.slots)
        return min((x for x in times if x not in self.known or not self.known[x].final), key=urgency, default=None)

    def search(self, time: Place) -> Placement:
        """Searches once more, unless what is known of this time is final."""
        with self._lock:
            old = self.known.get(time)
            if not old or not old.final:
                effort = next(x for x in _EFFORTS if not old or x > old.effort)
                try:
                    self.known[time] = self._alone(time) or self._repair(time, effort)
                except Exception as error:  # The move can still be forced, and nothing is lost.
                    _log.warning("The search for a repair failed: %s", error)
                    self.known[time] = Placement("unsolved", effort=_EFFORTS[-1])
            return self.known[time]

    def settle(self, time: Place) -> Placement:
        """Searches until the answer is final."""
        while not (found := self.known.get(time)) or not found.final:
            self.search(time)
        return found

    def forced(self, time: Place) -> Plan:
        """The lesson at that time whatever the rules say. Those in its way go to the tray, so that nobody clashes."""
        school, lesson = self.school, self.lesson
        others = (x for x in self.plan.placed() if x.lesson.number != lesson.number)
        at_once = [x for x in others if overlap(school, Meeting(lesson, time), x)]
        teacher = self._teacher or self._free_teacher(time, at_once)
        lesson, time = Meeting.of(school.lessons[lesson.number], time._replace(teacher=teacher))
        leaving = {other.number for other, _ in at_once if share_people(school, lesson, other)} - self.plan.pinned
        holders = {room: other.number for other, at in at_once if other.number not in leaving for room in at.rooms}
        old, slots = self.plan.places[lesson.number], span(time.start, lesson.length)

        def trouble(room: str | None) -> tuple[bool, bool, bool, bool]:
            taken = room is not None and (room in rooms or holders.get(room) in self.plan.pinned)
            closed = room is not None and not school.room_named[room].unavailable.isdisjoint(slots)
            return taken, closed, room in holders, old is None or room not in old.rooms

        rooms: list[str | None] = []
        for need in school.room_needs(lesson):
            rooms.append(min(need.candidates, key=trouble, default=None))
        leaving |= {holders[room] for room in rooms if room in holders} - self.plan.pinned
        return self.plan.with_places({**dict.fromkeys(leaving), lesson.number: time.with_rooms(rooms)})

    def _free_teacher(self, time: Place, at_once: list[Meeting]) -> str | None:
        """The candidate who is least put out by taking the lesson then, and of those the furthest below a contract."""
        if not self.lesson.candidates:
            return None
        school, slots, loads = self.school, span(time.start, self.lesson.length), teacher_loads(self.school, self.plan)

        def trouble(name: str) -> tuple[bool, bool, bool, float]:
            busy = {x.lesson.number for x in at_once if name in x.lesson.teachers}
            closed = not school.teacher_named[name].unavailable.isdisjoint(slots)
            return not self.plan.pinned.isdisjoint(busy), closed, bool(busy), loads[name].difference or 0

        return min(scope_of(school).teacher_need(self.lesson).names or self.lesson.candidates, key=trouble)

    def _alone(self, time: Place) -> Placement | None:
        """The move of just this lesson, in its rooms, if that breaks nothing. A search would mend other faults too."""
        if not (old := self.plan.places[self.lesson.number]):
            return None
        plan = self.plan.with_places(
            {self.lesson.number: old._replace(day=time.day, period=time.period, week=time.week)}
        )
        if plan != self.forced(time) or (outcome := self._outcomes.of(plan)).faults:
            return None
        return Placement("possible", plan, (), outcome.cost_change)

    def _repair(self, time: Place, effort: int) -> Placement:
        search, number = self._prepared_search(), self.lesson.number
        if not search.allows(number, time.start, time.week):
            return Placement("blocked", barrier=_TIED)
        if (repair := search.place(number, time.start, time.week, effort=effort)) is None:
            return Placement("unsolved", effort=effort)
        plan = repair.plan
        # The search may have numbered identical lessons differently, so the lesson is known by its time.
        alikes = (x for x in plan.placed() if (x[0].course, x[0].length) == (self.lesson.course, self.lesson.length))
        place = next((place for _, place in alikes if place.time == time.time), time)
        others = change_list(self.school, self.plan.with_places({number: place}), plan)
        return Placement("possible", plan, tuple(others), round(repair.cost - self._cost, 5))

    @cached_property
    def _cost(self) -> float:
        return score(self.school, self.plan).cost

    def _prepared_search(self) -> "PlacementSearch":
        def on_compile() -> None:
            self.compiling = True
            self._on_compile()

        if self._search is None:
            from engine.algorithms.placement import PlacementSearch
            from engine.search.kernel import commands

            commands.run.prepare(on_compile)
            self.compiling = False
            self._search = PlacementSearch(self.school, self.plan)
        return self._search


def _chosen_teacher(plan: Plan, number: int) -> str | None:
    """The lesson's own, or for one that has none, that of the rest of its course."""
    if (place := plan.places[number]) and place.teacher:
        return place.teacher
    lesson = plan.lessons[number]
    return next(iter(chosen_teachers(plan).get(lesson.course, ())), None) if lesson.candidates else None


def load_search() -> None:
    """Imports the solver's libraries, so that the first move need not wait for that. It compiles nothing."""
    import_module("engine.algorithms.placement")


def take_out(plan: Plan, number: int) -> Plan:
    """The plan with a lesson in the tray. A pinned lesson stays where it is."""
    return plan if number in plan.pinned else plan.with_places({number: None})
