import time

import pytest

from engine.workspace import RunRecord
from tests.support.small_school import write_school


@pytest.fixture(autouse=True)
def own_environment(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("TTUI_STATE_DIR", str(tmp_path_factory.mktemp("state")))
    for name in "NO_COLOR", "COLORFGBG", "TTUI_THEME":
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(autouse=True)
def light_search(short_batches, monkeypatch):
    """A search goes on for as long as the keys take, so it keeps to one core, and rests once its plan is valid."""

    def update(record, progress):
        usual(record, progress)
        if progress.status == "running" and progress.best and progress.best.fitness.valid:
            time.sleep(0.01)

    usual = RunRecord.update
    monkeypatch.setattr(RunRecord, "update", update)
    monkeypatch.setattr("engine.run.runner._cores", lambda: 1)


@pytest.fixture
def accepted(tmp_path):
    return write_school(tmp_path)


@pytest.fixture
def unplanned(tmp_path):
    return write_school(tmp_path, places=None)
