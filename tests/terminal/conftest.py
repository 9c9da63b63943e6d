import pytest

from engine.workspace import Workspace
from tests.support.plans_by_hand import lay_out
from tests.support.small_school import SCHOOL


@pytest.fixture(autouse=True)
def cached_bytecode(monkeypatch):
    """Where the environment forbids the cache, each process would first compile all of the source."""
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


@pytest.fixture
def school(tmp_path, monkeypatch):
    """A school with an accepted plan, so that the app opens without solving or compiling."""
    monkeypatch.setenv("TTUI_STATE_DIR", str(tmp_path / "state"))
    path = tmp_path / "school.toml"
    path.write_text(SCHOOL, encoding="utf-8")
    lay_out(Workspace.open(path)).saver.accept()
    return path
