import shutil
import threading
from pathlib import Path

from engine.formats.plan_file import plan_path
from engine.model import Owner, Slot
from engine.workspace import Workspace
from tests.support.pilot import opened
from tests.support.samples import ROOT
from tests.support.small_school import SCHOOL, write_school
from tui.appearance.text import amount


def choose(algorithm):
    return f"s {' '.join(algorithm)} enter"


async def test_the_main_job(tmp_path):
    path = Path(shutil.copy(ROOT / "demo_data/school.toml", tmp_path))
    original = path.read_text(encoding="utf-8").replace("[solver]\n", "[solver]\nworkers = 1\npopulation = 4\n")
    path.write_text(original, encoding="utf-8")
    async with opened(path) as user:
        solver, browser = user.workspace.solver, user.workspace.browser
        await user.until(lambda: len(browser.generations) > 1 and solver.progress.best.fitness.valid)
        await user.see("✓ valid", "header")
        await user.press("space")
        await user.see("paused · memetic", "header")
        await user.until(lambda: solver.progress.status == "paused")
        steps = solver.progress.steps
        await user.press("n")
        await user.see(f"paused · memetic · gen {steps + 1}", "header")

        await user.press("[ }")
        await user.see(f"generation {steps}, plan 2 of 4", "header")
        second = next(x for x in browser.generations if x.number == steps).candidates[1]
        assert second.operator in user.pane("hint")
        assert f"Total {amount(second.fitness.cost)}" in user.pane("cost")
        await user.press("] ] a")
        await user.see("accepted · ✓ valid", "header")
        assert Workspace.open(path).shown.score.valid

        teacher = user.workspace.shown.plan.lessons[0].teachers[0]
        day, period, _ = user.workspace.shown.plan.places[0]
        await user.press(f"/ {' '.join(teacher)} enter t {'right ' * day} {'down ' * period} enter")
        await user.see(f"! {teacher} is unavailable for", "week")
        assert "unsaved" in user.pane("header")
        await user.press("r")
        await user.see("moved", "hint")
        assert "Changes" in user.pane("review")
        await user.press("a")
        await user.see("and the edits in school.toml", "hint")

    saved = Workspace.open(path)
    assert saved.shown.score.valid
    assert Slot(day, period) in saved.school.owners[Owner("teacher", teacher)].unavailable
    assert path.read_text(encoding="utf-8").count("#") == original.count("#")


async def test_a_teacher_away_for_a_day_moves_the_fewest_lessons(accepted):
    async with opened(accepted) as user:
        assert user.workspace.solver.status == "idle"
        await user.press("t d")
        assert "Availability of teacher Ash" in user.pane("week")
        assert "Conflicts 1 ▸ ! Ash is unavailable for Maths 1a (Ash) at Mon 1" in user.pane("review")
        await user.press("r")
        await user.see("1 lesson moved", "hint")
        assert "○ Maths" in user.pane("week")
        await user.press("space c")
        assert "This affects 1a and Ash" in user.pane("review")
        assert "Maths 1a (Ash) Mon 1 in 101 → Wed" in user.pane("review")
        await user.press("enter")
        assert "* was at Mon 1" in user.pane("week")


async def test_the_other_ways_to_re_solve(accepted):
    async with opened(accepted) as user:
        await user.press("R t 2 , 5 enter")
        await user.until(lambda: user.workspace.solver.current)
        record = user.workspace.solver.current
        assert (record.mode, record.settings.move_cost) == ("trade", 2.5)
        await user.press("R a")
        assert user.workspace.solver.current.mode == "afresh"


async def test_a_constructive_algorithm_fills_the_grid_step_by_step(accepted):
    async with opened(accepted) as user:
        await user.press(f"{choose('first-f')} up right enter")
        await user.see("4 unplaced", "header")
        assert "Tray 4" in user.pane("review")
        await user.press("n")
        await user.see("4 to mend", "header")
        assert "Tray 3" in user.pane("review")
        await user.see("n places the next one", "hint")
        await user.press("[")
        assert "lesson 1 · ✗" in user.pane("header")
        await user.press("escape")
        await user.press("S")
        await user.see("✓ valid", "header")
        await user.see("1 first-fit", "runs")
        await user.press("3 3 down")
        await user.see("best of run 1 (first-fit)", "header")
        assert "4 to mend" in user.pane("header")


async def test_an_invalid_result_of_the_thesis_says_so_and_is_handed_on(tmp_path):
    text = SCHOOL.replace("workers = 1", 'algorithm = "first-fit"\nworkers = 1')
    text = text.replace("[teachers.Elm]", '[teachers.Elm]\nunavailable = ["* 2", "Mon 1"]')
    async with opened(write_school(tmp_path, text, None)) as user:
        await user.see("Not valid:", "hint")
        assert "S hands it to the strong solver" in user.pane("hint")
        await user.press("S")
        await user.see("✓ valid", "header")


