from dataclasses import replace

import pytest

from engine.algorithms.contract import Candidate, Fitness, Generation
from engine.model import Place, Plan, Settings
from engine.run import Progress
from engine.workspace import RunRecord
from engine.workspace.runs import MOST_POINTS, MOST_RUNS
from tests.support.plans_by_hand import lay_out, solve, valid_plan
from tests.support.small_school import ASH, MONDAY, SCHOOL


def stepped(workspace, steps=1):
    for _ in range(steps):
        workspace.solver.step()
        workspace.solver.wait(30)
    return workspace


def test_opens_idle_on_no_plan_with_nothing_unsaved(workspace):
    assert (workspace.solver.status, workspace.shown.source.kind, workspace.unsaved) == ("idle", "empty", False)
    assert workspace.shown.prepare().score.unplaced == 5


def test_no_run_uses_more_cores_than_the_app_was_given(workspace, scripted):
    workspace.solver.workers = 2
    for asked, used in (None, 2), (8, 2), (1, 1):
        workspace.solver.settings = Settings(workers=asked)
        workspace.solver.resolve("afresh", paused=True)
        assert workspace.solver.current.settings.workers == used


def test_space_starts_pauses_and_resumes_one_run(workspace, scripted):
    workspace.solver.toggle()
    scripted.task(1)
    assert workspace.solver.running
    workspace.solver.toggle()
    workspace.solver.wait(30)
    assert workspace.solver.status == "paused"
    assert workspace.shown is workspace.shown
    workspace.solver.toggle()
    assert (workspace.solver.running, workspace.solver.current.number) == (True, 1)


def test_browsing_generations_and_their_plans(workspace, scripted):
    workspace.solver.settings = Settings(algorithm="memetic")
    browser = stepped(workspace, 3).browser
    browser.older()
    assert workspace.shown.source.title == "generation 2, plan 1 of 2"
    browser.older()
    browser.older()
    browser.show_generation(workspace.shown.source.generation, 1)
    assert workspace.shown.source.title == "generation 1, plan 2 of 2"
    assert workspace.shown.plan == valid_plan(workspace.school, 1)
    for _ in range(3):
        browser.newer()
    assert workspace.shown.source.kind == "live"


def test_a_plan_of_an_older_generation_is_accepted_and_the_run_can_go_on(workspace, scripted, start):
    stepped(workspace, 2).browser.show_generation(workspace.browser.generations[0], 1)
    workspace.saver.accept()
    assert start().saved.plan == valid_plan(workspace.school, 1)
    assert stepped(workspace).solver.progress.steps == 3


def test_browsing_does_not_lose_a_plan_edited_by_hand(workspace, scripted):
    lay_out(stepped(workspace), 2).browser.older()
    workspace.browser.back()
    assert workspace.shown.plan == valid_plan(workspace.school, 2)


def test_a_running_solver_carries_on_from_its_best_plan_after_an_edit_and_its_undo(workspace, scripted):
    stepped(workspace).solver.start()
    workspace.editor.toggle_availability(ASH, MONDAY)
    task = scripted.task(2)
    assert task.school.owners[ASH].unavailable == set(MONDAY)
    assert task.start == valid_plan(workspace.school)
    workspace.history.undo()
    assert scripted.task(3).school == workspace.saved.school
    assert workspace.solver.running


def test_a_paused_solver_shows_the_same_plan_with_its_conflicts_until_asked(workspace, scripted):
    stepped(workspace, 2).browser.show_generation(workspace.browser.generations[0], 1)
    plan = workspace.shown.plan
    workspace.editor.toggle_availability(ASH, MONDAY)
    assert workspace.shown.plan == plan
    assert [(x.kind, x.lessons) for x in workspace.shown.score.violations] == [("unavailable", (0,))]
    assert (workspace.solver.status, len(scripted.tasks)) == ("paused", 1)
    workspace.solver.resolve()
    assert scripted.task(2).start == plan


def test_undoing_the_edit_makes_the_paused_run_resumable_again(workspace, scripted):
    stepped(workspace).editor.toggle_availability(ASH, MONDAY)
    assert not workspace.solver.resumable
    workspace.history.undo()
    assert workspace.solver.resumable


@pytest.mark.parametrize(
    ("mode", "keeps", "move_cost", "placed"),
    [("fewest", True, None, 5), ("trade", True, 2.5, 5), ("improve", False, 2.5, 5), ("afresh", False, 2.5, 1)],
)
def test_ways_to_solve_again(accepted, scripted, mode, keeps, move_cost, placed):
    accepted.editor.pin(accepted.shown.plan.with_pins([2]), "pin")
    accepted.solver.resolve(mode, move_cost=2.5)
    task = scripted.task(1)
    assert task.keep == (accepted.saved.plan if keeps else None)
    assert (task.settings.move_cost, len(list(task.start.placed()))) == (move_cost, placed)
    assert task.pins == {2: Place(2, 0, "101")}


def test_a_repair_uses_the_default_algorithm_and_leaves_the_users_choice_for_later(accepted, scripted):
    accepted.solver.settings = chosen = Settings(algorithm="memetic", steps=2, workers=1)
    accepted.solver.resolve()
    assert (scripted.task(1).settings, accepted.solver.settings) == (Settings(workers=1), chosen)


def test_space_mends_a_broken_accepted_plan_with_care_and_improves_a_whole_one(accepted, scripted):
    assert stepped(accepted).solver.current.mode == "improve"
    accepted.saver.accept()
    accepted.editor.toggle_availability(ASH, MONDAY)
    assert stepped(accepted).solver.current.mode == "fewest"


