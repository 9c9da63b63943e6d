"""Turns a solution into a plan for the translated school, and a plan into a solution."""

from collections.abc import Iterator

from engine.formats.common.grouping import grouped
from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import Piece, Solution, SolutionCost
from engine.formats.xhstt.translation import Translation
from engine.model import Lesson, Place, Plan
from engine.model.needs import one_for_each


def plan_of(translation: Translation, solution: Solution) -> tuple[Plan, list[str]]:
    """The plan, and the events whose pieces had to be cut or joined to fit their course's blocks."""
    lessons = grouped((lesson.course, lesson) for lesson in translation.school.lessons)
    places: dict[int, Place] = {}
    recut = []
    for course, key in enumerate(translation.instance.events):
        pieces = [piece for piece in solution[key] if piece.start is not None]
        found = _fitted(translation, key, lessons[course], pieces)
        if sorted(lesson.length for lesson in found) != sorted(piece.duration for piece in pieces):
            recut.append(key)
            joined = _fitted(translation, key, lessons[course], _joined(pieces))
            found = max(found, joined, key=lambda fitted: sum(lesson.length for lesson in fitted))
        places.update((lesson.number, place) for lesson, place in found.items())
    return Plan.empty(translation.school).with_places(places), recut


def solution_of(translation: Translation, plan: Plan) -> tuple[Solution, SolutionCost]:
    """Each lesson is a piece, unless that is infeasible and joining the lessons that follow one another mends it.

    An instance may allow pieces that no course has, such as one that runs on into the next day.
    """
    instance, keys = translation.instance, list(translation.instance.events)
    solution: dict[str, list[Piece]] = {key: [] for key in keys}
    for lesson, place in plan.in_use():
        solution[keys[lesson.course]].append(_piece(translation, keys[lesson.course], lesson.length, place))
    cost = evaluate(instance, solution)
    if cost.infeasibility:
        free = (key for key in keys if not instance.on_event(key, "SplitEvents", "DistributeSplitEvents"))
        joined = solution | {key: _joined(solution[key]) for key in free}
        if joined != solution and not (other := evaluate(instance, joined)).infeasibility:
            return joined, other
    return solution, cost


def _fitted(translation: Translation, key: str, lessons: list[Lesson], pieces: list[Piece]) -> dict[Lesson, Place]:
    """The longest blocks first, each from a piece of its own length if there is one, or else from the shortest."""
    grid, owners = translation.grid, translation.owners
    left = [part for piece in pieces for part in _within_days(translation, piece)]
    found: dict[Lesson, Place] = {}
    for lesson in sorted(lessons, key=lambda x: (-x.length, x.optional)):
        fitting = [piece for piece in left if piece.duration >= lesson.length]
        if not fitting or any(x.number in lesson.alternatives for x in found):
            continue
        piece = min(fitting, key=lambda x: x.duration)
        left.remove(piece)
        if piece.duration > lesson.length:
            left.append(Piece(piece.duration - lesson.length, piece.times[lesson.length], piece.resources))
        rooms = [owners.names.get(piece.resources[x.position] or "") for x in owners.needs[key]]
        found[lesson] = Place(*grid.slot[piece.times.start]).with_rooms(rooms)
    return found


def _within_days(translation: Translation, piece: Piece) -> Iterator[Piece]:
    for day in translation.grid.days:
        if part := range(max(day.start, piece.times.start), min(day.stop, piece.times.stop)):
            yield Piece(len(part), part.start, piece.resources)


def _joined(pieces: list[Piece]) -> list[Piece]:
    joined = [piece for piece in pieces if piece.start is None]
    for piece in sorted((piece for piece in pieces if piece.start is not None), key=lambda x: x.times.start):
        last = joined[-1] if joined else None
        if last and last.times and last.times.stop == piece.start and last.resources == piece.resources:
            joined[-1] = last._replace(duration=last.duration + piece.duration)
        else:
            joined.append(piece)
    return joined


def _piece(translation: Translation, key: str, length: int, place: Place | None) -> Piece:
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
    return Piece(length, start, tuple(resources))


def _rooms_at(translation: Translation, key: str, place: Place) -> list[str | None]:
    keys, needs = translation.owners.keys, translation.owners.needs[key]
    more = [keys[room] for room in place.more_rooms if room in keys]
    return [keys.get(place.room or ""), *(one_for_each(more, [need.rooms for need in needs[1:]]) or more)]


def _rooms_while_unplaced(translation: Translation, key: str) -> Iterator[str | None]:
    """A piece with no time clashes nowhere, so it takes a room that costs nothing, and pays only for its time."""
    instance = translation.instance
    for need in translation.owners.needs[key]:
        role = instance.events[key].resources[need.position].role
        on_role = [x for x in instance.on_event(key, "PreferResources", "AvoidSplitAssignments") if x.role == role]
        yield next((room for room in need.rooms if all(room in x.preferred for x in on_role)), None)
