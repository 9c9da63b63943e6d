import subprocess
import sys
from dataclasses import replace

import pytest

from engine.editing.change_list import change_list, summary
from engine.editing.school.draft import Draft
from engine.editing.staffing.hand_over import to_successor
from engine.errors import InputError
from engine.model import Owner, Rule, Selector, Slot
from engine.storage.cover_file import CoverFile
from tests.support.plans_by_hand import lay_out, on_disk, valid_plan
from tests.support.small_school import ASH, MONDAY


def typed(section, position=None, **texts):
    return lambda editor: editor.edit(Draft(editor._shared.state.school, section, position).edit(texts))


EDITS = {
    "Ash unavailable on Mon": lambda editor: editor.toggle_availability(ASH, MONDAY),
    "1a unavailable on Tue 2": lambda editor: editor.toggle_availability(Owner("class", "1a"), [Slot(1, 1)]),
    "101 unavailable every day in period 3": lambda editor: editor.toggle_availability(
        Owner("room", "101"), [Slot(day, 2) for day in range(3)]
    ),
    "The costs changed": typed("costs", teacher_gap="2.5"),
    "Once a day: off": typed("rules", 0, enabled="no"),
    "Once a day: weight 3": typed("rules", 0, weight="3"),
    "No gaps for pupils: off": typed("rules", 1, enabled="no"),
    "Maths 1a changed": typed("lessons", 0, teachers="Elm", hours="3"),
    "Music 1b changed": typed("lessons", 2, hours="1"),
    "Ash renamed to Oak": typed("teachers", 0, name="Oak"),
    "1a renamed to 2a": typed("classes", 0, name="2a", divisions="girls, boys"),
    "101 renamed to Hall": typed("rooms", 0, name="Hall"),
    "A week of 4 days and 4 periods": typed("week", days="Sun, Mon, Tue, Wed", periods="4", cycle="A, B"),
    "The year's dates changed": typed("year", start="2026-09-01", end="2027-06-25"),
    "The school's name or language changed": typed("school", name="Elm School", language="pl"),
}


@pytest.mark.parametrize("label", EDITS)
def test_every_edit_is_undone_redone_recovered_and_saved(accepted, start, label):
    EDITS[label](accepted.editor)
    edited = accepted.school
    assert accepted.unsaved
    assert accepted.history.undo() == label
    assert (accepted.school, accepted.unsaved) == (accepted.saved.school, False)
    assert accepted.history.redo() == label
    accepted.close()

    later = start()
    later.loader.recover(later.loader.offers[0])
    assert later.school == edited
    later.saver.accept()
    assert (start().school, start().saved.plan) == (edited, later.shown.plan)


@pytest.mark.parametrize(
    "edit",
    [
        typed("costs", room_day="-1"),
        typed("costs", room_day="nan"),
        typed("rules", 0, weight="inf"),
        typed("lessons", 0, hours="0"),
        typed("lessons", 0, hours="1000000000"),
        typed("rules", 0, teachers="Oak"),
        typed("teachers", 0, name="elm"),
    ],
)
def test_an_edit_that_cannot_be_made_changes_nothing(workspace, edit):
    with pytest.raises(InputError):
        edit(workspace.editor)
    assert (workspace.edited, workspace.history.undo()) == (False, None)


def test_toggling_a_partly_closed_day_closes_it_and_then_opens_it(workspace):
    for slots, closed in (MONDAY[:1], MONDAY[:1]), (MONDAY, MONDAY), (MONDAY, []):
        workspace.editor.toggle_availability(ASH, slots)
        assert workspace.school.owners[ASH].unavailable == set(closed)
    assert not workspace.unsaved


def test_another_teacher_takes_the_lessons_where_they_are(accepted):
    typed("lessons", 0, teachers="Elm")(accepted.editor)
    assert accepted.shown.plan.places == valid_plan(accepted.school).places
    assert {finding.kind for finding in accepted.shown.score.violations} == {"clash"}
    lines = change_list(accepted.school, accepted.shown.accepted.source.plan(), accepted.shown.plan)
    assert summary(accepted.school, lines) == "2 lessons with another teacher. This affects 1a, Ash and Elm."


def test_a_new_hour_waits_unplaced(accepted):
    typed("lessons", 0, hours="3")(accepted.editor)
    assert [lesson.subject for lesson in accepted.shown.plan.unplaced()] == ["Maths"]


def test_rules_keep_to_their_lessons_when_hours_change(workspace):
    on_art, on_last_maths = (Rule("avoid-times", Selector(lessons=(x,)), times=frozenset(MONDAY)) for x in "32")
    school = Draft(replace(workspace.school, rules=(on_art, on_last_maths)), "lessons", 0).edit({"hours": "1"}).school
    assert [rule.selector.lessons for rule in school.rules if rule.kind == "avoid-times"] == [("2",)]
    assert school.lessons[1].subject == "Art"


