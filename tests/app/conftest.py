import pytest

from tests.support.small_school import write_school


@pytest.fixture(autouse=True)
def own_environment(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("TTUI_STATE_DIR", str(tmp_path_factory.mktemp("state")))
    for name in "NO_COLOR", "COLORFGBG", "TTUI_THEME":
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def accepted(tmp_path):
    return write_school(tmp_path)


@pytest.fixture
def unplanned(tmp_path):
    return write_school(tmp_path, places=None)
