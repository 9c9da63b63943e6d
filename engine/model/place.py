"""Where and when one lesson is."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from engine.model.week import Slot


class _Fields(NamedTuple):
    day: int
    period: int
    room: str | None = None


class Place(_Fields):
    """Where a lesson is: its day and first period, as indices from 0, and its room's name.

    `week` is the week of the cycle chosen for an alternating lesson, `more_rooms` are the further rooms of one that
    takes several, and `teacher` is the chosen one of a lesson that has a choice. Scripts unpack a place into three
    values, so these are attributes only, as in `struct_time`.
    """

    week: str | None = None
    more_rooms: tuple[str, ...] = ()
    teacher: str | None = None

    def __new__(
        cls,
        day: int,
        period: int,
        room: str | None = None,
        *,
        week: str | None = None,
        more_rooms: tuple[str, ...] = (),
        teacher: str | None = None,
    ) -> Self:
        place = tuple.__new__(cls, (day, period, room))
        if week is not None or more_rooms or teacher is not None:
            vars(place).update(week=week, more_rooms=tuple(more_rooms), teacher=teacher)
        return place

    @property
    def start(self) -> Slot:
        return Slot(self.day, self.period)

    @property
    def time(self) -> tuple[int, int, str | None]:
        """A lesson has moved when this changes."""
        return self.day, self.period, self.week

    @property
    def rooms(self) -> tuple[str, ...]:
        """Every room that it takes."""
        return self.more_rooms if self.room is None else (self.room, *self.more_rooms)

    def with_rooms(self, rooms: Sequence[str | None]) -> Self:
        """The same time in other rooms: the first, which may be None, and then the further ones."""
        return self._replace(room=rooms[0] if rooms else None, more_rooms=tuple(filter(None, rooms[1:])))

    def _replace(self, **changes: Any) -> Self:
        attributes = {name: changes.pop(name, getattr(self, name)) for name in ("week", "more_rooms", "teacher")}
        return type(self)(*super()._replace(**changes), **attributes)

    __replace__ = _replace  # What `copy.replace` calls, from Python 3.13 on.

    def __eq__(self, other: object) -> bool:
        same = tuple.__eq__(self, other)
        if same is True and isinstance(other, Place):
            return (self.week, self.more_rooms, self.teacher) == (other.week, other.more_rooms, other.teacher)
        return same

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A Place is frozen, so its {name!r} cannot be set.")

    def __repr__(self) -> str:
        fields = {**self._asdict(), **{name: value for name, value in vars(self).items() if value}}
        return f"Place({', '.join(f'{name}={value!r}' for name, value in fields.items())})"
