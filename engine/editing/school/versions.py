"""The renamings and removals between an earlier and a later version of a school."""

from collections.abc import Iterable

from engine.editing.school.edit import Renaming, renamings_of
from engine.editing.school.references import names_of
from engine.editing.school.week import WeekChange
from engine.model import Role, School


def evident_renamings(old: School, new: School) -> tuple[Renaming, ...]:
    """The moved days and periods and the removed rooms, as a comparison of the two schools shows them."""
    rooms = dict.fromkeys(name for name in old.room_named if name not in new.room_named)
    return WeekChange(old.week, new.week).renamings + renamings_of("room", rooms)


def names_gone(old: School, new: School, renamings: Iterable[Renaming], role: Role) -> dict[str, str | None]:
    """For each name of this role that the school has lost, what it is called now, or None for one that has left."""
    present = set(names_of(new, role))
    names = {name: name for name in names_of(old, role) if name not in present}
    for renamed in (dict(pairs) for noun, pairs in renamings if noun == role):
        names = {first: renamed.get(name, name) for first, name in names.items()}
    return {first: name if name in present else None for first, name in names.items()}
