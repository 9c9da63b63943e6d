"""The concessions without which a plan is not valid."""

from dataclasses import replace

from engine.grouping import grouped
from engine.model import KINDS, Family, Owner, Plan, Rule, School
from engine.relaxations.concessions import Easing, Opening, OtherRooms, eased, granted
from engine.scoring import Finding, score

_MOST_STEPS = 3
"""A limit that must give more than this is lifted instead."""


def openings_for(school: School, plan: Plan) -> list[Opening]:
    """Every closed time that the plan uses."""
    closed = grouped((slot, owner) for owner, entry in school.owners.items() for slot in entry.unavailable)
    found = []
    for meeting in plan.placed():
        cohorts = set(school.cohorts(meeting.lesson))
        for slot in meeting.slots:
            for role, name in closed.get(slot, ()):
                uses = name in meeting.names(role) if role != "class" else bool(cohorts & {*school.pupils.of(name)})
                found += [Opening(Owner(role, name), slot)] * uses
    return list(dict.fromkeys(found))


def easings_for(school: School, plan: Plan) -> list[Easing]:
    """For each hard rule that the plan breaks, the least easing with which it does not."""
    breaches = _breaches(school, plan)
    found = [_least_easing(school, plan, at, name) for at, name in breaches if not name or (at, None) not in breaches]
    # To leave one person's lessons out of a rule can make the rule harder on the others.
    unmended = dict.fromkeys(at for at, _ in _breaches(granted(school, found), plan)) if found else {}
    return [*(x for x in found if x.rule not in unmended), *(Easing(at, None) for at in unmended)]


def other_rooms_for(school: School, plan: Plan) -> list[OtherRooms]:
    """Every course that the plan has in a room that is not its own."""
    strays = (lesson for lesson, place in plan.placed() if place.room not in school.suitable_rooms(lesson))
    return list(dict.fromkeys(OtherRooms(lesson.course) for lesson in strays))


def _breaches(school: School, plan: Plan) -> list[tuple[int, str | None]]:
    """The hard rules that a plan breaks, each with the teacher or class whose exception would answer that, if any."""
    found = ((x.rule, x) for x in score(school, plan).violations if x.rule is not None)
    return list(dict.fromkeys((at, _exception_for(school, plan, school.rules[at], x)) for at, x in found))


def _exception_for(school: School, plan: Plan, rule: Rule, finding: Finding) -> str | None:
    if rule.family is Family.ROOM:  # No exception can name a room.
        return None
    if finding.owner:
        name = finding.owner.name
    elif rule.sets or rule.selector.lessons or rule.by:
        return None
    else:
        shared = set.intersection(*(set(plan.staffed(number).teachers) for number in finding.lessons))
        if rule.per == "teacher" and len(shared) > 1:  # There is no telling whose set it is.
            return None
        name = min(shared, default="")
    only_subject = (*rule.selector.teachers, *rule.selector.classes) == (name,) and not rule.exceptions
    # An exception goes by name alone, so it cannot tell a teacher from a class of the same name.
    ambiguous = name in school.pupils and Owner("teacher", name) in school.owners
    return None if only_subject or ambiguous else name or None


def _least_easing(school: School, plan: Plan, position: int, name: str | None) -> Easing:
    rule = school.rules[position]
    present = dict(rule.exceptions).get(name or "", rule.limit)
    if (direction := KINDS[rule.kind].limit) and present is not None:
        for steps in range(1, _MOST_STEPS + 1):
            limit = present + steps if direction == "max" else present - steps
            alone = replace(school, rules=(eased(rule, limit, name),))  # which is quick to score
            if limit > 0 and not any(at == 0 and name in (None, who) for at, who in _breaches(alone, plan)):
                return Easing(position, limit, name)
    return Easing(position, None, name)
