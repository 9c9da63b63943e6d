"""Writes a school as a file that a person can read and edit, and that reads back as an equal school."""

from engine.errors import InputError, Mistake
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.reading import parse_school
from engine.formats.school_file.sections import NAMED, SINGLE, table_of
from engine.formats.toml.parsing import FORMAT_NUMBER
from engine.formats.toml.spelling import spell_key, spell_table
from engine.model import School


def dump_school(school: School) -> str:
    declared = Declared.of(school)
    parts = [spell_table("", {"format": FORMAT_NUMBER, **table_of(school, declared)})]
    parts += [
        spell_table(f"[{name}]", table) for name in SINGLE if (table := table_of(getattr(school, name), declared))
    ]
    for name in NAMED:
        tables = (spell_table(f"[{spell_key(name, x.name)}]", table_of(x, declared)) for x in getattr(school, name))
        parts.append("".join(tables))
    parts += [spell_table("[[lessons]]", table_of(course, declared)) for course in school.courses]
    parts += [spell_table("[[rules]]", table_of(rule, declared)) for rule in school.stated_rules]
    parts += [spell_table("[[duties]]", table_of(post, declared)) for post in school.duties]
    return "\n".join(part for part in parts if part)


def mistakes_in(school: School) -> tuple[Mistake, ...]:
    """What the reader would object to in this school's file. A school that has any cannot be saved."""
    try:
        parse_school(dump_school(school))
    except InputError as error:
        return tuple(Mistake(mistake.message, mistake.remedy) for mistake in error.mistakes)
    return ()
