import pytest

from engine.errors import InputError
from engine.formats.exports import export
from engine.formats.loading import load_school
from engine.formats.plan_file import read_plan
from engine.model import Owner, Plan, School, Week
from tests.support.samples import TINY, TINY_PLAN


def test_a_plan_file_reads_back(tmp_path):
    assert export(TINY, TINY_PLAN, tmp_path / "plan.TOML") == ()
    assert read_plan(tmp_path / "plan.TOML", TINY).plan == TINY_PLAN


def test_a_fet_file_reads_back(tmp_path):
    export(TINY, TINY_PLAN, tmp_path / "school.fet")
    assert len(load_school(tmp_path / "school.fet").lessons) == len(TINY.lessons)


@pytest.mark.parametrize("name", ["x.html", "x.xlsx", "x.csv"])
def test_an_empty_school_exports(tmp_path, name):
    school = School(week=Week(("Mon",), ("1",)))
    assert export(school, Plan.empty(school), tmp_path / name) == ()
    assert (tmp_path / name).stat().st_size


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_the_source_is_safe_under_any_name(tmp_path, link):
    source = tmp_path / "staff.csv"
    source.write_text("precious")
    getattr(tmp_path / "other.csv", link)(source)
    with pytest.raises(InputError, match="will not be overwritten"):
        export(TINY, TINY_PLAN, tmp_path / "other.csv", source=str(source))
    assert source.read_text() == "precious"


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("x", {}, "no extension"),
        ("x.ics", {}, "two dates"),
        ("x.csv", {"separator": "|"}, "separate"),
        ("x.fet", {"only": [Owner("class", "1a")]}, "whole school"),
        ("x.html", {"only": [Owner("room", "1a")]}, "no room '1a'"),
    ],
)
def test_a_refused_export_leaves_the_old_file_alone(tmp_path, name, options, words):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=words):
        export(TINY, TINY_PLAN, tmp_path / name, **options)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
