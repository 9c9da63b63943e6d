from dataclasses import replace

import pytest

from engine.editing.school import room_closure, spellings
from engine.editing.school.corrections import bring_in
from engine.editing.school.differences import differences
from engine.editing.school.loads import Load, loads
from engine.formats.school_file import dump_school, parse_school
from engine.model import (
    EVERYONE,
    Course,
    Owner,
    Room,
    Rule,
    School,
    SchoolClass,
    Selector,
    Slot,
    Teacher,
    Week,
)

WEEK = Week(("Mon", "Tue"), tuple("1234"))
MONDAY = frozenset(WEEK.slots[:4])
ELM = Selector(teachers=("Elm",))
SCHOOL = School(
    week=WEEK,
    teachers=(Teacher("Diana Evans"), Teacher("Ash", MONDAY), Teacher("Elm"), Teacher("Dianna Evans", MONDAY)),
    classes=(SchoolClass("1"), SchoolClass("2", divisions=(("girls", "boys"),))),
    rooms=(Room("1"), Room("2"), Room("Lab", kind="lab")),
    courses=(
        Course("Maths", ("Diana Evans",), ("1",), (2, 1), rooms=("1",), tags=("hard",)),
        Course("Biology", ("Diana Evans",), ("1",), room_kind="lab"),
        Course("Maths", ("Ash",), ("2",), rooms=("2",)),
        Course("Biology", ("Elm",), ("2/girls",), (1, 1), rooms=("Lab",)),
        Course("Art", ("Dianna Evans",), ("2/boys",), rooms=("2",)),
    ),
    rules=(Rule("max-hours-per-day", Selector(teachers=("Dianna Evans",)), 3),),
)


def sheet(*courses, **changes):
    plain = tuple(replace(x, blocks=(1,) * sum(x.blocks), tags=()) for x in courses or SCHOOL.courses)
    return replace(SCHOOL, courses=plain, rules=(), **changes)


def test_hours_against_available_periods():
    found = loads(SCHOOL)
    assert [found[Owner(*x)] for x in (("teacher", "Ash"), ("class", "2"), ("room", "Lab"))] == [(1, 4), (3, 8), (3, 8)]
    halves = (replace(SCHOOL.courses[0], terms=(term,)) for term in ("I", "II"))
    by_term = replace(SCHOOL, week=replace(WEEK, terms=("I", "II")), courses=tuple(halves))
    assert loads(by_term)[Owner("class", "1")] == Load(3, 8)


@pytest.mark.parametrize(
    ("rules", "available"),
    [
        ([Rule("max-hours-per-day", ELM, 3)], 6),
        ([Rule("max-hours-per-day", ELM, 2, spare_days=1), Rule("max-days-per-week", ELM, 1)], 3),
        ([Rule("max-hours-per-day", Selector(teachers=EVERYONE), 3, exceptions=(("Elm", 1),))], 2),
        ([Rule("max-hours-per-day", ELM, 1, weight=1), Rule("max-hours-per-day", ELM, 1, during=MONDAY)], 8),
        ([Rule("max-hours-per-day", replace(ELM, tags=("hard",)), 1)], 8),
        ([Rule("max-hours-per-day", ELM, 1, exceptions=(("Biology", None),))], 8),
    ],
)
def test_a_teacher_is_available_only_as_far_as_the_hard_rules_allow(rules, available):
    assert loads(replace(SCHOOL, rules=tuple(rules)))[Owner("teacher", "Elm")] == (2, available)


@pytest.mark.parametrize(
    ("slots", "others", "rooms"),
    [
        (MONDAY, (), [("Lab", "1"), ("Lab", "1", "2")]),
        (MONDAY, ("2",), [("Lab", "2"), ("Lab", "2")]),
        (None, (), [("1",), ("1", "2")]),
    ],
)
def test_a_closed_rooms_lessons_get_others(slots, others, rooms):
    school = room_closure.close_room(SCHOOL, "Lab", slots, others).school
    assert [school.courses[position].rooms for position in (1, 3)] == rooms
    assert [room.unavailable for room in school.rooms[2:]] == [slots] * bool(slots)


