"""Lessons whose week the plan chooses: no single week has to hold them, but the whole cycle does."""

from collections.abc import Iterator, Sequence

from engine.diagnosis.problem import Problem, name_of
from engine.grouping import grouped
from engine.model import Owner
from engine.problem.domains import Domains
from engine.wording import capitalised, tr, trn
from engine.wording.nouns import AVAILABLE_PERIODS, HOURS, rooms_named


def overloaded(domains: Domains) -> Iterator[Problem]:
    """People and rooms whose mean hours are more than a week holds. It does not matter which week's domains it gets."""
    school, masks = domains.school, domains.masks
    if not any(lesson.alternating for lesson in school.lessons):
        return
    blocks = {lesson.number for lesson in school.blocks}
    for person in domains.people:
        lessons = [number for number in person.lessons if number in blocks]
        if excess := _excess(domains, lessons, masks.free(person.unavailable).bit_count()):
            message = tr("{who} has {hours}", who=name_of(school, person, lessons), hours=excess)
            yield Problem(message, f"{person.owner.role}-hours", (person.owner,), tuple(lessons))

    by_rooms = grouped((frozenset(rooms), x.number) for x in domains.required for rooms in domains.room_needs(x.number))
    for rooms in by_rooms:
        names = [name for name in domains.room_free if name in rooms]
        lessons = [number for choice, numbers in by_rooms.items() if choice <= rooms for number in numbers]
        if excess := _excess(domains, lessons, sum(domains.room_free[name].bit_count() for name in names)):
            message = tr("{who} must hold {hours}", who=capitalised(rooms_named(names)), hours=excess)
            yield Problem(message, "room-hours", tuple(Owner("room", x) for x in names), tuple(dict.fromkeys(lessons)))


def _excess(domains: Domains, numbers: Sequence[int], periods: int) -> str:
    week = domains.school.week
    weeks, lessons = len(week.cycle) or 1, [domains.school.lessons[number] for number in numbers]
    for term in week.terms or ("",):
        meeting = (x for x in lessons if not x.terms or term in x.terms)
        hours = sum(x.length * (1 if x.alternating else len(x.weeks) or weeks) for x in meeting)
        if hours > periods * weeks:
            when = trn("the {n} week of the cycle", "the {n} weeks of the cycle", weeks)
            when = tr("{weeks} in term {term}", weeks=when, term=term) if term else when
            free = AVAILABLE_PERIODS(n=periods * weeks)
            return tr("{hours} over {weeks}, with {free}", hours=HOURS(n=hours), weeks=when, free=free)
    return ""
