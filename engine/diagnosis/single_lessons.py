"""Lessons that would find no place even if they were the only one."""

from collections.abc import Iterator
from functools import reduce
from operator import and_

from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.grouping import grouped
from engine.model import Lesson, Owner, School
from engine.model.masks import starts_within
from engine.model.needs import one_for_each
from engine.problem.domains import Domains, Restriction, owners_of
from engine.wording import Template, listed, tr, trn
from engine.wording.nouns import PERIODS, rooms_named

_Cause = tuple[str, tuple[Owner, ...], tuple[int, ...]]
"""A reason in words, and the owners and rules that it names."""
_TOO_FEW_ROOMS = Template(
    "it takes {n} different room at once, which {rooms} cannot provide",
    "it takes {n} different rooms at once, which {rooms} cannot provide",
)
_TOO_SMALL = Template(
    "there is {n} pupil, and the largest room, {room}, holds {seats}",
    "there are {n} pupils, and the largest room, {room}, holds {seats}",
)


def without_a_room(domains: Domains) -> Iterator[Problem]:
    causes = {x.number: _why_no_room(domains, x) for x in domains.required if not _has_rooms(domains, x)}
    return _by_cause(domains.school, "no-room", Template("No room suits {lessons}: {reason}"), causes)


def without_a_time(domains: Domains) -> Iterator[Problem]:
    causes = {x.number: _why_no_time(domains, x) for x in domains.required if not domains.starts[x.number]}
    return _by_cause(domains.school, "no-time", Template("No time fits {lessons}: {reason}"), causes)


def _by_cause(school: School, kind: str, verdict: Template, causes: dict[int, _Cause]) -> Iterator[Problem]:
    for (reason, owners, rules), lessons in grouped((cause, number) for number, cause in causes.items()).items():
        yield Problem(
            verdict(lessons=lesson_names(school, lessons), reason=reason), kind, owners, tuple(lessons), rules
        )


def _has_rooms(domains: Domains, lesson: Lesson) -> bool:
    needs = [tuple(filter(None, rooms)) for rooms in domains.room_needs(lesson.number)]
    return all(needs) and (len(needs) < 2 or one_for_each(sorted(set().union(*needs)), needs) is not None)


def _why_no_room(domains: Domains, lesson: Lesson) -> _Cause:
    school, course = domains.school, domains.school.courses[lesson.course]
    constraints = [x for x in domains.scope.own_hard_constraints[lesson.number] if x.rule.rooms]
    if school.suitable_rooms(lesson) and constraints:
        return tr("none is left by {rules}", rules=rule_names(constraints)), (), positions(constraints)
    if school.suitable_rooms(lesson):
        needs = domains.room_needs(lesson.number)
        names = list(dict.fromkeys(room for rooms in needs for room in rooms if room))
        return _TOO_FEW_ROOMS(n=len(needs), rooms=listed(names)), tuple(Owner("room", name) for name in names), ()
    if not (rooms := school.rooms_asked_for(course)):
        of_kind = tr('the school has no room of kind "{kind}"', kind=course.room_kind)
        return of_kind if course.room_kind else tr("the school has no ordinary room"), (), ()
    largest = max(rooms, key=lambda room: room.capacity or 0)
    reason = _TOO_SMALL(n=school.size_of(course), room=largest.name, seats=largest.capacity)
    return reason, (Owner("room", largest.name),), ()


def _why_no_time(domains: Domains, lesson: Lesson) -> _Cause:
    anywhere = starts_within(domains.masks.taught, lesson.length)
    if not anywhere:
        return trn("no day has {n} period running", "no day has {n} periods running", lesson.length), (), ()
    needed = domains.restrictions(lesson)
    for restriction in sorted(needed, key=lambda x: -x.starts.bit_count()):
        others = [x for x in needed if x is not restriction]
        if not reduce(and_, (x.starts for x in others), anywhere):
            needed = others

    names = [name for restriction in needed if (name := _holder(domains, restriction, lesson))]
    constraints = [restriction.constraint for restriction in needed if restriction.constraint]
    if not names:
        reason = trn("there is no place for {n} period", "there is no place for {n} periods", lesson.length)
    else:
        reason = trn("{who} is never free", "{who} are never free together", len(names), who=listed(names))
        if lesson.length > 1:
            reason = tr("{reason} for {periods} running", reason=reason, periods=PERIODS(n=lesson.length))
    if constraints:
        reason = tr("{reason} at a time allowed by {rules}", reason=reason, rules=rule_names(constraints))
    if len(names) + len(constraints) < len(needed):
        reason = tr("{reason} beside the pinned lessons", reason=reason)
    return reason, owners_of(needed), positions(constraints)


def _holder(domains: Domains, restriction: Restriction, lesson: Lesson) -> str:
    if restriction.person:
        return name_of(domains.school, restriction.person, [lesson.number])
    if len(restriction.rooms) > 1:
        return tr("a suitable room")
    return rooms_named(restriction.rooms) if restriction.rooms else ""
