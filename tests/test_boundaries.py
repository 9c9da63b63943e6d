"""What only some folders may know. The layers of imports are checked by import-linter."""

import ast
from pathlib import Path

import pytest

from engine.model import KINDS

ROOT = Path(__file__).parents[1]
SOURCES = {
    path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8"))
    for package in ("engine", "tui")
    for path in (ROOT / package).rglob("*.py")
}
MAPPINGS = ("fet/", "xhstt/", "untis/", "optivum/", "published/", "spreadsheet/")
MAY_NAME_KINDS = ("engine/model/catalogue/", *(f"engine/formats/{folder}" for folder in MAPPINGS))
ALSO_KEYS = {"times", "rooms", "starts"}
"""These are kinds, but also keys of a file and names of fields."""


def places(wanted, allowed):
    trees = ((name, tree) for name, tree in SOURCES.items() if not name.startswith(allowed))
    return [f"{name}:{node.lineno}" for name, tree in trees for node in ast.walk(tree) if wanted(node)]


def names_a_kind(node):
    text = node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
    return text.strip('"') in KINDS.keys() - ALSO_KEYS


def is_kind(node):
    return isinstance(node, ast.Attribute) and node.attr == "kind" and "rule" in ast.unparse(node.value)


def reads_a_kinds_spelling(node):
    """As in `rule.kind == "rooms"`, `"room" in rule.kind`, `rule.kind.endswith("day")` and `Rule("rooms")`."""
    if isinstance(node, ast.Compare):
        sides = node.left, *node.comparators
        return any(map(is_kind, sides)) and any(isinstance(x, ast.Constant | ast.Tuple | ast.Set) for x in sides)
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "Rule":
        return any(isinstance(argument, ast.Constant) for argument in node.args[:1])
    return isinstance(node, ast.Attribute) and is_kind(node.value)


@pytest.mark.parametrize("fault", [names_a_kind, reads_a_kinds_spelling])
def test_only_the_catalogue_and_the_formats_mappings_name_a_kind(fault):
    assert places(fault, MAY_NAME_KINDS) == []
    assert places(fault, ("tui/",)), "the check finds nothing even where kinds are named"


def test_only_the_model_and_its_packing_know_of_the_lessons_that_stand_in_for_a_double():
    def knows(node):
        if not isinstance(node, ast.Attribute) or node.attr not in ("optional", "alternatives"):
            return False
        return ast.unparse(node.value).split(".")[-1] not in ("choice", "need", "needs[0]", "proposal")

    assert places(knows, ("engine/model/", "engine/problem/", "engine/matching/", "engine/search/packing/")) == []
