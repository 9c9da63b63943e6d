"""Unsaved edits as plain data, which can be stored, and made again in a school that someone else has changed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, NamedTuple

from engine.errors import InputError
from engine.matching.edited_week import in_week
from engine.matching.pairing import in_order, old_positions
from engine.model import Course, DutyPost, Rule, School, Week

_NAMED = ("teachers", "classes", "rooms")
_TABLES = (*_NAMED, "courses", "rules", "duties")
_VALUES = tuple(field.name for field in fields(School) if field.name not in _TABLES)
_DESCRIPTIONS = {"costs": "the weights", "solver": "the solver's settings", "name": "the school's name"}
_CONFLICT: Any = object()


class Amendment(NamedTuple):
    """An entry of a table of the school, or a value such as its week, before and after. Its times are in the new week.

    None is for an entry that was added or removed. `position` is the old one, or else the new. An entry that was moved
    has a `destination`. `copies` counts its equals in the edited table, which tells whether an edit is there already.
    """

    table: str
    position: int
    old: Any
    new: Any
    copies: int | None = None
    destination: int | None = None

    @property
    def subject(self) -> str:
        entry = self.new or self.old
        if self.table in _VALUES:
            return _DESCRIPTIONS.get(self.table, f"the {self.table}")
        if isinstance(entry, DutyPost):
            return entry.post
        return entry.title if isinstance(entry, Course) else str(entry.label if isinstance(entry, Rule) else entry.name)


def amendments(old: School, new: School) -> list[Amendment]:
    """Every difference between the schools."""
    values = ((name, getattr(old, name), getattr(new, name)) for name in _VALUES)
    found = [Amendment(name, 0, before, after) for name, before, after in values if before != after]
    for table in _TABLES:
        before, after = in_week(getattr(old, table), old.week, new.week), getattr(new, table)
        found += _of_table(table, before, after) if before != after else ()
    return found


def edited_week(week: Week, changes: Sequence[Amendment]) -> Week:
    return next((change.new for change in changes if change.table == "week"), week)


def amended(school: School, changes: Sequence[Amendment], week: Week) -> tuple[School, list[Amendment]]:
    """The school with these changes, and those of them that fit it no longer. `week` is that of their times."""
    values = {name: getattr(school, name) for name in _VALUES}
    lost = []
    for change in changes:
        if change.table in values:
            merge = _merged_week if change.table == "week" else _merged
            if (merged := merge(values[change.table], change.old, change.new)) is _CONFLICT:
                lost.append(change)
            else:
                values[change.table] = merged
    for table in _TABLES:
        entries = in_week(getattr(school, table), school.week, values["week"])
        own = [change for change in changes if change.table == table]
        moved = [Amendment._make(in_week(tuple(change), week, values["week"])) for change in own]
        values[table], misfits = _amended_table(entries, moved) if own else (entries, [])
        lost += (own[number] for number in misfits)
    return School(**values), lost


def _of_table(table: str, before: Sequence[Any], after: Sequence[Any]) -> Iterator[Amendment]:
    sources = old_positions(before, after, by_name=table in _NAMED)
    staying, copies = in_order(sources), Counter(after)
    for at in sorted(set(range(len(before))).difference(sources)):
        yield Amendment(table, at, before[at], None, copies[before[at]])
    for at, (entry, source) in enumerate(zip(after, sources, strict=True)):
        if source is None:
            yield Amendment(table, at, None, entry, copies[entry])
        elif source not in staying or entry != before[source]:
            yield Amendment(table, source, before[source], entry, copies[entry], None if source in staying else at)


def _amended_table(entries: Sequence[Any], changes: Sequence[Amendment]) -> tuple[tuple[Any, ...], list[int]]:
    """The entries with the changes applied, and the numbers of the changes that could not be."""
    copies, untouched = Counter(entries), dict(enumerate(entries))
    result: list[Any] = list(entries)
    arriving, lost = [], []
    for number, change in enumerate(changes):
        if _is_applied(change, entries, copies):
            continue
        if change.old is None:
            arriving.append((change.position, change.new))
            copies[change.new] += 1
        elif (at := _find(untouched, change)) is None:
            lost += [number] if change.new not in (None, change.old) and not copies[change.new] else []
        elif (merged := change.new and _merged(entries[at], change.old, change.new)) is _CONFLICT:
            lost.append(number)
        else:
            del untouched[at]
            result[at] = merged if change.destination is None else None
            arriving += [] if change.destination is None else [(change.destination, merged)]
            copies.subtract([entries[at]])
            copies.update([merged])
    result = [entry for entry in result if entry is not None]
    for position, entry in sorted(arriving, key=lambda item: item[0]):
        result.insert(position, entry)
    return tuple(result), lost


def _is_applied(change: Amendment, entries: Sequence[Any], copies: Counter[Any]) -> bool:
    """Whether the table has this change already, so that it must not be applied again to an equal entry."""
    if change.copies is None:  # An earlier release did not count them.
        return bool(copies[change.new]) if change.old is None else change.new in entries[change.position :][:1]
    if change.new is None:
        return change.table not in _NAMED and copies[change.old] <= change.copies
    return change.old != change.new and copies[change.new] >= change.copies


def _find(entries: dict[int, Any], change: Amendment) -> int | None:
    if entries.get(change.position) == change.old:
        return change.position
    if change.table in _NAMED:
        return next((at for at, entry in entries.items() if entry.name == change.old.name), None)
    same = (at for at, entry in entries.items() if entry == change.old)
    return min(same, key=lambda at: abs(at - change.position), default=None)


def _merged(theirs: Any, old: Any, mine: Any) -> Any:
    """Their value with my changes, or a conflict if we changed one thing in two ways. Times merge one by one."""
    if theirs in (old, mine) or mine == old:
        return theirs if mine == old else mine
    if all(isinstance(value, frozenset) for value in (theirs, old, mine)):
        return (theirs - (old - mine)) | (mine - old)
    if not all(map(is_dataclass, (theirs, old, mine))):
        return _CONFLICT
    values = {x.name: _merged(*(getattr(entry, x.name) for entry in (theirs, old, mine))) for x in fields(old)}
    try:
        return _CONFLICT if _CONFLICT in values.values() else replace(theirs, **values)
    except InputError:  # Settings check one another.
        return _CONFLICT


def _merged_week(*weeks: Week) -> Any:
    """As `_merged`, for a week. The breaks are merged last, in the merged days and periods."""
    if (merged := _merged(*(replace(week, breaks=frozenset()) for week in weeks))) is _CONFLICT:
        return _CONFLICT
    return replace(merged, breaks=_merged(*(in_week(week.breaks, week, merged) for week in weeks)))
