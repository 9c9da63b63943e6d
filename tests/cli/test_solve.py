import logging
import os
import signal
from dataclasses import replace

import pytest

from engine.algorithms.registry import AlgorithmInfo
from engine.formats.format import Loaded
from engine.formats.plan_file import read_plan
from engine.run import Run
from tests.support.samples import TINY
from tui.cli import search

QUICK = "--workers 1 --seed 1 --steps 5"


@pytest.fixture
def runs(monkeypatch):
    """Every run that the command makes."""
    made = []
    monkeypatch.setattr(search, "Run", lambda *given, **named: made.append(Run(*given, **named)) or made[-1])
    return made


@pytest.fixture
def after_first_step(monkeypatch):
    """Has something happen on the run's thread once there is a plan."""

    def arrange(event):
        load = AlgorithmInfo.load

        def prepare(listing, task):
            steps = load(listing)(task)
            yield next(steps)
            event()
            yield from steps

        monkeypatch.setattr(AlgorithmInfo, "load", lambda listing: lambda task: prepare(listing, task))

    return arrange


def test_the_saved_plan_checks_out_as_it_was_reported(ttui):
    solved = ttui(f"solve tiny.toml {QUICK} --json -o new.toml")
    checked = ttui("check tiny.toml new.toml --json")
    assert (solved.status, checked.status, solved.json["valid"]) == (0, 0, True)
    assert solved.json | {"seconds": 0} == checked.json


def test_nothing_is_written_unasked(ttui, folder):
    before = set(folder.iterdir())
    outcome = ttui(f"solve tiny.toml {QUICK}")
    assert "The plan is valid" in outcome.out and "-o PLAN" in outcome.err
    assert set(folder.iterdir()) == before


def test_options_override_the_file_one_by_one(ttui, edit, runs):
    edit("tiny.toml", "[costs]", '[solver]\nalgorithm = "first-fit"\nseed = 5\nelite = 2\n[costs]')
    outcome = ttui("solve tiny.toml --seed 0 --mutation-rate 0 --time 3")
    expected = replace(TINY.solver, algorithm="first-fit", seed=0, elite=2, mutation_rate=0, time=3)
    assert runs[0].settings == expected
    assert "--mutation-rate has no effect on first-fit" in outcome.err


def test_an_impossible_school_gets_its_proof_and_a_short_search(ttui, runs):
    outcome = ttui(f"solve impossible.toml {QUICK} --time 600 --json")
    assert outcome.status == 1 and not outcome.json["valid"]
    assert outcome.json["problems"][0]["message"] in outcome.err
    assert runs[0].settings.time <= 2
    assert any(lesson["day"] for lesson in outcome.json["lessons"])


def test_a_failure_without_proof_names_what_blocks(ttui, monkeypatch):
    monkeypatch.setattr("tui.cli.solving.problems", lambda *_: [])
    outcome = ttui(f"solve impossible.toml {QUICK}")
    assert outcome.status == 1
    assert "1a" in outcome.err.partition("What stands in the way most:")[2]


def test_a_plan_under_unsupported_constraints_is_not_called_valid(ttui, monkeypatch):
    school = replace(TINY, unsupported=("ConstraintMoon",))
    monkeypatch.setattr("engine.formats.read_school", lambda *_, **__: Loaded(school))
    outcome = ttui("check tiny.toml plan.toml --json")
    assert (outcome.status, outcome.json["valid"], outcome.json["violations"]) == (1, False, [])
    assert outcome.json["unsupported"] == ["ConstraintMoon"]
    outcome = ttui(f"solve tiny.toml {QUICK}")
    assert outcome.status == 1 and "is valid" not in outcome.out and "ConstraintMoon" in outcome.err


def test_a_resolve_prints_the_list_that_diff_prints(ttui, edit):
    edit("tiny.toml", "[teachers.Heron]", '[teachers.Heron]\nunavailable = ["Mon 1"]')
    solved = ttui(f"solve tiny.toml --from plan.toml {QUICK} -o new.toml")
    changes = ttui("diff tiny.toml plan.toml new.toml").out
    assert solved.status == 0 and solved.out.endswith(changes)
    assert "Mon 1, room 102" in changes and "Heron" in changes


def test_an_impossible_school_is_offered_edits_except_as_json(ttui):
    assert "  Valid if " in ttui(f"solve impossible.toml {QUICK}").err
    assert "edits" not in ttui(f"solve impossible.toml {QUICK} --json").err


def test_a_plan_is_updated_in_place(ttui, edit):
    edit("tiny.toml", "[teachers.Heron]", '[teachers.Heron]\nunavailable = ["Mon 1"]')
    assert ttui("check tiny.toml plan.toml").status == 1
    assert ttui(f"solve tiny.toml --from plan.toml {QUICK} -o plan.toml").status == 0
    assert ttui("check tiny.toml plan.toml").status == 0