def test_spellings_are_found_and_merged_with_their_rules_and_times():
    assert spellings.spellings(SCHOOL, "teacher") == [("Diana Evans", "Dianna Evans")]
    assert spellings.spellings(replace(SCHOOL, rooms=(Room("IT 1"), Room("it1"), Room("IT 2"))), "room") == [
        ("IT 1", "it1")
    ]
    school = spellings.merge(SCHOOL, "teacher", ("Diana Evans", "Dianna Evans"), "Diana Evans").school
    assert school.teachers == (Teacher("Diana Evans", MONDAY), *SCHOOL.teachers[1:3])
    assert school.courses[4].teachers == school.rules[0].selector.teachers == ("Diana Evans",)


def test_a_sheet_that_says_less_than_the_school_changes_nothing():
    closed = room_closure.close_room(SCHOOL, "Lab", MONDAY).school
    shouted = spellings.merge(
        sheet(teachers=tuple(Teacher(x.name) for x in SCHOOL.teachers)), "subject", ["Art"], "ART"
    )
    assert bring_in(closed, shouted.school, "v2").school == closed


def test_a_corrected_sheet_is_told_and_brought_in():
    maths, biology, _, girls, art = SCHOOL.courses
    new = sheet(
        replace(maths, blocks=(1,) * 4),
        replace(biology, teachers=("Oak",)),
        replace(girls, classes=("2/g1",)),
        replace(art, classes=("2/g2",)),
        teachers=(
            *SCHOOL.teachers[:2],
            Teacher("Elm", frozenset({Slot(0, 0)})),
            SCHOOL.teachers[3],
            Teacher("Oak", MONDAY),
        ),
        classes=(SchoolClass("1"), SchoolClass("2", divisions=(("g1", "g2"),))),
        week=Week(("Tue", "Mon"), tuple("1234")),
    )
    school = bring_in(SCHOOL, new, "v2").school
    assert (school.week, school.rules, school.teachers[:4]) == (WEEK, SCHOOL.rules, SCHOOL.teachers)
    assert school.teachers[4].unavailable == set(WEEK.slots[4:])
    assert parse_school(dump_school(school)) == school
    told = list(map(str, differences(SCHOOL, school, new)))
    assert told[0] == "! No lessons are left for Ash. Remove whoever has left."
    assert told[-9:] == [
        "+ The teacher Oak",
        "~ Class 2: groups girls | boys → g1 | g2",
        "~ Maths 1: hours 3 (2+1) → 4 (2+1+1)",
        "~ Biology 1: teacher Diana Evans → Oak",
        "- Maths 2, Ash, 1 hour",
        "- Biology 2/girls, Elm, 2 hours",
        "- Art 2/boys, Dianna Evans, 1 hour",
        "+ Biology 2/g1, Elm, 2 hours",
        "+ Art 2/g2, Dianna Evans, 1 hour",
    ]


def test_a_sheet_with_no_list_of_rooms_keeps_the_kinds_and_the_ordinary_rooms():
    school = replace(SCHOOL, courses=(Course("Maths", ("Ash",), ("1",)), SCHOOL.courses[1]))
    typed = replace(school.courses[0], rooms=()), replace(school.courses[1], rooms=("lab",), room_kind=None)
    school = replace(school, rooms=(Room("1"), Room("7", kind="lab")))
    assert bring_in(school, sheet(*typed, rooms=(Room("lab"),)), "v2").school == school


def test_a_new_lesson_of_a_sheet_without_rooms_is_not_sent_to_the_only_gym():
    art, games = Course("Art", ("Ash",), ("1",)), Course("PE", ("Elm",), ("1",))
    school = replace(SCHOOL, rooms=(Room("Gym"),), courses=(replace(art, rooms=()), replace(games, rooms=("Gym",))))
    edited = bring_in(school, sheet(art, games, replace(art, subject="Music"), rooms=()), "v2").school
    assert [course.rooms for course in edited.courses] == [(), ("Gym",), ()]
