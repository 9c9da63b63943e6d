"""Seeded edits of any part of a school: adding, changing, copying, removing, renaming and reordering."""

from dataclasses import fields, is_dataclass, replace
from datetime import date

from engine.formats.school_file import mistakes_in
from engine.matching.edited_week import in_week
from engine.model import Costs, Course, Room, Rule, SchoolClass, Selector, Settings, Slot, Teacher, Year

TABLES = ("teachers", "classes", "rooms", "courses", "rules")


def random_edit(school, rng):
    """Another school that can be saved."""
    while True:
        edited = rng.choice([_times, _top, _week, _rule, _course, _add, _remove, _move, _rename])(school, rng)
        if edited != school and not mistakes_in(edited):
            return edited


def renamed(value, old, new):
    if isinstance(value, str):
        return "/".join(new if part == old else part for part in value.split("/"))
    if isinstance(value, tuple):
        return tuple(renamed(item, old, new) for item in value)
    if is_dataclass(value):
        return replace(value, **{x.name: renamed(getattr(value, x.name), old, new) for x in fields(value)})
    return value


def _times(school, rng):
    if not school.owners:
        return school
    owner = rng.choice(list(school.owners))
    toggled = school.owners[owner].unavailable ^ set(rng.sample(school.week.slots, rng.randint(1, 2)))
    return school.with_unavailable(owner, rng.choice([toggled, toggled, (), school.week.slots]))


def _top(school, rng):
    year = Year(date(2026, 9, 1), date(2027, 6, rng.randint(1, 2)), holidays=((date(2026, 11, 11),) * 2,))
    values = {
        "costs": Costs(*rng.choices([0, 1, 2.5], k=4)),
        "name": rng.choice(["", 'A "new" name']),
        "language": rng.choice(["en", "pl"]),
        "solver": Settings(algorithm=rng.choice(["auto", "greedy"]), seed=rng.choice([None, 3])),
        "year": rng.choice([None, year]),
    }
    return replace(school, **dict(rng.sample(list(values.items()), 2)))


def _week(school, rng):
    old = school.week
    values = {
        "days": rng.choice([old.days[::-1], old.days[1:] or old.days, tuple(dict.fromkeys((*old.days, "Sat")))]),
        "periods": rng.choice([(*old.periods, "16:00"), old.periods[:3], ("1", "2", "3", "4", "5")]),
        "first_period": 1 - old.first_period,
        "cycle": rng.choice([(), ("A", "B"), ("A", "B", "C"), ("A", "B", "C", "D")]),
        "breaks": frozenset(rng.sample(old.slots, 1)),
    }
    week = replace(old, **dict(rng.sample(list(values.items()), 1)))
    return in_week(replace(school, week=week), old, week)


def _rule(school, rng):
    at, teachers = rng.randrange(len(school.rules)), [teacher.name for teacher in school.teachers]
    rule = school.rules[at]
    excepted = rng.sample(teachers, min(len(teachers), rng.randint(0, 2)))
    choices = [
        replace(rule, enabled=not rule.enabled, weight=rng.choice([None, 4])),
        replace(rule, exceptions=tuple((name, rng.choice([None, 0, 2])) for name in excepted)),
        Rule("avoid-times", rule.selector, times=frozenset({Slot(0, 0)})),
    ]
    return school.with_rule(at, rng.choice(choices))


def _course(school, rng):
    if not school.courses:
        return school
    at, teachers = rng.randrange(len(school.courses)), [teacher.name for teacher in school.teachers]
    course = replace(school.courses[at], doubles=None, alternating=rng.choice([0, 0, 1, 2]))
    blocks = tuple(rng.choices([1, 1, 2], k=len(course.ids) + rng.randint(1, 2)))
    chosen = tuple(rng.sample(teachers, min(len(teachers), rng.randint(0, 2))))
    return school.with_course(at, replace(course, teachers=chosen, blocks=blocks))


def _add(school, rng):
    table, name = rng.choice(TABLES), f"New {rng.randrange(99)}"
    entries = list(getattr(school, table))
    new = {
        "teachers": Teacher(name, frozenset({Slot(0, 0)})),
        "classes": SchoolClass(name, divisions=(("x", "y"),)),
        "rooms": Room(name),
        "courses": rng.choice([Course("Chess"), *entries]),
        "rules": rng.choice([Rule("max-span", Selector(("*",)), 3), *entries]),
    }
    entries.insert(rng.randint(0, len(entries)), new[table])
    return replace(school, **{table: tuple(entries)})


def _remove(school, rng):
    table = rng.choice(TABLES)
    return replace(school, **{table: tuple(entry for entry in getattr(school, table) if rng.random() < 0.6)})


def _move(school, rng):
    table = rng.choice(TABLES)
    return replace(school, **{table: tuple(rng.sample(getattr(school, table), len(getattr(school, table))))})


def _rename(school, rng):
    names = [*(owner.name for owner in school.owners), *school.week.days, *(x.subject for x in school.courses)]
    return renamed(school, rng.choice(names), f"Ż. {rng.randrange(10**6)}x")
