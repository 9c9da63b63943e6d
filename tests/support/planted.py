"""Schools that are known to be solvable or not: built around a valid plan, or small enough for brute force."""

import random
from dataclasses import replace
from itertools import chain

from engine.model import KINDS, Course, Owner, Place, Plan, Room, School, SchoolClass, Slot, Teacher, Week, span
from engine.problem import scope_of
from engine.scoring.checks import breaches
from engine.scoring.schedule import Schedule
from tests.support.schools import random_school


def slots(*pairs):
    return frozenset(Slot(*pair) for pair in pairs)


def small_school(*courses, days=2, periods=3, off=None, rooms=(), rules=(), breaks=(), **more):
    """The teachers and classes are those that the courses name. `off` maps names to closed (day, period) pairs."""
    closed = {name: slots(*pairs) for name, pairs in (off or {}).items()}
    teachers = dict.fromkeys(name for course in courses for name in course.teachers)
    classes = dict.fromkeys(name.split("/")[0] for course in courses for name in course.classes)
    split = {name.split("/")[0] for course in courses for name in course.classes if "/" in name}
    halves = ("g1", "g2"), ("girls", "boys")
    return School(
        week=Week(("Mon", "Tue", "Wed", "Thu", "Fri")[:days], tuple(map(str, range(periods))), slots(*breaks)),
        teachers=tuple(Teacher(name, closed.get(name, slots())) for name in teachers),
        classes=tuple(SchoolClass(name, closed.get(name, slots()), halves * (name in split)) for name in classes),
        rooms=tuple(replace(room, unavailable=closed.get(room.name, slots())) for room in rooms),
        courses=courses,
        rules=tuple(rules),
        **more,
    )


def course(subject, teacher, pupils, *blocks, **more):
    return Course(subject, tuple(teacher.split()), tuple(pupils.split()), blocks or (1,), **more)


def whole_days(*days, periods=3):
    return [(day, period) for day in days for period in range(periods)]


def plan_of(school, *places, pinned=()):
    return Plan(school.lessons, tuple(place and Place(*place) for place in places), frozenset(pinned))


def planted_school(seed, *, rules=12, squeeze=None):
    """A random school, and a plan that is valid for it with little to spare: free times are closed, and the
    limits of its hard rules are as tight as the plan allows."""
    rng = random.Random(seed)
    school = random_school(seed, rules=rules, courses=(6, 16))
    school, plan = _keep_what_fits(school, rng)
    squeeze = rng.choice([0, 0.3, 0.7, 1]) if squeeze is None else squeeze
    used = {owner: _used_by(school, plan, owner) for owner in school.owners}
    for owner, entry in school.owners.items():
        idle = sorted(set(school.week.slots) - used[owner])
        school = school.with_unavailable(owner, entry.unavailable | {x for x in idle if rng.random() < squeeze})
    return tightened(school, plan), plan


def valid_plans(school):
    """Every valid plan, by brute force, of a school without weeks, chosen doubles or further rooms."""
    hard = [constraint for constraint in scope_of(school).constraints if constraint.rule.hard]
    people = [set(scope_of(school).people_in(lesson)) for lesson in school.lessons]

    def extend(places, busy):
        if len(places) == len(school.lessons):
            if keeps(Schedule(school, plan := Plan(school.lessons, tuple(places))), hard):
                yield plan
            return
        lesson = school.lessons[len(places)]
        for start in school.week.slots:
            for room in school.suitable_rooms(lesson):
                if wanted := _claims(school, people[lesson.number], lesson, Place(*start, room), busy):
                    yield from extend([*places, Place(*start, room)], busy | wanted)

    return extend([], set())


