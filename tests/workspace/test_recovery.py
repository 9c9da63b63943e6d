import hashlib
import json
import logging
import shutil
import threading

import pytest

from engine.model import Place
from engine.workspace import autosave
from tests.support.plans_by_hand import lay_out, solve, valid_plan
from tests.support.samples import ROOT
from tests.support.small_school import ASH, MONDAY, SCHOOL


@pytest.fixture
def left(workspace, state_folder):
    """The recovery file of a copy that ended with an edit, a pin and a plan."""
    workspace.editor.toggle_availability(ASH, MONDAY[:1])
    workspace.editor.pin(valid_plan(workspace.school, 1).with_pins([3]), "pin")
    assert workspace.close()
    return next(state_folder.glob("*.json"))


def test_edits_pins_and_the_plan_are_offered_and_taken_up_in_one_step(left, workspace, start):
    later = start()
    (offer,) = later.loader.offers
    assert offer.summary.endswith("edits to Ash; 1 pin; a plan of 5 lessons.")
    later.loader.recover(offer)
    assert (later.school, later.shown.plan) == (workspace.school, workspace.shown.plan)
    assert not left.exists()
    later.history.undo()
    assert not later.unsaved


def test_an_offer_stands_until_it_is_dismissed(left, start, state_folder):
    start().close(discard=True)
    later = start()
    later.loader.dismiss(later.loader.offers[0])
    assert (start().loader.offers, list(state_folder.iterdir())) == ([], [])


def test_the_solvers_best_plan_survives_beside_one_edited_by_hand(workspace, scripted, start):
    lay_out(solve(workspace, "memetic", steps=2), 2).close()
    later = start()
    later.loader.recover(later.loader.offers[0])
    assert (later.shown.plan, later.solver.settings.algorithm) == (valid_plan(later.school, 2), "memetic")
    later.browser.show_run(later.solver.earlier[0])
    assert later.shown.plan == valid_plan(later.school, 0)


def test_work_is_recovered_into_a_school_that_was_edited_meanwhile(left, path, start):
    path.write_text(SCHOOL.replace("# part time", '\nunavailable = ["Wed 3"]'), encoding="utf-8")
    later = start()
    later.loader.recover(later.loader.offers[0])
    assert later.school.owners[ASH].unavailable == {(0, 0), (2, 2)}


def test_the_file_is_written_only_when_something_changed_and_goes_once_all_is_saved(workspace, state_folder):
    workspace.write_recovery_file()
    assert not state_folder.exists()
    lay_out(workspace).write_recovery_file()
    (file,) = state_folder.glob("*.json")
    first = file.stat().st_ino
    workspace.browser.back()
    workspace.write_recovery_file()
    assert file.stat().st_ino == first
    workspace.saver.accept()
    assert list(state_folder.iterdir()) == []
    assert not workspace.close()


def test_quitting_without_saving_leaves_nothing(workspace, start):
    lay_out(workspace).write_recovery_file()
    assert not workspace.close(discard=True)
    assert start().loader.offers == []


def test_work_that_reached_the_files_after_all_is_not_offered(left, start):
    content, later = left.read_bytes(), start()
    later.loader.recover(later.loader.offers[0])
    later.saver.accept()
    left.write_bytes(content)
    assert start().loader.offers == []


def test_each_copy_has_a_file_of_its_own_and_a_living_copy_keeps_it(start):
    first = lay_out(start())
    first.write_recovery_file()
    second = lay_out(start(), 1)
    assert second.loader.offers == []
    assert "Another copy" in second.take_notices()[0].text
    first.close()
    second.close()
    assert len(start().loader.offers) == 2


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:100],
        lambda data: b"",
        lambda data: b"[]",
        lambda data: b"\xff\x00" * 9,
        lambda data: b"[" * 100_000,
        lambda data: data.replace(b"101", b"109"),
    ],
)
def test_a_damaged_file_is_reported_once_and_survived(left, start, damage):
    left.write_bytes(damage(left.read_bytes()))
    later = start()
    assert later.loader.offers == []
    assert "damaged" in later.take_notices()[0].text
    assert start().take_notices() == []


def test_a_newer_file_is_refused_by_name_and_left_alone(left, start):
    left.write_text(json.dumps({"format": 2}))
    assert "has format 2" in start().take_notices()[0].text
    assert left.exists()


def test_an_unusable_state_folder_is_reported_once(state_folder, start):
    state_folder.write_text("a file is in the way")
    workspace = start()
    assert not lay_out(workspace).write_recovery_file()
    assert "TTUI_STATE_DIR" in workspace.take_notices()[0].text
    assert not lay_out(workspace, 1).write_recovery_file()
    assert workspace.take_notices() == []
    workspace.saver.accept()
    assert not workspace.unsaved


def test_watching_keeps_the_work_and_tells_of_changes_on_disk(workspace, path, state_folder, monkeypatch):
    monkeypatch.setattr(autosave, "INTERVAL", 0.01)
    told = threading.Event()
    lay_out(workspace).watch(told.set)
    path.write_text(f"{SCHOOL}# later\n", encoding="utf-8")
    assert told.wait(30)
    assert list(state_folder.glob("*.json"))


def test_the_engines_warnings_reach_the_user(workspace):
    workspace.watch(lambda: None)
    logging.getLogger("engine.search.kernel.compiler").warning("The cache was damaged.")
    assert workspace.take_notices() == [("The cache was damaged.", "warning")]


def test_a_recovery_file_of_format_1_is_taken_up_whole(tmp_path, state_folder, start):
    folder = shutil.copytree(ROOT / "tests" / "fixtures" / "format1", tmp_path / "format1")
    state_folder.mkdir()
    name = hashlib.sha256(bytes((folder / "school.toml").resolve())).hexdigest()[:16]
    shutil.copy(folder / "recovery.json", state_folder / f"{name}-0a1b2c3d.json")
    workspace = start(folder / "school.toml")
    workspace.loader.recover(*workspace.loader.offers)
    school, plan = workspace.school, workspace.shown.plan
    for owner in ("teacher", "T01"), ("class", "1a"), ("room", "101"):
        assert school.owners[owner].unavailable ^ workspace.saved.school.owners[owner].unavailable == {(1, 4)}
    assert (school.costs.room_day, school.rules[3].weight, school.courses[3].teachers) == (3, 2, ("T01",))
    assert plan.places == workspace.saved.plan.with_places({2: Place(0, 4, "102")}).places
    assert plan.pinned == {2}
