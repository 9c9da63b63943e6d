"""Adding, changing, copying and removing what the school editor lists."""

from dataclasses import replace

from engine.editing.school import courses, duties, owners, room_closure, rules, week
from engine.editing.school.draft import Draft, Section, entries_of_section
from engine.editing.school.edit import Edit
from engine.editing.school.owners import SECTIONS
from engine.editing.staffing.choices import courses_of
from engine.model import School
from engine.model.catalogue.wishes import TIMES_WISHES, TimesWish, Wish, common_wishes, every_kind
from engine.problem.usual_rules import lacking_rules
from engine.wording import counted
from tui.actions.feature import Feature, RefusedError
from tui.actions.mid_year import MidYear
from tui.dialogs.fields import TextField
from tui.dialogs.form import Form
from tui.dialogs.lists import Picker
from tui.keys.action import action
from tui.main_screen.situations import VIEWING
from tui.school_editor.change_forms import owner_rows, subject_form
from tui.school_editor.forms import entry_form
from tui.school_editor.listings import Target
from tui.school_editor.screen import EditorScreen
from tui.school_editor.situations import EDITOR, LESSONS, RULES, EditorTab
from tui.widgets.outline import ListRow

_NOUNS = {
    "lessons": "lesson",
    "teachers": "teacher",
    "classes": "class",
    "rooms": "room",
    "rules": "rule",
    "duties": "post",
}
_TITLES = {"week": "The week", "year": "The year's dates", "costs": "Costs", "school": "The school"}


class EditorFeature(Feature):
    heading = "School editor"

    @property
    def _editor(self) -> EditorScreen:
        assert isinstance(self.front, EditorScreen)
        return self.front


