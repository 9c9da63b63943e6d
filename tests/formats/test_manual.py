"""The examples in the manual's pages on files do what the pages say."""

import re
import shlex
from pathlib import Path

from engine.files import limits
from engine.formats.plan_file import parse_plan
from engine.formats.registry import load_school
from engine.formats.school_file import keys, parse_school
from engine.formats.school_file.sections import NAMED, SINGLE
from engine.model import Place
from tui.cli import main

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def examples(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def test_the_school_and_its_plan():
    *parts, plan = examples("school-file.md", "toml")
    school = parse_school("\n".join(parts))
    plan, notes = parse_plan(plan, school)
    assert ([(lesson.id, place) for lesson, place in plan.placed()], notes) == ([("pe-long", Place(1, 2, "gym1"))], ())


def test_every_key_and_limit_is_stated():
    text = page("school-file.md")
    tables = *SINGLE.values(), *NAMED.values(), keys.LESSON
    assert [name for table in tables for name in table.by_spelling if f"`{name}`" not in text] == []
    stated = {
        int(number.replace(",", ""))
        for number in re.findall(r"\d[\d,]*", text.partition("## Limits")[2].replace(" MB", ",000,000"))
    }
    assert stated <= {value for name, value in vars(limits).items() if name.startswith("MAX_")}


def test_the_assignment(tmp_path):
    (tmp_path / "a.csv").write_text(*examples("import.md", "csv"))
    school = load_school(tmp_path / "a.csv")
    project = school.courses[-1]
    assert school.classes[0].divisions == (("g1", "g2"),)
    assert (project.teachers, project.classes, project.rooms) == (("T01", "T03"), ("1a", "1b"), ("101", "102"))


def test_the_command(tmp_path, monkeypatch):
    (command,) = examples("import.md", "sh")
    monkeypatch.chdir(tmp_path)
    assert main([word.replace("demo_data", str(ROOT / "demo_data")) for word in shlex.split(command)[1:]]) == 0
    assert load_school("school.toml") == load_school(ROOT / "demo_data/assignment.xlsx")
