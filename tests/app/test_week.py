"""What the week and the overview show of a school."""

from dataclasses import replace

import pytest

from engine.algorithms.contract import Candidate, Fitness, Generation
from engine.model import Place
from tests.support.pilot import opened
from tests.support.small_school import PLACES, SCHOOL, write_school

SIZES = pytest.mark.parametrize("size", [(120, 36), (80, 24)])
TWO_WEEKS = """\
format = 1
[week]
days = ["Mon", "Tue", "Wed", "Thu", "Fri"]
periods = ["7:10-7:55", "8:00-8:45", "9:50-10:35", "10:45-11:30"]
cycle = ["A", "B"]
terms = ["Autumn", "Spring"]
first_period = 0
[teachers."Anna Baker"]
[teachers."Bartholomew Carter"]
[classes.5]
divisions = [["g1", "g2"]]
breaks = ["Fri 3"]
[rooms.101]
[rooms.102]
[[lessons]]
subject = "Art"
teacher = "Anna Baker"
class = "5"
hours = 0.5
[[lessons]]
subject = "Music"
teacher = "Bartholomew Carter"
class = "5"
weeks = ["B"]
[[lessons]]
subject = "English"
teacher = "Anna Baker"
class = "5/g1"
[[lessons]]
subject = "German"
teacher = "Bartholomew Carter"
class = "5/g2"
[[lessons]]
subject = "Drama"
teacher = "Bartholomew Carter"
class = "5"
terms = ["Autumn"]
room = "101"
also_rooms = [["102"]]
[[lessons]]
subject = "Polish"
teacher = "Anna Baker"
class = "5"
hours = 2
doubles = [0, 1]
"""
TWO_WEEKS_PLACES = (
    *(Place(0, 0, "101", week="A"), Place(0, 0, "101"), Place(1, 0, "101"), Place(1, 0, "102")),
    *(Place(2, 0, "101", more_rooms=("102",)), None, None, Place(3, 0, "101")),
)


@pytest.fixture
def two_weeks(tmp_path):
    return write_school(tmp_path, TWO_WEEKS, TWO_WEEKS_PLACES)


@SIZES
async def test_weeks_terms_groups_breaks_and_bells_are_all_in_view(two_weeks, size):
    async with opened(two_weeks, size) as user:
        week = user.pane("week")
        assert all(text in week for text in ("A:Art", "B:Music", "Au:Drama", "g1", "g2", "┌Polish", "break", "10:45"))
        assert "Art · 5 · Anna Baker · room 101 · week A · Mon 0 (7:10-7:55)" in week
        assert "✓ valid" in user.pane("header")
        assert "Tray" not in user.pane(None)
        await user.press("down")
        assert "Music · 5 · Bartholomew Carter · room 101 · week B · Mon 0" in user.pane("week")
        await user.press("right right")
        assert "rooms 101 + 102 · term Autumn" in user.pane("week")
        await user.press("/ 1 0 2 enter")
        assert "Drama" in user.pane("week")
        await user.press("o v")
        assert all(text in user.pane("week") for text in ("Whole school: classes", "A:Art", "B:Mus"))


async def test_an_alternating_lesson_goes_to_the_other_week(two_weeks):
    async with opened(two_weeks) as user:
        await user.press("down m")
        assert "other week" not in user.pane("keys")
        await user.press("escape up m")
        assert "w other week esc put back" in user.pane("keys")
        await user.press("end w enter")
        await user.see("Moved Art 5 (Anna Baker) to Fri 0 in week B", "hint")
        assert "B:Art" in user.pane("week")
        await user.press("p")
        assert user.workspace.shown.plan.pinned == {0}


