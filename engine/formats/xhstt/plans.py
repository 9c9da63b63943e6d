"""Turns a solution into a plan for the translated school, and a plan into a solution."""

from collections.abc import Iterator

from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import Solution, SolutionCost, SubEvent
from engine.formats.xhstt.translation import Translation
from engine.grouping import grouped
from engine.model import Lesson, Place, Plan
from engine.model.lessons import longest_first
from engine.model.needs import one_for_each


def plan_of(translation: Translation, solution: Solution) -> tuple[Plan, list[str]]:
    """The plan, and the events whose sub-events had to be cut or joined to fit their course's blocks."""
    lessons = grouped((lesson.course, lesson) for lesson in translation.school.lessons)
    places: dict[int, Place] = {}
    recut = []
    for course, key in enumerate(translation.instance.events):
        sub_events = [sub_event for sub_event in solution[key] if sub_event.start is not None]
        found = _fitted(translation, key, lessons[course], sub_events)
        if sorted(lesson.length for lesson in found) != sorted(sub_event.duration for sub_event in sub_events):
            recut.append(key)
            joined = _fitted(translation, key, lessons[course], _joined(sub_events))
            found = max(found, joined, key=lambda fitted: sum(lesson.length for lesson in fitted))
        places.update((lesson.number, place) for lesson, place in found.items())
    return Plan.empty(translation.school).with_places(places), recut


def solution_of(translation: Translation, plan: Plan) -> tuple[Solution, SolutionCost]:
    """Each lesson is a sub-event, unless that is infeasible and joining the lessons that follow one another mends it.

    An instance may allow sub-events that no course has, such as one that runs on into the next day.
    """
    instance, keys = translation.instance, list(translation.instance.events)
    solution: dict[str, list[SubEvent]] = {key: [] for key in keys}
    for lesson, place in plan.in_use():
        solution[keys[lesson.course]].append(_sub_event(translation, keys[lesson.course], lesson.length, place))
    cost = evaluate(instance, solution)
    if cost.infeasibility:
        free = (key for key in keys if not instance.on_event(key, "SplitEvents", "DistributeSplitEvents"))
        joined = solution | {key: _joined(solution[key]) for key in free}
        if joined != solution and not (other := evaluate(instance, joined)).infeasibility:
            return joined, other
    return solution, cost


def _fitted(
    translation: Translation, key: str, lessons: list[Lesson], sub_events: list[SubEvent]
) -> dict[Lesson, Place]:
    """The longest blocks first, each from a sub-event of its own length if there is one, or else from the shortest."""
    grid, owners = translation.grid, translation.owners
    left = [part for sub_event in sub_events for part in _within_days(translation, sub_event)]
    found: dict[Lesson, Place] = {}
    for lesson in longest_first(lessons, found):
        if not (fitting := [sub_event for sub_event in left if sub_event.duration >= lesson.length]):
            continue
        sub_event = min(fitting, key=lambda x: x.duration)
        left.remove(sub_event)
        if sub_event.duration > lesson.length:
            left.append(
                SubEvent(sub_event.duration - lesson.length, sub_event.times[lesson.length], sub_event.resources)
            )
        rooms = [owners.names.get(sub_event.resources[x.position] or "") for x in owners.needs[key]]
        found[lesson] = Place(*grid.slot[sub_event.times.start]).with_rooms(rooms)
    return found


def _within_days(translation: Translation, sub_event: SubEvent) -> Iterator[SubEvent]:
    for day in translation.grid.days:
        if part := range(max(day.start, sub_event.times.start), min(day.stop, sub_event.times.stop)):
            yield SubEvent(len(part), part.start, sub_event.resources)


def _joined(sub_events: list[SubEvent]) -> list[SubEvent]:
    joined = [sub_event for sub_event in sub_events if sub_event.start is None]
    for sub_event in sorted(
        (sub_event for sub_event in sub_events if sub_event.start is not None), key=lambda x: x.times.start
    ):
        last = joined[-1] if joined else None
        if last and last.times and last.times.stop == sub_event.start and last.resources == sub_event.resources:
            joined[-1] = last._replace(duration=last.duration + sub_event.duration)
        else:
            joined.append(sub_event)
    return joined


def _sub_event(translation: Translation, key: str, length: int, place: Place | None) -> SubEvent:
    event, grid = translation.instance.events[key], translation.grid
    resources = [entry.resource for entry in event.resources]
    start = grid.time.get(place.start) if place else None
    if event.time is not None or (start is not None and start + length > len(grid.slot)):
        start = event.time
    rooms = _rooms_at(translation, key, place) if place else _rooms_while_unplaced(translation, key)
    for need, room in zip(translation.owners.needs[key], rooms, strict=False):
        if room and not resources[need.position]:
            suits = translation.instance.resources[room].type == event.resources[need.position].type
            resources[need.position] = room if suits else None
    return SubEvent(length, start, tuple(resources))


def _rooms_at(translation: Translation, key: str, place: Place) -> list[str | None]:
    keys, needs = translation.owners.keys, translation.owners.needs[key]
    more = [keys[room] for room in place.more_rooms if room in keys]
    return [keys.get(place.room or ""), *(one_for_each(more, [need.rooms for need in needs[1:]]) or more)]


def _rooms_while_unplaced(translation: Translation, key: str) -> Iterator[str | None]:
    """A sub-event with no time clashes nowhere, so it takes a room that costs nothing, and pays only for its time."""
    instance = translation.instance
    for need in translation.owners.needs[key]:
        role = instance.events[key].resources[need.position].role
        on_role = [x for x in instance.on_event(key, "PreferResources", "AvoidSplitAssignments") if x.role == role]
        yield next((room for room in need.rooms if all(room in x.preferred for x in on_role)), None)
