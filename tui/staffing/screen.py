"""The Staffing screen: need against supply, loads against contracts, and each course's teacher."""

from collections.abc import Callable

from engine.editing.school.checking import uses_staffing
from engine.problem.vacancies import vacant_subjects
from engine.wording import listed, tr
from tui.appearance.text import StyledLine, with_keys
from tui.main_screen.presenter import Presenter
from tui.school_editor.listings import Listing
from tui.school_editor.tabbed_lists import TabbedLists
from tui.staffing import listings
from tui.staffing.situations import StaffingTab

_KEYS = {
    StaffingTab.SUBJECTS: tr("`n` tries a new post, `o` leaves a subject to the solver, `space` solves here."),
    StaffingTab.TEACHERS: tr("`o` leaves these courses to the solver, `H` hands them over, `space` solves here."),
    StaffingTab.COURSES: tr("`o` leaves it to the solver, `f` makes all choices fixed, `space` solves here."),
}
_TO_BEGIN = tr(
    "Every teacher is fixed. `=` takes their hours as contracts; `o` leaves these courses to the solver, and `O` all."
)


class StaffingScreen(TabbedLists[StaffingTab]):
    def __init__(self, presenter: Presenter, chosen: Callable[[], None]) -> None:
        super().__init__(tr("Staffing"), presenter, StaffingTab.SUBJECTS, {}, chosen)

    def _listed_from(self) -> object:
        return None if self.tab is StaffingTab.SUBJECTS else (self.problems or (), self._presenter.workspace.shown.plan)

    def _listing(self) -> Listing:
        view = self._presenter.workspace.shown
        if self.tab is StaffingTab.SUBJECTS:
            return listings.subjects(view.school)
        lister = listings.teachers if self.tab is StaffingTab.TEACHERS else listings.courses
        return lister(view.school, view.plan, self.problems or ())

    def _state(self) -> str:
        workspace = self._presenter.workspace
        return tr("solving") if workspace.solver.running else workspace.shown.source.title

    def _is_unsaved(self) -> bool:
        return super()._is_unsaved() or self._presenter.workspace.unsaved

    def _advice(self) -> StyledLine:
        school, prepared = self._presenter.workspace.school, self._presenter.prepared
        if school.lessons and not school.teachers:
            return with_keys(tr("There are no teachers yet. `I` brings in a staff list."))
        if not school.lessons or not uses_staffing(school):
            return with_keys(_TO_BEGIN) if school.lessons else ()
        invalid = prepared and any(prepared.view.plan.places) and not prepared.view.score.valid
        if invalid and not self._presenter.workspace.solver.running:
            return [(tr("The plan on show is not valid yet. "), "warn"), *with_keys(tr("`r` repairs it."))]
        if vacant := vacant_subjects(school):
            news = tr("Nobody teaches {subjects}. ", subjects=listed(vacant, most=3))
            return [(news, "warn"), *with_keys(tr("`n` tries a new post, or add it to a teacher's subjects."))]
        return [("✓ ", "good"), (tr("No shortage is proven. "), ""), *with_keys(_KEYS[self.tab])]
