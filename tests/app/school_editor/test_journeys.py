"""What a deputy head does in the school editor, by keys alone."""

from dataclasses import replace

from engine.formats.school_file import dump_school
from engine.model import Course, Owner, Slot
from engine.workspace import Workspace
from tests.support.pilot import opened
from tests.support.small_school import PLACES, SCHOOL, write_school

SMALL = 80, 24
"""The journeys with the most to show are made where there is the least room for it."""
SHEET = "Teacher,Subject,Class,Hours\nAsh,Maths,1a,3\nElm,Art,1a,1\nOak,Music,1b,2\n"


def typed(text):
    return " ".join("space" if character == " " else character for character in text)


async def repaired(user):
    """Waits for the search that the change has started, and accepts its plan."""
    await user.until(lambda: user.workspace.shown.source.kind == "live" and user.workspace.shown.score.valid)
    assert user.workspace.solver.current.mode == "fewest"
    await user.press("a")
    await user.see("Saved the plan")
    return Workspace.open(user.workspace.path)


async def test_a_school_of_three_classes_from_nothing(tmp_path):
    async with opened(tmp_path / "new.toml", SMALL) as user:
        await user.see("Start a school?")
        await user.press("y")
        await user.see("No lessons yet")
        await user.press("n M a t h s tab A s h tab 1 a tab 4 enter")
        await user.see('New to the school: the teacher "Ash" and the class "1a"')
        await user.press("enter c down down 1 b enter enter c down down 1 c enter enter")
        await user.press(f"n A r t tab {typed('[b]Elm')} tab {typed('1a, 1b')} down 2 enter enter 2")
        await user.see("12 of 40")
        await user.press("1 n P E tab A s h tab 1 c down down down down G y m enter enter c enter")
        assert [course.subject for course in user.workspace.school.courses[-2:]] == ["PE", "PE"]
        await user.see("[b]Elm")
        await user.press(f"5 / {typed('period 1')} enter enter {typed('8.05')} enter a")
        await user.see("Saved new.toml. It has no plan yet.")
        user.workspace.solver.settings = replace(user.workspace.solver.settings, workers=1, first_valid=True)
        await user.press("r")
        await user.until(lambda: user.workspace.shown.score.valid)
        await user.press("a")
        await user.see("Saved the plan")
    saved = Workspace.open(tmp_path / "new.toml")
    assert [entry.name for entry in saved.school.classes] == ["1a", "1b", "1c"]
    assert (saved.school.week.periods[0], len(saved.school.lessons), saved.shown.score.valid) == ("8:05", 16, True)


async def test_declining_to_start_a_school_writes_nothing(tmp_path):
    async with opened(tmp_path / "slip.toml") as user:
        await user.see("Start a school?")
        await user.press("n")
        assert user.app.return_code == 2
    assert not list(tmp_path.iterdir())


async def test_a_leavers_lessons_are_handed_over_in_few_keys(accepted):
    async with opened(accepted, SMALL) as user:
        await user.press("H e l m enter z o enter")
        await user.see("Żółw goes from 0 to 3 hours a week")
        await user.press("enter c")
        await user.see("3 lessons with another teacher")
        saved = await repaired(user)
    assert [teacher.name for teacher in saved.school.teachers] == ["Ash", "Żółw"]
    assert saved.saved.plan.places == PLACES


async def test_a_hand_over_warns_of_an_overloaded_colleague(tmp_path):
    text = SCHOOL.replace("# part time", '\nunavailable = ["* 2-3"]')
    async with opened(write_school(tmp_path, text)) as user:
        await user.press("H e l m enter a s h enter")
        await user.see("That is too many: Ash is available for 3.")


async def test_a_room_closes(accepted):
    write_school(accepted.parent, SCHOOL.replace('subject = "Art"', 'subject = "Art"\nroom = "101"'))
    async with opened(accepted, SMALL) as user:
        await user.press("C 1 0 1 enter")
        await user.see("1 hour of Art")
        await user.press("enter")
        saved = await repaired(user)
    assert {place.room for place in saved.saved.plan.places} == {"102"}


async def test_two_spellings_are_merged(accepted):
    text = SCHOOL.replace('"Elm"', '"Diana Evans"').replace(".Elm]", '."Diana Evans"]')
    write_school(accepted.parent, text.replace('"Ash"', '"Dianna Evans"').replace(".Ash]", '."Dianna Evans"]'))
    async with opened(accepted, SMALL) as user:
        await user.press("M")
        await user.see("Dianna Evans → Diana Evans")
        await user.press("enter")
        saved = await repaired(user)
    assert {course.teachers for course in saved.school.courses} == {("Diana Evans",)}


