"""One entry of a school as text that can be typed over, and back again. The app's forms are made from this."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from engine.errors import InputError
from engine.formats.common.fields import Address, Field, Report
from engine.formats.school_file import keys
from engine.formats.school_file.courses import read_course
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.duties import read_post
from engine.formats.school_file.form_wording import in_form_words
from engine.formats.school_file.key import Key, Values
from engine.formats.school_file.reading import read_costs, read_settings
from engine.formats.school_file.resources import read_classes, read_rooms, read_teachers
from engine.formats.school_file.rules import read_rule
from engine.formats.school_file.sections import NAMED, SINGLE, values_of
from engine.formats.school_file.values.single import Flag
from engine.formats.school_file.week import read_week, read_year
from engine.matching.edited_week import in_week
from engine.model import Course, School
from engine.wording import quoted

_TABLES = {"school": keys.SCHOOL, **SINGLE, **NAMED, "lessons": keys.LESSON, "duties": keys.DUTY}


class EntryForm:
    """The keys of an `entry` of the school, or of a new one.

    `section` is "school", for the keys at the top of the file, or the name of one of its tables, such as "lessons".
    A section with only one entry, such as "week", needs none to be given.
    """

    def __init__(self, school: School, section: str, entry: Any = None) -> None:
        self.school, self.section = school, section
        self.entry: Any = school if section == "school" else getattr(school, section) if section in SINGLE else entry
        self._declared = Declared.of(school)
        self._written = values_of(self.entry, self._declared)
        if section in NAMED and entry:
            self._written["name"] = entry.name

    def keys(self, kind: str = "") -> tuple[Key, ...]:
        """In the order to show them. Those of a rule depend on its `kind`, which by default is the entry's."""
        if self.section == "rules":
            return keys.rule_keys(kind or self._written.get("kind", "")).keys
        return (keys.NAME, *NAMED[self.section]) if self.section in NAMED else _TABLES[self.section].keys

    @property
    def texts(self) -> dict[str, str]:
        """The text of each key. It is empty for a key that is left out, unless its default is worth showing."""
        shown = {key.name: self._default_text(key) for key in self.keys()}
        shown |= {key.name: key.type.show(self._written[key.name]) for key in self.keys() if key.name in self._written}
        if self.section == "lessons":
            shown["hours"] = f"{round(self.school.weekly_hours(self.entry or Course('')), 2):g}"
        return shown

    def text_of(self, key: Key, value: object) -> str:
        """A value of the model, as it would be typed."""
        return key.type.show(key.type.write(value, self._declared)) if value else ""

    def choices(self, key: Key) -> list[str]:
        return key.type.choices(self._declared)

    def read(self, texts: Mapping[str, str]) -> Any:
        """The entry with these texts. The other keys keep their values.

        Raises InputError, in which the place of each mistake is the name of its key, or empty.
        """
        try:
            return self._read(texts)
        except InputError as error:
            labels = {key.name: key.label for key in (*keys.WEEK, *self.keys(texts.get("kind", "")))}
            raise InputError(replace(x, remedy=in_form_words(x.remedy, labels)) for x in error.mistakes) from None

    def _read(self, texts: Mapping[str, str]) -> Any:
        shown = self.texts
        changed = {name: text.strip() for name, text in texts.items() if text != shown.get(name, "")}
        own = {key.name: key for key in self.keys(changed.get("kind", ""))}
        table = {name: value for name, value in self._written.items() if name in own and name not in changed}
        for name, text in changed.items():
            if text and name in own:
                table[name] = own[name].type.parse(text, self._declared)
        if self.section == "year" and not table:
            return None
        names = list(own)

        def locate(address: Address) -> tuple[int, str]:
            parts = address[2:] if self.section in NAMED else address[1:]
            return (names.index(name), name) if parts and (name := str(parts[0])) in own else (len(names), "")

        field = Field(table, (self.section,), Report("", locate))
        for key in own.values():
            if key.required and key.name not in table:
                address = (self.section, "", key.name) if self.section in NAMED else (self.section, key.name)
                Field(None, address, field.report).fail(f"{key.label} is empty.", "Fill it in.")
        field.report.raise_mistakes()
        entry = self._entry(field, table, changed)
        field.report.raise_mistakes()
        return entry

    def _default_text(self, key: Key) -> str:
        table = keys.rule_keys("") if self.section == "rules" else _TABLES[self.section]
        default = table.defaults.get(key.name)
        if isinstance(key.type, Flag):
            return key.type.show(bool(default))
        return self.text_of(key, default) if isinstance(default, str | int | float) else ""

    def _entry(self, field: Field, table: Values, changed: Mapping[str, str]) -> Any:
        declared = self._declared
        match self.section:
            case "school":
                values = keys.SCHOOL.read(field.table(table), declared)
                return replace(self.school, **(keys.SCHOOL.defaults | values))
            case "week" if "breaks" not in changed:  # They stay where they are, however those times are called now.
                table.pop("breaks", None)
                week, old = read_week(field), self.school.week
                return week and replace(week, breaks=in_week(old.breaks, old, week))
            case "week":
                return read_week(field)
            case "lessons":
                self._settle_hours(table, changed)
                taken = {name for course in self.school.courses for name in course.ids}
                return read_course(field, declared, taken.difference(self.entry.ids if self.entry else ()))
            case "rules":
                if "weight" not in table and "growth" not in changed:
                    table.pop("growth", None)
                return read_rule(field, declared)
            case "duties":
                return read_post(field, declared, (x for x in self.school.duties if x is not self.entry))
            case "year" | "costs" | "solver":
                return {"year": read_year, "costs": read_costs, "solver": read_settings}[self.section](field, declared)
        return self._named_entry(field, table)

    def _named_entry(self, field: Field, table: Values) -> Any:
        name = table.pop("name")
        others = [entry for entry in getattr(self.school, self.section) if entry != self.entry]
        place = Field(name, (self.section, name, "name"), field.report)
        if any(entry.name == place.text() for entry in others):
            place.fail(f"The name {quoted(name)} is taken.", "Give another.")
        field.report.raise_mistakes()
        declared = replace(self._declared, **{self.section: others})  # type: ignore[arg-type]
        # Under its old name, a class is still seen to be included by others.
        field = field._replace(value={self.entry.name if self.entry else name: table})
        if self.section == "classes":
            entries: Any = read_classes(field, declared)[0]
        else:
            entries = (read_teachers if self.section == "teachers" else read_rooms)(field, declared)
        return replace(entries[0], name=name)

    def _settle_hours(self, table: Values, changed: Mapping[str, str]) -> None:
        """A form shows the hours beside the blocks. Whichever was changed, the other follows."""
        if "hours" in changed and "alternating" not in changed:
            table.pop("alternating", None)
        if "hours" not in changed:
            table.pop("hours", None)
            if "blocks" not in table or ("doubles" in table and "blocks" not in changed):
                table["hours"] = self.texts["hours"]
        if "blocks" in table and "blocks" not in changed:
            if "doubles" in table:
                del table["blocks"]
            elif changed.get("hours", "").isdecimal() and len(changed["hours"]) < 4:
                table["blocks"] = _resized(table["blocks"], int(changed["hours"])) or table["blocks"]


def _resized(blocks: list[int], hours: int) -> list[int]:
    """With singles added, or with the last blocks cut short."""
    kept: list[int] = []
    for length in [*blocks, *[1] * hours]:
        if (left := hours - sum(kept)) > 0:
            kept.append(min(length, left))
    return kept
