"""An invented school of five lessons, for the tests of the workspace, the app and the terminal."""

from engine.formats.plan_file import dump_plan, plan_path
from engine.model import Owner, Place, Plan, Slot
from engine.workspace import Workspace

SCHOOL = """\
# Ours, written by hand. Zażółć gęślą jaźń.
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
ASH, ELM = Owner("teacher", "Ash"), Owner("teacher", "Elm")
MONDAY = [Slot(0, period) for period in range(3)]


def write_school(folder, text=SCHOOL, places=PLACES):
    """The school, with an accepted plan unless `places` is None."""
    path = folder / "school.toml"
    path.write_text(text, encoding="utf-8")
    if places:
        school = Workspace.open(path).school
        plan_path(path).write_text(dump_plan(school, Plan(school.lessons, tuple(places))), encoding="utf-8")
    return path
