"""Ways to bring a workspace on the small school into the states that tests start from."""

from engine.model import Place, Plan, Settings


def valid_plan(school, period=0):
    """Maths and Music are in that period on the first two days, and Art on the third, if the week has one."""
    places = (Place(day, period, room) for room, days in (("101", (0, 1, 2)), ("102", (0, 1))) for day in days)
    return Plan(school.lessons, tuple(place if place.day < len(school.week.days) else None for place in places))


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
