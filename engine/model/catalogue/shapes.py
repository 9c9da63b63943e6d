"""The seven shapes of rule. A shape says what is measured; its kind and the rule give the bounds."""

from dataclasses import dataclass
from typing import Literal

Quantity = Literal["hours", "days", "run", "span", "gaps", "waits", "late start", "room", "building"]


@dataclass(frozen=True)
class Placement:
    """One meeting's periods, start, rooms or teachers are among the rule's, or, unless `wanted`, are not.

    A wanted room is the first room, and an avoided one is any. One wanted teacher is enough.
    """

    of: Literal["periods", "start", "room", "teacher"]
    wanted: bool = True


@dataclass(frozen=True)
class Edge:
    """A meeting is the `first` or the `last` of someone's day. With `together`, several may be, side by side."""

    first: bool = True
    last: bool = True
    together: bool = False


@dataclass(frozen=True)
class Load:
    """A quantity of a resource's day or week lies within bounds. If it is `even`, those are its daily mean, rounded.

    A "run" is hours in a row, and "room" and "building" count changes of them. "gaps" are free periods between
    meetings; "waits" also count those that are closed to the resource without being breaks.
    """

    of: Quantity
    per: Literal["day", "week"] = "day"
    even: bool = False


@dataclass(frozen=True)
class Transition:
    """A resource has enough periods between two meetings: any two, two in different places, or two across a night.

    With "tag", the second has one of the rule's `then` tags.
    """

    of: Literal["any", "room", "building", "night", "tag"]


@dataclass(frozen=True)
class Count:
    """A set's meetings, or the different periods, rooms, teachers, courses or subjects that they have, are bounded.

    Only meetings are counted `per` period or day. If the count is `even`, the most is the daily mean, rounded up.
    """

    of: Literal["meetings", "periods", "room", "teacher", "course", "subject"]
    per: Literal["period", "day", "week"] = "week"
    even: bool = False


@dataclass(frozen=True)
class Relation:
    """The meetings of a set stand in a relation to one another. With `same_day`, only those of one day need to.

    The "days" or the "gap" between any two lie within bounds; they keep the set's "order"; each comes straight after
    the last, in that order ("succession") or in any ("contiguity"); or two that are side by side share a "room".
    """

    of: Literal["days", "gap", "order", "succession", "contiguity", "room"]
    same_day: bool = False


@dataclass(frozen=True)
class Equality:
    """A set's meetings have the same start, day or period of the day, or its courses have the same "periods".

    Of all the shapes, only this one also binds meetings of different weeks and terms.
    """

    of: Literal["start", "day", "period", "periods"]


Shape = Placement | Edge | Load | Transition | Count | Relation | Equality

NO_WAITS, PARALLEL, SAME_START = Load("waits"), Equality("periods"), Equality("start")
DAILY_HOURS, DAYS_APART = Load("hours"), Relation("days")
AT_ONCE, IN_A_WEEK = Count("meetings", "period"), Count("meetings")


def follows_order(shape: Shape) -> bool:
    """Whether it matters which of a set's lessons is the first, the second and so on."""
    return isinstance(shape, Relation) and shape.of in ("order", "succession")


def compares_rooms(shape: Shape) -> bool:
    """Whether it tells two rooms apart that are alike in all but their names."""
    return not isinstance(shape, Placement | Edge) and shape.of == "room"


def relates_periods(shape: Shape) -> bool:
    """Whether it ties the period of a meeting to those of others, and not just its day."""
    if isinstance(shape, Count):
        return shape.per == "period" or shape.of == "periods"
    return isinstance(shape, Edge) or (isinstance(shape, Relation | Equality) and shape.of not in ("day", "days"))
