"""The teachers that a plan has chosen reach every export."""

import csv
import io
from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from engine.formats import FORMATS, read_any_plan, read_school
from engine.model import Course, Owner, Place, Plan, Rule, School, SchoolClass, Teacher, Week
from engine.printout.change_table import change_table
from engine.printout.job import Job
from engine.problem.fixed_teachers import with_fixed_teachers
from engine.storage.export import export
from engine.thesis_models import digest
from tests.support.schools import random_plan, random_school

TERM = {"start": date(2027, 1, 4), "end": date(2027, 1, 29), "timezone": "UTC"}
WRITERS = [x for x in FORMATS if x.write]


def staffed(seed, placed=1, **options):
    school = random_school(seed, staffing=True, **options)
    return school, random_plan(school, seed, placed)


def taught(plan):
    return {
        (name, x.subject, at.day, at.period + n)
        for x, at in plan.placed()
        for name in x.teachers
        for n in range(x.length)
    }


def written(school, plan, folder, format_, **options):
    path = folder / f"GPU001{format_.extensions[0]}"
    export(school, plan, path, format_name=format_.name, **TERM, **options)
    return path


def contents(path):
    if path.suffix == ".xlsx":
        return [list(sheet.values) for sheet in load_workbook(path)]
    return path.read_bytes()


@pytest.mark.parametrize("seed", range(40))
def test_fixing_the_choices_changes_no_meeting(seed):
    school, plan = staffed(seed, 0.8, features=True)
    fixed, same = with_fixed_teachers(school, plan)

    def meetings(school, plan):
        return Counter(
            (
                x.subject,
                x.teachers,
                x.classes,
                x.length,
                at.start,
                at.rooms,
                school.week_types(x, at),
                round(school.workload(x), 6),
            )
            for x, at in plan.placed()
        )

    assert meetings(fixed, same) == meetings(school, plan)
    assert len(same.unplaced()) == len(plan.unplaced())
    assert len({x.id for x in fixed.lessons}) == len(fixed.lessons)
    assert not any(x.candidates for x, _ in same.placed())


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("format_", WRITERS, ids=lambda x: x.name)
def test_every_export_has_the_chosen_teachers(format_, seed, tmp_path):
    school, plan = staffed(seed)
    path = written(school, plan, tmp_path, format_)
    if format_.name in ("html", "xlsx", "csv"):  # They read as if the teachers had been fixed all along.
        fixed, same = with_fixed_teachers(school, plan)
        ours, theirs = Job(school, plan), Job(fixed, same)
        assert [(x.owner, x.hours, sorted(map(str, x.days))) for x in ours.timetables if x.owner.role == "teacher"] == [
            (x.owner, x.hours, sorted(map(str, x.days))) for x in theirs.timetables if x.owner.role == "teacher"
        ]
    if format_.name in ("xlsx", "csv"):
        rows = (
            contents(path)[-1] if format_.name == "xlsx" else list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))
        )
        assert Counter(row[6] or "" for row in rows[1:] if row[0]) == Counter(
            ", ".join(x.teachers) for x, _ in plan.placed()
        )
    elif format_.name == "ics":
        events = Calendar.from_ical(path.read_bytes()).walk("VEVENT")
        assert Counter(str(x["description"]) for x in events) == Counter(x.label for x, _ in plan.placed())
    elif format_.name == "staffing":
        hours = Counter()
        for lesson, _ in plan.in_use():
            hours.update(dict.fromkeys(lesson.teachers, school.workload(lesson)))
        assert {row[0]: row[4] for row in contents(path)[1][3:]} == {
            x.name: pytest.approx(hours[x.name], abs=0.01) for x in school.teachers
        }
    elif format_.name == "plan":
        assert taught(read_any_plan(path, school).plan) == taught(plan)
    elif format_.name == "xhstt":
        assert {(x[0], *x[2:]) for x in taught(read_school(path).plan)} == {(x[0], *x[2:]) for x in taught(plan)}
    elif format_.name != "html":
        assert taught(read_school(path).plan) == taught(plan)


