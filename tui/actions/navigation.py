"""Getting around: whose week is on show, and which pane has the focus."""

from engine.editing import owners_of, rules_on
from engine.model import Owner, Role
from tui.actions.feature import Feature, RefusedError
from tui.dialogs.lists import TextDialog
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.situations import AVAILABILITY, FINDING, MAIN, MOVING, NOT_MOVING, OVERVIEW, PANE, VIEWING, WEEK
from tui.main_screen.status import HeaderButton
from tui.main_screen.week.details import who_is_free
from tui.widgets.outline import ListRow

_OVERVIEWS: tuple[Role, ...] = "class", "teacher", "room"


class Navigation(Feature):
    heading = "Look"

    def connect(self) -> None:
        screen = self.screen
        screen.owners.highlighted = self._preview
        screen.owners.chosen = self._choose
        self.week.moved = screen.point_at

    @action("/", "Find a class, teacher or room", NOT_MOVING, title="find", footer={WEEK: 35, AVAILABILITY: 60})
    def find(self) -> None:
        self.screen.go_to(self.screen.owners)

    @action(",", "Show the previous class, teacher or room", NOT_MOVING)
    def previous_owner(self) -> None:
        self.screen.owners.action_move(-1)

    @action(".", "Show the next class, teacher or room", NOT_MOVING)
    def next_owner(self) -> None:
        self.screen.owners.action_move(1)

    @action(
        "v",
        "View it by teacher, by room or by class",
        MAIN,
        title=lambda _, situation: "classes, teachers, rooms" if situation is OVERVIEW else "view",
        footer={AVAILABILITY: 80, MOVING: 40, OVERVIEW: 1},
    )
    def other_view(self) -> None:
        if not self.week.marked or not (cursor := self.week.cursor):
            return
        if self.week.overview:
            roles = [role for role in _OVERVIEWS if self.week.marked.owners(role)]
            self._point_at_row(roles[(roles.index(cursor.owner.role) + 1) % len(roles)])
            return
        school, plan, held = self.week.marked.school, self.week.marked.plan, self.week.held
        if lesson := held.placements.lesson if held else self.week.cell and self.week.cell.lesson:
            weeks = owners_of(school, lesson, plan.places[lesson.number])
            ring = [x for x in weeks if x.role != "class" or x == weeks[0]]  # One class stands for a joint lesson's.
        else:
            firsts = {owner.role: owner for owner in reversed(school.owners)} | {cursor.owner.role: cursor.owner}
            ring = list(reversed(firsts.values()))
        if ring:
            after = ring.index(cursor.owner) + 1 if cursor.owner in ring else 1
            self.screen.point_at(ring[after % len(ring)], lesson=lesson.number if lesson else None)
            self.screen.go_to(self.week)

    @action("o", "Overview of the whole school, on or off", VIEWING, FINDING, title="overview", footer={WEEK: 45})
    def overview(self) -> None:
        wanted, marked, cursor = not self.week.overview, self.week.marked, self.week.cursor
        if not marked or not cursor or not marked.owners(cursor.owner.role):
            raise RefusedError("There is nothing to show yet. Press e to add classes and teachers.")
        self.screen.go_to(self.week)
        self._point_at_row(cursor.owner.role)
        self.week.put_down()
        self.week.overview = wanted
        self.screen.lay_out()
        self.week.redraw()

    @action("f", "List who is free in the period, and which rooms are", MAIN, title="who is free", footer={OVERVIEW: 2})
    async def free(self) -> None:
        marked = (await self.presenter.settled()).marked
        if not (cursor := self.week.cursor):
            raise RefusedError("This school has no teachers, classes or rooms.")
        roles: tuple[Role, ...] = "teacher", "room", "class"
        lines = [who_is_free(marked, role, cursor.slot) for role in roles if marked.owners(role)]
        rows = [row for line in lines for row in (ListRow([]), ListRow(line, hang=2))]
        await self.ask(TextDialog("Who is free", rows[1:]))

    @action("i", "Details of the lesson, and the rules that bear on it", MAIN, title="details", footer={MOVING: 50})
    async def explain(self) -> None:
        prepared, lesson, place = await self.selected()
        cursor, marked = self.week.cursor, prepared.marked
        requirements = await off_thread(rules_on, marked.school, marked.plan, lesson.number)
        in_view = cursor and (self.week.held or marked.under(cursor) == (lesson, place))
        rows = [ListRow(line, hang=2) for line in self.week.details] if in_view else []
        rows += ListRow([]), ListRow([("What bears on it", "dim bold")])
        for requirement in requirements:
            mark = ("✗ ", "bad" if requirement.weight is None else "warn") if requirement.broken else ("✓ ", "good")
            rows.append(ListRow([mark, (requirement.text, "")], hang=2))
        await self.ask(TextDialog(lesson.label, rows))

    @action("c", "List the changes from the accepted plan", NOT_MOVING, button=HeaderButton.UNSAVED)
    async def changes(self) -> None:
        prepared = await self.presenter.settled()
        if not (prepared.change_lines or prepared.move_lines):
            raise RefusedError(
                "Nothing differs from the accepted plan." if prepared.view.accepted else "No plan is accepted."
            )
        self.screen.review.open_at("changes" if prepared.change_lines else "move")
        self.screen.go_to(self.screen.review)

    @action("!", "List problems, blockers, suggestions and notes", NOT_MOVING, button=HeaderButton.VALIDITY)
    def advice(self) -> None:
        self.screen.review.open_at()
        self.screen.go_to(self.screen.review)

    @action("tab", "Go to the next pane", NOT_MOVING, title="next pane", footer={PANE: 30, FINDING: 10})
    def next_pane(self, by: int = 1) -> None:
        screen = self.screen
        ring = screen.owners, self.week, screen.cost, screen.review, screen.generations, screen.runs
        screen.go_to(ring[(ring.index(screen.pane) + by) % len(ring)] if screen.pane in ring else self.week)

    @action("shift+tab", "Go to the previous pane", NOT_MOVING)
    def previous_pane(self) -> None:
        self.next_pane(-1)

    @action("1", "Go to the week", NOT_MOVING, button=HeaderButton.WEEK_TAB)
    def week_tab(self) -> None:
        self.screen.go_to(self.week)

    @action("2", "Go to the cost, and again for the review", NOT_MOVING, button=HeaderButton.COST)
    def cost_tab(self) -> None:
        self._enter_tab(1)

    @action(
        "3", "Go to the generations, and again for the runs and the chart", NOT_MOVING, button=HeaderButton.SEARCH_TAB
    )
    def search_tab(self) -> None:
        self._enter_tab(2)

    @action("z", "Zoom the pane to the whole screen, or back", MAIN, title="zoom", footer={PANE: 90})
    def zoom(self) -> None:
        self.screen.zoomed, self.week.overview = not (self.screen.zoomed or self.week.overview), False
        self.screen.lay_out()

    def _point_at_row(self, role: Role) -> None:
        """Goes to the row of the overview that has the most to do with the cursor."""
        if not (marked := self.week.marked) or not (cursor := self.week.cursor) or not (rows := marked.owners(role)):
            return
        cell = self.week.cell
        having = (row for row in rows if cell in marked.weeks.at(row, cursor.slot))
        self.screen.point_at(cursor.owner if cursor.owner in rows else next(having, rows[0]))

    def _enter_tab(self, tab: int) -> None:
        panes, pane = self.screen.tabs[tab], self.screen.pane
        self.screen.go_to(panes[(panes.index(pane) + 1) % len(panes)] if pane in panes else panes[0])

    def _preview(self, owner: object) -> None:
        if isinstance(owner, Owner):
            self.week.owner_was_chosen = True
            overview = self.week.overview
            self.week.point_at(owner)
            if overview != self.week.overview:
                self.screen.lay_out()
            self.presenter.refresh()

    def _choose(self, owner: object) -> None:
        self._preview(owner)
        self.screen.go_to(self.week)
