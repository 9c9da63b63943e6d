"""Moving a lesson by hand, with the repair that it calls for, or taking it out."""

from functools import partial

from engine import editing
from engine.editing import Placement, Placements, owners_of
from engine.model import Lesson, Plan
from tui.actions.availability import Availability
from tui.actions.feature import Feature, RefusedError
from tui.actions.navigation import Navigation
from tui.actions.pinning import check_unpinned
from tui.appearance.text import difference
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.prepared_view import HandMove, PreparedView
from tui.main_screen.situations import MOVING, MOVING_ALTERNATING, VIEWING, WEEK
from tui.main_screen.week.drawing import Extent
from tui.main_screen.week.marked_plan import HeldLesson, WeekCursor
from tui.main_screen.week.previews import knock_on


class ManualMoves(Feature):
    heading = "By hand"

    def connect(self) -> None:
        self.week.pressed, self.week.dragged = self._press, self._drag

    def on_ready(self) -> None:
        if self.workspace.saved.plan:
            self.app.run_worker(self._load_search(), exit_on_error=False)

    @action("m", "Pick up the lesson, to move it (or enter, or drag it)", VIEWING, title="move", footer={WEEK: 42})
    async def pick_up(self, number: int | None = None) -> None:
        if number is None:
            prepared, lesson, _ = await self.selected()
        else:
            prepared = await self.presenter.settled()
            lesson = prepared.view.school.lessons[number]
        check_unpinned(prepared.view.plan, lesson.number)
        self._hold(prepared, lesson)

    @action("enter m", "Drop the lesson in hand, and mend the rest", MOVING, title="drop here", footer={MOVING: 10})
    async def drop(self) -> None:
        if not (held := self.week.held) or not (cursor := self.week.cursor):
            return
        placements, time = held.placements, held.time(cursor.slot)
        placement = await off_thread(placements.settle, time)
        if self.week.held is not held:
            return
        if placement.barrier:
            raise RefusedError(f"Never here: {placement.barrier.reason}. Choose another period, or press esc.")
        if placement.status == "possible" and placement.plan:
            await self._move(held, cursor, placement.plan, placement)
        elif placement.status != "unsolved":
            self.week.put_down()
            self.say("A lesson just like it is there, so nothing changed." if placement.status == "same" else "")
        elif await self._confirm_force():
            await self._move(held, cursor, placements.forced(time), None)

    @action(
        "w",
        "Put the lesson in hand in another week of the cycle",
        MOVING,
        title="other week",
        footer={MOVING_ALTERNATING: 15},
    )
    def other_week(self) -> None:
        if not (held := self.week.held):
            return
        choices = held.placements.school.week_choices(held.placements.lesson)
        if len(choices) == 1:
            raise RefusedError("The plan does not choose this lesson's weeks. Press esc and then e to change them.")
        self._take(HeldLesson(held.placements, choices[(choices.index(held.week) + 1) % len(choices)]))

    @action("x", "Take the lesson out, into the tray", VIEWING, MOVING, title="take out", footer={MOVING: 30})
    async def take_out(self) -> None:
        prepared, lesson, _ = await self.selected()
        check_unpinned(prepared.view.plan, lesson.number)
        self.week.put_down()
        self.workspace.editor.move(editing.take_out(prepared.view.plan, lesson.number), f"take out {lesson.label}")
        self.say(f"{lesson.label} waits in the tray.")

    def _hold(self, prepared: PreparedView, lesson: Lesson) -> None:
        school, plan, week = prepared.view.school, prepared.view.plan, self.week
        place = plan.places[lesson.number]
        in_view = week.cell and week.cell.lesson.number == lesson.number
        if not in_view and (owners := owners_of(school, lesson, place)):
            self.screen.point_at(owners[0], place.start if place else None, lesson.number)
        week.overview = week.editing = False
        self.workspace.solver.pause()
        choices = school.week_choices(lesson)
        placements = Placements(school, plan, lesson.number, self.presenter.wake)
        self._take(HeldLesson(placements, place.week if place and place.week in choices else choices[0]))
        self.screen.go_to(week)

    def _take(self, held: HeldLesson) -> None:
        self.week.held = held
        self.week.redraw()
        self.app.run_worker(self._fill_in(held))

    async def _fill_in(self, held: HeldLesson) -> None:
        """Works out one period after another, from the cursor outwards, for as long as the lesson is in hand."""
        while self.week.held is held and (cursor := self.week.cursor):
            if not (time := held.placements.next_time(held.time(cursor.slot))):
                break
            await off_thread(held.placements.search, time)
            self.week.redraw()
        self.presenter.refresh()

    async def _load_search(self) -> None:
        await self.presenter.settled()
        await off_thread(editing.load_search)

    async def _confirm_force(self) -> bool:
        text = (
            "No way was found to put the lesson here and keep every rule.\n"
            "If you move it anyway, the lessons in its way go to the tray, and the plan will not be valid."
        )
        return await self.confirm("Force the move?", text, "Yes, move it anyway")

    async def _move(self, held: HeldLesson, cursor: WeekCursor, plan: Plan, repair: Placement | None) -> None:
        school, lesson = held.placements.school, held.placements.lesson
        where = school.week.label(cursor.slot, lesson.length) + (f" in week {held.week}" if held.week else "")
        self.week.put_down()
        self.presenter.hand_move = HandMove(held.placements.plan, plan)
        self.workspace.editor.move(plan, f"move {lesson.label} to {where}")
        await self.presenter.settled()
        self.screen.point_at(cursor.owner, cursor.slot, lesson.number)
        effect = f": {knock_on(repair)}, cost {difference(repair.cost_change)[0]}" if repair else ""
        self.say(f"Moved {lesson.label} to {where}{effect}. c lists the changes, u undoes.")

    def _drag(self) -> None:
        """The lesson must be in hand before the mouse moves on, so this cannot wait for a plan to be scored."""
        prepared, cell = self.presenter.prepared, self.week.cell
        if self.week.held or not cell or not prepared:
            return
        if prepared.marked is self.week.marked and cell.lesson.number not in prepared.view.plan.pinned:
            self._hold(prepared, cell.lesson)
        else:
            self.run(self.pick_up)

    def _press(self, extent: Extent) -> None:
        """Enter, a click on the cursor, or the end of a drag."""
        if self.week.editing:
            self.run(partial(self.feature(Availability).toggle, extent))
        elif self.week.overview:
            self.run(self.feature(Navigation).overview)
        else:
            self.run(self.drop if self.week.held else self.pick_up)
