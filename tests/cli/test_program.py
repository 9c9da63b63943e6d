import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from engine.formats.plan_file import dump_plan
from engine.formats.school_file import dump_school
from tests.support.samples import ROOT, awkward_school


def test_alone_it_tells_a_newcomer_what_to_type(ttui):
    outcome = ttui()
    assert outcome.status == 0
    assert "ttui new school.toml --demo" in outcome.out


def test_help_and_version_load_nothing_heavy():
    script = (
        "import sys; from tui.cli import main\n"
        "for words in [], ['--version'], ['solve', '--help']: assert main(words) == 0\n"
        "assert not {'numba', 'numpy', 'textual', 'openpyxl', 'jinja2'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "ttui 1." in done.stdout


@pytest.mark.parametrize("line", ["tiny.toml --ascii --column teacher=Who", "--ascii --column teacher=Who tiny.toml"])
def test_a_school_alone_opens_the_app(ttui, monkeypatch, line):
    calls = []
    fake = SimpleNamespace(run_app=lambda path, **options: calls.append((path, options)) or 0)
    monkeypatch.setitem(sys.modules, "tui.app", fake)
    monkeypatch.setattr(os, "isatty", lambda _: True)
    assert ttui(line).status == 0
    options = {
        "encoding": None,
        "columns": {"teacher": "Who"},
        "bare": False,
        "workers": None,
        "low_bandwidth": False,
        "ascii_only": True,
    }
    assert calls == [(Path("tiny.toml"), options)]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("slove tiny.toml", "Did you mean `ttui solve`?"),
        ("solve", "SCHOOL"),
        ("tiny.toml --workers 0", "--workers: 0"),
        ("solve nowhere.toml", "nowhere.toml"),
        ("solve tiny.toml --time soon", "--time"),
        ("solve tiny.toml --time nan", "--time: nan"),
        ("solve tiny.toml --time 0", "--time: 0"),
        ("solve tiny.toml --mutation-rate 2", "--mutation-rate: 2"),
        ("solve tiny.toml --algorithm best", "--algorithm: 'best'"),
        ("solve tiny.toml --from tiny.toml", "a school, not a plan"),
        ("compare tiny.toml --algorithm greedy,best", "--algorithm: 'best'"),
        ("check tiny.toml --encoding klingon", "klingon"),
        ("check tiny.toml --column teacher", "FIELD=HEADING"),
        ("check tiny.toml nowhere.toml --json", "nowhere.toml"),
        ("show tiny.toml", "no accepted plan"),
        ("show tiny.toml plan.toml --teacher Finsh", 'Did you mean "Finch"?'),
        ("export tiny.toml plan.toml -o week.pdf", ".html"),
        ("export tiny.toml plan.toml -o week.ics --start 1.9.2026", "2026-09-01"),
        ("new school.txt", "school.toml"),
        ("new nowhere/school.toml", "no folder"),
    ],
)
def test_bad_input_gets_a_message_and_changes_nothing(ttui, folder, line, words):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    outcome = ttui(line)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_all_mistakes_of_a_school_come_at_once(ttui, edit):
    edit("tiny.toml", 'teacher = "Heron"', 'teacher = "Herring"')
    edit("tiny.toml", "room_day = 1", "room_days = 1")
    outcome = ttui("check tiny.toml")
    assert outcome.status == 2
    assert "Herring" in outcome.err and "room_days" in outcome.err


def test_names_stay_text(ttui, folder):
    school, plan = awkward_school()
    (folder / "odd.toml").write_text(dump_school(school))
    (folder / "odd.plan.toml").write_text(dump_plan(school, plan))
    (folder / "empty.toml").write_text("format = 1")
    for line in "check odd.toml empty.toml --all", "diff odd.toml empty.toml odd.plan.toml", "show odd.toml":
        outcome = ttui(line)
        assert "[bold" in outcome.out and "two lines" in outcome.out
        assert "\x1b" not in outcome.out + outcome.err


def test_a_terminal_without_utf8_gets_the_nearest_letters(spawn, folder, monkeypatch):
    for name in "tiny.toml", "plan.toml":
        text = (folder / name).read_text().replace("teachers.Finch", 'teachers."Finch"')
        (folder / name).write_text(text.replace("Finch", "Gołąb"), encoding="utf-8")
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    out, err = spawn("show tiny.toml plan.toml --class 1a").communicate()
    assert out.isascii() and "Golab - 101" in out and err == ""


def test_a_closed_pipe_changes_nothing(spawn):
    reading, writing = os.pipe()
    os.close(reading)
    process = spawn("check tiny.toml plan.toml", stdout=writing)
    os.close(writing)
    assert (process.communicate()[1], process.returncode) == ("", 0)


@pytest.mark.parametrize(("school", "words"), [("tiny.toml", "use ssh -t"), ("nowhere.toml", "no such file")])
def test_without_a_terminal_the_app_says_why_it_cannot_open(spawn, school, words):
    process = spawn(school, stdin=subprocess.DEVNULL)
    out, err = process.communicate()
    assert (process.returncode, out) == (2, "")
    assert words in err
