"""Seeded random schools that use every feature of the model, and random plans for them. They need not be solvable."""

import random
from dataclasses import replace
from math import ceil

from engine.model import (
    EVERYONE,
    KINDS,
    Costs,
    Course,
    Family,
    Place,
    Plan,
    Room,
    Rule,
    School,
    SchoolClass,
    Selector,
    Slot,
    Teacher,
    Week,
)
from engine.model.rules import DEFAULT_NO_GAPS
from engine.problem import scope_of

SUBJECTS = ("Maths", "Polish", "Art", "PE")
TAGS = ("hard", "loud")


def random_school(
    seed, *, kinds=tuple(KINDS), rules=4, co_teaching=True, courses=(4, 12), features=False, staffing=False
):
    """A small school with up to `rules` rules of the given kinds.

    With `features`, it also has weeks and terms, further rooms, chosen doubles, class breaks and growing prices.
    With `staffing`, teachers have loads, and many lessons leave one to be chosen.
    """
    rng = random.Random(seed)
    days, periods = rng.randint(2, 5), rng.randint(3, 7)
    slots = [Slot(day, period) for day in range(days) for period in range(periods)]

    def times(share):
        return frozenset(slot for slot in slots if rng.random() < share)

    def closed():
        return times(rng.choice([0, 0, 0.1, 0.2]))

    week = Week(tuple(f"D{n}" for n in range(days)), tuple(f"{8 + n}:00" for n in range(periods)), closed())
    teachers = tuple(Teacher(f"T{n}", closed()) for n in range(rng.randint(2, 5)))
    classes = (
        SchoolClass("1a", closed(), (("g1", "g2"), ("girls", "boys")), size=24),
        SchoolClass("1b", closed(), (("girls", "boys"),), size=20),
        SchoolClass("2a", closed()),
        SchoolClass("choir", includes=("1a/g1", "2a")),
    )
    rooms = tuple(
        Room(f"R{n}", closed(), "gym" if n == 1 else None, rng.choice([None, None, 50]), rng.choice([None, "N", "S"]))
        if rng.random() < 0.5 or n == 1
        else Room(f"R{n}")
        for n in range(rng.choice([0, 2, 4, 6]))
    )
    names = [teacher.name for teacher in teachers], [room.name for room in rooms]
    taught = tuple(_course(rng, number, *names, co_teaching) for number in range(rng.randint(*courses)))
    ids = [name for course in taught for name in course.ids]
    chosen = [rng.choice(kinds) for _ in range(rules)] if kinds else []
    school = School(
        name=f"Random {seed}",
        week=week,
        teachers=teachers,
        classes=classes,
        rooms=rooms,
        courses=taught,
        rules=tuple(_rule(rng, KINDS[x], *names, ids, times) for x in chosen if rooms or "rooms" not in KINDS[x].needs),
        costs=Costs(*(rng.choice([0, 0.5, 1, 2]) for _ in range(3))),
    )
    school = _with_features(rng, school, closed) if features else school
    return _with_staffing(rng, school, co_teaching) if staffing else school


def _with_staffing(rng, school, co_teaching):
    names = [teacher.name for teacher in school.teachers]

    def course(old):
        if rng.random() < 0.3:
            return old
        fixed = old.teachers[:1] if co_teaching and rng.random() < 0.3 else ()
        others = [name for name in names if name not in fixed]
        choice = tuple(rng.sample(others, rng.randint(1, len(others))))
        extras = {"split_cost": rng.choice([None, None, 0, 2]), "workload": rng.choice([None, None, 0.5, 2])}
        return replace(
            old, teachers=fixed, choose_teacher=True if not fixed and rng.random() < 0.4 else choice, **extras
        )

    def teacher(old):
        subjects = SUBJECTS if old.name == "T0" else tuple(rng.sample(SUBJECTS, 2))
        return replace(old, subjects=subjects, load=rng.choice([None, 2, 3.5, 6]))

    school = replace(school, teachers=tuple(map(teacher, school.teachers)), courses=tuple(map(course, school.courses)))
    fixed = scope_of(school).fixed_hours
    teachers = (
        replace(x, max_load=rng.choice([None, ceil(fixed[x.name]) + rng.choice([1, 2.5, 6])])) for x in school.teachers
    )
    return replace(school, teachers=tuple(teachers), costs=replace(school.costs, load_deviation=rng.choice([0, 1, 3])))