async def test_settings_are_checked_and_then_used(accepted):
    async with opened(accepted) as user:
        await user.press(f"{choose('ga-rows')} 1 enter")
        await user.see("Population: 1 cannot be used")
        await user.press("1 0 down 2 down 0 . 5 down right down down 3 enter")
        await user.until(lambda: user.workspace.solver.status == "finished")
        used = user.workspace.solver.current.settings
        assert (used.population, used.elite, used.mutation_rate, used.repair, used.steps) == (10, 2, 0.5, "random", 3)
        await user.press("3 down enter down down")
        await user.see("plan 3 of 10", "header")
        chosen = user.workspace.shown.plan
        await user.press("a" if user.workspace.shown.score.valid else "a y")
        assert user.workspace.saved.plan == chosen


async def test_an_impossible_school_says_why_and_one_key_mends_it(tmp_path):
    path = Path(shutil.copy(ROOT / "demo_data/impossible.toml", tmp_path))
    async with opened(path) as user:
        assert "No valid plan can exist" in user.pane("review")
        assert "Finch" in user.pane("review")
        await user.see("X applies", "hint")
        await user.press("X")
        await user.see("✓ valid", "header")
        await user.press("a")
    assert Workspace.open(path).shown.score.valid


async def test_a_stall_names_what_blocks(tmp_path):
    """A ring of five lessons, each apart from its neighbours, needs three periods. No proof sees that."""
    pairs = "".join(
        f'[[rules]]\nkind = "not-overlapping"\nsubjects = ["{a}", "{b}"]\n' for a, b in ["AB", "BC", "CD", "DE", "EA"]
    )
    lessons = "".join(f'[[lessons]]\nsubject = "{x}"\nteacher = "{x}"\nhours = 1\n[teachers.{x}]\n' for x in "ABCDE")
    week = 'format = 1\n[week]\ndays = ["Mon"]\nperiods = ["1", "2"]\n[solver]\nworkers = 1\ntime = 0.2\n'
    async with opened(write_school(tmp_path, week + pairs + lessons, None)) as user:
        await user.see("stalled", "hint")
        await user.see("Blocks most", "progress")
        await user.see("X applies", "hint")
        await user.press("! z")
        assert "What blocks most" in user.pane("review")
        await user.press("down enter")
        await user.see("✓ valid", "header")
        assert user.workspace.edited


async def test_the_app_is_alive_while_compiling_and_survives_a_failing_solver(unplanned, monkeypatch):
    go_on = threading.Event()

    def prepare(task):
        task.on_compile()
        go_on.wait(60)
        raise MemoryError("no room [/left")

    monkeypatch.setattr("engine.algorithms.registry.AlgorithmInfo.load", lambda self: prepare)
    async with opened(unplanned) as user:
        await user.see("Compiling the solver", "hint")
        await user.press(".")
        assert "Class 1b" in user.pane("week")
        go_on.set()
        await user.see("The solver failed", "hint")
        await user.see("no room [/left")
        assert not plan_path(unplanned).exists()


async def test_a_suggestion_that_an_edit_has_overtaken_is_not_applied(accepted):
    async with opened(accepted) as user:
        await user.press("t d right d")
        await user.see("X applies", "hint")
        await user.press("u u X")
        assert "There is no such suggestion" in user.pane("hint")
        assert not user.workspace.edited


async def test_the_search_of_an_impossible_school_pauses_by_itself(tmp_path, monkeypatch):
    monkeypatch.setattr("engine.relaxations.obstacles.PATIENCE", 0)
    async with opened(Path(shutil.copy(ROOT / "demo_data/impossible.toml", tmp_path)), (80, 24)) as user:
        await user.see("Impossible, so the search paused.", "hint")
        await user.see("✗ 1 unplaced", "header")
        await user.press("space")
        assert user.workspace.solver.running


async def test_every_pane_has_the_same_figure_for_what_is_left_to_mend(tmp_path):
    """Three hours of Maths on the one day that Ash has are one conflict, of size two."""
    text = SCHOOL.replace("# part time", '\nunavailable = ["Tue", "Wed"]').replace("hours = 2", "hours = 3", 1)
    async with opened(write_school(tmp_path, text.replace("workers = 1", 'algorithm = "first-fit"'), None)) as user:
        await user.until(lambda: user.workspace.solver.status == "finished")
        await user.settle()
        score = user.workspace.shown.score
        left = score.broken + score.unplaced
        assert left > len(score.violations)
        await user.see(f"✗ {left} to mend", "header")
        await user.see(f"{left} to mend", "progress")
        await user.see(f"✗{left}", "runs")
        assert sum(int(row.figures[0][0]) for row in user.app.main.cost.page.rows if row.key[0] == "hard") == left
