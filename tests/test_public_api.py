"""A program written against a release must keep working. Add to these lists; never take from them."""

import inspect
import re
import shutil
from pathlib import Path

import pytest

import engine

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")

SIGNATURES = {
    "load_school": "path * encoding columns",
    "load_plan": "path school",
    "save_plan": "path school plan",
    "score": "school plan",
    "problems": "school plan",
    "changes": "school old new",
    "solve": "school settings * start keep on_progress",
    "Run": "school settings * start keep on_progress pace",
    "Settings": "* algorithm time steps population elite mutation_rate stall repair seed workers first_valid move_cost"
    " max_moves",
    "Owner": "role name",
    "Slot": "day period",
    "Place": "day period room * week more_rooms teacher",
}
ATTRIBUTES = {
    "Run": "start resume pause step stop wait progress history result",
    "School": "name week lessons solver unsupported owners with_unavailable",
    "Lesson": "number id subject teachers classes length tags label weeks terms alternating optional candidates",
    "Plan": "lessons places pinned placed unplaced in_use with_places with_pins empty",
    "Score": "valid cost counts violations items",
    "Finding": "kind message lessons amount cost",
    "Problem": "message",
    "Change": "lesson before after moved",
    "Progress": "status steps seconds best generation lower_bound error",
    "Generation": "number seconds candidates best mean worst valid diversity",
    "Candidate": "plan fitness operator parents",
    "Fitness": "unplaced broken cost moved valid",
    "Result": "plan score lower_bound seconds steps moved",
    "InputError": "args",
}


def test_every_public_name_is_pinned_and_documented():
    assert set(engine.__all__) == {*SIGNATURES, *ATTRIBUTES}
    assert [name for name in engine.__all__ if f"`{name}" not in PAGE] == []


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments(name):
    positional, _, keywords = (part.split() for part in SIGNATURES[name].partition("*"))
    parameters = inspect.signature(getattr(engine, name)).parameters
    assert list(parameters)[: len(positional)] == positional
    assert set(keywords) <= set(parameters)
    assert all(x.default is not x.empty for key, x in parameters.items() if key not in positional)


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_attributes(name):
    public = getattr(engine, name)
    assert set(ATTRIBUTES[name].split()) <= {*dir(public), *inspect.get_annotations(public)}


@pytest.mark.parametrize("example", re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL), ids=["solve", "step"])
@pytest.mark.usefixtures("short_batches")
def test_the_examples_run(example, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "demo_data", tmp_path / "demo_data")
    monkeypatch.chdir(tmp_path)
    exec(example, {})
    assert capsys.readouterr().out
