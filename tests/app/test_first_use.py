"""From a secretary's spreadsheet, of an invented school, to pages to print, by keys that the screen names."""

import shutil
from pathlib import Path

import pytest

from engine.storage.export import export
from engine.workspace import Workspace
from tests.support.pilot import opened


@pytest.mark.parametrize("size", [(120, 36), (80, 24)])
async def test_from_a_spreadsheet_to_a_printed_timetable(tmp_path, size):
    path = Path(shutil.copy(Path(__file__).with_name("willow.xlsx"), tmp_path))
    async with opened(path, size) as user:
        await user.see("This plan can be used", "hint")
        assert "a accept" in user.pane("keys")
        await user.press("a")
        await user.see("Saved the plan", "hint")
        await user.press("o")
        assert all(subject in user.pane("week") for subject in ("Earl", "Maths", "Poli"))
        assert "E prints" in user.pane("hint")
        await user.press("E")
        await user.see("to read or print")
        await user.press("h enter")
        await user.see("Wrote")
    page = (tmp_path / "willow-timetable.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("Anna Baker", "Early years", "10:45"))
    assert Workspace.open(path).shown.score.valid


async def test_a_file_s_own_timetable_is_shown_and_not_solved_over(accepted):
    workspace = Workspace.open(accepted)
    export(workspace.school, workspace.shown.plan, source := accepted.with_name("theirs.fet"))
    async with opened(source) as user:
        assert user.pane("hint").startswith("This is the file's own timetable. b makes it better")
        assert user.workspace.solver.status == "idle"
        assert "Maths · 1a · Ash" in user.pane("week")
