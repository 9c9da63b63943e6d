"""From a curriculum and a staff list to a staffing workbook, by keys alone."""

from openpyxl import load_workbook

from tests.support.pilot import opened


async def test_a_curriculum_takes_a_staff_list_and_exports_its_staffing(tmp_path):
    (tmp_path / "curriculum.txt").write_text("Class,Subject,Hours,Blocks\n7a,Maths,3,\n7a,Latin,1,\n")
    (tmp_path / "staff.csv").write_text("Name,Subjects,Load\nAsh,Maths,3\n")
    async with opened(tmp_path / "curriculum.txt") as user:
        await user.press("I enter")
        await user.see("+ The teacher Ash")
        await user.see("left to vacancies")
        await user.press("enter")
        await user.until(lambda: "Ash" in user.workspace.school.teacher_named)
        await user.until(lambda: user.workspace.shown.score.valid)
        await user.see("1 lesson is left to a vacancy")
        await user.press("E s enter")
        await user.until((tmp_path / "curriculum-staffing.xlsx").exists)
    rows = list(load_workbook(tmp_path / "curriculum-staffing.xlsx")["By class"].values)
    assert rows[-2:] == [("Latin", "? (1)"), ("Maths", "Ash (3)")]


async def test_the_staffing_screen_takes_a_staff_list_and_fills_a_vacancy(tmp_path):
    (tmp_path / "curriculum.txt").write_text("Subject,7a,7b\nMaths,2,1\nLatin,1,\n")
    (tmp_path / "staff.csv").write_text("Name,Subjects,Load\nAsh,Maths,3\n")
    async with opened(tmp_path / "curriculum.txt") as user:
        await user.see("No lesson has a teacher yet")
        await user.press("F")
        await user.see("There are no teachers yet")
        await user.press("I enter")
        await user.see("left to vacancies")
        await user.press("enter")
        await user.see("Nobody teaches Latin")
        await user.press("home n")
        await user.see("Latin: 1 short")
        await user.press("enter")
        await user.until(lambda: list(user.workspace.school.teacher_named) == ["Ash", "New post 1"])
