import re
from dataclasses import replace
from datetime import date
from html import unescape

from engine.formats.web_page import writing as web_page
from engine.model import Course, Owner, Place, Plan, School, SchoolClass, Week
from engine.printout.job import Job
from tests.support.samples import TINY, TINY_PLAN, awkward_school
from tests.support.two_week_school import PLAN, SCHOOL


def page(*job):
    return web_page.write(Job(*job))[0].decode()


def test_the_index_leads_to_every_week_and_day_and_nowhere_else():
    text = page(TINY, TINY_PLAN)
    anchors = re.findall(r' id="(\w+)"', text)
    assert len(anchors) == 1 + len(TINY.owners) + len(TINY.week.days) + len(["all teachers", "all rooms"])
    assert set(re.findall(r'(?:href|src)="(.*?)"', text)) == {f"#{anchor}" for anchor in anchors}
    assert "url(" not in text and "draft" not in text


def test_a_double_spans_two_rows_of_its_day():
    text = page(TINY, TINY_PLAN, (Owner("teacher", "Lark"),))
    tuesday = text.partition("<h3>Tue</h3>")[2].partition("<h3>")[0]
    assert "grid-row:4/6" in tuesday and "Science <i>1a</i>" in tuesday
    assert "Maths" not in text


def test_names_stay_text():
    text = page(*awkward_school())
    assert "<script" not in text and "\x1b" not in text
    assert "<script>" in unescape(text) and "two lines" in text


def test_a_crowded_week_is_printed_smaller():
    def scale(periods):
        week = Week(("Mon",), tuple(map(str, range(periods))))
        school = School(week=week, classes=(SchoolClass("1a"),), courses=(Course("Art", (), ("1a",)),))
        return float(re.search(r"--scale:([\d.]+)", page(school, Plan(school.lessons, (Place(0, 0),))))[1])

    assert scale(8) == 1 > scale(30) > scale(60)


def words(text):
    return " ".join(unescape(re.sub(r"<.*?>", " ", text.partition("</style>")[2])).split())


def test_the_page_shows_weeks_terms_rooms_breaks_and_the_schools_numbers():
    text = words(page(SCHOOL, PLAN, (Owner("class", "1a"),)))
    assert "Mon break 0 7:10 Music week A Elm · 2 0 7:10 Art week B Ash · 2 1 8:00 First aid term II" in text
    assert "Assembly Ash · Gym, 10" in text and "Not placed" not in text


def test_all_teachers_come_with_their_overview_alone():
    text = words(page(SCHOOL, PLAN, (Owner("teacher", "Elm"), Owner("teacher", "Ash"))))
    assert "Mon Tue Wed 0 1 2 0 1 2 0 1 2 Ash 1a [B] 1a [II] 1a Elm 1a [A] 1a 1a" in text
    assert "All rooms" not in text and "Whole school" not in text


def test_a_large_overview_is_shared_evenly_between_pages():
    classes = tuple(SchoolClass(f"c{number}") for number in range(45))
    courses = tuple(Course("Art", (), (x.name,), weeks=("A",)) for x in classes)
    school = School(week=Week(("Mon",), ("8:00",), cycle=("A", "B")), classes=classes, courses=courses)
    text = page(school, Plan(school.lessons, (Place(0, 0),) * len(courses)))
    assert re.findall(r"--rows:(\d+)", text) == ["22", "23"]


def test_a_polish_page_has_no_english_word():
    job = Job(replace(SCHOOL, name=""), PLAN.with_places({2: None}), valid_from=date(2026, 9, 1), since=PLAN)
    english, polish = (
        words(web_page.write(replace(job, school=replace(job.school, language=code)))[0].decode())
        for code in ("en", "pl")
    )
    assert "valid from 1 September 2026" in english and "obowiązuje od 1 września 2026" in polish
    shared = set(re.findall(r"\b[a-z]{3,}\b", english.lower())) & set(re.findall(r"\w+", polish.lower()))
    assert shared - set(re.findall(r"\w+", repr((SCHOOL.courses, SCHOOL.rooms)).lower())) == {"plan"}


def test_a_printed_overview_has_no_padding_that_would_push_its_rows_onto_the_next_page():
    assert ".overview tbody th { padding-block: 0; }" in page(SCHOOL, PLAN).partition("@media print")[2]
