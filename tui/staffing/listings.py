"""What each tab of the Staffing screen lists. A subject's row has the subject as the `key` of its target."""

from collections.abc import Sequence
from functools import partial

from engine.diagnosis import Problem
from engine.editing.staffing.choices import choices
from engine.editing.staffing.pins import teacher_pins
from engine.editing.staffing.teacher_loads import TeacherLoad, teacher_loads
from engine.model import Course, Owner, Plan, School
from engine.problem.subject_balances import SubjectBalance, subject_balances
from engine.problem.vacancies import is_vacancy
from engine.wording import tr
from tui.appearance.colours import subject_colours
from tui.appearance.text import StyledLine
from tui.school_editor.listings import FAULT, Listing, TableRow, Target, subjects_of

_Cells = tuple[str | StyledLine, ...]
_WARNING: StyledLine = [("!", "warn")]
_NO_LESSONS = tr("No lessons yet. `I` brings in a spreadsheet, and `esc` and then `e` opens the editor.")


def subjects(school: School) -> Listing:
    """Those that are short come first."""
    colours = subject_colours(course.subject for course in school.courses)
    balances = sorted(subject_balances(school), key=lambda x: (not x.short, x.subject.casefold()))
    any_choice = any(x.to_choose for x in balances)

    def cells(x: SubjectBalance) -> _Cells:
        tone = "bad" if x.short else "warn" if x.overtime or x.nobody else "good" if x.to_choose else "dim"
        supplies = _figure(x.supply, 9), _figure(x.fixed + x.most, 7)
        return (
            FAULT if x.short else _WARNING if tone == "warn" else (),
            [(x.subject, f"text{colours[x.subject]}")],
            _figure(x.need, 4),
            _figure(x.fixed, 5) if x.fixed and any_choice else "",
            *(supplies if x.to_choose else ("", "")),
            [(x.verdict, tone)],
            ", ".join(x.teachers),
        )

    rows = [TableRow(Target("lessons", key=x.subject), partial(cells, x)) for x in balances]
    headings = tr("Subject"), tr("Need"), tr("Fixed"), tr("Contracts"), tr("At most"), tr("Balance"), tr("Teachers")
    return Listing(("", *headings), rows, _NO_LESSONS)


def teachers(school: School, plan: Plan, problems: Sequence[Problem]) -> Listing:
    blamed, taught = {owner for x in problems for owner in x.owners}, subjects_of(school, "teacher")

    def cells(x: TeacherLoad) -> _Cells:
        teacher = x.teacher
        return (
            FAULT if x.overloaded or is_vacancy(teacher.name) or Owner("teacher", teacher.name) in blamed else (),
            [(teacher.name, "bold")],
            _figure(teacher.load, 8),
            _figure(teacher.max_load, 3),
            _figure(x.fixed or None, 5),
            _figure(x.chosen or None, 6),
            _difference(x),
            ", ".join(taught[teacher.name]),
        )

    loads = enumerate(teacher_loads(school, plan).values())
    rows = [TableRow(Target("teachers", at), partial(cells, load)) for at, load in loads]
    headings = tr("Teacher"), tr("Contract"), tr("Max"), tr("Fixed"), tr("Chosen"), tr("Difference"), tr("Subjects")
    return Listing(("", *headings), rows, tr("No teachers yet. `n` adds one."))


def courses(school: School, plan: Plan, problems: Sequence[Problem]) -> Listing:
    colours = subject_colours(course.subject for course in school.courses)
    blamed = {school.lessons[number].course for x in problems for number in x.lessons}
    chosen, pinned = choices(school, plan), {pin.course for pin in teacher_pins(school)}

    def state(at: int, course: Course) -> StyledLine:
        if any(map(is_vacancy, (*course.teachers, *chosen.get(at, ())))):
            return [(tr("vacant"), "bad")]
        if not course.choose_teacher:
            return [(tr("fixed"), "dim") if course.teachers else (tr("no teacher"), "warn")]
        if at in pinned:
            return [(tr("◆ pinned"), "accent")]
        return [(tr("● chosen"), "good") if at in chosen else (tr("○ to choose"), "")]

    def cells(at: int, course: Course) -> _Cells:
        return (
            FAULT if at in blamed else (),
            [(course.subject, f"text{colours[course.subject]}")],
            ", ".join(course.classes),
            _figure(school.weekly_hours(course), 5),
            ", ".join((*course.teachers, *chosen.get(at, ()))),
            state(at, course),
            [(", ".join(school.candidates(course) or ()), "dim")],
        )

    rows = [TableRow(Target("lessons", at), partial(cells, at, x)) for at, x in enumerate(school.courses) if x.enabled]
    headings = tr("Subject"), tr("Class"), tr("Hours"), tr("Teacher"), tr("Choice"), tr("Candidates")
    return Listing(("", *headings), rows, _NO_LESSONS)


def _figure(hours: float | None, width: int) -> str:
    return "" if hours is None else f"{round(hours, 2):>{width}g}"


def _difference(load: TeacherLoad) -> StyledLine:
    """While lessons still wait for a teacher, hours below a contract are no fault."""
    if (hours := load.difference) is None:
        return ()
    if hours > 0:
        return [(tr("{hours:g} over", hours=hours), "bad" if load.overloaded else "warn")]
    if hours and load.settled:
        return [(tr("{hours:g} under", hours=-hours), "warn")]
    return [(tr("{hours:g} to fill", hours=-hours), "dim") if hours else (tr("✓ exact"), "good")]
