"""The catalogue of rule kinds: their names, their keys in a school file, and what they ask for."""

from dataclasses import dataclass
from enum import Enum
from typing import Literal


class Family(Enum):
    LESSON = "one lesson"
    PERSON = "one person's week"
    SET = "a set of lessons"


@dataclass(frozen=True)
class Kind:
    """A kind of rule.

    `limit` is the key that holds its number, if it has one. `needs` and `takes` are its other keys, required and
    optional, each named as the field of `Rule` that it fills. In `phrase`, {n} stands for the number.
    """

    name: str
    family: Family
    phrase: str
    limit: Literal["min", "max"] | None = None
    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()


NO_CLASS_GAPS = "no-class-gaps"

_LESSON, _PERSON, _SET = Family
_SPARE = ("spare_days",)
_TIMES = ("times",)

KINDS = {
    kind.name: kind
    for kind in (
        Kind("times", _LESSON, "only at set times", needs=_TIMES),
        Kind("starts", _LESSON, "starts at set times", needs=_TIMES),
        Kind("avoid-times", _LESSON, "not at set times", needs=_TIMES),
        Kind("rooms", _LESSON, "in set rooms", needs=("rooms",)),
        Kind("avoid-rooms", _LESSON, "not in set rooms", needs=("rooms",), takes=_TIMES),
        Kind("opens-day", _LESSON, "first in the pupils' day"),
        Kind("ends-day", _LESSON, "last in the pupils' day"),
        Kind("opens-or-ends-day", _LESSON, "first or last in the pupils' day"),
        Kind(NO_CLASS_GAPS, _PERSON, "no gaps for pupils"),
        Kind("max-gaps-per-day", _PERSON, "at most {n} gaps a day", "max", takes=_SPARE),
        Kind("max-gaps-per-week", _PERSON, "at most {n} gaps a week", "max"),
        Kind("max-hours-per-day", _PERSON, "at most {n} hours a day", "max", takes=_SPARE),
        Kind("min-hours-per-day", _PERSON, "at least {n} hours on a day with lessons", "min"),
        Kind("max-days-per-week", _PERSON, "at most {n} days a week", "max", takes=_TIMES),
        Kind("min-days-per-week", _PERSON, "at least {n} days a week", "min"),
        Kind("max-hours-in-a-row", _PERSON, "at most {n} hours in a row", "max"),
        Kind("max-span", _PERSON, "at most {n} periods from first lesson to last", "max", takes=_SPARE),
        Kind("max-late-start", _PERSON, "a start at most {n} periods late", "max", takes=_SPARE),
        Kind("min-rest", _PERSON, "at least {n} periods of rest overnight", "min", takes=("wrap",)),
        Kind("even-load", _PERSON, "days of even length"),
        Kind("max-building-changes-per-day", _PERSON, "at most {n} building changes a day", "max"),
        Kind("max-building-changes-per-week", _PERSON, "at most {n} building changes a week", "max"),
        Kind("min-gaps-between-buildings", _PERSON, "at least {n} periods to change building", "min"),
        Kind("min-gaps-before-tag", _PERSON, "at least {n} periods before a tagged lesson", "min", needs=("then",)),
        Kind("days-apart", _SET, "at least {n} days apart", "min"),
        Kind("max-days-apart", _SET, "at most {n} days apart", "max"),
        Kind("max-per-day", _SET, "at most {n} lessons on one day", "max"),
        Kind("adjacent-if-same-day", _SET, "side by side when on one day"),
        Kind("min-gaps-between", _SET, "at least {n} periods apart when on one day", "min"),
        Kind("same-start", _SET, "at the same time"),
        Kind("same-day", _SET, "on the same day"),
        Kind("same-period", _SET, "at the same period of the day"),
        Kind("consecutive", _SET, "one straight after another"),
        Kind("grouped", _SET, "side by side, in any order"),
        Kind("ordered", _SET, "in order through the week"),
        Kind("ordered-if-same-day", _SET, "in order when on one day"),
        Kind("not-overlapping", _SET, "never at once"),
        Kind("max-at-once", _SET, "at most {n} at once", "max", takes=_TIMES),
        Kind("max-periods-used", _SET, "in at most {n} different periods", "max", takes=_TIMES),
        Kind("max-rooms", _SET, "in at most {n} different rooms", "max"),
        Kind("same-room-if-adjacent", _SET, "in one room when side by side"),
    )
}
