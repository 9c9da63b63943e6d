"""Drives the app as a user would: by keys and clicks, reading nothing but the screen."""

import asyncio
import re
from contextlib import asynccontextmanager

from textual import events

from engine.formats.plan_file import dump_plan, plan_path
from engine.model import Place, Plan
from engine.workspace import Workspace
from tui.app import TimetableApp

SCHOOL = """\
# Ours, written by hand.
format = 1
name = "Oak School"

[week]
days = ["Mon", "Tue", "Wed"]   # a short week
periods = ["8:00", "8:55", "9:50"]

[solver]
workers = 1
seed = 1

[teachers.Ash]   # part time
[teachers.Elm]
[teachers."Żółw"]

[classes.1a]
[classes.1b]

[rooms.101]
[rooms.102]

[[rules]]
name = "Once a day"
kind = "max-per-day"
per = "course"
max = 1

[[lessons]]
subject = "Maths"
teacher = "Ash"
class = "1a"
hours = 2

[[lessons]]
subject = "Art"
teacher = "Elm"
class = "1a"
hours = 1

[[lessons]]
subject = "Music"
teacher = "Elm"
class = "1b"
hours = 2
"""
PLACES = Place(0, 0, "101"), Place(1, 0, "101"), Place(0, 1, "101"), Place(0, 0, "102"), Place(1, 1, "101")
"""Valid, at a cost of 4: three room-days, and Elm changes rooms on Monday."""

_PATIENCE = 240
"""Long enough for the first compiling on a busy machine."""


def write_school(folder, text=SCHOOL, places=PLACES):
    """The school, with an accepted plan unless `places` is None."""
    path = folder / "school.toml"
    path.write_text(text, encoding="utf-8")
    if places:
        school = Workspace.open(path).school
        plan_path(path).write_text(dump_plan(school, Plan(school.lessons, tuple(places))), encoding="utf-8")
    return path


@asynccontextmanager
async def opened(path, size=(120, 36), **options):
    app = TimetableApp(Workspace.open(path), **options)
    try:
        async with app.run_test(size=size, notifications=True) as pilot:
            user = User(pilot)
            await user.until(lambda: app.presenter.frame)
            await user.settle()
            yield user
    finally:
        app.workspace.close()


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.workspace = pilot, pilot.app, pilot.app.workspace

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def lines(self):
        return [strip.text for strip in self.strips]

    def pane(self, name):
        """The text of one pane, or of the whole screen for None, with its wrapped lines joined."""
        if name is None:
            return "\n".join(self.lines)
        widget = self.app.screen.query_one(name if name[0].isupper() else f"#{name}")
        region = widget.content_region
        lines = (strip.crop(region.x, region.right).text for strip in self.strips[region.y : region.bottom])
        return re.sub(r"\s+", " ", " ".join([str(widget.border_title or ""), *lines])).strip()

    async def press(self, keys):
        """The keys are sent in one burst, as over a slow link."""
        for key in keys.split():
            self.app.post_message(events.Key(key, " " if key == "space" else key if len(key) == 1 else None))
        await self.settle()

    async def click(self, text):
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(line.index(text), y))
        await self.settle()

    async def settle(self):
        heard = asyncio.Event()
        self.app.call_later(heard.set)
        await self.until(lambda: not self.app.is_running or (heard.is_set() and not self.app.flows.busy))
        if self.app.is_running and not self.app._exit:
            await self.app.presenter.settled()
            await self.pilot.pause(0.02)

    async def see(self, text, pane=None):
        await self.until(lambda: text in self.pane(pane), f"{text!r} in {pane or 'the screen'}")

    async def until(self, condition, wanted="the condition"):
        for waited in range(_PATIENCE * 25):
            if condition():
                return
            if waited > 25 * 15 and self.workspace.solver.status not in ("preparing", "compiling"):
                break
            await asyncio.sleep(0.04)
        raise AssertionError(f"Waited in vain for {wanted}:\n{self.pane(None)}")
