"""Any file with a timetable is a plan."""

import pytest

from engine import InputError, load_plan
from engine.formats.registry import read_any_plan, read_school
from engine.matching.changes import changes
from engine.storage.export import export
from tests.support.published_files import ASC, timetable, write_asc, write_gpu, write_site
from tests.support.samples import TINY, TINY_PLAN


@pytest.mark.parametrize("name", ["asc", "untis"])
@pytest.mark.parametrize("write", [None, write_gpu, write_site])
def test_an_export_is_a_plan_for_its_school(tmp_path, name, write):
    (source := tmp_path / "source").mkdir()
    school, _, plan = read_school(write(source)) if write else (TINY, (), TINY_PLAN)
    export(school, plan, tmp_path / "out", format_name=name)
    fitted, notes = read_any_plan(tmp_path / "out", school)
    assert not notes and not changes(school, plan, fitted)


def test_a_later_version_is_matched_by_names_and_what_no_longer_fits_is_told(tmp_path):
    school, _, plan = read_school(write_asc(tmp_path))
    later = ASC.replace('name="Maths"', 'name="MATHS "').replace('name="Art"', 'name="Drama"').replace("Yard", "Field")
    later = later.replace('period="1" days="010"', 'period="2" days="001"')
    fitted, notes = read_any_plan(write_asc(tmp_path, later), school)
    assert set(timetable(school, fitted)) - set(timetable(school, plan)) == {
        "Assembly 1a+1b (Finch, Finch (2)) We 2 Gym"
    }
    assert [x.subject for x in fitted.unplaced()] == ["Art"]
    assert "Drama 1b" in notes[0] and "Field" in notes[1]


def test_periods_go_by_their_numbers_and_singles_make_a_double(tmp_path):
    school = read_school(write_asc(tmp_path)).school
    rows = '7,"1a","Żuraw","Maths","101",3,1\n8,"1a","Żuraw","Maths","101",3,2\n9,"1b","Żuraw","Maths",,5,1\n'
    fitted, notes = read_any_plan(write_gpu(tmp_path, {"a.txt": rows}, "utf-8") / "a.txt", school)
    assert timetable(school, fitted) == ["Maths 1a (Żuraw) We 1-2 101"]
    assert "no such time" in notes[0]


def test_what_is_no_plan_for_the_school(tmp_path):
    with pytest.raises(InputError, match="another school's timetable"):
        load_plan(write_gpu(tmp_path), TINY)
    with pytest.raises(InputError, match="holds a school, but no timetable"):
        load_plan(write_asc(tmp_path, ASC.replace("cards>", "others>")), TINY)
