import re
from dataclasses import replace

import pytest

from engine import InputError, score
from engine.formats.registry import read_school
from engine.formats.school_file import dump_school
from engine.model import Room
from engine.storage.export import export
from tests.support.published_files import ASC, timetable, write_asc

TIMETABLE = [
    "Art 1b (Żuraw) Mo 3 101 A",
    "Assembly 1a+1b (Finch, Finch (2)) Tu 1 Gym Yard",
    "Maths 1a (Żuraw) Mo 0-1 101",
    "Maths 1b (Żuraw) Mo 3 101 B",
    "PE 1a/boys (Finch (2)) Mo 2",
    "PE 1a/girls (Finch) Mo 2 Gym",
]
FLAVOUR_2008 = """<timetable options="daynumbering1">
<days><day name="Понеділок" short="Пн" day="1"/><day name="Вівторок" short="Вт" day="2"/></days>
<periods><period period="1"/><period period="2"/><period period="3"/></periods>
<teachers><teacher id="*1" name="Журавель"/></teachers><classes><class id="*1" name="1-А"/></classes>
<subjects><subject id="*1" name="Математика"/></subjects>
<lessons>
<lesson id="*1" classids="*1" subjectid="*1" teacherids="*1" periodspercard="2" periodsperweek="4,0" weeks="1"/>
<lesson id="*2" classids="*1" subjectid="*1" teacherids="*1" periodspercard="1" periodsperweek="0.5" weeks="01"/>
</lessons><cards>
<card lessonid="*1" day="1" period="1"/><card lessonid="*1" day="2" period="3"/><card lessonid="*2" day="2" period="2"/>
</cards></timetable>"""


@pytest.fixture
def read(tmp_path):
    def read(*edits, text=ASC, encoding="utf-8"):
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        return read_school(write_asc(tmp_path, text, encoding))

    return read


def test_the_timetable_loads_as_it_is(read):
    school, _, plan = read()
    assert timetable(school, plan) == TIMETABLE
    assert score(school, plan).valid and score(school, plan).counts["teacher_gap"] == 1
    week = school.week
    assert (week.cycle, week.terms, week.first_period, week.periods[0]) == (("A", "B"), (), 0, "7:10-7:55")
    assert school.classes[0].divisions == (("girls", "boys"),)
    assert school.rooms[1] == Room("Gym", capacity=60, building="Annexe")
    assert [x.subject for x in school.lessons if x.alternating] == ["Art"]
    assert not re.search("private|A Pupil", dump_school(school))


def test_the_flavour_of_2008_has_a_card_for_each_block_and_no_declared_encoding(read):
    school, notes, plan = read(text=FLAVOUR_2008, encoding="cp1251")
    assert [line.partition(") ")[2] for line in timetable(school, plan)] == ["Вт 2 B", "Вт 3", "Пн 1-2"]
    assert not plan.unplaced() and "Windows-1251" in notes[0] and "Математика at Вт 3" in notes[1]


def test_a_clash_is_loaded_and_reported(read):
    school, _, plan = read(('lessonid="5" period="3"', 'lessonid="5" period="1"'))
    assert {(x.kind, x.owner.name) for x in score(school, plan).violations} == {("clash", "Żuraw"), ("clash", "101")}


def test_hours_without_cards_are_unplaced(read):
    _, notes, plan = read(('periodsperweek="2.0"', 'periodsperweek="5.0"'))
    assert [x.length for x in plan.unplaced()] == [2, 1]
    assert "leaves 2 lessons unplaced" in notes[0]


def test_terms(read):
    school, _, _ = read(('weeks="01" terms="11"', 'weeks="01" terms="01"'))
    assert [(x.label, x.terms) for x in school.lessons if x.terms] == [("Maths 1b (Żuraw)", ("II",))]


def test_many_weeks_of_which_two_differ_are_a_cycle_of_two(read):
    text = re.sub(r'weeks="([01,]+)"', lambda x: f'weeks="{",".join(m * 9 for m in x[1].split(","))}"', ASC)
    school, _, plan = read(text=text)
    assert timetable(school, plan) == TIMETABLE


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (ASC, "", "The file is empty"),
        ("lessons>", "others>", "index of a web export"),
        ("<cards>", '<TimeTableSchedule a="1" a="2"/><cards>', "regional exports.*2012 XML"),
        ("<timetable ", '<!DOCTYPE t [<!ENTITY a "b">]><timetable ', "defines entities"),
        ('teacherids="t2" ', 'teacherids="t7" ', 'line 37: .*teacherids has "t7"'),
        ('period="3" days', 'period="9" days', 'no period "9"'),
        ('periodsperweek="2.0"', 'periodsperweek="1e9"', "from 0 to 1,000"),
        ('days="010" weeks', 'days="two" weeks', "not ones and zeros"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(read, old, new, said):
    with pytest.raises(InputError, match=said):
        read((old, new))


def test_an_export_reads_back_as_the_same_timetable(read, tmp_path):
    school, _, plan = read(('periodsperweek="2.0"', 'periodsperweek="3.0"'))
    for _ in range(2):  # An earlier export may be replaced.
        notes = export(school, plan.with_pins([0]), tmp_path / "out.xml", format_name="asc")
    assert "cannot hold rules and pins" in notes[-1]
    again, _, its_plan = read_school(tmp_path / "out.xml")
    assert timetable(again, its_plan) == TIMETABLE
    assert [(x.label, x.length) for x in its_plan.unplaced()] == [("Maths 1a (Żuraw)", 1)]
    assert (again.week, again.classes, again.rooms, again.rules) == (
        school.week,
        school.classes,
        school.rooms,
        school.rules,
    )


def test_an_export_has_the_bells_on_a_clock_of_24_hours(read, tmp_path):
    school, _, plan = read()
    labels = ("11h00", "12:10-12:55", "1:05", "2:00-2:45 pm", "Clubs")
    export(replace(school, week=replace(school.week, periods=labels)), plan, tmp_path / "out.xml", format_name="asc")
    assert read_school(tmp_path / "out.xml").school.week.periods == (
        "11:00",
        "12:10-12:55",
        "13:05",
        "14:00-14:45",
        "4",
    )


def test_names_stay_text_in_an_export(read, tmp_path):
    school, _, plan = read(('name="Gym"', 'name="&lt;/a&gt; &amp; &quot;b&quot;"'))
    export(replace(school, name="-->"), plan, tmp_path / "out.xml", format_name="asc")
    assert read_school(tmp_path / "out.xml").school.rooms[1].name == '</a> & "b"'


def test_an_export_never_replaces_the_file_of_asc_itself(read, tmp_path):
    school, _, plan = read()
    with pytest.raises(InputError, match="seems to hold a school"):
        export(school, plan, tmp_path / "plan.xml", format_name="asc")
