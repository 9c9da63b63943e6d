"""A vacancy is a shortage, and never a person."""

import json
from dataclasses import replace

import pytest

from engine.duties.roster import DutyRoster
from engine.duties.rostering import rostered
from engine.editing.school.checking import checked
from engine.editing.school.owners import change_owner
from engine.editing.staffing import choices
from engine.editing.staffing.teacher_loads import hours_as_contracts
from engine.formats import dump_plan, dump_school, parse_school
from engine.model import Duty, Owner, Place, Plan, Teacher
from engine.problem.subject_balances import subject_balances
from engine.problem.vacancies import vacancies, vacant_lessons, with_vacancies
from tests.support import staffed_school
from tests.support.staffed_school import PLACES, TEXT, with_teachers
from tui.cli import main

VACANCY = "Vacancy: Art"
SCHOOL = with_vacancies(
    replace(
        school := parse_school(TEXT + '[[duties]]\npost = "Yard"\nafter = ["Mon 1"]\ncount = 3\n'),
        courses=(*school.courses[:3], replace(school.courses[3], teachers=(), choose_teacher=True)),
    )
)
PLAN = Plan(SCHOOL.lessons, (*PLACES[:-1], Place(0, 1, teacher=VACANCY)))


@pytest.mark.parametrize("school", [SCHOOL, choices.with_fixed(SCHOOL, {3: VACANCY})], ids=["chosen", "fixed"])
def test_it_is_a_shortage(school):
    art = subject_balances(school)[-1]
    assert (art.need, art.supply, art.teachers, art.verdict) == (1, 0, (), "1 short")


def test_it_gets_no_duty_and_no_share_even_if_pinned():
    plan = rostered(SCHOOL, PLAN.with_duties([Duty("Yard", 0, 0, VACANCY, pinned=True)]))
    roster = DutyRoster.of(SCHOOL, plan)
    assert VACANCY not in {x.teacher for x in (*plan.duties, *roster.candidates(plan.duties[0]))}
    assert not roster.shares[VACANCY] and not roster.candidate(plan.duties[0], VACANCY).possible


def test_it_goes_with_its_rule_when_a_teacher_gains_its_subject():
    school = checked(SCHOOL, with_teachers(SCHOOL, Oak={"subjects": ("art",)}))
    assert (vacancies(school), school.stated_rules) == ([], ())


def test_it_stays_through_other_edits():
    edited = SCHOOL.with_course(3, replace(SCHOOL.courses[3], enabled=False))
    assert checked(SCHOOL, edited) == edited


def test_one_that_is_renamed_has_no_price():
    edit = change_owner(SCHOOL, Owner("teacher", VACANCY), Teacher("Yew", subjects=("Art",)))
    assert checked(SCHOOL, edit.school).stated_rules == ()


def test_it_is_neither_made_fixed_nor_given_a_contract():
    edit = choices.fix_choices(SCHOOL, PLAN)
    assert [x.choose_teacher for x in edit.school.courses] == [False, False, False, True]
    assert "1 vacant course left" in edit.label
    school = hours_as_contracts(with_teachers(SCHOOL, Ash={"load": None}), PLAN).school
    assert school.teacher_named[VACANCY].load is None


def test_the_json_lists_its_lessons(tmp_path, capsys):
    def report(school, plan):
        (tmp_path / "a.toml").write_text(dump_school(school))
        (tmp_path / "a.plan.toml").write_text(dump_plan(school, plan))
        main(["check", str(tmp_path / "a.toml"), str(tmp_path / "a.plan.toml"), "--json"])
        return json.loads(capsys.readouterr().out)

    assert report(SCHOOL, PLAN)["vacant_lessons"] == [x.id for x in vacant_lessons(PLAN)] == [SCHOOL.lessons[-1].id]
    assert "vacant_lessons" not in report(staffed_school.SCHOOL, staffed_school.PLAN)
