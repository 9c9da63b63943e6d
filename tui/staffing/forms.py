"""The dialogs of the Staffing screen."""

from engine.editing.school.draft import Draft
from engine.editing.school.edit import Edit
from engine.editing.staffing.teacher_loads import half_a_post, teacher_loads
from engine.model import Plan, School
from engine.problem.subject_balances import subject_balances, what_changes
from engine.wording import listed, tr
from tui.appearance.text import column
from tui.dialogs.form import Form
from tui.school_editor.forms import entry_form
from tui.widgets.outline import ListRow

_KEYS = "name", "subjects", "load", "max_load", "unavailable"


def teacher_form(school: School, position: int) -> Form[Edit]:
    title = tr("Teacher {name}", name=school.teachers[position].name)
    return _form(title, Draft(school, "teachers", position), "subjects")


def new_post_form(school: School, subject: str) -> Form[Edit]:
    """It starts as half a post in this subject."""
    draft, hours = Draft(school, "teachers", new=True), f"{half_a_post(school):g}"
    names = (tr("New post {number}", number=number) for number in range(1, len(school.teachers) + 2))
    key = next(key for key in draft.form.keys() if key.name == "subjects")  # noqa: SIM118 (not a dict)
    draft.texts |= {
        "name": next(name for name in names if name not in school.teacher_named),
        "subjects": draft.form.text_of(key, (subject,) if subject else ()),
        "load": hours,
        "max_load": hours,
    }
    return _form(tr("What if we hire? Enter keeps the post, esc drops it"), draft, "load" if subject else "subjects")


def teacher_rows(school: School, plan: Plan, position: int) -> list[ListRow]:
    """For picking a course's teacher: those who may take it, and then the others, each with her hours."""
    course, loads = school.courses[position], teacher_loads(school, plan)
    qualified = school.candidates(course) or [x.name for x in school.teachers if course.subject in x.subjects]
    padded = dict(zip(loads, column(list(loads)), strict=True))

    def row(name: str) -> ListRow:
        teacher, hours = loads[name].teacher, loads[name].hours
        figure = f"{hours:g}" if teacher.load is None else tr("{n:g} of {load:g}", n=hours, load=teacher.load)
        text = [(padded[name], "bold"), (listed(teacher.subjects, most=3), "dim")]
        return ListRow(text, [(f" {figure}", "dim")], name, name)

    others = [
        name for name in loads if name not in qualified and not (course.choose_teacher and name in course.teachers)
    ]
    heading = [ListRow([(tr("Others, who would be its fixed teacher"), "dim bold")])] if qualified and others else []
    return [*map(row, qualified), *heading, *map(row, others)]


def _form(title: str, draft: Draft, at: str) -> Form[Edit]:
    """It says, as it is typed, what the subjects' balances would be."""
    draft.with_staffing, before = True, subject_balances(draft.school)
    return entry_form(
        title, draft, only=_KEYS, at=at, effect=lambda x: what_changes(before, subject_balances(x.school))
    )