@SIZES
async def test_the_overview_by_classes_teachers_and_rooms_says_who_is_free(accepted, size):
    async with opened(accepted, size) as user:
        await user.press("o")
        assert all(text in user.pane("week") for text in ("Maths", "Art", "Music", "No class free at Mon 1"))
        await user.press("v")
        assert "1 teacher free at Mon 1: Żółw (no lessons that day)" in user.pane("week")
        await user.press("v right")
        assert user.pane("week").startswith("Whole school: rooms")
        assert "1 room free at Mon 2: 102" in user.pane("week")
        await user.press("f")
        assert "2 teachers free at Mon 2: Ash, Żółw (no lessons that day)" in user.pane("ScrollingText")
        await user.press("escape down enter")
        assert user.pane("week").startswith("Room 102")


async def test_someone_may_be_free_in_one_week_only(two_weeks):
    async with opened(two_weeks) as user:
        await user.press("f")
        assert "Anna Baker (week B), Bartholomew Carter (week A)" in user.pane("ScrollingText")


async def test_the_overview_tells_subjects_apart_that_begin_alike(tmp_path):
    text = SCHOOL.replace("Maths", "Physics").replace("Art", "Physical education")
    async with opened(write_school(tmp_path, text), (30, 24)) as user:
        await user.press("o")
        row = next(line for line in user.lines if " 1a " in line)
        first, second = (cell.strip(" ·│") for cell in row.split("▎")[1:])
        assert first != second


async def test_years_hold_their_classes_and_groups_come_last(tmp_path):
    sets = '[classes.Year]\nincludes = ["1a", "1b"]\n[classes.1a]\nincludes = ["1a x", "1a y"]\n'
    text = SCHOOL.replace("[classes.1a]\n", f'{sets}[classes."1a x"]\n[classes."1a y"]\n')
    async with opened(write_school(tmp_path, text)) as user:
        assert user.pane("week").startswith("Class 1a ")
        assert user.pane("owners") == "Find Classes Year 1a 1b Teachers Ash Elm Żółw Rooms 101 102 Groups 1a x 1a y"
        await user.press("o")
        assert "Year" not in user.pane("week")
        assert "1a x" not in user.pane("week")


async def test_the_first_screen_has_none_of_the_search_s_words(unplanned):
    async with opened(unplanned) as user:
        await user.see("✓ valid", "header")
        assert "2 classes · 3 teachers" in user.pane("header")
        assert not any(word in user.pane(None) for word in ("bound", "batch", "×", "/s"))


async def test_an_edited_school_s_plan_is_not_called_accepted(accepted):
    async with opened(accepted) as user:
        await user.press("t d")
        assert "edited · ✗ 1 to mend" in user.pane("header")
        await user.press("a y")
        await user.see("draft · ✗ 1 to mend", "header")


@SIZES
async def test_a_long_reason_is_not_cut(accepted, size):
    async with opened(accepted, size) as user:
        await user.press("t d right d")
        await user.see(user.workspace.shown.problems[0].message, "hint")


async def test_the_help_says_how_to_do_things(accepted):
    async with opened(accepted, (80, 24)) as user:
        await user.press("?")
        assert "How do I… make a timetable?" in user.pane("ScrollingText")


async def test_generations_show_what_they_are_ranked_by_and_keep_their_columns(accepted):
    async with opened(accepted) as user:
        plan = user.workspace.shown.plan
        candidates = [Candidate(Fitness(0, broken, cost), lambda: plan) for broken, cost in ((600, 90), (620, 10))]
        generation = replace(Generation.of(*candidates), number=1234)
        user.workspace.browser.show_generation(generation, 1)
        await user.press("3")
        assert "gen 1234 cost" in user.pane("generations")
        await user.press("left")
        assert "1234 ✗600 ✗610 ✗620 0/2" in user.pane("generations")


async def test_the_help_of_another_screen_opens_at_its_own_keys(accepted):
    async with opened(accepted, (80, 24)) as user:
        await user.press("V ?")
        assert user.pane("ScrollingText").startswith("Help Cover")


async def test_the_cursor_starts_on_the_first_lesson(tmp_path):
    async with opened(write_school(tmp_path, places=[x._replace(period=x.period + 1) for x in PLACES])) as user:
        assert "Maths · 1a · Ash · room 101 · Mon 2" in user.pane("week")