async def test_a_corrected_sheet_is_shown_and_then_brought_in(accepted):
    accepted.with_name("v2.csv").write_text(f"{SHEET}Oak,Chess,1b,0")
    async with opened(accepted, SMALL) as user:
        await user.press("I enter")
        await user.see("~ Music 1b: teacher Elm → Oak")
        await user.see("A row with 0 hours")
        await user.press("escape")
        assert not user.workspace.edited
        await user.press("I enter")
        await user.see("~ Maths 1a: hours 2 → 3")
        await user.press("enter")
        saved = await repaired(user)
    assert (len(saved.school.lessons), saved.school.rules[0].name) == (6, "Once a day")
    assert "# part time" in accepted.read_text(encoding="utf-8")


async def test_a_new_rule_is_read_back_and_an_impossible_one_is_named_at_once(accepted):
    async with opened(accepted, SMALL) as user:
        await user.press("w n enter enter")
        await user.see("Subjects: This is empty.")
        await user.press("m tab")
        await user.see("Maths lessons must not be in period 3.")
        await user.press("enter")
        await user.see('The rule "Maths lessons must not be in period 3" added')
        await user.see("Maths lessons must not be in period 3.", "entries")
        await user.press(f"n {typed('free day')} enter a s tab tab 0 enter")
        await user.see("Impossible. ", "hint")
        await user.see("✗ Ash must have at most 0 days a week.", "entries")
        await user.press("space")
        await user.see("Nothing rules out", "hint")
        await user.press("x a")
        await user.see("Saved the plan")
    assert [rule.times for rule in Workspace.open(accepted).school.rules[1:-1]] == [{Slot(day, 2) for day in range(3)}]


async def test_a_lunch_break_for_a_class_is_among_the_wishes(accepted):
    async with opened(accepted) as user:
        await user.press(f"w n {typed('lunch one class')} enter 1 b enter {typed('* 3')} enter")
        await user.see("1b 2 of 6", "entries")


async def test_the_editor_opens_at_what_is_on_show_and_leads_back_to_it(accepted):
    async with opened(accepted) as user:
        await user.press("down e enter")
        await user.see("Art 1a")
        await user.press("down down down 0 enter")
        await user.see("Hours a week: 0")
        await user.press("2 enter")
        await user.see("Art 1a changed")
        await user.click("2 Teachers")
        await user.press(f"enter {typed('Oak')} enter t d escape")
        assert len(user.workspace.school.owners[Owner("teacher", "Oak")].unavailable) == 3
        await user.press("u u u")
        assert not user.workspace.unsaved


async def test_saving_an_edit_that_breaks_the_plan_offers_the_repair(accepted):
    async with opened(accepted) as user:
        await user.press("e down c down down 1 b enter a r")
        saved = await repaired(user)
    assert [course.title for course in saved.school.courses] == ["Maths 1a", "Art 1a", "Art 1b", "Music 1b"]


async def test_weights_keep_their_digits_and_the_usual_wishes_take_one_key(accepted):
    async with opened(accepted) as user:
        await user.press(f"w / {typed('gap cost')} enter enter {typed('1234567.25')} enter enter enter")
        assert user.workspace.school.costs.teacher_gap == 1234567.25
        await user.press("+")
        await user.see("Even days for pupils")
        await user.press("+")
        await user.see("has a rule for each of the usual wishes already")


async def test_a_long_list_is_scrolled_and_filtered(accepted):
    school = Workspace.open(accepted).school
    many = (Course(f"Club {number}", enabled=False) for number in range(250))
    accepted.write_text(dump_school(replace(school, courses=(*school.courses, *many))), encoding="utf-8")
    async with opened(accepted) as user:
        await user.press("e end")
        await user.see("Club 249", "entries")
        await user.press("/ 1 2 0 enter x escape")
        assert "Club 120" not in [course.subject for course in user.workspace.school.courses]
        await user.see("of 252")


async def test_the_edited_copy_of_a_sheet_is_offered(tmp_path):
    (sheet := tmp_path / "staff.csv").write_text(SHEET)
    first = Workspace.open(sheet)
    first.editor.toggle_availability(Owner("teacher", "Ash"), [Slot(0, 0)])
    first.saver.accept()
    first.close()
    sheet.write_text(SHEET.replace("Oak", "Elm"))
    async with opened(sheet) as user:
        await user.see("Open staff-edited.toml")
        await user.press("i")
        await user.see("teacher Oak → Elm")
        assert (user.workspace.path.name, user.workspace.school) == ("staff-edited.toml", first.school)
