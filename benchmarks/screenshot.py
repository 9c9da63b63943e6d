"""Makes the README's screenshot: the real app, solving the demo. Needs rsvg-convert and the DejaVu fonts."""

import argparse
import asyncio
import html
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

from engine.workspace import Workspace
from tui.app import TimetableApp

ROOT = Path(__file__).parent.parent
CELL = 12.2
FONT = "font-family: DejaVu Sans Mono; font-size: 20.26px;"
"""At this size, its characters are as wide as the cells of the picture."""


async def picture(school: Path, generations: int, workers: int | None) -> str:
    workspace = Workspace.open(school)
    workspace.solver.settings = replace(workspace.solver.settings, seed=1, workers=workers)
    app = TimetableApp(workspace)
    try:
        async with app.run_test(size=(132, 38)) as pilot:
            await pilot.press(".", "down", "down")
            while not (progress := workspace.solver.progress) or not (progress.over or progress.steps >= generations):
                await asyncio.sleep(0.2)
            return app.export_screenshot(title="ttui demo_data/school.toml")
    finally:
        workspace.close(discard=True)


def cell_by_cell(text: re.Match[str]) -> str:
    """The chart's dots come from a font of another width, so each is put in its place."""
    style, left, rest, characters = text.groups()
    cells = enumerate(html.unescape(characters))
    return "".join(f'<text {style} x="{float(left) + at * CELL}" {rest}>{html.escape(x)}</text>' for at, x in cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=ROOT / "docs" / "screenshot.png")
    parser.add_argument("--generations", type=int, default=40)
    parser.add_argument("--workers", type=int)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("NO_COLOR", None)
        os.environ.update(COLORTERM="truecolor", TERM="xterm-256color", TTUI_THEME="dark", TTUI_STATE_DIR=folder)
        school = Path(shutil.copy(ROOT / "demo_data" / "school.toml", folder))
        svg = asyncio.run(picture(school, arguments.generations, arguments.workers))
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)  # Those fonts would come from the web.
    svg = re.sub(r"font-family: Fira Code, monospace;\s*font-size: 20px;", FONT, svg)
    svg = re.sub(r'<text (class="[^"]*") x="([\d.]+)" ([^>]*)>([^<]*[⠁-⣿][^<]*)</text>', cell_by_cell, svg)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')
    subprocess.run(["rsvg-convert", "--output", arguments.output], input=svg.encode(), check=True)
    print(f"Wrote {arguments.output}")


if __name__ == "__main__":
    main()
