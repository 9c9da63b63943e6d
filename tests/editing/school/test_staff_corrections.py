"""A curriculum and a staff list that come as two files."""

import pytest

from engine.editing.school.corrections import bring_in
from engine.editing.school.differences import differences
from engine.editing.staffing.pins import with_pin
from engine.errors import InputError
from engine.formats import dump_school, parse_school, read_school

LIST = "Class,Subject,Hours\n7a,Maths,3\n7a,Art,2\n7a,Latin,1\n"
MATRIX = "Subject,7a,7b\nMaths,3,\nArt,2,\nLatin,,1\n"
STAFF = "Name,Subjects,Load,Days off\nAsh,maths/Art,5,Fri\n"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (path := tmp_path / "a.csv").write_text(text)
        return read_school(path, **options).school

    return read


@pytest.fixture
def brought(read):
    def brought(school, text):
        sheet = read(text, bare=True)
        edited = bring_in(school, sheet, "a.csv").school
        assert parse_school(dump_school(edited)) == edited
        return edited, list(map(str, differences(school, edited, sheet)))

    return brought


def candidates(school):
    return {x.subject: school.candidates(x) for x in school.courses}


@pytest.mark.parametrize("curriculum", [LIST, MATRIX])
def test_a_staff_list_staffs_a_curriculum(read, brought, curriculum):
    school, said = brought(read(curriculum), STAFF)
    assert candidates(school) == {"Maths": ("Ash",), "Art": ("Ash",), "Latin": ("Vacancy: Latin",)}
    assert {slot.day for slot in school.teacher_named["Ash"].unavailable} == {4}
    assert school.costs.load_deviation == 10
    assert '! Nobody teaches these subjects, so they are left to vacancies: "Latin".' in said
    assert brought(school, STAFF)[0] == brought(school, curriculum)[0] == school

    school, said = brought(school, "Name,Subjects,Load\nAsh,Maths; Art; Latin,6\n")
    assert [x.name for x in school.teachers] == ["Ash"]
    assert not any(rule.by for rule in school.rules)
    assert said == [
        "- The teacher Vacancy: Latin",
        "~ Ash: subjects Maths and Art → Maths, Art and Latin; contract 5 → 6",
    ]


@pytest.mark.parametrize("curriculum", [LIST, MATRIX])
def test_a_curriculum_may_follow_its_staff_list(read, brought, curriculum):
    school, _ = brought(read(STAFF), curriculum)
    assert candidates(school) == {"Maths": ("Ash",), "Art": ("Ash",), "Latin": ("Vacancy: Latin",)}


def test_an_assignment_settles_and_reopens_choices_and_a_curriculum_leaves_them(read, brought):
    school, _ = brought(read(LIST), STAFF)
    school = with_pin(school, 0, "Ash")
    school, _ = brought(school, "Teacher,Class,Subject,Hours\nAsh,7a,Maths,3\n?,7a,Art,2\n")
    assert candidates(school) == {"Maths": None, "Art": ("Ash",)}
    assert not any(rule.by for rule in school.rules)
    assert [x.name for x in school.teachers] == ["Ash"]
    school, _ = brought(school, "Class,Subject,Hours\n7a,Maths,4\n7a,Art,2\n")
    assert (school.courses[0].teachers, sum(school.courses[0].blocks)) == (("Ash",), 4)


def test_a_maximum_below_the_fixed_hours_is_refused(read, brought):
    with pytest.raises(InputError, match="fixed hours are 3"):
        brought(read("Teacher,Class,Subject,Hours\nAsh,7a,Maths,3\n"), "Name,Subjects,Max\nAsh,Maths,2\n")
