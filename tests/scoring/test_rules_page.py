"""The manual's page on rules is complete, and its examples work."""

import re
from pathlib import Path

import pytest

from engine.formats.school_file import parse_school
from engine.model import KINDS
from engine.problem import scope_of

PAGE = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def school():
    return parse_school("\n".join(re.findall(r"```toml\n(.*?)```", PAGE, re.DOTALL)))


def test_every_kind_has_an_example_that_applies_to_some_lesson(school):
    assert {constraint.position for constraint in scope_of(school).constraints} == set(range(len(school.rules)))
    assert {rule.kind for rule in school.rules} == set(KINDS)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_kind_has_a_row_with_its_keys(kind):
    keys = re.findall(rf"^\| `{kind.name}` \|([^|]*)\|[^|]*\|[^|]*\|$", PAGE, re.MULTILINE)
    assert [set(re.findall(r"`(\w+)`", cell)) for cell in keys] == [{kind.limit, *kind.needs, *kind.takes} - {None}]