@pytest.fixture
def shared():
    """Ash and Bay share Maths, Bay has Art, and nobody has Latin."""
    school = School(
        week=Week(("Mon", "Tue"), ("8:00", "9:00", "10:00")),
        teachers=(
            Teacher("Ash", subjects=("Maths",), load=4, max_load=5),
            Teacher("Bay", subjects=("Maths", "=Art"), load=1.5),
            Teacher("Vacancy: Latin", subjects=("Latin",)),
        ),
        classes=(SchoolClass("1a", divisions=(("x", "y"),)),),
        courses=(
            Course("Maths", (), ("1a",), (2, 1), choose_teacher=True, split_cost=1),
            Course("=Art", (), ("1a/x",), (1,), choose_teacher=True),
            Course("Latin", (), ("1a/y",), (1,), choose_teacher=True),
        ),
        rules=(Rule("taught-by", by=("Ash",), weight=1, name="Ash if possible"),),
    )
    places = (0, 0, "Ash"), (1, 0, "Bay"), (1, 1, "Bay"), (1, 1, "Vacancy: Latin")
    return school, Plan(school.lessons, tuple(Place(day, period, teacher=name) for day, period, name in places))


def test_one_teachers_export_has_just_the_lessons_that_she_is_given(shared, tmp_path):
    export(*shared, tmp_path / "a.csv", only=[Owner("teacher", "Ash")])
    assert (tmp_path / "a.csv").read_text().splitlines()[1:] == ['"Mon",1,"8:00",2,"Maths","1a","Ash",""']


def test_another_teacher_is_a_change_and_another_plan(shared):
    school, plan = shared
    other = plan.with_places({1: Place(1, 0, teacher="Ash")})
    assert change_table(Job(school, other, since=plan))[1][3:] == ["Tue 1, Bay", "Tue 1, Ash"]
    assert digest(school, other) != digest(school, plan)


@pytest.mark.parametrize("name", ["fet", "asc", "untis", "xhstt"])
def test_other_programs_are_told_what_is_left_out(shared, tmp_path, name):
    notes = " ".join(export(*shared, tmp_path / "a.out", format_name=name))
    assert all(x in notes for x in ("written as fixed", 'alone: "Maths 1a"', "contracts", '"Ash if possible"'))


def test_the_staffing_workbook_sets_loads_and_needs_against_contracts(shared, tmp_path):
    for _ in range(2):
        export(*shared, path := tmp_path / "a.xlsx", format_name="staffing")
    by_class, teachers, subjects, _ = contents(path)
    assert "not fully staffed" in by_class[1][0]
    assert by_class[2:] == [
        ("Subject", "1a"),
        ("=Art", "x: Bay (1)"),
        ("Latin", "y: ? (1)"),
        ("Maths", "Ash (2)\nBay (1)"),
    ]
    assert [row[:6] for row in teachers[3:]] == [
        ("Ash", "Maths", 4, 5, 2, -2),
        ("Bay", "Maths; =Art", 1.5, None, 2, 0.5),
    ]
    assert subjects[4:] == [("Latin", 1, 0, -1, 1, None), ("Maths", 3, 4.5, 1.5, None, "Ash; Bay")]


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_staffing_workbook_reads_back_as_an_assignment(shared, tmp_path, language):
    school, plan = shared
    export(replace(school, language=language), plan, tmp_path / "a.xlsx", format_name="staffing")
    back = read_school(tmp_path / "a.xlsx").school
    assert [(x.subject, x.teachers, x.classes, x.blocks, x.choose_teacher) for x in back.courses] == [
        ("Maths", ("Ash",), ("1a",), (2,), False),
        ("Maths", ("Bay",), ("1a",), (1,), False),
        ("=Art", ("Bay",), ("1a/x",), (1,), False),
        ("Latin", (), ("1a/y",), (1,), True),
    ]
    assert (back.teachers, back.classes) == (school.teachers, school.classes)
