"""Reads a school file. Nothing is built until every mistake in it has been found."""

from dataclasses import replace

from engine.errors import InputError
from engine.formats.common.fields import Field, Table
from engine.formats.school_file import keys
from engine.formats.school_file.courses import read_courses
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.duties import read_posts
from engine.formats.school_file.key import Values
from engine.formats.school_file.notes import notes_on
from engine.formats.school_file.resources import read_classes, read_rooms, read_teachers
from engine.formats.school_file.rules import read_rules
from engine.formats.school_file.sections import SECTIONS
from engine.formats.school_file.week import read_week, read_year
from engine.formats.toml.parsing import parse_toml
from engine.matching.names import with_subjects_spelled
from engine.model import Costs, School, Settings
from engine.problem.staffing import staffing_mistakes


def parse_school(text: str, file: str = "") -> School:
    """The school in a TOML text. Raises InputError, whose mistakes name `file`."""
    return _parse(text, file)[0]


def parse_with_notes(text: str, file: str = "") -> tuple[School, tuple[str, ...]]:
    school, top = _parse(text, file)
    return school, tuple(notes_on(school, top))


def read_costs(field: Field, declared: Declared) -> Costs:
    return Costs(**keys.COSTS.read(field.table(keys.COSTS.by_spelling), declared))


def read_settings(field: Field, declared: Declared) -> Settings:
    table = field.table(keys.SOLVER.by_spelling)
    values = keys.SOLVER.read(table, declared)
    try:
        return Settings(**values)
    except InputError as error:
        for mistake in error.mistakes:
            table[mistake.place].fail(mistake.message, mistake.remedy)
        return Settings()


def _parse(text: str, file: str) -> tuple[School, Table]:
    document = parse_toml(text, file)
    top = document.table(["format", *keys.SCHOOL.by_spelling, *SECTIONS])
    if not top["week"].given and any("day" in entry.entries() for entry in top["lessons"].items()[:1]):
        document.fail("This is a plan, not a school.", "Name the school's file.")
        document.report.raise_mistakes()
    declared = Declared(week := read_week(top["week"]))
    teachers, rooms = read_teachers(top["teachers"], declared), read_rooms(top["rooms"], declared)
    classes, cohorts = read_classes(top["classes"], declared)
    declared = Declared(week, teachers, classes, rooms)
    courses = read_courses(top["lessons"], declared, cohorts)
    values: Values = {
        **keys.SCHOOL.read(top, declared),
        "rules": read_rules(top["rules"], replace(declared, courses=courses)),
        "duties": read_posts(top["duties"], declared),
        "year": read_year(top["year"], declared),
        "costs": read_costs(top["costs"], declared),
        "solver": read_settings(top["solver"], declared),
    }
    document.report.raise_mistakes()
    assert week
    teachers = with_subjects_spelled(teachers, courses)
    school = School(week=week, teachers=teachers, classes=classes, rooms=rooms, courses=courses, **values)
    staff, lessons = (
        dict(zip(school.teacher_named, top["teachers"].entries().values(), strict=True)),
        top["lessons"].items(),
    )
    for entry, key, mistake in staffing_mistakes(school):
        (lessons[entry] if isinstance(entry, int) else staff[entry]).entries()[key].fail(
            mistake.message, mistake.remedy
        )
    document.report.raise_mistakes()
    return school, top
