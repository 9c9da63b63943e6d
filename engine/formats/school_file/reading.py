"""Reads a school file. Nothing is built until every mistake in it has been found."""

from dataclasses import fields
from typing import Any, get_args

from engine.errors import InputError
from engine.formats.common.fields import Field, Table
from engine.formats.common.limits import MAX_WEIGHT
from engine.formats.common.names import fold
from engine.formats.common.safe_text import quoted
from engine.formats.school_file.courses import read_courses
from engine.formats.school_file.idle_rules import idle_rules
from engine.formats.school_file.resources import read_resources
from engine.formats.school_file.rules import read_rules
from engine.formats.school_file.week import read_week
from engine.formats.toml.parsing import parse_toml
from engine.model import Costs, School, Settings
from engine.wording import listed

_KEYS = ("format", "name", "unsupported", "week", "costs", "solver", "teachers", "classes", "rooms", "lessons", "rules")


def parse_school(text: str, file: str = "") -> School:
    """The school in a TOML text. Raises InputError, whose mistakes name `file`."""
    return _parse(text, file)[0]


def parse_with_notes(text: str, file: str = "") -> tuple[School, tuple[str, ...]]:
    school, top = _parse(text, file)
    return school, (*top.field.report.notes, *idle_rules(school, top["rules"]))


def _parse(text: str, file: str) -> tuple[School, Table]:
    document = parse_toml(text, file)
    report = document.report
    top = document.table(_KEYS)
    if not top["week"].given and any("day" in entry.entries() for entry in top["lessons"].items()[:1]):
        document.fail("This is a plan, not a school.", "Name the school's file.")
        report.raise_mistakes()
    times = read_week(top["week"])
    resources = read_resources(top, times)
    courses = read_courses(top["lessons"], resources, times)
    rules = read_rules(top["rules"], resources, courses, times)
    name, unsupported = top["name"].text() or "", top["unsupported"].texts()
    costs, solver = _costs(top["costs"]), _settings(top["solver"])
    report.raise_mistakes()
    assert times
    for names in resources.teacher_names, resources.class_names, resources.room_names, courses.subjects:
        for twins in names.twins():
            both = listed(map(quoted, twins))
            report.notes.append(f"{both} differ only in case or spacing. Each is taken as a {names.noun} of its own.")
    school = School(
        name=name,
        week=times.week,
        teachers=resources.teachers,
        classes=resources.classes,
        rooms=resources.rooms,
        courses=courses.courses,
        rules=rules,
        costs=costs,
        solver=solver,
        unsupported=unsupported,
    )
    return school, top


def _costs(field: Field) -> Costs:
    keys = [cost.name for cost in fields(Costs)]
    table = field.table(keys)
    return Costs(**{key: weight for key in keys if (weight := table[key].number(0, MAX_WEIGHT)) is not None})


def _settings(field: Field) -> Settings:
    """Only the types are seen to here. `Settings` knows the ranges."""
    table = field.table([setting.name for setting in fields(Settings)])
    values: dict[str, Any] = {}
    for setting in fields(Settings):
        entry = table[setting.name]
        if not entry.given:
            continue
        if setting.type is bool:
            values[setting.name] = entry.flag()
        elif isinstance(setting.default, str):
            values[setting.name] = entry.attempt(fold)
        elif int in get_args(setting.type):
            values[setting.name] = entry.whole(0, 2**63 - 1)
        else:
            values[setting.name] = entry.number(0, MAX_WEIGHT)
    try:
        return Settings(**{key: value for key, value in values.items() if value is not None})
    except InputError as error:
        for mistake in error.mistakes:
            table[mistake.place].fail(mistake.message, mistake.remedy)
        return Settings()