def tiny_school(seed):
    """At most five lessons in six periods, under random rules. About half of them are solvable."""
    rng = random.Random(seed)
    days, periods = rng.choice([(2, 3), (3, 2), (1, 5)])
    week = whole_days(*range(days), periods=periods)
    courses = [
        course(
            rng.choice(["Maths", "Art"]),
            rng.choice(["T0", "T0", "T1", "T0 T1", ""]),
            rng.choice(["1a", "1b", "1a/g1", "1a/g2", "1a/girls 1b"]),
            *blocks,
            rooms=rng.choice([None, None, (), ("R0",)]),
        )
        for blocks in rng.choice([[(1, 1), (1,), (1,)], [(2,), (1,), (1,)], [(2, 1), (1,)], [(1, 1, 1), (1,)]])
    ]
    off = {name: rng.sample(week, rng.choice([0, 1, 2])) for name in ("T0", "T1", "1a", "R0")}
    rooms = [Room("R0"), Room("R1")][: rng.choice([1, 2])]
    breaks = rng.sample(week, rng.choice([0, 0, 0, 1]))
    school = small_school(*courses, days=days, periods=periods, off=off, rooms=rooms, breaks=breaks)
    general = [
        rule
        for rule in random_school(seed, rules=6).rules
        if not (rule.sets or rule.exceptions or rule.times or rule.during or rule.rooms)
        and "times" not in KINDS[rule.kind].needs
        and {*rule.selector.teachers, *rule.selector.classes} <= {"*"}
    ]
    return replace(school, rules=tuple(general[:2]))


def _claims(school, people, lesson, place, busy):
    """What a lesson would occupy at a place; nothing if any of that is taken or closed."""
    filled = span(place.start, lesson.length)
    holders = [*people, *([school.room_named[place.room]] if place.room else [])]
    wanted = {(holder, slot) for holder in (*holders, lesson) for slot in filled}
    closed = school.week.breaks.union(*(holder.unavailable for holder in holders))
    fits = filled[-1].period < len(school.week.periods) and closed.isdisjoint(filled) and busy.isdisjoint(wanted)
    return wanted if fits else set()


def _keep_what_fits(school, rng):
    """Places the lessons early in random days, and drops the blocks that find no place."""
    busy, courses, places = set(), [], []
    for position, entry in enumerate(school.courses):
        kept = []
        for lesson in (x for x in school.lessons if x.course == position):
            people, rooms = scope_of(school).people_in(lesson), school.suitable_rooms(lesson)
            options = [Place(*start, room) for start in school.week.slots for room in rooms]
            for place in sorted(options, key=lambda x: (x.period, rng.random())):
                if wanted := _claims(school, people, lesson, place, busy):
                    busy |= wanted
                    kept.append(lesson)
                    places.append(place)
                    break
        if kept:
            courses.append(replace(entry, blocks=tuple(x.length for x in kept), ids=tuple(x.id for x in kept)))
    school = replace(school, courses=tuple(courses))
    return school, Plan(school.lessons, tuple(places))


def _used_by(school, plan, owner):
    def uses(lesson, place):
        if owner.role == "class":
            return set(school.cohorts(lesson)) & set(school.pupils.of(owner.name))
        return owner in [Owner("room", place.room), *(Owner("teacher", name) for name in lesson.teachers)]

    return {slot for lesson, place in plan.placed() if uses(lesson, place) for slot in span(place.start, lesson.length)}


def tightened(school, plan):
    """Each rule is made hard, with the tightest limit that the plan keeps; or soft, if the plan cannot keep it."""
    limits = {"max": range(8), "min": range(5, 0, -1), None: [0]}
    trials = [[replace(x, limit=limit, weight=None) for limit in limits[KINDS[x.kind].limit]] for x in school.rules]
    with_all = replace(school, rules=tuple(chain(*trials)))
    scope, schedule = scope_of(with_all), Schedule(with_all, plan)

    def is_kept(rule):
        return keeps(schedule, scope.expand(with_all.rules.index(rule)))

    rules = (next(filter(is_kept, hard), replace(x, weight=1)) for x, hard in zip(school.rules, trials, strict=True))
    return replace(school, rules=tuple(rules))


def keeps(schedule, constraints):
    """It stops at the first breach, which makes it much quicker than a score."""
    return not any(any(breaches(schedule, x)) for x in constraints)