@pytest.mark.parametrize("target", ["./plan.toml", "link.toml"])
def test_an_invalid_plan_does_not_replace_the_one_it_came_from(ttui, folder, edit, target):
    (folder / "link.toml").symlink_to("plan.toml")
    edit("tiny.toml", "[teachers.Heron]", '[teachers.Heron]\nunavailable = ["* 1-4"]')
    before = (folder / "plan.toml").read_bytes()
    outcome = ttui(f"solve tiny.toml --from plan.toml {QUICK} --json -o {target}")
    assert outcome.status == 1 and "left as it was" in outcome.err
    assert (folder / "plan.toml").read_bytes() == before


@pytest.mark.parametrize("option", ["--time", "--steps", "--seed", "--mutation-rate"])
def test_what_is_no_number_is_named(ttui, option):
    outcome = ttui(f"solve tiny.toml {option} many")
    assert outcome.status == 2 and option in outcome.err and '"many" is not a' in outcome.err


@pytest.mark.parametrize("target", ["tiny.toml", "link.toml", "impossible.toml", ".", "nowhere/plan.toml", "plan.html"])
def test_a_bad_target_is_refused_before_the_search(ttui, folder, runs, target):
    (folder / "link.toml").symlink_to("tiny.toml")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert ttui(f"solve tiny.toml --from plan.toml -o {target}").status == 2
    assert not runs
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_prints_and_saves_the_best_plan_so_far(ttui, after_first_step, number):
    usual = signal.getsignal(number)
    after_first_step(lambda: os.kill(os.getpid(), number))
    outcome = ttui("solve tiny.toml --algorithm monte-carlo --time 600 --workers 1 -o new.toml")
    assert "Interrupted" in outcome.err and "The plan is" in outcome.out
    assert any(read_plan("new.toml", TINY).plan.places)
    assert signal.getsignal(number) == usual


def test_a_failing_search_is_reported_and_its_plan_kept(ttui, after_first_step):
    after_first_step(lambda: 1 / 0)
    outcome = ttui("solve tiny.toml --algorithm monte-carlo --time 600 -o new.toml")
    assert "The search failed" in outcome.err and "ZeroDivisionError" in outcome.err
    assert any(read_plan("new.toml", TINY).plan.places)


def test_a_full_disk_after_the_search_still_prints_the_plan(ttui, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("engine.storage.destination.write_atomically", full)
    outcome = ttui(f"solve tiny.toml {QUICK} --json -o new.toml")
    assert outcome.status == 2 and outcome.json["valid"] and "No space left" in outcome.err


def test_warnings_of_the_engine_reach_standard_error(ttui, after_first_step):
    after_first_step(lambda: logging.getLogger("engine.search.kernel.compiler").warning("The cache is damaged."))
    outcome = ttui("solve tiny.toml --algorithm first-fit --json")
    assert outcome.err.count("The cache is damaged.") == 1 and outcome.json["lessons"]


@pytest.mark.parametrize("command", ["solve tiny.toml --first-valid", "export tiny.toml plan.toml"])
def test_an_accepted_plan_that_is_replaced_is_kept(ttui, folder, command):
    accepted = (folder / "plan.toml").read_text() + "pinned = true\n"
    (folder / "tiny.plan.toml").write_text(accepted)
    assert "kept in tiny.history" in ttui(f"{command} -o tiny.plan.toml").err
    assert [path.read_text() for path in (folder / "tiny.history").iterdir()] == [accepted]
    assert "pinned" not in (folder / "tiny.plan.toml").read_text()


def test_any_other_plan_is_just_replaced(ttui, folder):
    assert ttui("solve tiny.toml --first-valid -o plan.toml").status == 0
    assert not (folder / "tiny.history").exists()


def test_a_dash_is_no_file_name(ttui, folder):
    assert ttui("solve tiny.toml -o -").status == 2
    assert not (folder / "-").exists()


def test_a_history_that_cannot_be_written_is_named_before_the_search(ttui, folder, runs):
    (folder / "plan.toml").rename(folder / "tiny.plan.toml")
    (folder / "tiny.history").touch()
    outcome = ttui("solve tiny.toml -o tiny.plan.toml")
    assert (outcome.status, runs) == (2, [])
    assert outcome.err.startswith("tiny.history: ")


def test_another_schools_plan_is_not_updated_in_place(ttui, folder):
    other = (folder / "plan.toml").read_text().replace('subject = "', 'subject = "Old ')
    (folder / "plan.toml").write_text(other)
    assert ttui("solve tiny.toml --from plan.toml -o plan.toml").status == 2
    assert (folder / "plan.toml").read_text() == other


def test_a_draft_that_replaces_the_accepted_plan_is_called_one(ttui, folder):
    (folder / "plan.toml").rename(folder / "tiny.plan.toml")
    (folder / "draft.toml").write_text("format = 1")
    outcome = ttui("export tiny.toml draft.toml -o tiny.plan.toml")
    assert outcome.status == 1
    assert "This plan is a draft" in outcome.err


def test_a_search_that_has_converged_says_so(ttui):
    outcome = ttui("solve tiny.toml --algorithm ga-rows --population 4 --mutation-rate 0 --steps 500 --seed 1")
    assert "the population has converged, and nothing mutates" in outcome.err
