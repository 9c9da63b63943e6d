"""Holds docs/thesis.md to the code."""

import re
from pathlib import Path

from benchmarks.thesis import SCHOOLS, THESIS, middle_run, outcome

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs" / "thesis.md").read_text(encoding="utf-8")


def test_the_published_costs_come_out_again():
    cells = [outcome(middle_run(SCHOOLS / "planted-100-80.toml", settings)) for settings in THESIS.values()]
    assert f"| 100 | 80% | 13 | {' | '.join(cells)} |" in PAGE


def test_the_page_points_at_code_that_exists():
    paths = re.findall(r"`((?:engine|tests|benchmarks)/[^`]*)`", PAGE)
    assert paths and [path for path in paths if not (ROOT / path).exists()] == []
