import threading

import pytest

from engine.algorithms.contract import Candidate, Fitness, Generation, Step
from engine.algorithms.registry import AlgorithmInfo
from engine.scoring import score
from engine.workspace import Workspace
from tests.support.plans_by_hand import lay_out, valid_plan
from tests.support.small_school import SCHOOL


@pytest.fixture(autouse=True)
def state_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TTUI_STATE_DIR", str(tmp_path / "state"))
    return tmp_path / "state"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "work").mkdir()
    path = tmp_path / "work" / "school.toml"
    path.write_text(SCHOOL, encoding="utf-8")
    return path


@pytest.fixture
def start(path):
    """Opens the school, as one more copy of the app would."""
    opened = []

    def start(other=None, **options):
        opened.append(Workspace.open(other or path, **options))
        return opened[-1]

    yield start
    for workspace in opened:
        workspace.close(discard=True)


@pytest.fixture
def workspace(start):
    return start()


@pytest.fixture
def accepted(workspace):
    lay_out(workspace).saver.accept()
    return workspace


class Scripted:
    """Stands in for every algorithm: generations of two plans, for ever. It notes each task that it is given."""

    def __init__(self):
        self.tasks = []
        self.fail_at = None
        self._changed = threading.Condition()

    def task(self, number):
        with self._changed:
            assert self._changed.wait_for(lambda: len(self.tasks) >= number, 30)
        return self.tasks[number - 1]

    def __call__(self, task):
        with self._changed:
            self.tasks.append(task)
            self._changed.notify_all()
        made = 0
        while (made := made + 1) != self.fail_at:
            plans = (valid_plan(task.school, period).with_pins(task.start.pinned) for period in (0, 1))
            yield Step(generation=Generation.of(*(self._candidate(task.school, x, made) for x in plans)))
            threading.Event().wait(0.001)
        raise RuntimeError("out of chalk")

    @staticmethod
    def _candidate(school, plan, made):
        # The cost never comes down to the lower bound, which would end the run.
        return Candidate(Fitness(0, score(school, plan).broken, 100 + 1 / made), lambda: plan, "scripted")


@pytest.fixture
def scripted(monkeypatch):
    algorithm = Scripted()
    monkeypatch.setattr(AlgorithmInfo, "load", lambda self: algorithm)
    return algorithm
