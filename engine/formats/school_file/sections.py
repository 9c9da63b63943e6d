"""The parts of a school file, and each entry of a school as the table that is written for it."""

from typing import Any

from engine.formats.school_file import keys
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.hours import hours_of
from engine.formats.school_file.key import KeyTable, Values
from engine.model import Course, Rule

SINGLE = {"week": keys.WEEK, "year": keys.YEAR, "costs": keys.COSTS, "solver": keys.SOLVER}
NAMED = {"teachers": keys.TEACHER, "classes": keys.CLASS, "rooms": keys.ROOM}
SECTIONS = (*SINGLE, *NAMED, "lessons", "rules", "duties")
"""In the order in which they are written."""

_KEYS = {type(table.blank): table for table in (keys.SCHOOL, *SINGLE.values(), *NAMED.values(), keys.LESSON, keys.DUTY)}


def keys_of(entry: Any) -> KeyTable:
    return keys.rule_keys(entry.kind) if isinstance(entry, Rule) else _KEYS[type(entry)]


def values_of(entry: Any, declared: Declared) -> Values:
    """The TOML value of each key that does not have its default, by the key's name."""
    if isinstance(entry, Course) and declared.week:
        return keys.LESSON.write(entry, declared, **hours_of(entry, declared.week))
    return {} if entry is None else keys_of(entry).write(entry, declared)


def table_of(entry: Any, declared: Declared) -> Values:
    """The entry as a person would write it."""
    return {} if entry is None else keys_of(entry).spelled(values_of(entry, declared))
