"""Pinning lessons, so that nothing moves them."""

from functools import partial

from engine import editing
from engine.editing import owners_of
from engine.model import Plan
from engine.wording import counted
from tui.actions.feature import Feature, RefusedError
from tui.dialogs.lists import Picker
from tui.keys.action import action
from tui.main_screen.situations import VIEWING, WEEK
from tui.widgets.outline import ListRow


class Pinning(Feature):
    heading = "By hand"

    @action("p", "Pin or unpin the lesson", VIEWING, title="pin", footer={WEEK: 110})
    async def pin(self) -> None:
        prepared, lesson, place = await self.selected()
        if not place:
            raise RefusedError("Place the lesson first.")
        self._toggle_pins(prepared.view.plan, [lesson.number], lesson.label)

    @action("P", "Pin or unpin a day, a class or a teacher", VIEWING)
    async def pin_many(self) -> None:
        view, cursor, cell = (await self.presenter.settled()).view, self.week.cursor, self.week.cell
        if not cursor:
            return
        school, plan, day = view.school, view.plan, cursor.slot.day
        owners = dict.fromkeys([cursor.owner, *(owners_of(school, *cell) if cell else ())])
        of = partial(editing.lessons_of, school, plan)
        sets = {f"{school.week.days[day]} of {cursor.owner.name}": of(cursor.owner, day=day)}
        sets |= {f"the week of {owner.role} {owner.name}": of(owner) for owner in owners}
        sets |= {f"{school.week.days[day]} of the whole school": of(day=day), "all that is pinned": sorted(plan.pinned)}
        rows = [
            ListRow(
                [(f"{_pin_verb(plan, lessons)} {name}", "")], [(counted(len(lessons), "lesson"), "dim")], name, name
            )
            for name, lessons in sets.items()
            if lessons
        ]
        if not rows:
            raise RefusedError("No lesson is placed on this day, or in this week.")
        if isinstance(name := await self.ask(Picker("Pins", rows)), str):
            self._toggle_pins(plan, sets[name], name)

    def _toggle_pins(self, plan: Plan, lessons: list[int], name: str) -> None:
        verb = _pin_verb(plan, lessons)
        self.workspace.editor.pin(editing.toggle_pins(plan, lessons), f"{verb.lower()} {name}")
        self.say(f"{verb}ned {name}.")


def check_unpinned(plan: Plan, number: int) -> None:
    if number in plan.pinned:
        raise RefusedError("That lesson is pinned. Press p to unpin it.")


def _pin_verb(plan: Plan, lessons: list[int]) -> str:
    return "Unpin" if plan.pinned.issuperset(lessons) else "Pin"
