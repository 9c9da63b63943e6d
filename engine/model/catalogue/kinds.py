"""Every kind of rule: its name, its shape, its keys in a school file, and its words."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum
from typing import Literal

from engine.model.catalogue.shapes import Count, Edge, Equality, Load, Placement, Relation, Shape, Transition
from engine.wording import Template, tr

UNBOUNDED = 2**30


class Family(Enum):
    """What one constraint of a rule binds."""

    LESSON = tr("one lesson")
    PERSON = tr("one person's week")
    ROOM = tr("one room's week")
    SET = tr("a set of lessons")


@dataclass(frozen=True)
class Kind:
    """A preset of a shape.

    `limit` is the key that holds a rule's number, if it has one, which replaces one of the `bounds`. `needs` and
    `takes` are its other keys, required and optional, each named as the field of `Rule` that it fills.

    `phrase` is what it asks for, where {n} is the limit, and {bounds} is "at most 2" or the like. `phrase_at` has
    plainer words for certain limits. `demand` follows "must" in a sentence, if "be" or "have" and the phrase will not
    do; it may also hold the rule's {times}, {rooms} and {by}.
    """

    name: str
    family: Family
    shape: Shape
    phrase: Template
    limit: Literal["min", "max"] | None = None
    takes: tuple[str, ...] = ()
    _: KW_ONLY
    needs: tuple[str, ...] = ()
    bounds: tuple[int, int] = (0, UNBOUNDED)
    phrase_at: Mapping[int, Template] = field(default_factory=dict)
    demand: Template | None = None


_LESSON, _PERSON, _ROOM, _SET = Family
_TIMES, _EDGE, _DAILY = ("times",), ("of_teachers",), ("spare_days", "during")
_NO_GAPS, _SAME_DAY = Template("no gaps"), Template("on the same day")
_ADJACENT = Template("side by side when on one day")
_NO_BUILDING_CHANGES, _NO_ROOM_CHANGES = Template("no building changes"), Template("no room changes")
_DAYS_A_WEEK = Template("{bounds} day a week", "{bounds} days a week")
_DAYS_APART = Template("{bounds} day apart", "{bounds} days apart")
_PERIODS_APART = Template("{bounds} period apart when on one day", "{bounds} periods apart when on one day")
_A_WEEK = Template("{bounds} lesson a week", "{bounds} lessons a week")
_PERIODS_USED = Template("in {bounds} different period", "in {bounds} different periods")
_ROOMS_USED = Template("in {bounds} different room", "in {bounds} different rooms")

# fmt: off
KINDS = {kind.name: kind for kind in (
    Kind("times", _LESSON, Placement("periods"), Template("only at set times"), needs=_TIMES,
         demand=Template("be {times}")),
    Kind("starts", _LESSON, Placement("start"), Template("starts at set times"), needs=_TIMES,
         demand=Template("start {times}")),
    Kind("avoid-times", _LESSON, Placement("periods", wanted=False), Template("not at set times"), needs=_TIMES,
         demand=Template("not be {times}")),
    Kind("rooms", _LESSON, Placement("room"), Template("in set rooms"), needs=("rooms",),
         demand=Template("be in {rooms}")),
    Kind("avoid-rooms", _LESSON, Placement("room", wanted=False), Template("not in set rooms"), None, _TIMES,
         needs=("rooms",), demand=Template("not be in {rooms}")),
    Kind("taught-by", _LESSON, Placement("teacher"), Template("with set teachers"), needs=("by",),
         demand=Template("be taught by {by}")),
    Kind("not-taught-by", _LESSON, Placement("teacher", wanted=False), Template("not with set teachers"),
         needs=("by",), demand=Template("not be taught by {by}")),

    Kind("opens-day", _LESSON, Edge(last=False), Template("first in {day}"), None, _EDGE),
    Kind("ends-day", _LESSON, Edge(first=False), Template("last in {day}"), None, _EDGE),
    Kind("opens-or-ends-day", _LESSON, Edge(), Template("first or last in {day}"), None, _EDGE),
    Kind("edge-of-day", _LESSON, Edge(together=True), Template("before or after {others}"), None, _EDGE),

    Kind("no-class-gaps", _PERSON, Load("waits"), Template("no gaps for pupils"), bounds=(0, 0),
         demand=Template("have no gaps")),
    Kind("max-gaps-per-day", _PERSON, Load("gaps"), Template("{bounds} gap a day", "{bounds} gaps a day"),
         "max", _DAILY, phrase_at={0: _NO_GAPS}),
    Kind("max-gaps-per-week", _PERSON, Load("gaps", "week"), Template("{bounds} gap a week", "{bounds} gaps a week"),
         "max", ("during", "min"), phrase_at={0: _NO_GAPS}),
    Kind("max-hours-per-day", _PERSON, Load("hours"), Template("{bounds} hour a day", "{bounds} hours a day"),
         "max", (*_DAILY, "min")),
    Kind("min-hours-per-day", _PERSON, Load("hours"),
         Template("{bounds} hour on a day with lessons", "{bounds} hours on a day with lessons"), "min", ("during",)),
    Kind("max-days-per-week", _PERSON, Load("days", "week"), _DAYS_A_WEEK, "max", ("times", "during", "min")),
    Kind("min-days-per-week", _PERSON, Load("days", "week"), _DAYS_A_WEEK, "min", ("during",)),
    Kind("max-hours-in-a-row", _PERSON, Load("run"), Template("{bounds} hour in a row", "{bounds} hours in a row"),
         "max", ("during",)),
    Kind("max-span", _PERSON, Load("span"),
         Template("{bounds} period from first lesson to last", "{bounds} periods from first lesson to last"),
         "max", _DAILY),
    Kind("max-late-start", _PERSON, Load("late start"),
         Template("a start {bounds} period after the first", "a start {bounds} periods after the first"),
         "max", _DAILY, phrase_at={0: Template("a start in the first period")}),
    Kind("min-rest", _PERSON, Transition("night"),
         Template("{bounds} period of rest overnight", "{bounds} periods of rest overnight"), "min", ("wrap",)),
    Kind("even-load", _PERSON, Load("hours", even=True), Template("days of even length")),
    Kind("max-building-changes-per-day", _PERSON, Load("building"),
         Template("{bounds} building change a day", "{bounds} building changes a day"),
         "max", phrase_at={0: _NO_BUILDING_CHANGES}),
    Kind("max-building-changes-per-week", _PERSON, Load("building", "week"),
         Template("{bounds} building change a week", "{bounds} building changes a week"),
         "max", phrase_at={0: _NO_BUILDING_CHANGES}),
    Kind("min-gaps-between-buildings", _PERSON, Transition("building"),
         Template("{bounds} period to change building", "{bounds} periods to change building"), "min"),
    Kind("max-room-changes-per-day", _PERSON, Load("room"),
         Template("{bounds} room change a day", "{bounds} room changes a day"), "max", phrase_at={0: _NO_ROOM_CHANGES}),
    Kind("max-room-changes-per-week", _PERSON, Load("room", "week"),
         Template("{bounds} room change a week", "{bounds} room changes a week"),
         "max", phrase_at={0: _NO_ROOM_CHANGES}),
    Kind("min-gaps-between-rooms", _PERSON, Transition("room"),
         Template("{bounds} period to change room", "{bounds} periods to change room"), "min"),
    Kind("min-gaps-before-tag", _PERSON, Transition("tag"),
         Template("{bounds} period before a tagged lesson", "{bounds} periods before a tagged lesson"),
         "min", needs=("then",)),

    Kind("min-gaps-between-uses", _ROOM, Transition("any"),
         Template("{bounds} free period between two uses of a room",
                  "{bounds} free periods between two uses of a room"),
         "min", ("rooms",),
         demand=Template("have {bounds} free period between two uses", "have {bounds} free periods between two uses")),

    Kind("days-apart", _SET, Relation("days"), _DAYS_APART, "min", phrase_at={1: Template("on different days")}),
    Kind("max-days-apart", _SET, Relation("days"), _DAYS_APART, "max", phrase_at={0: _SAME_DAY}),
    Kind("max-per-day", _SET, Count("meetings", "day"),
         Template("{bounds} lesson on one day", "{bounds} lessons on one day"),
         "max", ("during", "min", "allow_empty"), demand=Template("number {bounds} on one day")),
    Kind("min-per-day", _SET, Count("meetings", "day"),
         Template("{bounds} lesson on each day", "{bounds} lessons on each day"),
         "min", ("during", "allow_empty"), demand=Template("number {bounds} on each day")),
    Kind("max-per-week", _SET, Count("meetings"), _A_WEEK, "max", ("during", "min", "rooms"),
         demand=Template("number {bounds} a week")),
    Kind("min-per-week", _SET, Count("meetings"), _A_WEEK, "min", ("during",),
         demand=Template("number {bounds} a week")),
    Kind("spread", _SET, Count("meetings", "day", even=True), Template("spread evenly over the days")),
    Kind("adjacent-if-same-day", _SET, Relation("gap", same_day=True), _ADJACENT, bounds=(0, 0)),
    Kind("min-gaps-between", _SET, Relation("gap", same_day=True), _PERIODS_APART, "min"),
    Kind("max-gaps-between", _SET, Relation("gap", same_day=True), _PERIODS_APART, "max",
         bounds=(-UNBOUNDED, 0), phrase_at={0: _ADJACENT}),  # Lessons that overlap have a negative gap.
    Kind("same-start", _SET, Equality("start"), Template("at the same time")),
    Kind("same-day", _SET, Equality("day"), _SAME_DAY),
    Kind("same-period", _SET, Equality("period"), Template("at the same period of the day")),
    Kind("parallel", _SET, Equality("periods"), Template("at the same times, hour by hour")),
    Kind("consecutive", _SET, Relation("succession"), Template("one straight after another")),
    Kind("grouped", _SET, Relation("contiguity"), Template("side by side, in any order")),
    Kind("ordered", _SET, Relation("order"), Template("in order through the week")),
    Kind("ordered-if-same-day", _SET, Relation("order", same_day=True), Template("in order when on one day")),
    Kind("not-overlapping", _SET, Count("meetings", "period"), Template("never at once"), bounds=(0, 1)),
    Kind("max-at-once", _SET, Count("meetings", "period"), Template("{bounds} at once"), "max", _TIMES,
         demand=Template("number {bounds} at once")),
    Kind("min-at-once", _SET, Count("meetings", "period"), Template("{bounds} at once"), "min", ("allow_empty",),
         needs=_TIMES, demand=Template("number {bounds} at once")),
    Kind("max-periods-used", _SET, Count("periods"), _PERIODS_USED, "max", ("times", "min", "allow_empty")),
    Kind("min-periods-used", _SET, Count("periods"), _PERIODS_USED, "min", ("times", "allow_empty")),
    Kind("max-rooms", _SET, Count("room"), _ROOMS_USED, "max"),
    Kind("min-rooms", _SET, Count("room"), _ROOMS_USED, "min",
         demand=Template("use {bounds} room over the week", "use {bounds} different rooms over the week")),
    Kind("max-teachers", _SET, Count("teacher"),
         Template("with {bounds} teacher", "with {bounds} different teachers"), "max"),
    Kind("max-courses", _SET, Count("course"), Template("of {bounds} course", "of {bounds} different courses"), "max"),
    Kind("max-subjects", _SET, Count("subject"),
         Template("of {bounds} subject", "of {bounds} different subjects"), "max"),
    Kind("same-room-if-adjacent", _SET, Relation("room", same_day=True), Template("in one room when side by side")),
)}
# fmt: on


def kind_of(shape: Shape) -> str:
    """The name of the first kind with this shape."""
    return next(kind.name for kind in KINDS.values() if kind.shape == shape)
