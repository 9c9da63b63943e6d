"""The true fewest lessons that a repair must move, from a CP-SAT model that shares no search code with ttui.

It covers schools like liceum.toml: availability, groups, joint lessons, blocks, kinds of rooms, and no class gaps.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.matching.changes import identical_lessons
from engine.model import Place, Plan, School, Slot, span
from engine.model.rules import DEFAULT_NO_GAPS
from engine.problem import scope_of


class Minimum(NamedTuple):
    """`plan` is the best repair found, and `moved` its moves; both are None if there is none. `proven` says that
    nothing better exists."""

    moved: int | None
    proven: bool
    plan: Plan | None = None


def fewest_moves(school: School, keep: Plan, seconds: float, workers: int) -> Minimum:
    """Look-alike lessons share their variables, so that trading their places moves nothing."""
    _check_covered(school)
    scope, model, groups = scope_of(school), cp_model.CpModel(), identical_lessons(school)
    busy, in_rooms, starts, kept = defaultdict(list), defaultdict(list), [], []
    for lessons in groups:
        lesson, rooms = lessons[0], school.suitable_rooms(lessons[0])
        chosen = {start: model.new_bool_var("") for start in scope.allowed_starts(lesson)}
        model.add(sum(chosen.values()) == len(lessons))
        starts.append(chosen)
        before = {place.start for x in lessons if (place := keep.places[x.number])}
        for start, there in chosen.items():
            if before:
                model.add_hint(there, start in before)
            kept += [there] * (start in before)
            for slot in span(start, lesson.length):
                in_rooms[rooms, slot].append(there)
                for person in scope.people_in(lesson):
                    busy[person, slot].append(there)
    for column in busy.values():
        model.add_at_most_one(column)
    for (rooms, _), column in in_rooms.items():
        if None not in rooms:
            model.add(sum(column) <= len(rooms))
    for cohort in scope.cohorts.values():
        for day in range(len(school.week.days)):
            slots = [slot for slot in school.week.slots if slot.day == day and slot not in school.week.breaks]
            _forbid_gaps(model, [sum(busy[cohort, slot]) for slot in slots])
    model.minimize(sum(1 for _ in keep.placed()) - sum(kept))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, workers
    solver.parameters.linearization_level = 2  # the linear relaxation proves most minima
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Minimum(None, status == cp_model.INFEASIBLE)
    times = {}
    for lessons, chosen in zip(groups, starts, strict=True):
        taken = (start for start, there in chosen.items() if solver.value(there))
        times.update(zip((lesson.number for lesson in lessons), taken, strict=True))
    return Minimum(round(solver.objective_value), status == cp_model.OPTIMAL, _with_rooms(school, times))


def _forbid_gaps(model: cp_model.CpModel, taught: list[cp_model.LinearExprT]) -> None:
    """A day without gaps begins only once."""
    begins = [model.new_bool_var("") for _ in taught]
    for begin, now, before in zip(begins, taught, [0, *taught], strict=False):
        model.add(begin >= now - before)
    model.add_at_most_one(begins)


def _with_rooms(school: School, times: dict[int, Slot]) -> Plan:
    """Intervals taken in order of their start need no more rooms than the busiest period has lessons."""
    places, taken = {}, set()
    for number, start in sorted(times.items(), key=lambda item: item[1]):
        lesson = school.lessons[number]
        room = next(room for room in school.suitable_rooms(lesson) if room is None or (room, start) not in taken)
        taken.update((room, slot) for slot in span(start, lesson.length))
        places[number] = Place(*start, room)
    return Plan.empty(school).with_places(places)


def _check_covered(school: School) -> None:
    pools = Counter(room for rooms in set(map(school.suitable_rooms, school.lessons)) for room in rooms if room)
    if (
        [rule for rule in school.rules if rule.hard and rule.enabled] != [DEFAULT_NO_GAPS]
        or any(room.unavailable for room in school.rooms)
        or any(number > 1 for number in pools.values())
        or any(len(set(map(school.suitable_rooms, lessons))) > 1 for lessons in identical_lessons(school))
        or any(not lesson.teachers and not lesson.classes for lesson in school.lessons)
    ):
        raise ValueError("The model covers no hard rules of a school's own, and only rooms that form plain pools.")