class SchoolEntries(EditorFeature):
    @action("enter e", "Editor: change or rename the entry", EDITOR, title="change", footer={EDITOR: 10})
    async def change(self) -> None:
        school, (section, position, key) = self.workspace.school, self._target()
        if section == "week" and position is not None:
            self._make(await self.ask(_bell_form(school, position)))
            return
        title = _TITLES[section] if position is None else _name(school, section, position)
        self._make(await self.ask(entry_form(title, Draft(school, section, position), at=key)))

    @action(
        "n",
        "Editor: add a lesson, teacher, class, room, period, rule or post",
        EDITOR,
        title="new",
        footer={EDITOR: 20},
    )
    async def add(self) -> None:
        school, tab = self.workspace.school, self._editor.tab
        if tab is EditorTab.WEEK:
            count = len(school.week.periods)
            self._make(await self.ask(_bell_form(school, count)), Target("week", count))
        elif tab is not EditorTab.RULES:
            await self._add(f"New {_NOUNS[tab.section]}", Draft(school, tab.section, new=True))
        else:
            await self._add_wish(school)

    @action("c", "Editor: add an entry like this one", EDITOR, title="copy", footer={EDITOR: 30})
    async def copy(self) -> None:
        school, (section, position) = self.workspace.school, self._entry("copied")
        draft = Draft(school, section, position, new=True, like=entries_of_section(school, section)[position])
        await self._add(f"New {_NOUNS[section]}, like {_name(school, section, position)}", draft)

    @action("x delete", "Editor: remove the entry", EDITOR, title="remove", footer={EDITOR: 40})
    async def remove(self) -> None:
        school, target = self.workspace.school, self._target()
        if target.section == "week" and target.position is not None:
            self._make(week.remove_period(school, target.position))
            return
        section, position = self._entry("removed")
        if section == "lessons":
            self._make(courses.remove_courses(school, [position]))
        elif section == "duties":
            self._make(duties.remove_post(school, position))
        elif section == "rules":
            self._make(rules.remove_rule(school, position))
        else:
            await self._remove_owner(school, section, position)

    @action(
        "space",
        "Editor: switch a lesson or rule off or on",
        LESSONS,
        RULES,
        title="on/off",
        footer={LESSONS: 60, RULES: 60},
    )
    def switch(self) -> None:
        school, (section, position) = self.workspace.school, self._entry("switched off; give it a weight of 0")
        entry = entries_of_section(school, section)[position]
        change = courses.change_course if section == "lessons" else rules.change_rule
        self._make(change(school, position, replace(entry, enabled=not entry.enabled)))

    @action("R", "Editor: rename the subject in all its lessons", LESSONS, title="rename subject", footer={LESSONS: 80})
    async def rename_subject(self) -> None:
        school = self.workspace.school
        self._make(await self.ask(subject_form(school, school.courses[self._entry("renamed")[1]].subject)))

    @action(
        "+", "Add the usual wishes that the school lacks", VIEWING, EDITOR, title="usual wishes", footer={RULES: 70}
    )
    def add_usual_wishes(self) -> None:
        if not lacking_rules(school := self.workspace.school):
            raise RefusedError("The school has a rule for each of the usual wishes already.")
        edit = rules.add_usual_rules(school)
        if isinstance(self.front, EditorScreen):
            self._make(edit, Target("rules", len(edit.school.rules) - 1), EditorTab.RULES)
            return
        self.workspace.editor.edit(edit)
        self.workspace.solver.improve()
        self.say(f"{edit.label}, and a better week is being sought. w lists them, u undoes.")

    def _target(self) -> Target:
        if (target := self._editor.target) is None:
            raise RefusedError("There is nothing here yet. Press n to add something.")
        return target

    def _entry(self, verb: str) -> tuple[Section, int]:
        section, position, _ = self._target()
        if position is None or section not in _NOUNS:
            raise RefusedError(f"This line cannot be {verb}. Enter changes it.")
        return section, position

    async def _add(self, title: str, draft: Draft, only: tuple[str, ...] = (), needs: tuple[str, ...] = ()) -> None:
        if edit := await self.ask(entry_form(title, draft, only=only, needs=needs)):
            self._make(edit, Target(draft.section, draft.new_position))

    async def _add_wish(self, school: School) -> None:
        match await self.ask(Picker("New rule", _wish_rows(school))):
            case Wish(title, rule, asks, needs):
                draft = Draft(school, "rules", new=True, like=rule)
                await self._add(title, draft, (*asks, "weight") if asks else (), needs)
            case TimesWish(title, role, key):
                section: Section = SECTIONS[role] if role else "week"
                position = None
                if role:
                    if not (rows := owner_rows(school, role, plan=self.workspace.shown.plan)):
                        raise RefusedError(f"The school has no {section} yet.")
                    if (name := await self.ask(Picker(title, rows))) is None:
                        return
                    position = [row.value for row in rows].index(name)
                edit = await self.ask(entry_form(title, Draft(school, section, position), only=[key]))
                self._make(edit, Target(section, position, "" if role else key), EditorTab[section.upper()])

    async def _remove_owner(self, school: School, section: Section, position: int) -> None:
        """One that has lessons is a change in the middle of the year, which has to see to those."""
        role, name = owner = owners.owner_of(entries_of_section(school, section)[position])
        if role == "teacher" and courses_of(school, self.workspace.shown.plan, name):
            await self.feature(MidYear).hand_over_from(name)
        elif role == "room" and room_closure.courses_in(school, name):
            await self.feature(MidYear).close(name, for_good=True)
        else:
            edit = owners.remove_owner(school, owner)
            lost = len(school.courses) - len(edit.school.courses)
            text = f"{counted(lost, 'line')} of lessons will go with it."
            if not lost or await self.confirm(f"Remove class {name}?", text, "Yes, remove it"):
                self._make(edit)

    def _make(self, edit: Edit | None, at: Target | None = None, tab: EditorTab | None = None) -> None:
        if edit and edit.school != self.workspace.school:
            self.workspace.editor.edit(edit)
            self._editor.go_to(tab or self._editor.tab, at)
            self._editor.report_edit(edit.label)


def _name(school: School, section: Section, position: int) -> str:
    entry = entries_of_section(school, section)[position]
    if section in ("lessons", "rules"):
        return str(entry.title if section == "lessons" else entry.label)
    return f"{_NOUNS[section].capitalize()} {entry.post if section == 'duties' else entry.name}"


def _bell_form(school: School, period: int) -> Form[Edit]:
    bells = school.week.periods
    text = bells[period] if period < len(bells) and bells[period] != str(period + 1) else ""
    field = TextField("bell", "Bell", text, "none", help="Its start, as 8:00, or its start and end, as 8:00-8:45.")
    title = f"{'New period' if period == len(bells) else 'Period'} {period + school.week.first_period}"
    return Form(title, "", [field], lambda values: week.set_bell(school, period, values["bell"]))


def _wish_rows(school: School) -> list[ListRow]:
    rows = [ListRow([("Common wishes", "dim bold")])]
    wishes: list[Wish | TimesWish] = [*common_wishes(school), *TIMES_WISHES]
    rows += (ListRow([(wish.title, "")], (), wish.title, wish) for wish in wishes)
    kinds = every_kind()
    for family in dict.fromkeys(wish.rule.family for wish in kinds):
        rows.append(ListRow([(f"Every kind of rule on {family.value}", "dim bold")]))
        rows += (
            ListRow([(x.title, ""), (f"  {x.rule.kind}", "faint")], (), x.rule.kind, x)
            for x in kinds
            if x.rule.family is family
        )
    return rows
