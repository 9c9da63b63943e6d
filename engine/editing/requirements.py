"""The rules that bear on one lesson, in words."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from engine.diagnosis.problem import lesson_names, name_of
from engine.grouping import grouped
from engine.matching.entries import carry_over
from engine.model import Family, Lesson, Plan, School
from engine.model.masks import SlotMasks
from engine.problem import Constraint, scope_of
from engine.scoring import score_around
from engine.wording import capitalised, listed, tr, trn


class Requirement(NamedTuple):
    """One demand on a lesson. `rule` is a position in `School.rules`, or None for availability, rooms and pins.

    `weight` is None for what must hold. `broken` says that the plan breaks it, and this lesson has a part in that.
    """

    text: str
    rule: int | None = None
    weight: float | None = None
    broken: bool = False


def rules_on(school: School, plan: Plan, number: int) -> list[Requirement]:
    """The pin, the availability and the rooms of a lesson; then its hard rules; then its soft ones."""
    plan, masks = carry_over(plan, school), SlotMasks(school.week)
    lesson = plan.staffed(number)
    around = score_around(school, plan, [number])
    findings = [finding for finding in around.violations + around.items if number in finding.lessons]
    bearing = scope_of(school).constraints_by_lesson[number]
    constraints = grouped(((x.position, x.limit), x) for x in bearing if _counts(x, lesson))
    rules = [
        Requirement(_words(school, masks, lesson, alike), at, alike[0].rule.weight, any(x.rule == at for x in findings))
        for (at, _), alike in constraints.items()
    ]
    wrong_room = any(finding.kind == "wrong-room" for finding in findings)
    return [
        *([Requirement(tr("Pinned: nothing moves it"))] if number in plan.pinned else []),
        *_choice(lesson, broken=any(finding.kind in ("no-teacher", "wrong-teacher") for finding in findings)),
        *_availability(school, masks, plan, lesson),
        *([Requirement(_rooms(school, lesson), broken=wrong_room)] if school.rooms else []),
        *sorted(rules, key=lambda requirement: requirement.weight is not None),
    ]


def _counts(constraint: Constraint, lesson: Lesson) -> bool:
    """A rule about a candidate bears on the lesson only once she is chosen."""
    whose, given = constraint.resource, dict(constraint.given).get(lesson.number)
    if whose and whose.owner.role == "teacher" and whose.name not in lesson.teachers:
        return False
    return lesson.number in constraint.lessons and (given is None or not given.isdisjoint(lesson.teachers))


def _choice(lesson: Lesson, *, broken: bool) -> Iterator[Requirement]:
    if lesson.candidates:
        names = listed(lesson.candidates, most=8)
        yield Requirement(tr("Needs a teacher, who is chosen from {names}", names=names), broken=broken)


def _availability(school: School, masks: SlotMasks, plan: Plan, lesson: Lesson) -> Iterator[Requirement]:
    place = plan.places[lesson.number]
    filled = masks.block(place.start, lesson.length) if place else 0
    closed: dict[int, dict[str, None]] = defaultdict(dict)
    for person in scope_of(school).people_in(lesson):
        if times := masks.mask(person.unavailable) & masks.taught:
            closed[times][name_of(school, person, [lesson.number])] = None
    for room in filter(None, map(school.room_named.get, place.rooms if place else ())):
        if times := masks.mask(room.unavailable) & masks.taught:
            closed[times][tr("Room {name}", name=room.name)] = None
    for times, names in closed.items():
        who, when = listed(names), masks.words(times)
        text = trn("{who} is unavailable on {when}", "{who} are unavailable on {when}", len(names), who=who, when=when)
        yield Requirement(text, broken=bool(times & filled))


def _rooms(school: School, lesson: Lesson) -> str:
    first, *_ = needs = school.room_needs(lesson)
    if not first.names:
        return tr("Needs no room") if first.candidates else tr("No room suits it")
    each = (trn("room {names}", "one of the rooms {names}", len(x.names), names=listed(x.names)) for x in needs)
    rooms = reduce(lambda some, more: tr("{some}, and {more}", some=some, more=more), each)
    return tr("Needs {rooms}", rooms=rooms) if first.required else tr("May have {rooms}", rooms=rooms)


def _words(school: School, masks: SlotMasks, lesson: Lesson, constraints: list[Constraint]) -> str:
    """'Short days: at most 6 hours a day, for T01 (weight 2)'."""
    rule = constraints[0].rule
    text = rule.phrase(constraints[0].limit)
    text = tr("{name}: {phrase}", name=rule.name, phrase=text) if rule.name else capitalised(text)
    rooms, times = listed(rule.rooms or rule.by), masks.words(masks.mask(rule.times)) if rule.times else ""
    details = tr("{rooms}; {times}", rooms=rooms, times=times) if rooms and times else rooms or times
    text = tr("{rule} ({details})", rule=text, details=details) if details else text
    if rule.family is Family.PERSON:
        names = (name_of(school, x.resource, [lesson.number]) for x in constraints if x.resource)
        text = tr("{rule}, for {whom}", rule=text, whom=listed(dict.fromkeys(names)))
    elif rule.family is Family.SET:
        text = tr(
            "{rule}, for {whom}", rule=text, whom=lesson_names(school, (n for x in constraints for n in x.lessons))
        )
    return text if rule.hard else tr("{rule} (weight {weight:g})", rule=text, weight=rule.weight)
