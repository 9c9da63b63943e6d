from dataclasses import replace

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from engine.duties.rostering import rostered
from engine.editing.duties import give_duty
from engine.editing.school.draft import Draft
from engine.editing.school.edit import followed
from engine.editing.school.owners import remove_owner
from engine.editing.school.week import remove_period
from engine.errors import InputError
from engine.formats import dump_plan, dump_school, edit_school, parse_plan, parse_school
from engine.model import Duty, Owner, Settings, Slot, Year
from engine.run import solve
from engine.storage.export import export
from engine.workspace import Workspace
from tests.support.cover_days import MONDAY
from tests.support.duty_school import PLAN, SCHOOL, TEXT, write_school
from tests.support.plans_by_hand import solve as solve_afresh

PINNED = Duty("Yard", 0, 1, "Ash", pinned=True)
ROSTERED = rostered(SCHOOL, PLAN.with_duties([PINNED]))


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('after = ["* 1"]', "post"),
        ('post = ""\nafter = ["* 1"]', "has no name"),
        ('post = "Hall"\nafter = []', "has no breaks"),
        ('post = "Hall"\nafter = ["* 9"]', "9"),
        ('post = "Hall"\nafter = ["* 1"]\ncount = 0', "0"),
        ('post = "Hall"\nafter = ["* 1"]\nexempt = ["Asj"]', "Asj"),
        ('post = "Hall"\nafter = ["* 1"]\nexempt = ["Ash"]\nteacher = "Ash"', "both given"),
        ('post = "Yard"\nafter = ["Tue 2-3"]', "listed twice after Tue 2"),
    ],
)
def test_mistakes_have_a_place_and_a_remedy(entry, words):
    with pytest.raises(InputError) as caught:
        parse_school(f"{TEXT}[[duties]]\n{entry}\n")
    (mistake,) = caught.value.mistakes
    assert words in mistake.message and "line" in mistake.place and mistake.remedy


def test_a_form_edits_the_file_in_place_and_the_roster_follows():
    edit = Draft(SCHOOL, "duties", 0).edit({"post": "Gate", "count": "2", "exempt": "Birch"})
    text = edit_school(TEXT, SCHOOL, edit.school)
    assert 'post = "Gate"  # by the gate' in text
    assert parse_school(text) == parse_school(dump_school(edit.school)) == edit.school
    assert PINNED._replace(post="Gate") in followed(ROSTERED, edit.renamings).duties


def test_posts_and_duties_follow_teachers_and_periods():
    school = replace(SCHOOL, duties=(replace(SCHOOL.duties[0], teachers=("Ash", "Birch")),))
    edit = Draft(school, "teachers", 0).edit({"name": "Oak"})
    assert edit.school.duties[0].teachers == ("Oak", "Birch")
    assert PINNED._replace(teacher="Oak") in followed(ROSTERED, edit.renamings).duties
    without = remove_owner(school, Owner("teacher", "Ash")).school
    assert without.duties[0].teachers == ("Birch",)
    assert {x.teacher for x in rostered(without, ROSTERED).duties} == {"Birch", None}
    edit = remove_period(SCHOOL, 0)
    assert edit.school.duties[0].after == {Slot(0, 0), Slot(1, 0)}
    assert followed(ROSTERED, edit.renamings).duties[0] == PINNED._replace(after=0)


def test_the_plan_file_keeps_the_roster_and_notes_what_the_school_has_lost():
    text = dump_plan(SCHOOL, ROSTERED)
    assert parse_plan(text, SCHOOL) == (ROSTERED, ())
    plan, (note,) = parse_plan(text, replace(SCHOOL, duties=()))
    assert plan == PLAN and note.startswith("4 duties are left out")


def test_a_repair_keeps_the_roster():
    result = solve(SCHOOL, Settings(steps=2, seed=1, workers=1), keep=ROSTERED)
    assert (result.moved, result.plan.duties) == (0, ROSTERED.duties)


def test_a_change_by_hand_is_recovered_and_outlasts_a_fresh_search(tmp_path, monkeypatch):
    monkeypatch.setenv("TTUI_STATE_DIR", str(tmp_path / "state"))
    first = Workspace.open(path := write_school(tmp_path))
    first.editor.edit(Draft(SCHOOL, "duties", new=True).edit({"post": "Hall", "after": "Tue 3"}))
    plan = first.shown.rostered
    first.editor.change_roster(changed := give_duty(first.school, plan, plan.duties[-1], "Ash"), "given")
    first.close()
    second = Workspace.open(path)
    second.loader.recover(second.loader.offers[0])
    assert (second.school, second.shown.rostered) == (first.school, changed)
    solve_afresh(second).saver.accept()
    second.close()
    assert changed.duties[-1] in parse_plan((tmp_path / "school.plan.toml").read_text(), first.school).plan.duties


def test_printouts(tmp_path):
    school = replace(SCHOOL, duties=(replace(SCHOOL.duties[0], post="=<Yard>", count=2),), year=Year(MONDAY, MONDAY))
    for ending in "html", "xlsx", "ics":
        export(school, PLAN, tmp_path / f"plan.{ending}", timezone="UTC")
    page, book = (tmp_path / "plan.html").read_text("utf-8"), load_workbook(tmp_path / "plan.xlsx")
    assert page.count("Duty: =&lt;Yard&gt;") == 6 and "2 duties have no teacher." in page and "<Yard>" not in page
    roster = book["Duty roster"]
    assert (roster["A4"].value, roster["B4"].value, roster["B4"].data_type) == ("after 1  8:45–9:00", "=<Yard>", "s")
    assert sum("Then on duty" in str(x) for row in book["Teacher Ash"].values for x in row) == 2
    events = Calendar.from_ical((tmp_path / "plan.ics").read_bytes()).walk("VEVENT")
    times = [f"{x['dtstart'].dt:%H:%M}-{x['dtend'].dt:%H:%M}" for x in events if x["summary"] == "Duty: =<Yard>"]
    assert len(times) == 3 and set(times) == {"08:45-09:00", "09:45-10:00"}
    export(school, PLAN, tmp_path / "plan.xlsx")  # It is still known as our own.