def test_a_thesis_plan_is_handed_to_the_strong_solver_without_its_budget(workspace, scripted):
    plan = solve(workspace, "monte-carlo", steps=2).shown.plan
    workspace.solver.improve()
    task = scripted.task(2)
    assert (task.settings.algorithm, task.settings.steps, task.start, task.keep) == ("auto", None, plan, None)


def test_a_move_pauses_the_solver_and_a_pin_does_not(workspace, scripted):
    stepped(workspace).solver.start()
    workspace.editor.pin(workspace.shown.plan.with_pins([0]), "pin")
    assert (workspace.solver.running, set(scripted.task(2).pins)) == (True, {0})
    lay_out(workspace, 2).solver.wait(30)
    assert (workspace.solver.status, workspace.shown.plan) == ("paused", valid_plan(workspace.school, 2))


def test_earlier_runs_are_capped_but_the_best_of_them_stays(workspace, scripted):
    solve(workspace, "anneal", steps=5)
    for _ in range(MOST_RUNS + 3):
        solve(workspace, "memetic", steps=1)
    first, *_ = earlier = workspace.solver.earlier
    assert len(earlier) == MOST_RUNS
    assert ([point.step for point in first.points], first.generations) == ([1, 2, 3, 4, 5], ())
    workspace.browser.show_run(first)
    assert (workspace.shown.source.title, workspace.shown.score.valid) == ("best of run 1 (anneal)", True)


def test_a_burst_of_toggles_does_not_fill_the_list_of_runs(workspace, scripted):
    stepped(workspace).solver.start()
    for slot in MONDAY * 3:
        workspace.editor.toggle_availability(ASH, [slot])
    assert workspace.solver.earlier == ()
    assert stepped(workspace).solver.current.school == workspace.school


def test_the_chart_of_a_long_run_is_thinned_evenly(workspace):
    plan = Plan.empty(workspace.school)
    record = RunRecord(1, workspace.school, Settings(), "afresh", plan)
    generation = Generation.of(Candidate(Fitness(0, 0, 1), lambda: plan))
    for step in range(1, 10_001):
        record.update(Progress(steps=step, best=generation.best, generation=replace(generation)))
    steps = [point.step for point in record.points]
    assert (steps[0], steps[-1]) == (1, 10_000)
    assert len(steps) <= MOST_POINTS
    assert sum(step < 5000 for step in steps) > len(steps) / 3


def test_a_failing_run_is_reported_and_survived(workspace, scripted):
    scripted.fail_at = 3
    solve(workspace, "anneal")
    (notice,) = workspace.take_notices()
    assert (workspace.solver.status, notice.severity) == ("failed", "error")
    assert "out of chalk" in notice.text
    assert workspace.shown.score.valid
    assert stepped(workspace).solver.status == "paused"


def test_a_constructive_algorithm_is_stepped_lesson_by_lesson(workspace):
    workspace.solver.settings = Settings(algorithm="first-fit")
    assert [stepped(workspace).shown.score.unplaced for _ in range(3)] == [4, 3, 2]


def test_the_real_solver_repairs_an_accepted_plan_with_one_move(accepted):
    accepted.editor.toggle_availability(ASH, MONDAY[:1])
    accepted.solver.settings = Settings(seed=1, workers=1, steps=10)
    accepted.solver.resolve()
    accepted.solver.wait(300)
    assert accepted.shown.score.valid
    assert [change.lesson.subject for change in accepted.shown.changes if change.moved] == ["Maths"]


def test_solving_from_a_plan_that_is_being_browsed_keeps_the_pins_set_since(workspace, scripted):
    stepped(workspace, 2).editor.move(valid_plan(workspace.school, 2).with_pins([1]), "move and pin")
    workspace.browser.older()
    workspace.solver.step()
    task = scripted.task(2)
    assert (task.pins, task.start.places[0]) == ({1: Place(1, 2, "101")}, Place(0, 0, "101"))


def test_a_retired_run_does_not_hear_its_last_step(workspace):
    record = RunRecord(1, workspace.school, Settings(), "afresh", Plan.empty(workspace.school))
    record.retire()
    record.update(Progress(status="running"))
    assert record.progress.ending == "stopped"


def test_a_run_that_was_stopped_has_not_stalled(accepted, scripted):
    accepted.editor.toggle_availability(ASH, MONDAY)
    stepped(accepted).solver.stop()
    accepted.solver.wait(30)
    assert not accepted.solver.progress.best.fitness.valid
    assert not accepted.solver.stalled


def test_runs_for_a_week_that_has_since_changed_cannot_be_shown(workspace, scripted, path):
    solve(solve(workspace, "anneal", steps=1), "anneal", steps=1)
    path.write_text(SCHOOL.replace('"Mon", "Tue", "Wed"', '"Mon"'), encoding="utf-8")
    workspace.loader.reload()
    assert (workspace.solver.earlier, workspace.browser.generations) == ((), ())
    assert workspace.shown.score.unplaced == 3


def test_a_search_that_is_proven_hopeless_pauses_once(workspace, scripted, monkeypatch):
    monkeypatch.setattr("engine.workspace.solver.stalled", lambda progress: True)
    solver = workspace.solver
    solver.start()
    solver.pause_if_hopeless(workspace.shown)
    assert solver.running
    workspace.editor.toggle_availability(ASH, workspace.school.week.slots)
    solver.pause_if_hopeless(workspace.shown)
    assert (solver.running, solver.paused_as_hopeless) == (False, True)
    solver.toggle()
    solver.pause_if_hopeless(workspace.shown)
    assert (solver.running, solver.paused_as_hopeless) == (True, False)
    solver.pause()
    assert not solver.paused_as_hopeless
