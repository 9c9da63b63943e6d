import pytest

from engine.workspace import Workspace
from tests.support.duty_school import TEXT, write_school
from tests.support.pilot import opened


@pytest.mark.parametrize("size", [(120, 36), (80, 24)])
async def test_from_the_first_post_to_a_pinned_duty(tmp_path, size):
    path = write_school(tmp_path)
    path.write_text(TEXT.partition("[[duties]]")[0], encoding="utf-8")
    async with opened(path, size) as user:
        await user.press("G n [ b ] Y a r d tab * space 1 enter G")
        await user.see("All 2 duties are filled.", "roster-header")
        await user.see("[b]Yard", "roster")
        before = user.workspace.shown.rostered.duties
        await user.press("enter c e d enter")
        await user.see("◆Cedar", "roster")
        await user.press("u")
        assert user.workspace.shown.rostered.duties == before
        await user.press("U t")
        await user.see("/  0.7")
        await user.press("escape a escape / c e d enter")
        await user.see("▾[b]Yard")
    first = Workspace.open(path).saved.plan.duties[0]
    assert (first.teacher, first.pinned) == ("Cedar", True)


async def test_the_roster_waits_for_a_pause_and_names_an_open_post(tmp_path):
    more = '[[duties]]\npost = "Bus"\nafter = ["Mon 1"]\ncount = 4\n[solver]\nworkers = 1\nalgorithm = "monte-carlo"\n'
    path = write_school(tmp_path, more)
    async with opened(path, (80, 24)) as user:
        await user.see("of 8 cannot be filled")
        await user.press("space")
        assert not user.workspace.solver.running or user.app.presenter.prepared.marked.roster is None
        await user.until(lambda: any(user.workspace.shown.plan.places))
        await user.press("G")
        assert not user.workspace.solver.running
        await user.see("✗nobody", "roster")


async def test_cover_of_a_duty_can_be_picked_and_taken_back(tmp_path):
    async with opened(write_school(tmp_path), (80, 24)) as user:
        absent = user.workspace.shown.rostered.duties[0].teacher
        await user.press(f"V d {' '.join('2027-01-11')} enter n {' '.join(absent)} enter end")
        await user.see("○ after 1 Duty: Yard", "lessons")
        await user.press("enter end enter")
        await user.see("✗ after 1 Duty: Yard", "lessons")
        await user.press("u")
        await user.see("○ after 1 Duty: Yard", "lessons")
