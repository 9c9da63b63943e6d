"""As `planted`, for schools with weeks and terms, further rooms, chosen doubles and class breaks."""

import random
from dataclasses import replace
from itertools import product

from engine.model import Place, Plan, span
from engine.model.catalogue.shapes import follows_order
from engine.problem import scope_of
from engine.relaxations.concessions import granted
from engine.relaxations.needed import openings_for
from engine.scoring import score, score_around
from engine.scoring.schedule import Schedule
from tests.support.planted import keeps, tightened, tiny_school
from tests.support.schools import random_school


def planted_with_features(seed, *, rules=12):
    """A random school and a valid plan for it, with little to spare. Courses that find no place are switched off."""
    rng = random.Random(seed)
    school = random_school(seed, rules=rules, courses=(6, 14), features=True)
    bare = replace(school, rules=())
    plan = Plan.empty(bare)
    for lesson in sorted(bare.lessons, key=lambda x: not x.optional):
        if plan.lacks(lesson) or (lesson.optional and rng.random() < 0.5):
            early = sorted(_places(bare, lesson), key=lambda x: (x.period, rng.random()))
            plan = next(_extended(bare, plan, lesson, early[:: 1 + len(early) // 30]), plan)
    dropped = {lesson.course for lesson in plan.unplaced()}
    school = replace(
        school, courses=tuple(replace(x, enabled=False) if at in dropped else x for at, x in enumerate(school.courses))
    )
    plan = Plan(school.lessons, tuple(plan.places[x.number] for x in bare.lessons if x.course not in dropped))
    squeeze = rng.choice([0, 0.3, 0.7, 1])
    for owner in school.owners:
        school = school.with_unavailable(owner, [slot for slot in school.week.slots if rng.random() < squeeze])
    school = granted(school, openings_for(school, plan))
    return tightened(school, plan), plan


def tiny_with_features(seed):
    rng, school = random.Random(seed), tiny_school(seed)
    cycle, terms = rng.choice([(("A", "B"), ()), (("A", "B"), ()), ((), ("I", "II")), (("A", "B"), ("I", "II"))])

    def varied(course):
        choices = [{}, {"weeks": cycle[:1]}, {"weeks": cycle[1:]}, {"terms": terms[:1]}, {"terms": terms[1:]}]
        choices += [{"alternating": 1}] * len(cycle) + [{"also_rooms": (("R0",),)}] * (len(school.rooms) - 1)
        choices += [{"doubles": (0, 1), "share_days": rng.random() < 0.3}] * 4 * (course.blocks[:2] == (1, 1))
        return replace(course, **rng.choice(choices))

    return replace(
        school,
        week=replace(school.week, cycle=cycle, terms=terms),
        classes=tuple(
            replace(x, breaks=frozenset(rng.sample(school.week.slots, rng.randint(0, 1)))) for x in school.classes
        ),
        courses=tuple(map(varied, school.courses)),
        rules=tuple(rule for rule in school.rules if not rule.during),
    )


def valid_scores(school):
    """Of the valid plans, by brute force, with every choice of weeks, doubles and further rooms.

    Where no rule puts lessons in order, like blocks of a course are tried in one order only.
    """
    ordering = any(follows_order(rule.shape) for rule in school.rules)
    hard = [constraint for constraint in scope_of(school).constraints if constraint.rule.hard]
    bare, empty = replace(school, rules=()), Plan.empty(school)
    order = sorted(school.lessons, key=lambda x: not x.optional)
    alone = [[plan.places[x.number] for plan in _extended(bare, empty, x, _places(bare, x))] for x in order]
    options = [[(place, _claims(school, x, place)) for place in places] for x, places in zip(order, alone, strict=True)]

    kinds = [x.number if ordering or x.alternatives else (x.course, x.length, x.alternating) for x in order]

    def extend(plan, at, taken, first=0):
        if at == len(order):
            if keeps(Schedule(school, plan), hard) and (verdict := score(school, plan)).valid:
                yield verdict
            return
        lesson = order[at]
        if not plan.lacks(lesson):
            yield from extend(plan, at + 1, taken)
        if plan.lacks(lesson) or lesson.optional:
            like_next = kinds[at + 1 : at + 2] == [kinds[at]]
            for position, (place, claims) in enumerate(options[at][first:], first):
                if claims.isdisjoint(taken):
                    longer = plan.with_places({lesson.number: place})
                    yield from extend(longer, at + 1, taken | claims, position if like_next else 0)

    return extend(empty, 0, frozenset())


def _claims(school, lesson, place):
    """Each person and room that a lesson takes, in each of its periods and week types."""
    weeks = [bit for bit in range(len(school.week.types)) if school.week_types(lesson, place) >> bit & 1]
    return set(product([*scope_of(school).people_in(lesson), *place.rooms], span(place.start, lesson.length), weeks))


def _places(school, lesson):
    choices = school.week.slots, school.suitable_rooms(lesson), school.week_choices(lesson)
    return [
        Place(*start, room, week=week, more_rooms=tuple(more))
        for start, room, week, *more in product(*choices, *school.courses[lesson.course].also_rooms)
    ]


def _extended(school, plan, lesson, places):
    """The plans with the lesson at one of these places, where only a rule could object."""
    others = (_claims(school, x, at) for x, at in plan.placed() if x.number not in lesson.alternatives)
    scope, taken = scope_of(school), set().union(*others)
    for room in school.rooms:
        taken.update(product([room.name], room.unavailable, range(len(school.week.types))))
    has_own_rule = lesson.course in scope.kept_apart or lesson.course in scope.in_different_weeks
    starts = scope.allowed_starts(lesson)
    for place in (x for x in places if x.start in starts and len(set(x.rooms)) == len(x.rooms)):
        if taken.isdisjoint(_claims(school, lesson, place)):
            longer = plan.with_places({lesson.number: place})
            faults = score_around(school, longer, [lesson.number]).violations if has_own_rule else ()
            if all(fault.rule is not None for fault in faults):
                yield longer
