"""Turns a solution into a plan for the translated school, and a plan into a solution."""

from collections.abc import Iterator

from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import Solution, SolutionCost, SubEvent
from engine.formats.xhstt.parts import Part
from engine.formats.xhstt.translation import Translation
from engine.grouping import grouped
from engine.model import Lesson, Place, Plan, Slot
from engine.model.lessons import longest_first
from engine.model.needs import one_for_each


def plan_of(translation: Translation, solution: Solution) -> tuple[Plan, list[str]]:
    """The plan, and the events whose sub-events had to be cut or joined to fit their course's blocks."""
    lessons = grouped((lesson.course, lesson) for lesson in translation.school.lessons)
    places: dict[int, Place] = {}
    recut: dict[str, None] = {}
    for course, part in enumerate(translation.parts):
        sub_events = [sub_event for sub_event in solution[part.event] if sub_event.start is not None]
        found = _fitted(translation, part, lessons[course], sub_events)
        if sorted(lesson.length for lesson in found) != sorted(sub_event.duration for sub_event in sub_events):
            recut[part.event] = None
            joined = _fitted(translation, part, lessons[course], _joined(sub_events))
            found = max(found, joined, key=lambda fitted: sum(lesson.length for lesson in fitted))
        places.update((lesson.number, place) for lesson, place in found.items())
    return Plan.empty(translation.school).with_places(places), list(recut)


def solution_of(translation: Translation, plan: Plan) -> tuple[Solution, SolutionCost]:
    """Each lesson is a sub-event, unless that is infeasible and joining the lessons that follow one another mends it.

    An instance may allow sub-events that no course has, such as one that runs on into the next day.
    """
    instance, keys = translation.instance, list(translation.instance.events)
    solution: dict[str, list[SubEvent]] = {key: [] for key in keys}
    teachers = _chosen_teachers(translation, plan)
    for lesson, place in plan.in_use():
        if (part := translation.parts[lesson.course]).is_main:
            chosen = teachers.get((part.event, lesson.block, place.start), []) if place else []
            solution[part.event].append(_sub_event(translation, part.event, lesson.length, place, chosen))
    cost = evaluate(instance, solution)
    if cost.infeasibility:
        free = (key for key in keys if not instance.on_event(key, "SplitEvents", "DistributeSplitEvents"))
        joined = solution | {key: _joined(solution[key]) for key in free}
        if joined != solution and not (other := evaluate(instance, joined)).infeasibility:
            return joined, other
    return solution, cost


def _chosen_teachers(translation: Translation, plan: Plan) -> dict[tuple[str, int, Slot], list[tuple[int, str]]]:
    """By event, block and start, the position and key of each chosen teacher."""
    meetings, keys = ((translation.parts[x.course], x, place) for x, place in plan.placed()), translation.owners.keys
    return grouped(
        ((part.event, lesson.block, place.start), (part.teacher.position, keys[place.teacher]))
        for part, lesson, place in meetings
        if part.teacher and place.teacher and place.teacher in keys
    )


def _fitted(
    translation: Translation, part: Part, lessons: list[Lesson], sub_events: list[SubEvent]
) -> dict[Lesson, Place]:
    """The longest blocks first, each from a sub-event of its own length if there is one, or else from the shortest."""
    left = [piece for sub_event in sub_events for piece in _within_days(translation, sub_event)]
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
        found[lesson] = _place(translation, part, sub_event)
    return found


def _place(translation: Translation, part: Part, sub_event: SubEvent) -> Place:
    owners = translation.owners
    names = [owners.names.get(key or "") for key in sub_event.resources]
    teacher = names[part.teacher.position] if part.teacher else None
    rooms = [names[need.position] for need in owners.needs[part.event] if part.is_main]
    return Place(*translation.grid.slot[sub_event.times.start], teacher=teacher).with_rooms(rooms)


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


def _sub_event(
    translation: Translation, key: str, length: int, place: Place | None, teachers: list[tuple[int, str]]
) -> SubEvent:
    event, grid = translation.instance.events[key], translation.grid
    resources = [entry.resource for entry in event.resources]
    start = grid.time.get(place.start) if place else None
    if event.time is not None or (start is not None and start + length > len(grid.slot)):
        start = event.time
    rooms = _rooms_at(translation, key, place) if place else _rooms_while_unplaced(translation, key)
    positions = (need.position for need in translation.owners.needs[key])
    for position, chosen in (*zip(positions, rooms, strict=False), *teachers):
        if chosen and not resources[position]:
            suits = translation.instance.resources[chosen].type == event.resources[position].type
            resources[position] = chosen if suits else None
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
