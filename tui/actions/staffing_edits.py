"""What can be changed on the Staffing screen."""

from engine.editing.school.draft import Draft
from engine.editing.school.edit import Edit
from engine.editing.school.owners import remove_owner
from engine.editing.staffing import choices
from engine.editing.staffing.teacher_loads import hours_as_contracts
from engine.model import Owner, Plan
from engine.wording import tr
from tui.actions.feature import Feature, RefusedError
from tui.actions.mid_year import MidYear
from tui.dialogs.lists import Picker
from tui.keys.action import action
from tui.school_editor.forms import entry_form
from tui.school_editor.listings import Target
from tui.staffing.forms import new_post_form, teacher_form, teacher_rows
from tui.staffing.screen import StaffingScreen
from tui.staffing.situations import COURSES, LOADS, STAFFING, StaffingTab


class StaffingFeature(Feature):
    heading = "Staffing"

    @property
    def _screen(self) -> StaffingScreen:
        assert isinstance(self.front, StaffingScreen)
        return self.front


class StaffingEdits(StaffingFeature):
    @action(
        "enter",
        "Staffing: list a subject's teachers, change a teacher, or choose a course's",
        STAFFING,
        title=lambda _, situation: {LOADS: "change", COURSES: "choose"}.get(situation, "its teachers"),
        footer={STAFFING: 10},
    )
    async def change(self) -> None:
        section, position, subject = self._target()
        if position is None:
            self._screen.go_to(StaffingTab.TEACHERS)
            self._screen.set_filter(subject)
        elif section == "teachers":
            self._make(await self.ask(teacher_form(self.workspace.school, position)))
        else:
            await self._choose(position)

    @action("e", "Staffing: change the course's candidates and hours", COURSES, title="edit", footer={COURSES: 60})
    async def change_course(self) -> None:
        draft = Draft(self.workspace.school, "lessons", position := self._position())
        draft.with_staffing, title = True, draft.school.courses[position].title
        self._make(await self.ask(entry_form(title, draft, at="choose_teacher")))

    @action("n", "Staffing: try a new post, and keep it or drop it", STAFFING, title="new post", footer={STAFFING: 20})
    async def add_teacher(self) -> None:
        school, target = self.workspace.school, self._screen.target
        subject = target.key if target else ""
        if target and target.section == "lessons" and target.position is not None:
            subject = school.courses[target.position].subject
        if edit := await self.ask(new_post_form(school, subject)):
            self._make(edit, at=Target("teachers", len(edit.school.teachers) - 1))

    @action(
        "x delete", "Staffing: remove the teacher, and hand over any lessons", LOADS, title="remove", footer={LOADS: 40}
    )
    async def remove_teacher(self) -> None:
        view = self.workspace.shown
        name = view.school.teachers[self._position()].name
        if choices.courses_of(view.school, view.plan, name):
            await self.feature(MidYear).hand_over_from(name)
        else:
            self._make(remove_owner(view.school, Owner("teacher", name)))

    @action("p", "Staffing: pin or unpin the course's chosen teacher", COURSES, title="pin", footer={COURSES: 15})
    def pin(self) -> None:
        view = self.workspace.shown
        self._make(choices.toggle_pin(view.school, view.plan, self._position()))

    @action(
        "o",
        "Staffing: leave a course, or all of a subject or teacher, to the solver",
        STAFFING,
        title="to solver",
        footer={STAFFING: 30},
    )
    def leave_to_solver(self) -> None:
        view, (section, position, subject) = self.workspace.shown, self._target()
        if position is None:
            courses = [at for at, course in enumerate(view.school.courses) if course.subject == subject]
        elif section == "teachers":
            courses = choices.courses_of(view.school, view.plan, view.school.teachers[position].name)
        else:
            courses = [position]
        self._make(choices.leave_to_solver(view.school, courses))

    @action("O", "Staffing: leave every course to the solver", STAFFING)
    def leave_all_to_solver(self) -> None:
        school = self.workspace.school
        self._make(
            choices.leave_to_solver(
                school, [at for at, x in enumerate(school.courses) if x.teachers or x.choose_teacher]
            )
        )

    @action("f", "Staffing: make all chosen teachers fixed", STAFFING, title="fix all", footer={STAFFING: 80})
    def fix_choices(self) -> None:
        view = self.workspace.shown
        self._make(choices.fix_choices(view.school, view.plan), view.plan if any(view.plan.places) else None)

    @action("=", "Staffing: give those with no contract one for their present hours", STAFFING)
    def take_hours_as_contracts(self) -> None:
        view = self.workspace.shown
        self._make(hours_as_contracts(view.school, view.plan))

    async def _choose(self, position: int) -> None:
        view = self.workspace.shown
        course = view.school.courses[position]
        if not (rows := teacher_rows(view.school, view.plan, position)):
            raise RefusedError(tr("There is no teacher to choose. Press n to add one."))
        present = next(iter(choices.choices(view.school, view.plan).get(position, course.teachers)), None)
        name = await self.ask(Picker(tr("Who teaches {course}?", course=course.title), rows, present))
        if isinstance(name, str):
            view = self.workspace.shown
            self._make(*choices.give_course(view.school, view.plan, position, name))

    def _target(self) -> Target:
        if (target := self._screen.target) is None:
            raise RefusedError(tr("There is nothing here."))
        return target

    def _position(self) -> int:
        position = self._target().position
        assert position is not None
        return position

    def _make(self, edit: Edit | None, plan: Plan | None = None, at: Target | None = None) -> None:
        """The cursor goes to the row `at`, if this tab has it."""
        if edit is None or (edit.school == self.workspace.school and plan is None):
            return
        if plan:
            self.workspace.editor.apply(edit.school, edit.label, plan)
        else:
            self.workspace.editor.edit(edit)
        self._screen.go_to(self._screen.tab, at if self._screen.tab is StaffingTab.TEACHERS else None)
        self._screen.report_edit(edit.label)
