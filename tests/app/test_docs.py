import re
import shutil
from pathlib import Path

from engine.workspace import Workspace
from tests.support.pilot import opened
from tests.support.samples import ROOT
from tui.actions import KEYMAP
from tui.main_screen.legend import FIGURES, GLYPHS


def test_the_manual_has_every_key_and_glyph():
    manual = (ROOT / "docs/app.md").read_text(encoding="utf-8")
    for action in KEYMAP.actions:
        assert f"| {' '.join(f'`{key}`' for key in action.shown_keys)} | {action.help} |" in manual
    for glyph, meaning in GLYPHS + FIGURES:
        assert f"| `{glyph}` | {meaning} |" in manual


async def follow(page, path):
    """Each row of a table has keys, as in `enter`, or text to type, as in *maths*, and then what is to be seen."""
    steps = re.findall(r"^\|([^|]*)\| `(.+?)` \|", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.MULTILINE)
    assert len(steps) > 5
    async with opened(path) as user:
        for cell, seen in steps:
            for key, text in re.findall(r"`(.+?)`|\*(.+?)\*", cell):
                await user.press(key or " ".join("space" if letter == " " else letter for letter in text))
            await user.see(seen)


async def test_the_tutorial(tmp_path):
    await follow("tutorial.md", Path(shutil.copy(ROOT / "demo_data/assignment.xlsx", tmp_path)))
    saved = Workspace.open(tmp_path / "assignment-edited.toml").shown
    maths = [place for lesson, place in saved.plan.placed() if lesson.subject == "Maths"]
    assert saved.score.valid and len(maths) == 12
    assert [place for place in maths if place.day == 4 or place.period == len(saved.school.week.periods) - 1] == []
    assert "All teachers" not in (tmp_path / "assignment-edited-timetable.html").read_text("utf-8")
    (sheet,) = tmp_path.glob("assignment-edited-cover-*.html")
    assert "Maths teacher; Polish teacher" in sheet.read_text("utf-8")


async def test_the_page_on_generations(tmp_path):
    path = Path(shutil.copy(ROOT / "demo_data/school.toml", tmp_path))
    small = path.read_text(encoding="utf-8").replace("[solver]\n", "[solver]\nworkers = 1\npopulation = 4\n")
    path.write_text(small, encoding="utf-8")
    await follow("generations.md", path)
    assert Workspace.open(path).shown.score.valid
