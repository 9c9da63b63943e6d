"""Lessons that would find no place even if they were the only one."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from operator import and_

from engine.diagnosis.domains import Domains, Restriction, owners_of
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.model import Lesson, Owner, School
from engine.model.masks import starts_within
from engine.model.more_rooms import in_order_of
from engine.wording import counted, listed

_Cause = tuple[str, tuple[Owner, ...], tuple[int, ...]]
"""A reason in words, and the owners and rules that it names."""


def without_a_room(domains: Domains) -> Iterator[Problem]:
    causes = {x.number: _why_no_room(domains, x) for x in domains.required if not _has_rooms(domains, x)}
    return _by_cause(domains.school, "no-room", "No room suits", causes)


def without_a_time(domains: Domains) -> Iterator[Problem]:
    causes = {x.number: _why_no_time(domains, x) for x in domains.required if not domains.starts[x.number]}
    return _by_cause(domains.school, "no-time", "No time fits", causes)


def _by_cause(school: School, kind: str, verdict: str, causes: dict[int, _Cause]) -> Iterator[Problem]:
    alike: dict[_Cause, list[int]] = defaultdict(list)
    for number, cause in causes.items():
        alike[cause].append(number)
    for (reason, owners, rules), lessons in alike.items():
        yield Problem(f"{verdict} {lesson_names(school, lessons)}: {reason}", kind, owners, tuple(lessons), rules)


def _has_rooms(domains: Domains, lesson: Lesson) -> bool:
    needs = [tuple(filter(None, rooms)) for rooms in domains.room_needs(lesson.number)]
    return all(needs) and (len(needs) < 2 or in_order_of(sorted(set().union(*needs)), needs) is not None)


def _why_no_room(domains: Domains, lesson: Lesson) -> _Cause:
    school, course = domains.school, domains.school.courses[lesson.course]
    constraints = [x for x in domains.scope.own_hard_constraints[lesson.number] if "rooms" in x.rule.kind]
    if school.suitable_rooms(lesson) and constraints:
        return f"none is left by {rule_names(constraints)}", (), positions(constraints)
    if school.suitable_rooms(lesson):
        needs = domains.room_needs(lesson.number)
        names = list(dict.fromkeys(room for rooms in needs for room in rooms if room))
        reason = f"it takes {len(needs)} different rooms at once, which {listed(names)} cannot provide"
        return reason, tuple(Owner("room", name) for name in names), ()
    if not (rooms := school.rooms_asked_for(course)):
        wanted = f'room of kind "{course.room_kind}"' if course.room_kind else "ordinary room"
        return f"the school has no {wanted}", (), ()
    largest = max(rooms, key=lambda room: room.capacity or 0)
    pupils = school.size_of(course)
    reason = f"there are {counted(pupils, 'pupil')}, and the largest room, {largest.name}, holds {largest.capacity}"
    return reason, (Owner("room", largest.name),), ()


def _why_no_time(domains: Domains, lesson: Lesson) -> _Cause:
    anywhere = starts_within(domains.masks.taught, lesson.length)
    if not anywhere:
        return f"no day has {counted(lesson.length, 'period')} running", (), ()
    needed = domains.restrictions(lesson)
    for restriction in sorted(needed, key=lambda x: -x.starts.bit_count()):
        others = [x for x in needed if x is not restriction]
        if not reduce(and_, (x.starts for x in others), anywhere):
            needed = others

    names = [name for restriction in needed if (name := _holder(domains, restriction, lesson))]
    constraints = [restriction.constraint for restriction in needed if restriction.constraint]
    terms = [f"at a time allowed by {rule_names(constraints)}"] if constraints else []
    if len(names) + len(constraints) < len(needed):
        terms.append("beside the pinned lessons")
    if not names:
        reason = f"there is no place for {counted(lesson.length, 'period')}"
    else:
        reason = f"{names[0]} is never free" if len(names) == 1 else f"{listed(names)} are never free together"
        reason += f" for {lesson.length} periods running" if lesson.length > 1 else ""
    return " ".join([reason, *terms]), owners_of(needed), positions(constraints)


def _holder(domains: Domains, restriction: Restriction, lesson: Lesson) -> str:
    if restriction.person:
        return name_of(domains.school, restriction.person, [lesson.number])
    if len(restriction.rooms) > 1:
        return "a suitable room"
    return f"room {restriction.rooms[0]}" if restriction.rooms else ""
