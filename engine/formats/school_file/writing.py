"""Writes a school as a file that a person can read and edit, and that reads back as an equal school."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from engine.formats.common.names import fold
from engine.formats.common.times import Times
from engine.formats.school_file.rules import SINGULARS
from engine.formats.toml.parsing import FORMAT
from engine.formats.toml.spelling import spell_key, spell_table
from engine.model import EVERYONE, KINDS, Course, Room, Rule, School, SchoolClass, Teacher
from engine.model.rules import implied_rules

Keys = dict[str, Any]
SECTIONS = ("teachers", "classes", "rooms")


def dump_school(school: School) -> str:
    tables = Tables(school)
    parts = [spell_table("", {"format": FORMAT, **tables.top()})]
    parts += [spell_table(f"[{name}]", keys) for name, keys in tables.settings().items() if keys]
    for section in SECTIONS:
        entries = getattr(school, section)
        parts.append("".join(spell_table(f"[{spell_key(section, x.name)}]", tables.owner(x)) for x in entries))
    parts += [spell_table("[[lessons]]", tables.course(course)) for course in school.courses]
    parts += [spell_table("[[rules]]", tables.rule(rule)) for rule in stated_rules(school)]
    return "\n".join(part for part in parts if part)


def stated_rules(school: School) -> tuple[Rule, ...]:
    """The rules that a file must state: all but the default one, where reading would put that back."""
    others = school.rules[:-1]
    return others if implied_rules(others) == school.rules[-1:] else school.rules


def as_id(name: str) -> str | int:
    """A number where the id is one, to spare the quotes."""
    return int(name) if name.isdecimal() and len(name) < 16 and str(int(name)) == name else name


class Tables:
    """The keys of each table of a school's file. A key that has its default value is left out."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.times = Times(school.week)
        self._everyone = "*" if any(fold(owner.name) == "all" for owner in school.owners) else "all"

    def top(self) -> Keys:
        return {key: value for key in ("name", "unsupported") if (value := getattr(self.school, key))}

    def settings(self) -> dict[str, Keys]:
        school = self.school
        return {
            "week": self._stated(school.week),
            "costs": self._stated(school.costs),
            "solver": self._stated(school.solver),
        }

    def owner(self, entry: Teacher | SchoolClass | Room) -> Keys:
        return self._stated(entry, "name")

    def course(self, course: Course) -> Keys:
        keys: Keys = {"subject": course.subject}
        keys |= _one_or_many("teachers", course.teachers) | _one_or_many("classes", course.classes)
        keys |= {"hours": len(course.blocks)} if set(course.blocks) == {1} else {"blocks": course.blocks}
        keys |= self._stated(course, "subject", "teachers", "classes", "blocks", "ids")
        if ids := [as_id(name) for name in course.ids]:
            keys |= {"id": ids[0]} if len(course.blocks) == 1 else {"ids": ids[: len(course.blocks)]}
        return keys

    def rule(self, rule: Rule) -> Keys:
        keys: Keys = {"kind": rule.kind, **({"name": rule.name} if rule.name else {})}
        for key, value in self._stated(rule.selector).items():
            if key == "lessons":
                keys[key] = [as_id(name) for name in value]
            elif key in ("teachers", "classes") and value == EVERYONE:
                keys[key] = self._everyone
            else:
                keys |= _one_or_many(key, value) if key in SINGULARS else {key: value}
        if limit := KINDS[rule.kind].limit:
            keys[limit] = rule.limit
        keys |= self._stated(rule, "kind", "name", "selector", "limit", "exceptions", "weight", "enabled")
        if rule.sets:
            keys["sets"] = [[as_id(name) for name in names] for names in rule.sets]
        if any(limit is not None for _, limit in rule.exceptions):
            keys["except"] = {name: False if limit is None else limit for name, limit in rule.exceptions}
        elif rule.exceptions:
            keys["except"] = [name for name, _ in rule.exceptions]
        if rule.weight is not None:
            keys["weight"] = _short(rule.weight)
        return keys if rule.enabled else {**keys, "enabled": False}

    def _stated(self, value: Any, *left_out: str) -> Keys:
        """The fields of a dataclass that differ from their defaults. The model's field names are the file's keys."""
        found = ((x.name, getattr(value, x.name), x.default) for x in fields(value) if x.name not in left_out)
        return {
            key: self.times.write(item) if isinstance(item, frozenset) else _short(item)
            for key, item, default in found
            if item != default
        }


def _one_or_many(key: str, names: Sequence[str]) -> Keys:
    if len(names) == 1:
        return {SINGULARS[key]: names[0]}
    return {key: names} if names else {}


def _short(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value
