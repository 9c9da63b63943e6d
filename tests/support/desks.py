"""A small school on disk, and ways to bring a workspace into the states that tests start from."""

from engine.model import Owner, Place, Plan, Settings, Slot

SCHOOL = """\
# Ours, written by hand. Zażółć gęślą jaźń.
format = 1
name = "Szkoła"

[week]
days = ["Mon", "Tue", "Wed"]   # a short week
periods = ["8:00", "8:55", "9:50"]

[teachers.Ash]   # part time
[teachers.Elm]

[classes.1a]
[classes.1b]

[rooms.101]
[rooms.102]

[[rules]]
name = "Once a day"
kind = "max-per-day"
per = "course"
max = 1
weight = 3

[[lessons]]
subject = "Maths"
teacher = "Ash"
class = "1a"
hours = 2

[[lessons]]
subject = "Art"
teacher = "Elm"
class = "1b"
hours = 2
"""
ASH, ELM = Owner("teacher", "Ash"), Owner("teacher", "Elm")
MONDAY = [Slot(0, period) for period in range(3)]


def valid_plan(school, period=0):
    """Both classes have their lesson on Monday and on Tuesday."""
    places = (Place(day, period, room) for room in ("101", "102") for day in (0, 1))
    return Plan(school.lessons, tuple(places))


def lay_out(workspace, period=0):
    workspace.editor.move(valid_plan(workspace.school, period), "lay out")
    return workspace


def solve(workspace, algorithm="first-fit", **settings):
    """Runs an algorithm from scratch to its end."""
    workspace.solver.settings = Settings(algorithm=algorithm, seed=1, workers=1, **settings)
    workspace.solver.resolve("afresh")
    workspace.solver.wait(120)
    return workspace


def on_disk(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}