def test_an_impossible_edit_is_named_at_once(accepted):
    accepted.editor.toggle_availability(ASH, accepted.school.week.slots[1:])
    assert any(ASH in problem.owners for problem in accepted.shown.problems)


def test_a_relaxation_brings_its_plan_and_is_one_step(accepted):
    school = accepted.school.with_unavailable(ASH, MONDAY[:1])
    accepted.editor.apply(school, "relax", valid_plan(school, 1))
    assert (accepted.shown.score.valid, len(accepted.shown.changes)) == (True, 5)
    accepted.history.undo()
    assert not accepted.unsaved


def test_undo_goes_back_through_accepts_moves_and_edits_and_redo_returns(workspace, path):
    def picture():
        return on_disk(path.parent), workspace.school, workspace.shown.plan, workspace.unsaved

    pictures = [picture()]
    for action in (
        lambda: lay_out(workspace),
        workspace.saver.accept,
        lambda: workspace.editor.toggle_availability(ASH, MONDAY[:1]),
        lambda: lay_out(workspace, 1),
        lambda: workspace.editor.pin(workspace.shown.plan.with_pins([0]), "pin"),
        workspace.saver.accept,
    ):
        action()
        pictures.append(picture())
    for travel, expected in (workspace.history.undo, pictures[-2::-1]), (workspace.history.redo, pictures[1:]):
        for wanted in expected:
            assert travel()
            assert picture() == wanted
        assert travel() is None


def test_opening_and_judging_a_school_does_not_load_the_compiler(accepted, path):
    script = (
        "import sys; from engine.workspace import Workspace; Workspace.open(sys.argv[1]).shown.prepare();"
        "print([name for name in ('numba', 'openpyxl') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True).strip() == "[]"


def test_a_wish_is_made_hard_and_saved_so(accepted, start):
    for weight in 3, None:
        typed("rules", 0, weight=str(weight or ""))(accepted.editor)
        accepted.saver.accept()
        assert start().school.rules[0].weight == weight


def test_the_accepted_plan_follows_renames_through_a_crash_and_a_repair(accepted, start, scripted, path):
    old = accepted.saved.plan.places
    typed("classes", 0, name="2a")(accepted.editor)
    typed("lessons", 0, subject="Algebra")(accepted.editor)
    typed("teachers", 0, name="Oak")(accepted.editor)
    typed("week", days="Sun, Mon, Tue, Wed")(accepted.editor)
    accepted.close()
    later = start()
    later.loader.recover(later.loader.offers[0])
    expected = tuple(place._replace(day=place.day + 1) for place in old)
    assert (later.shown.plan.places, later.shown.changes, later.shown.score.valid) == (expected, [], True)
    later.saver.accept()
    assert start().saved.plan.places == expected
    assert "[teachers.Oak]   # part time" in path.read_text(encoding="utf-8")
    later.history.undo()
    later.solver.resolve()
    assert scripted.task(1).keep.places == expected


def test_a_search_goes_on_in_a_shorter_week(workspace, scripted):
    workspace.solver.start()
    scripted.task(1)
    lay_out(workspace).solver.start()
    typed("week", days="Tue, Wed")(workspace.editor)
    assert workspace.solver.running
    assert all(place.day < 2 for _, place in workspace.solver.current.live.plan().placed())


def test_a_school_is_started_and_saved_before_it_has_a_plan(start, tmp_path):
    new = start(tmp_path / "new", start=True)
    new.editor.edit(Draft(new.school, "lessons", new=True).edit({"subject": "Art", "teachers": "Ash", "classes": "1a"}))
    assert not (tmp_path / "new.toml").exists()
    assert new.saver.accept() == "Saved new.toml. It has no plan yet."
    assert (start(tmp_path / "new.toml").school, new.unsaved) == (new.school, False)
    assert not (tmp_path / "new.plan.toml").exists()


def test_cover_hears_who_was_renamed_and_who_has_left(accepted, monkeypatch):
    heard = []
    monkeypatch.setattr(CoverFile, "note_renames", lambda _, names, role: heard.append(names))
    for name in "Oak", "Yew":
        typed("teachers", 0, name=name)(accepted.editor)
    accepted.editor.edit(to_successor(accepted.school, accepted.shown.plan, "Elm", "Żółw").edit)
    typed("classes", 0, name="2a")(accepted.editor)
    accepted.saver.accept()
    assert heard == [{"Ash": "Yew", "Elm": None}, {"1a": "2a"}]
