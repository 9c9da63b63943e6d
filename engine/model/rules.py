"""A school's own rules, in one general form."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from engine.model.rule_kinds import KINDS, NO_CLASS_GAPS, SPECIAL_PHRASES, Family
from engine.model.week import Slot
from engine.wording import capitalised

EVERYONE = ("*",)
"""As `Selector.teachers` or `Selector.classes`: all of them."""

Per = Literal["course", "subject", "class", "teacher"]
Growth = Literal["linear", "square", "step"]
UNBOUNDED = 2**30
_COUNTED_MINIMA = (
    *("min-hours-per-day", "min-days-per-week", "even-load"),
    *("min-per-day", "min-per-week", "min-at-once", "min-periods-used", "parallel"),
)


@dataclass(frozen=True)
class Selector:
    """Picks the lessons that match every key given, and any one value of each key. An empty selector picks all.

    `classes` matches lessons that share a pupil with a class or group. `lessons` holds ids. `block` counts from 1.
    In a rule on people's weeks, `teachers` and `classes` say whose weeks, and the other keys which lessons count.
    """

    teachers: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    lessons: tuple[str, ...] = ()
    length: int | None = None
    block: int | None = None


@dataclass(frozen=True)
class Rule:
    """A rule of one of the `KINDS`: hard when `weight` is None, otherwise costing `weight` for each unit of breach.

    `exceptions` gives a teacher, class, group or subject a limit of its own, or None to leave it out.
    A rule on sets takes the selected lessons as one set, or splits them `per` something, or lists `sets` of ids.
    `spare_days` is the number of days a week that may go one over a daily limit. `wrap` joins the last day to the
    first. `then` holds the tags of the lessons that must not follow too soon.

    Only the periods `during` count, if it is given. `min` is a minimum beside a `limit` that is a maximum, and with
    `allow_empty` a count of nothing breaks no minimum. `of_teachers` judges the edges of the teachers' days, not the
    pupils'. `growth` is how the cost grows with the whole breach of one person, lesson or set.
    """

    kind: str
    selector: Selector = Selector()
    limit: int = 0
    weight: float | None = None
    name: str = ""
    enabled: bool = True
    exceptions: tuple[tuple[str, int | None], ...] = ()
    times: frozenset[Slot] | None = None
    rooms: tuple[str, ...] = ()
    spare_days: int = 0
    wrap: bool = False
    then: tuple[str, ...] = ()
    per: Per | None = None
    sets: tuple[tuple[str, ...], ...] = ()
    during: frozenset[Slot] | None = None
    min: int = 0
    allow_empty: bool = False
    of_teachers: bool = False
    growth: Growth = "linear"

    @property
    def hard(self) -> bool:
        return self.weight is None

    @property
    def family(self) -> Family:
        return KINDS[self.kind].family

    @property
    def asks_for_more(self) -> bool:
        """Whether it sets a minimum that lessons can break by being unplaced."""
        return bool(self.min) or self.kind in _COUNTED_MINIMA

    def bounds(self, limit: int) -> tuple[int, int]:
        """The least and the most that it allows someone with this limit."""
        return (limit, UNBOUNDED) if KINDS[self.kind].limit == "min" else (self.min, limit)

    def permits(self, slots: Sequence[Slot]) -> bool:
        """Whether a lesson may fill these slots, as far as its time alone can tell."""
        times = self.times or frozenset()
        match self.kind:
            case "times":
                return times.issuperset(slots)
            case "avoid-times":
                return times.isdisjoint(slots)
            case "starts":
                return slots[0] in times
        return True

    def grown(self, breach: int) -> int:
        """How many times the weight is paid for a whole breach of this size."""
        return {"linear": breach, "square": breach * breach, "step": int(breach > 0)}[self.growth]

    @property
    def label(self) -> str:
        """The rule's own name, or what it asks for."""
        return self.name or capitalised(self.phrase(self.limit))

    def phrase(self, limit: int) -> str:
        """What the rule asks of someone with this limit: 'at most 1 gap a day'."""
        phrase = SPECIAL_PHRASES.get((self.kind, limit), KINDS[self.kind].phrase)
        if self.of_teachers:
            phrase = phrase.replace("pupils'", "teachers'")
        if self.min:
            phrase = phrase.replace("at most", "exactly" if self.min == limit else f"from {self.min} to")
        if limit == 1:
            phrase = re.sub(r"(\{n\}(?: different| building| room)? \w+)s\b", r"\1", phrase)
        return phrase.format(n=limit)


DEFAULT_NO_GAPS = Rule(NO_CLASS_GAPS, Selector(classes=EVERYONE))


def implied_rules(stated: Iterable[Rule]) -> tuple[Rule, ...]:
    """`DEFAULT_NO_GAPS`, for the pupils whose gaps no stated rule of that kind speaks of."""
    selectors = [rule.selector for rule in stated if rule.kind == NO_CLASS_GAPS]
    named = [name for x in selectors if x == Selector(x.teachers, x.classes) for name in x.classes]
    if EVERYONE[0] in named:
        return ()
    return (replace(DEFAULT_NO_GAPS, exceptions=tuple((name, None) for name in dict.fromkeys(named))),)
