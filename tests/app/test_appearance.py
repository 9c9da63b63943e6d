import subprocess
import sys

import pytest
from rich.cells import cell_len

from tui.appearance.names import PersonNames, ShortNames
from tui.appearance.text import amount, clip, column, cut, difference, pad, wrap
from tui.terminal.environment import light_terminal, speaks_utf8
from tui.widgets.chart import Series, plot


@pytest.mark.parametrize(
    ("variables", "expected"),
    [({"LANG": "pl_PL.UTF-8"}, True), ({}, True), ({"LANG": "C"}, False), ({"LC_ALL": "C", "LANG": "C.UTF-8"}, False)],
)
def test_the_locale_decides_on_ascii(variables, expected):
    code = "from tui.terminal.environment import speaks_utf8; print(speaks_utf8())"
    assert subprocess.check_output([sys.executable, "-c", code], env=variables, text=True).strip() == str(expected)


def test_the_terminal_s_own_hints_are_heeded(monkeypatch):
    monkeypatch.setenv("COLORFGBG", "0;15")
    monkeypatch.setenv("TERM", "vt100")
    assert light_terminal()
    assert not speaks_utf8()


def test_the_chart_s_axis_keeps_small_costs_exact():
    lines = plot([Series([(0, 11), (1, 7.5)], "")], 20, 3, 5)
    assert [line[0][0] for line in lines] == ["  11 ", "     ", " 7.5 "]


def test_text_is_measured_in_cells():
    assert [cut("数学数学", 6), pad("数学数学", 5), pad("Żółw", 5)] == ["数学 …", "数学…", "Żółw "]
    lines = wrap([("one two ", ""), ("threefold", "bold")], 7, 2)
    assert ["".join(text for text, _ in line) for line in lines] == ["one two", "  three", "  fold"]


def test_a_column_lines_up_what_follows():
    assert column(["数学", "Art", "Design and technology"], widest=6) == [
        "数学    ",
        "Art     ",
        "Design and technology  ",
    ]


def test_a_small_cost_is_not_shown_as_nothing():
    assert [amount(x) for x in (0, 0.004, 0.25, 0.5, 0.9999, 12.25)] == ["0.0", "0.004", "0.25", "0.5", "1.0", "12.25"]
    assert difference(-0.001) == ("-0.001", "good")


@pytest.mark.parametrize(
    "names",
    [
        [f"Lower Sixth {form} {group}" for form in "AB" for group in ("Science", "Arts", "Arts GH", "Arts GR")],
        [f"Laboratory{number}" for number in range(120)],
        [f"Department_{letter}_first_floor" for letter in "ABC"],
        [f"高中一年级理科{number}班" for number in "一二三"],
    ],
)
def test_long_names_that_begin_alike_are_told_apart(names):
    short = [ShortNames(names).of(name, 10) for name in names]
    assert len(set(short)) == len(names)
    assert max(map(cell_len, short)) <= 10


@pytest.mark.parametrize(
    ("names", "width", "short"),
    [
        (["Anna Baker", "Christopher Dunn"], 9, ["A. Baker", "C. Dunn"]),
        (["Anna Baker", "Christopher Dunn"], 6, ["Baker", "Dunn"]),
        (["Anna Baker", "Beth Baker", "Ian Hill"], 7, ["A.Baker", "B.Baker", "I. Hill"]),
        (["Baker, Anna", "Dunn, Christopher"], 6, ["Baker", "Dunn"]),
        (["Nowak Anna", "Kowalska Anna", "Zając Piotr", "Mazur Piotr"], 6, ["Nowak", "Kowal…", "Zając", "Mazur"]),
    ],
)
def test_a_person_keeps_the_surname(names, width, short):
    assert [PersonNames(names).of(name, width) for name in names] == short


def test_a_cut_name_has_one_ellipsis():
    names = ["EK-LK1/Q1", "EK-LK2/Q1", "EK-LK2/Q2"]
    assert [clip("English", 5), clip("Maths", 5), clip("English", 3)] == ["Engl…", "Maths", "Eng"]
    assert [ShortNames(names).of(name, 5).count("…") for name in names] == [1, 1, 1]


def test_a_post_is_not_taken_for_a_name():
    names = ["Maths teacher", "English teacher A", "English teacher B", "Jan van Dijk"]
    assert [PersonNames(names).of(name, 10) for name in names] == ["Maths", "English A", "English B", "J. Dijk"]
    assert PersonNames(names).of("English teacher A", 7) == "Engl… A"


def test_an_earlier_run_does_not_flatten_the_chart():
    earlier, current = Series([(0, 900), (1, 0)], "dim"), Series([(0, 640), (0.5, 620), (1, 600)], "accent")
    lines = plot([earlier, current], 20, 4, 0)
    assert all(any(tone == "accent" for _, tone in line) for line in lines)
