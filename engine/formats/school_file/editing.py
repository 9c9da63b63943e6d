"""Carries any edit of a school into its file, keeping the author's comments, layout and spelling."""

from collections.abc import Sequence
from typing import Any

from engine.errors import InputError, Mistake
from engine.formats.common.fields import Address, Field, Report
from engine.formats.school_file.declared import Declared, Sort
from engine.formats.school_file.hours import HOURS_KEYS
from engine.formats.school_file.key import Key, Values
from engine.formats.school_file.reading import parse_school
from engine.formats.school_file.sections import NAMED, SECTIONS, SINGLE, keys_of, table_of, values_of
from engine.formats.school_file.values.periods import Slots
from engine.formats.toml.editor import TableMember, TomlEditor
from engine.matching.pairing import old_positions
from engine.model import Costs, School, Settings
from engine.times.periods import Times


def edit_school(text: str, old: School, new: School) -> str:
    """The text of the school `old`, changed so that it reads as `new`. Raises InputError if it would not."""
    if old == new:
        return text
    body = text.removeprefix("\ufeff")
    line_end = "\n" if "\n" in body else "\r"  # Old Macs end a line with CR alone.
    toml = TomlEditor(body.replace(line_end, "\n"), SECTIONS)
    _FileEditor(toml, old, new).edit()
    try:
        edited = parse_school(toml.text)
    except InputError as error:
        reasons = (f"The edited school would not be usable. {mistake.message}" for mistake in error.mistakes)
        raise InputError(Mistake(reason, "Undo that edit.") for reason in reasons) from None
    if edited != new:
        remedy = "Make the change in the file itself, or export the school to a new file."
        raise InputError(Mistake("The edits cannot be written into the school file as it is laid out.", remedy))
    return text[: len(text) - len(body)] + toml.text.replace("\n", line_end)


