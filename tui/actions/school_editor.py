"""Opening the school editor at whatever is on show, getting around in it, and leaving it."""

from engine.editing import owners_of
from engine.editing.school.draft import entries_of_section
from engine.editing.school.owners import SECTIONS, owner_of
from engine.model import Owner
from engine.scoring.thesis_costs import LABELS
from tui.actions.availability import Availability
from tui.actions.feature import RefusedError
from tui.actions.school_entries import EditorFeature, SchoolEntries
from tui.dialogs.lists import TextDialog
from tui.keys.action import RIGHT_END, action
from tui.main_screen.situations import PANE, VIEWING, WEEK
from tui.school_editor.listings import Target
from tui.school_editor.screen import EditorScreen
from tui.school_editor.situations import EDITOR, LESSONS, OWNERS, EditorTab
from tui.widgets.outline import ListRow


class SchoolEditor(EditorFeature):
    @action(
        "e", "Edit the school, starting at what is under the cursor", VIEWING, title="edit", footer={WEEK: 25, PANE: 25}
    )
    async def open(self, tab: EditorTab | None = None) -> None:
        cursors = self._under_the_cursor()
        if tab is None:
            tab = next(iter(cursors), EditorTab.LESSONS)
        entries = self.feature(SchoolEntries)
        await self.show(EditorScreen(self.presenter, tab, cursors, lambda: self.run(entries.change)))

    @action("w", "Edit the rules and their weights", VIEWING)
    async def open_rules(self) -> None:
        await self.open(EditorTab.RULES)

    @action("right tab", "Editor: the next tab; 1 to 7 go straight to one", EDITOR)
    def next_tab(self, by: int = 1) -> None:
        self._editor.turn(by)

    @action("left shift+tab", "Editor: the tab before", EDITOR)
    def previous_tab(self) -> None:
        self.next_tab(-1)

    @action("/", "Editor: list only what matches some words", EDITOR, title="filter", footer={EDITOR: 50})
    def filter(self) -> None:
        self._editor.start_filter()

    @action("!", "Editor: list the proofs that no plan exists", EDITOR)
    async def problems(self) -> None:
        if not (problems := (await self.presenter.settled()).view.problems):
            raise RefusedError("Nothing proves the school impossible.")
        rows = [ListRow([("✗ ", "bad"), (problem.message, "")], hang=2) for problem in problems]
        await self.ask(TextDialog("No valid plan can exist", rows))

    @action("v", "Editor: show the week of this entry", LESSONS, OWNERS, title="week", footer={OWNERS: 90})
    async def view(self) -> None:
        school, target, owner = self.workspace.school, self._editor.target, None
        plan = (await self.presenter.settled()).view.plan
        if target and target.position is not None and target.section != "lessons":
            self.screen.point_at(owner := owner_of(entries_of_section(school, target.section)[target.position]))
        elif target and target.section == "lessons":
            for lesson, place in zip(school.lessons, plan.places, strict=False):
                if lesson.course == target.position and (owners := owners_of(school, lesson, place)):
                    self.screen.point_at(owner := owners[0], place and place.start, lesson.number)
                    break
        if owner is None:
            raise RefusedError("It has no week to show.")
        self.week.owner_was_chosen = True
        await self._editor.dismiss()
        self.screen.go_to(self.week)

    @action("t", "Editor: mark its available periods in its week", OWNERS, title="availability", footer={OWNERS: 70})
    async def availability(self) -> None:
        await self.view()
        self.feature(Availability).edit()

    @action("r", "Editor: go back to the week, and solve or repair it", EDITOR, title="solve", footer={EDITOR: 55})
    async def solve(self) -> None:
        if not self.workspace.school.lessons:
            raise RefusedError("Add some lessons first.")
        await self._editor.dismiss()
        self.workspace.solver.resolve()

    @action(
        "escape", "Editor: drop the filter, or go back to the week", EDITOR, title="back", footer={EDITOR: RIGHT_END}
    )
    async def back(self) -> None:
        await self._editor.back()

    def _under_the_cursor(self) -> dict[EditorTab, Target]:
        """A row for each tab that has to do with what the user is looking at, the closest first."""
        school, cursor, cell = self.workspace.school, self.week.cursor, self.week.cell
        found = self._chosen_in_pane()
        shown = self.week.marked.school if self.week.marked else None
        owners: list[Owner] = [cursor.owner] if cursor else []
        if cell and shown and shown.courses == school.courses:
            found.setdefault(EditorTab.LESSONS, Target("lessons", cell.lesson.course))
            owners += owners_of(shown, cell.lesson, cell.place)
        for owner in (owner for owner in owners if owner in school.owners):
            tab = EditorTab[SECTIONS[owner.role].upper()]
            position = entries_of_section(school, tab.section).index(school.owners[owner])
            found.setdefault(tab, Target(tab.section, position))
        return found if cell or self.week.owner_was_chosen or EditorTab.RULES in found else {}

    def _chosen_in_pane(self) -> dict[EditorTab, Target]:
        """The rule or the cost that a line of the cost or the review is about."""
        row = getattr(self.screen.pane, "current", None)
        if not isinstance(row, ListRow):
            return {}
        named = getattr(row.value, "rule", None), *getattr(row.value, "rules", ())
        label = row.key[-1] if isinstance(row.key, tuple) else row.key
        labelled = (at for at, rule in enumerate(self.workspace.school.rules) if rule.label == label)
        targets = (
            *(Target("rules", at) for at in (*named, *labelled) if isinstance(at, int)),
            *(Target("costs", key=key) for key, text in LABELS.items() if text == label),
        )
        return {EditorTab.RULES: targets[0]} if targets else {}
