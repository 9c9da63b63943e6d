from engine.workspace import Workspace
from tests.support.pilot import opened
from tests.support.small_school import write_school
from tests.support.staffed_school import PLACES, TEXT

SMALL = 80, 24


async def solved(user):
    await user.until(lambda: user.workspace.shown.score.valid, "a valid plan")
    user.workspace.solver.pause()


async def test_a_shortage_is_seen_and_a_new_post_is_tried_dropped_kept_and_undone(tmp_path):
    async with opened(write_school(tmp_path, TEXT.replace("max_load = 6", "max_load = 3"), None), SMALL) as user:
        await user.press("F")
        await user.see("Physics 6 4 5 1 short Ash, Elm", "entries")
        await user.see("need 8 hours together")
        await user.press("down n")
        await user.see("No subject is short.", "form")
        await user.press("escape")
        assert not user.workspace.edited
        await user.press("n 3 down 3 enter")
        await user.see("No shortage is proven")
        assert user.workspace.school.teachers[-1].subjects == ("Physics",)
        await user.press("u")
        await user.see("1 short")


async def test_a_contract_is_edited_in_place_and_a_mistake_keeps_the_form_open(tmp_path):
    async with opened(write_school(tmp_path, TEXT, PLACES), SMALL) as user:
        await user.press("F 2")
        await user.see("Elm 5 6 5 ✓ exact", "entries")
        await user.press("down enter A r t enter")
        await user.see("No teacher is left to choose for the subject")
        await user.press("escape enter down 4 enter")
        await user.see("Elm 4 6 5 1 over", "entries")


async def test_a_teacher_is_chosen_by_hand_and_all_choices_are_made_fixed(tmp_path):
    path = write_school(tmp_path, TEXT, PLACES)
    async with opened(path, SMALL) as user:
        await user.press("F 3 enter e l m enter")
        await user.see("Physics 1a 3 Elm ◆ pinned", "entries")
        await user.press("r")
        await solved(user)
        await user.press("c")
        await user.see("with another teacher")
        await user.press("F f a")
        await user.until(lambda: not user.workspace.unsaved)
    saved = Workspace.open(path)
    assert [course.teachers for course in saved.school.courses] == [("Elm",), ("Ash",), ("Elm",), ("Oak",)]
    assert saved.shown.score.valid


async def test_a_leavers_lessons_go_to_a_colleague_who_teaches_the_subject(tmp_path):
    text = TEXT.replace("[teachers.Oak]", '[teachers.Oak]\nsubjects = ["Physics"]')
    async with opened(write_school(tmp_path, text, PLACES), SMALL) as user:
        await user.press("H a s h enter enter")
        await user.see("Physics: the solver chooses among Elm and Oak.")
        await user.press("enter")
        await solved(user)
        places = user.workspace.shown.plan.places
        assert {place.teacher for place in places[:3]} == {"Oak"}
        assert sorted(map(tuple, places)) == sorted(map(tuple, PLACES))
        await user.press("c")
        await user.see("3 lessons with another teacher")


async def test_a_school_with_fixed_teachers_is_shown_how_to_begin(accepted):
    async with opened(accepted, SMALL) as user:
        await user.press("F")
        await user.see("Every teacher is fixed.")
        await user.press("= O")
        await user.see("3 courses left to the solver")
        assert user.workspace.shown.score.valid