class _FileEditor:
    """Pairs the entries of the two schools, and rewrites only those keys that no longer say the right thing."""

    def __init__(self, toml: TomlEditor, old: School, new: School) -> None:
        self.toml, self.old, self.new = toml, old, new
        self.document = toml.data()
        self.before, self.after = Declared.of(old), Declared.of(new)
        self.same_meanings = old.week == new.week and all(
            list(self.before.names(sort)) == list(self.after.names(sort)) for sort in Sort
        )
        """Otherwise, what is written for an unchanged entry may have come to mean something else."""

    def edit(self) -> None:
        old, new = self.old, self.new
        self._entry((), self.document, old, new)
        for name in SINGLE:
            if getattr(new, name) is not None:
                self._entry((name,), self.document.get(name, {}), getattr(old, name), getattr(new, name))
            elif name in self.document:
                self.toml.remove((name,))
        for name in NAMED:
            self._members(name, getattr(old, name), getattr(new, name))
        self._members("lessons", old.courses, new.courses)
        written = self.document.get("rules", [])
        stated = old.rules[: len(written) if isinstance(written, list) else 1]
        # The default rule on gaps stays in the file if its author put it there.
        keeps_default = stated == old.rules and old.rules[-1:] == new.rules[-1:]
        self._members("rules", stated, new.rules if keeps_default else new.stated_rules)
        self._members("duties", old.duties, new.duties)

    def _members(self, name: str, old: Sequence[Any], new: Sequence[Any]) -> None:
        def keys(entries: Sequence[Any]) -> list[str | int]:
            return [entry.name for entry in entries] if name in NAMED else list(range(len(entries)))

        written, old_keys, new_keys = self.document.get(name, []), keys(old), keys(new)
        if name not in NAMED and isinstance(written, dict):  # One [table] stands for an array.
            if len(old) == len(new) == 1:
                self._entry((name,), written, old[0], new[0])
                return
            self.toml.remove((name,))
            written, old, old_keys = [], [], []
        if old_keys != (list(written) if name in NAMED else keys(written)):
            return  # The text is not the old school's, and the final check will refuse.
        members = []
        for key, entry, at in zip(new_keys, new, old_positions(old, new, by_name=name in NAMED), strict=True):
            if at is None:
                members.append(TableMember(key, None, table_of(entry, self.after)))
            else:
                self._entry((name, old_keys[at]), written[old_keys[at]], old[at], entry)
                members.append(TableMember(key, old_keys[at]))
        if new_keys != old_keys or [member.source for member in members] != old_keys:
            self.toml.arrange(name, members)

    def _entry(self, address: Address, written: Values, old: Any, new: Any) -> None:
        if old == new and self.same_meanings:
            return
        before, after = values_of(old, self.before), values_of(new, self.after)
        # The keys that tell a course's hours depend on one another, so they change together.
        new_hours = any(before.get(name) != after.get(name) for name in HOURS_KEYS)
        if new_hours and "hours" in written and "blocks" in after and "blocks" not in written:
            self.toml.rename((*address, "hours"), "blocks")
            written = {"blocks" if name == "hours" else name: value for name, value in written.items()}
        elif new_hours and "blocks" in written and "hours" in after and "hours" not in written:
            self.toml.rename((*address, "blocks"), "hours")
            written = {"hours" if name == "blocks" else name: value for name, value in written.items()}
        keys, old_keys = keys_of(new), keys_of(old or new)
        # A rule on gaps that names nobody is about every class, but only until it names teachers.
        same_defaults = keys is old_keys and before.get("teachers") == after.get("teachers")
        for key in keys:
            spelling = next((name for name in key.spellings if name in written), None)
            if key.name in HOURS_KEYS:
                is_right = not new_hours or written.get(key.name) == after.get(key.name)
            elif spelling:
                is_right = self._says(key, written[spelling], key.value_in(new))
            else:
                is_right = key.name not in after or (same_defaults and before.get(key.name) == after[key.name])
            if not is_right:
                value = after.get(key.name, self._stated_default(key, new))
                self._set(address, key, spelling, written.get(spelling or ""), value)
        for name in old_keys.by_spelling.keys() - keys.by_spelling.keys():
            if name in written:  # A rule of another kind had it.
                self.toml.remove((*address, name))

    def _says(self, key: Key, written: object, value: object) -> bool:
        """Whether what is written reads as this value in the new school."""
        report = Report("", lambda _: (0, ""))
        try:
            found = key.type.read(Field(written, (key.name,), report), self.after)
            report.raise_mistakes()
        except InputError:
            return False
        return bool(found == value)

    def _stated_default(self, key: Key, entry: Any) -> object:
        """A switch, a cost or a list of times that returns to its default keeps its line, for its comment."""
        default = key.value_in(entry)
        if isinstance(default, bool | frozenset) or (isinstance(entry, Costs | Settings) and default is not None):
            return key.type.write(default, self.after)
        return None

    def _set(self, table: Address, key: Key, spelling: str | None, written: Any, value: Any) -> None:
        if value is None:
            self.toml.remove((*table, spelling or key.name))
            return
        name, value = (spelling, value) if spelling == key.name else key.spelling(value)
        if spelling and spelling != name:
            self.toml.rename((*table, spelling), name)
        address = (*table, name)
        if isinstance(key.type, Slots) and self.after.times:
            self.toml.set(address, _own_times(written, value, self.after.times))
        elif not (isinstance(written, dict) and isinstance(value, dict) and self._set_each(address, written, value)):
            self.toml.set(address, value)

    def _set_each(self, address: Address, old: Values, new: Values) -> bool:
        """Edits a table of the user's names key by key. False if that would not give them in the right order."""
        renamed = {x: y for x, y in zip(old, new, strict=False) if x not in new and y not in old}
        kept = [renamed.get(name, name) for name in old if name in new or name in renamed]
        if list(new)[: len(kept)] != kept:
            return False
        for name, successor in renamed.items():
            self.toml.rename((*address, name), successor)
        old = {renamed.get(name, name): value for name, value in old.items()}
        for name in [name for name in new if repr(new[name]) != repr(old.get(name))]:
            self.toml.set((*address, name), new[name])
        for name in old.keys() - new.keys():
            self.toml.remove((*address, name))
        return True


def _own_times(written: object, entries: list[str], times: Times) -> list[str]:
    """The author's own entries where they still hold. A day that changed is written anew, in the same place."""
    own = [str(entry) for entry in (written if isinstance(written, list) else [written] if written else [])]
    try:
        slots = {entry: times.read(entry) for entry in own}
    except InputError:  # They speak of days or periods that are gone.
        return entries
    wanted = frozenset().union(*map(times.read, entries))
    changed = {slot.day for slot in wanted ^ frozenset().union(*slots.values())}
    days = {entry: {slot.day for slot in slots[entry]} for entry in own}
    kept = [x for x in own if slots[x] <= wanted and (len(days[x]) > 1 or not days[x] & changed)]
    missing = set(wanted.difference(*map(times.read, kept)))
    found: list[str] = []
    for entry in own:
        mended = set() if entry in kept else {slot for slot in missing if slot.day in days[entry]}
        found += [entry] if entry in kept else times.write(mended)
        missing -= mended
    return found + times.write(missing)
