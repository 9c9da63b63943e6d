"""The changes that come in the middle of a year. Each is one step, and ends in the repair with the fewest moves."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from engine.editing.school import spellings
from engine.editing.school.corrections import bring_in
from engine.editing.school.differences import differences, tally
from engine.editing.school.draft import Draft, entries_of_section
from engine.editing.school.edit import Edit
from engine.editing.school.owners import SECTIONS
from engine.editing.school.spellings import Spelled
from engine.editing.staffing import hand_over
from engine.editing.staffing.choices import courses_of
from engine.formats import read_school
from engine.model import Role
from engine.wording import listed, plain, tr
from tui.actions.feature import Feature, RefusedError
from tui.dialogs.fields import TextField
from tui.dialogs.form import Form
from tui.dialogs.lists import Picker
from tui.dialogs.question import Question
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.situations import VIEWING
from tui.school_editor.change_forms import DifferenceList, closure_form, merge_form, owner_rows
from tui.school_editor.situations import EDITOR, LESSONS, OWNERS, ROOMS, TEACHERS
from tui.school_editor.tabbed_lists import TabbedLists
from tui.staffing.situations import LOADS, STAFFING
from tui.widgets.outline import ListRow

_PLURALS: dict[Spelled, str] = {"teacher": "teachers", "class": "classes", "room": "rooms", "subject": "subjects"}
_SHARE, _NEWCOMER = 1, 2
_SHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")


class MidYear(Feature):
    heading = "Changes during the year"

    @action(
        "H",
        "A teacher leaves: hand the lessons to others",
        VIEWING,
        EDITOR,
        LOADS,
        title="hand over",
        footer={TEACHERS: 45},
    )
    async def hand_over(self) -> None:
        if name := await self._choose("teacher", "Whose lessons are handed over?"):
            await self.hand_over_from(name)

    async def hand_over_from(self, teacher: str) -> None:
        view = (await self.presenter.settled()).view
        school, plan = view.school, view.plan
        if not courses_of(school, plan, teacher):
            raise RefusedError(f"{teacher} has no lessons. In the school editor, x removes a teacher.")
        shared = [("Qualified colleagues, ", "accent bold"), ("as the solver finds best", "")]
        ways = (_SHARE, shared), (_NEWCOMER, [("A new teacher", "accent bold")])
        rows = [ListRow(text, (), way, way) for way, text in ways] + owner_rows(school, "teacher", teacher, plan)
        chosen = await self.ask(Picker(f"Who takes over from {teacher}?", rows))
        if chosen == _NEWCOMER:
            draft, field = Draft(school, "teachers", new=True), TextField("name", "Name")
            chosen = await self.ask(Form("A new teacher", "", [field], lambda values: draft.read(values).name))
        if chosen == _SHARE:
            edit, notes = hand_over.to_colleagues(school, plan, teacher)
        elif isinstance(chosen, str):
            edit, notes = hand_over.to_successor(school, plan, teacher, chosen)
        else:
            return
        answers = {"y": tr("Yes, hand them over"), "n": tr("No, go back")}
        title = tr("Hand over the lessons of {name}?", name=teacher)
        if await self.ask(Question(title, "\n".join(notes), answers)) == "y":
            await self._make_and_repair(edit)

    @action("C", "Close a room, and give its lessons other rooms", VIEWING, EDITOR, title="close", footer={ROOMS: 45})
    async def close_room(self) -> None:
        if name := await self._choose("room", "Which room closes?"):
            await self.close(name, for_good=False)

    async def close(self, room: str, *, for_good: bool) -> None:
        await self._make_and_repair(await self.ask(closure_form(self.workspace.school, room, for_good=for_good)))

    @action("M", "Merge two spellings of a name", VIEWING, EDITOR, title="merge", footer={OWNERS: 80})
    async def merge(self) -> None:
        school = self.workspace.school
        groups = [(noun, names) for noun in _PLURALS for names in spellings.spellings(school, noun)]
        rows = [ListRow([("These look like one name" if groups else "No two names look alike", "dim bold")])]
        for noun, names in groups:
            text = [(listed(names[1:]), ""), (" → ", "dim"), (names[0], "bold")]
            rows.append(ListRow(text, [(noun, "dim")], names, (noun, names), hang=2))
        rows.append(ListRow([("Other names", "dim bold")]))
        rows += (ListRow([(f"Two {plural}…", "")], (), noun, (noun, ())) for noun, plural in _PLURALS.items())
        here = next((role for role in SECTIONS if self._in_editor(role)), None)
        chosen = await self.ask(Picker("Merge spellings", rows, None if groups else here, verb="merge"))
        if isinstance(chosen, tuple):
            noun, names = chosen
            name = self._in_editor(here) if here and here == noun else None
            edit = spellings.merge(school, noun, names, names[0]) if names else None
            await self._make_and_repair(edit or await self.ask(merge_form(school, noun, name or "")))

    @action(
        "I",
        "Bring in a corrected spreadsheet, after seeing what it changes",
        VIEWING,
        EDITOR,
        STAFFING,
        title="bring in",
        footer={LESSONS: 90},
    )
    async def bring_in_sheet(self) -> None:
        folder = self.workspace.path.parent
        names = _sheets_in(folder)
        about = f"You see what it would change before anything does. Files are looked for in {folder}."
        field = TextField("file", "Spreadsheet", names[0] if names else "", names=names)
        if name := await self.ask(Form("Bring in a corrected sheet", about, [field], lambda values: values["file"])):
            await self.bring_in_from(folder / Path(os.path.expanduser(name)))  # noqa: PTH111 (Path's can raise)

    async def bring_in_from(self, path: Path, columns: Mapping[str, str] | None = None) -> None:
        school, columns = self.workspace.school, columns or self.workspace.saved.columns
        sheet, notes, _ = await off_thread(read_school, path, columns=columns, bare=True)
        edit = bring_in(school, sheet, path.name)
        if edit.school == school:
            raise RefusedError(f"{path.name} has the same lessons as the school.")
        found = differences(school, edit.school, sheet)
        if await self.ask(DifferenceList(f"{path.name}: {tally(found)}", found, notes)):
            await self._make_and_repair(edit)

    def _in_editor(self, role: Role) -> str | None:
        """The teacher, class or room under the editor's cursor."""
        target = self.front.target if isinstance(self.front, TabbedLists) else None
        if target is None or target.section != SECTIONS[role] or target.position is None:
            return None
        return str(entries_of_section(self.workspace.school, target.section)[target.position].name)

    async def _choose(self, role: Role, question: str) -> str | None:
        """The one under the editor's cursor. Elsewhere the user is asked, starting from the one on show."""
        if name := self._in_editor(role):
            return name
        if not (rows := owner_rows(self.workspace.school, role, plan=self.workspace.shown.plan)):
            raise RefusedError(f"The school has no {_PLURALS[role]}.")
        cursor, cell = self.week.cursor, self.week.cell
        near = [cursor.owner.name] if cursor and cursor.owner.role == role else []
        near += (cell.lesson.teachers if role == "teacher" else cell.place.rooms) if cell else ()
        chosen = await self.ask(Picker(question, rows, next(iter(near), None)))
        return chosen if isinstance(chosen, str) else None

    async def _make_and_repair(self, edit: Edit | None) -> None:
        """The editor makes way for the week if there is an accepted plan to repair."""
        if edit is None:
            return
        workspace = self.workspace
        workspace.editor.edit(edit)
        if workspace.saved.plan and isinstance(self.front, TabbedLists):
            await self.front.dismiss()
        if any(workspace.shown.plan.places):
            workspace.solver.resolve("fewest")
        if isinstance(self.front, TabbedLists):
            self.front.report_edit(edit.label)
        else:
            self.app.notify(plain(f"{edit.label}. u undoes it."), markup=False)


def _sheets_in(folder: Path) -> list[str]:
    """The newest first, since that is likely the corrected one."""
    with suppress(OSError):
        sheets = (x for x in folder.iterdir() if x.suffix.lower() in _SHEETS and not x.name.startswith((".", "~")))
        return [path.name for path in sorted(sheets, key=lambda path: -path.stat().st_mtime)]
    return []
