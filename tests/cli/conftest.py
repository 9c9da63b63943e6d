import json
import shlex
import shutil
import subprocess
import sys
from typing import NamedTuple

import pytest

from engine.formats.plan_file import dump_plan
from tests.support.samples import DEMO_DATA, ROOT, TINY, TINY_PLAN
from tui.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with the sample schools and `plan.toml`, a valid plan of the tiny one."""
    for name in "tiny.toml", "impossible.toml":
        shutil.copy(DEMO_DATA / name, tmp_path)
    (tmp_path / "plan.toml").write_text(dump_plan(TINY, TINY_PLAN))
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    return tmp_path


@pytest.fixture
def ttui(folder, capsys):
    def run(line=""):
        return Outcome(main(shlex.split(line)), *capsys.readouterr())

    return run


@pytest.fixture
def spawn(folder, monkeypatch):
    """Starts `ttui` as a process of its own, for what depends on signals and real streams."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # Each process would compile the source anew.
    started = []

    def start(line, **streams):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
        started.append(subprocess.Popen([sys.executable, "-m", "tui", *shlex.split(line)], text=True, **streams))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def edit(folder):
    def replace(name, old, new, into=None):
        text = (folder / name).read_text()
        assert old in text
        (folder / (into or name)).write_text(text.replace(old, new, 1))

    return replace
