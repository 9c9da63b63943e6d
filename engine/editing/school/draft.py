"""An entry of the school while it is being typed, and the edit that its text makes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from engine.editing.school import courses, duties, owners, rules
from engine.editing.school.checking import checked, uses_staffing
from engine.editing.school.edit import Edit
from engine.editing.school.new_names import with_new_names
from engine.editing.school.week import WeekChange, change_week
from engine.formats import EntryForm, Key
from engine.model import KINDS, School

Section = Literal["lessons", "teachers", "classes", "rooms", "rules", "duties", "week", "year", "costs", "school"]
_OWNERS = ("teachers", "classes", "rooms")
_LEFT_OUT = ("kind", "unsupported")
"""Another kind is another rule, and what an import could not honour is not the user's to change."""
_STAFFING_KEYS = {
    "teachers": ("subjects", "load", "max_load"),
    "lessons": ("choose_teacher", "split_cost", "workload"),
    "costs": ("load_deviation",),
}


def entries_of_section(school: School, section: Section) -> tuple[Any, ...]:
    """It is empty for a section that is one entry by itself."""
    if section == "lessons":
        return school.courses
    return getattr(school, section) if section in (*_OWNERS, "rules", "duties") else ()


class Draft:
    """The entry at `position` in a section of the file, or with `new` one to go after it.

    A new entry starts out `like` another: a copy, or a rule that is nearly filled in. The keys of staffing are
    shown only `with_staffing`, which is off in a school that uses none.
    """

    def __init__(
        self, school: School, section: Section, position: int | None = None, *, new: bool = False, like: Any = None
    ) -> None:
        self.school, self.section, self.position, self.new = school, section, position, new
        self._entry = None if position is None else entries_of_section(school, section)[position]
        if section == "lessons" and like:
            like = replace(like, ids=())
        self._start = self._entry if not new else None if section in (*_OWNERS, "duties") else like
        self.with_staffing = uses_staffing(school)
        self.form = EntryForm(school, section, self._start)
        self.texts = self.form.texts
        if new and not like and section == "lessons" and courses.names_its_rooms(school):
            self.texts["rooms"] = "none"
        elif like and section == "rules":
            self.texts |= {key: "" for key in KINDS[like.kind].needs if not getattr(like, key)}
        elif like and section in _OWNERS:
            self.texts = EntryForm(school, section, like).texts | {"name": ""}
        elif like and section == "duties":
            self.texts = EntryForm(school, section, like).texts | {"post": ""}

    @property
    def keys(self) -> list[Key]:
        """Those that mean something in this school, the commonly needed first."""
        week, left_out = self.school.week, {*_LEFT_OUT} if self.section in ("rules", "school") else set[str]()
        left_out.update(() if week.cycle else ("weeks", "alternating"))
        left_out.update(() if week.terms or self.section == "week" else ("terms", "term_starts"))
        left_out.update(() if self.with_staffing else _STAFFING_KEYS.get(self.section, ()))
        left_out.update(() if self.school.duties else ("duty_share",))
        if self.section == "duties" and not (self.texts["building"] or any(x.building for x in self.school.rooms)):
            left_out.add("building")
        shown = (key for key in self.form.keys() if key.name not in left_out)  # noqa: SIM118 (not a dict)
        return sorted(shown, key=lambda key: (key.advanced, self.section == "rules" and key.name == "name"))

    @property
    def new_position(self) -> int:
        """Where a new entry will be. The rule that every school has without stating it stays last."""
        school = self.school
        last = len(school.stated_rules if self.section == "rules" else entries_of_section(school, self.section))
        return last if self.position is None else min(self.position + 1, last)

    def read(self, texts: Mapping[str, str]) -> Any:
        """Raises InputError."""
        return self.form.read({**self.texts, **texts})

    def new_names(self, texts: Mapping[str, str]) -> list[str]:
        """The teachers, classes and rooms that a lesson names and the school lacks: 'the teacher "Ash"'."""
        return with_new_names(self.school, texts)[1] if self.section == "lessons" else []

    def edit(self, texts: Mapping[str, str]) -> Edit:
        """It adds the `new_names` too. Raises InputError, also for what the workspace would refuse."""
        edit = self._edit(texts)
        return edit._replace(school=checked(self.school, edit.school))

    def _edit(self, texts: Mapping[str, str]) -> Edit:
        school, at = self.school, self.position
        if self.section == "lessons":
            school = with_new_names(school, texts)[0]
            course = EntryForm(school, "lessons", self._start).read({**self.texts, **texts})
            if self.new or at is None:
                return courses.add_course(school, course, at)
            return courses.change_course(school, at, course)
        entry = self.read(texts)
        match self.section:
            case "rules":
                return (
                    rules.add_rules(school, [entry], at)
                    if self.new or at is None
                    else rules.change_rule(school, at, entry)
                )
            case "duties":
                if self.new or at is None:
                    return duties.add_post(school, entry, self.new_position)
                return duties.change_post(school, at, entry)
            case "week":
                if texts.get("breaks", self.texts["breaks"]) == self.texts["breaks"]:
                    entry = replace(entry, breaks=WeekChange(school.week, entry).slots(school.week.breaks))
                return change_week(school, entry)
            case "year":
                return Edit(replace(school, year=entry), "The year's dates changed")
            case "costs":
                return Edit(replace(school, costs=entry), "The costs changed")
            case "school":
                return Edit(entry, "The school's name or language changed")
        owner = owners.owner_of(self._entry) if self._entry else None
        if self.new or owner is None:
            return owners.add_owner(school, entry, owner)
        return owners.change_owner(school, owner, entry)