def _with_features(rng, school, closed):
    cycle, terms = rng.choice([(), ("A", "B"), ("A", "B"), ("A", "B", "C")]), rng.choice([(), (), ("I", "II")])
    rooms = [room.name for room in school.rooms]

    def some(names):
        return tuple(sorted(rng.sample(names, rng.randint(1, len(names) - 1)))) if names and rng.random() < 0.25 else ()

    def course(old):
        new = replace(old, weeks=some(cycle), terms=some(terms))
        if rooms and rng.random() < 0.2:
            new = replace(new, also_rooms=tuple(tuple(rng.sample(rooms, 2)) for _ in range(rng.randint(1, 2))))
        if len(new.weeks or cycle) > 1 and rng.random() < 0.25:
            return replace(new, alternating=min(len(new.blocks), len(new.weeks or cycle) - 1))
        if old.blocks in ((1, 1), (1, 1, 1), (2, 1)) and rng.random() < 0.5:
            return replace(new, doubles=(old.blocks.count(2), 1), share_days=rng.random() < 0.3)
        return replace(new, enabled=rng.random() > 0.05)

    def rule(old):
        subjects = sorted({course.subject for course in school.courses})
        exceptions = old.exceptions or (((rng.choice(subjects), None),) if rng.random() < 0.15 else ())
        growth = "linear" if old.hard else rng.choice(["linear", "square", "step"])
        return old if old == DEFAULT_NO_GAPS else replace(old, growth=growth, exceptions=exceptions)

    return replace(
        school,
        week=replace(school.week, cycle=cycle, terms=terms, first_period=rng.randint(0, 1)),
        classes=tuple(replace(entry, breaks=closed()) for entry in school.classes),
        courses=tuple(map(course, school.courses)),
        rules=tuple(map(rule, school.rules)),
        costs=replace(school.costs, fixed=rng.choice([0, 0, 2])),
    )


def random_plan(school, seed, placed=0.9):
    """Lessons thrown into the week with no regard for clashes."""
    rng = random.Random(seed)
    days, periods = len(school.week.days), len(school.week.periods)
    places = {
        lesson.number: Place(
            rng.randrange(days),
            rng.randint(0, periods - lesson.length),
            rng.choice(rooms),
            week=school.week_choices(lesson)[lesson.number % len(school.week_choices(lesson))],
            teacher=rng.choice(lesson.candidates) if lesson.candidates else None,
            more_rooms=tuple(rng.choice(choices) for choices in school.courses[lesson.course].also_rooms),
        )
        for lesson in school.lessons
        if rng.random() < placed and (rooms := school.suitable_rooms(lesson))
    }
    return Plan.empty(school).with_places(places)


def _course(rng, number, teachers, rooms, co_teaching):
    pupils = [("1a",), ("1b",), ("2a",), ("1a/g1",), ("1a/g2",), ("1a/girls", "1b/girls"), ("choir",), ()]
    blocks = rng.choice([(1,), (1, 1), (2,), (2, 1), (1, 1, 1), (3,)])
    where = [{}, {}, {}, {"room_kind": "gym"}, {"rooms": ()}, {"rooms": tuple(rooms[:3]), "room_optional": True}]
    return Course(
        rng.choice(SUBJECTS),
        tuple(rng.sample(teachers, rng.choice([1, 1, 1, 1, 0, 2 if co_teaching else 1]))),
        rng.choice(pupils),
        blocks,
        tags=tuple(rng.sample(TAGS, rng.randint(0, 2))),
        ids=tuple(f"c{number}b{block}" for block in range(len(blocks))),
        **(rng.choice(where) if rooms else {}),
    )


def _rule(rng, kind, teachers, rooms, ids, times):
    keys = {"weight": rng.choice([None, None, 0.5, 3])}
    if kind.limit:
        keys["limit"] = rng.randint(0 if kind.limit == "max" else 1, 3)
    extras = {
        "times": times(0.6),
        "rooms": tuple(rng.sample(rooms, len(rooms) // 2)),
        "spare_days": rng.randint(1, 2),
        **dict.fromkeys(("wrap", "allow_empty", "of_teachers"), True),
        "during": times(0.6),
        "min": rng.randint(0, keys.get("limit", 0)),
        "then": (rng.choice(TAGS),),
    }
    if "by" in kind.needs:
        extras["by"] = tuple(rng.sample(teachers, rng.randint(1, 2)))
    keys |= {key: extras[key] for key in (*kind.needs, *(key for key in kind.takes if rng.random() < 0.5))}
    which = rng.choice([{}, {}, {"subjects": (rng.choice(SUBJECTS),)}, {"tags": (rng.choice(TAGS),)}])
    who = rng.choice([{"teachers": EVERYONE}, {"classes": EVERYONE}, {"teachers": ("T0",)}, {"classes": ("1a/g1",)}])
    if rng.random() < 0.2:
        own_limits = kind.limit and kind.family is not Family.ROOM
        keys["exceptions"] = ((rng.choice([teachers[1], "1b"]), rng.choice([None, 2]) if own_limits else None),)
    if kind.family is Family.PERSON:
        return Rule(kind.name, Selector(**who, **which), **keys)
    if kind.family is Family.SET and rng.random() < 0.6:
        return Rule(kind.name, sets=tuple(tuple(rng.sample(ids, rng.randint(2, 3))) for _ in range(2)), **keys)
    if kind.family is Family.SET:
        keys["per"] = rng.choice([None, "course", "subject", "class", "teacher"])
    return Rule(kind.name, Selector(**rng.choice([who, {}]), **which), **keys)
