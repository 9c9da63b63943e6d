"""The thesis's four necessary conditions (its chapter 3), which count lessons against available times.

The thesis gives each lesson one period, one teacher, one class and one room. To stay sound beyond that, a double
counts as two lessons, each cohort of a split class is counted by itself, a joint or co-taught lesson counts for
everyone in it, and a lesson counts against the rooms once for each that it cannot do without.
"""

from collections import Counter
from collections.abc import Iterator

from engine.diagnosis.problem import Problem, name_of
from engine.model import Owner, Role
from engine.model.masks import bits
from engine.problem.domains import Domains
from engine.wording import tr, trn
from engine.wording.nouns import AVAILABLE_PERIODS, LESSONS


def enough_periods(domains: Domains) -> Iterator[Problem]:
    """Condition 1: summed over all times, min(free classes, free teachers, free rooms) covers the lessons."""
    school, masks = domains.school, domains.masks
    lessons = [
        x.number
        for x in map(school.lessons.__getitem__, domains.certain(range(len(school.lessons))))
        if x.teachers and school.cohorts(x) and not (school.rooms and None in domains.rooms[x.number][0])
    ]
    free = [
        Counter(masks.free(person.unavailable) for person in domains.people if person.owner.role == role)
        for role in ("class", "teacher")
    ]
    if school.rooms:
        free.append(Counter(domains.room_free.values()))
    places = sum(
        min(sum(number for mask, number in masks.items() if mask >> slot & 1) for masks in free)
        for slot in bits(masks.taught)
    )
    if (hours := domains.hours(lessons)) > places:
        needs = tr("a class, a teacher and a room") if school.rooms else tr("a class and a teacher")
        fields = {"lessons": LESSONS(n=hours), "needs": needs, "n": places}
        message = tr("The school has {lessons}, but {needs} are free together for at most {n}", **fields)
        closed = tuple(owner for owner, entry in school.owners.items() if entry.unavailable)
        yield Problem(message, "school-hours", closed, tuple(lessons))


def teachers_have_time(domains: Domains) -> Iterator[Problem]:
    """Condition 2: each teacher has at least as many available times as lessons."""
    return _overloaded(domains, "teacher")


def classes_have_time(domains: Domains) -> Iterator[Problem]:
    """Condition 3: so has each class."""
    return _overloaded(domains, "class")


def rooms_have_time(domains: Domains) -> Iterator[Problem]:
    """Condition 4: the rooms' available times are at least the number of lessons."""
    lessons = domains.confined_to(frozenset(domains.room_free))
    hours, periods = domains.hours(lessons), sum(mask.bit_count() for mask in domains.room_free.values())
    if hours > periods:
        load, free = LESSONS(n=hours), AVAILABLE_PERIODS(n=periods)
        message = tr("The rooms must hold {lessons} and have {free}", lessons=load, free=free)
        rooms = tuple(Owner("room", name) for name in domains.room_free)
        yield Problem(message, "room-hours", rooms, tuple(dict.fromkeys(lessons)))


def _overloaded(domains: Domains, role: Role) -> Iterator[Problem]:
    """The worst first, since one cohort speaks for its class."""
    loads = [
        (domains.certain(person.lessons), domains.masks.free(person.unavailable).bit_count(), person)
        for person in domains.people
        if person.owner.role == role
    ]
    for lessons, periods, person in sorted(loads, key=lambda load: load[1] - domains.hours(load[0])):
        if (hours := domains.hours(lessons)) > periods:
            name = name_of(domains.school, person, lessons)
            load = (
                trn("{n} hour of lessons", "{n} hours of lessons", hours) if hours > len(lessons) else LESSONS(n=hours)
            )
            message = tr("{who} has {load} and {free}", who=name, load=load, free=AVAILABLE_PERIODS(n=periods))
            yield Problem(message, f"{role}-hours", (person.owner,), lessons)
