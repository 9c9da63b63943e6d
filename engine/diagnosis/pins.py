"""Pinned lessons that break a hard rule among themselves, whatever is placed around them."""

from collections.abc import Iterator

from engine.diagnosis.problem import Problem
from engine.grouping import grouped
from engine.model import Plan, School
from engine.scoring import score_around
from engine.wording import Template

_UNSTAFFED = ("no-teacher", "wrong-teacher")
"""A pin does not hold a teacher who is no candidate."""
_AND_MORE = Template("{finding}, and {n} more like it", "{finding}, and {n} more like it")


def conflicting_pins(school: School, plan: Plan) -> Iterator[Problem]:
    alone = Plan.empty(school).with_places({number: plan.places[number] for number in plan.pinned})
    found = (x for x in score_around(school, alone, sorted(plan.pinned)).violations if x.kind not in _UNSTAFFED)
    causes = grouped(((x.kind, x.owner, x.rule), x) for x in found if x.rule is None or school.rules[x.rule].monotone)
    for (_, owner, rule), (first, *others) in causes.items():
        message = _AND_MORE(n=len(others), finding=first.message) if others else first.message
        lessons = tuple(dict.fromkeys(number for finding in (first, *others) for number in finding.lessons))
        yield Problem(message, "pins", (owner,) if owner else (), lessons, () if rule is None else (rule,))
