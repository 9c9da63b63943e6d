import random
from dataclasses import replace
from datetime import date

import pytest

from engine.formats.registry import load_school
from engine.formats.school_file import mistakes_in
from engine.model import Course, Place, Settings, Slot, Teacher
from engine.storage.amendments import amendments
from engine.storage.recovery_schema import dump_unsaved, parse_unsaved
from engine.storage.unsaved import Unsaved
from tests.support.random_edits import random_edit, renamed
from tests.support.samples import ROOT, TINY

FIXTURES = ROOT / "tests/fixtures"
PLAIN, WEEKS = (load_school(FIXTURES / name / "school.toml") for name in ("format1", "format1-weeks"))
SEEDS = 8


def stored(old, new):
    return parse_unsaved(dump_unsaved(Unsaved(old.week, tuple(amendments(old, new)), Settings())))


def edited(school, rng):
    for _ in range(3):
        school = random_edit(school, rng)
    return school


@pytest.mark.parametrize("school", [PLAIN, WEEKS], ids=["plain", "weeks"])
def test_any_edits_come_back_exactly_and_leave_any_other_edits_usable(school):
    for seed in range(SEEDS):
        rng = random.Random(seed)
        mine = edited(school, rng)
        work = stored(school, mine)
        assert work.school_from(school) == (mine, []), seed
        assert not mistakes_in(work.school_from(edited(school, rng))[0]), seed


def test_edits_that_were_saved_after_all_are_not_made_twice():
    mine = replace(renamed(TINY, "1a", "1x"), courses=(*renamed(TINY.courses, "1a", "1x")[::-1], Course("Chess")))
    assert stored(TINY, mine).is_in(mine, None)
    assert not stored(TINY, mine).is_in(TINY, None)


def test_a_new_week_and_someone_elses_new_teacher_go_together():
    mine = replace(WEEKS, week=replace(WEEKS.week, days=("Sun", *WEEKS.week.days)))
    theirs = replace(WEEKS, teachers=(*WEEKS.teachers, Teacher("T03", frozenset({Slot(0, 1)}))))
    school, lost = stored(WEEKS, mine).school_from(theirs)
    assert (school.week.days[0], school.teachers[-1].unavailable, lost) == ("Sun", {(1, 1)}, [])


def test_only_the_edits_that_would_leave_a_name_dangling_are_lost():
    mine = replace(renamed(renamed(WEEKS, "T01", "Nowak"), "gym1", "hall"), name="New")
    theirs = replace(WEEKS, courses=(*WEEKS.courses, Course("Chess", ("T01",))))
    school, lost = stored(WEEKS, mine).school_from(theirs)
    assert school == replace(renamed(theirs, "gym1", "hall"), name="New")
    assert [edit.subject for edit in lost] == ["Nowak", "Art 1a"]


def test_a_recovery_file_with_the_added_keys_is_taken_up_whole():
    work = parse_unsaved((FIXTURES / "format1-weeks/recovery.json").read_bytes())
    school, lost = work.school_from(WEEKS)
    expected = renamed(renamed(WEEKS, "T01", "Nowak"), "Mon", "Pon")
    year = replace(WEEKS.year, end=date(2027, 6, 18))
    assert (school, lost) == (replace(expected, name="Nowa", year=year, rooms=WEEKS.rooms[::-1]), [])
    plan = work.plan_for(school, work.plan)
    assert (plan.places[1], plan.places[6].more_rooms) == (Place(0, 2, "101", week="A"), ("gym2", "102"))
    assert parse_unsaved(dump_unsaved(work)) == work
