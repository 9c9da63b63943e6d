"""A school's own rules, in one general form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal

from engine.model.catalogue.kinds import KINDS, Family, kind_of
from engine.model.catalogue.shapes import NO_WAITS, PARALLEL, Count, Load, Placement, Shape
from engine.model.week import Slot
from engine.wording import Message, capitalised, tr

EVERYONE = ("*",)
"""As `Selector.teachers` or `Selector.classes`: all of them."""

Per = Literal["course", "subject", "class", "teacher"]
Growth = Literal["linear", "square", "step"]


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
    first. `then` holds the tags of the lessons that must not follow too soon. `by` holds teachers.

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
    by: tuple[str, ...] = ()

    @property
    def hard(self) -> bool:
        return self.weight is None

    @property
    def family(self) -> Family:
        return KINDS[self.kind].family

    @cached_property
    def shape(self) -> Shape:
        return KINDS[self.kind].shape

    @property
    def has_minimum(self) -> bool:
        """Whether leaving a lesson unplaced can break it."""
        shape = self.shape
        counts = isinstance(shape, Load | Count) and KINDS[self.kind].limit == "min"
        return bool(self.min) or counts or shape == PARALLEL or (isinstance(shape, Load) and shape.even)

    @cached_property
    def monotone(self) -> bool:
        """Whether a breach stays, whatever else is placed. A gap or a short day may yet be filled."""
        shape = self.shape
        return not self.has_minimum and not (isinstance(shape, Load) and shape.of in ("gaps", "waits", "late start"))

    def bounds(self, limit: int) -> tuple[int, int]:
        """The least and the most that it allows someone with this limit."""
        least, most = self._fixed_bounds
        return limit if least is None else least, limit if most is None else most

    @cached_property
    def _fixed_bounds(self) -> tuple[int | None, int | None]:
        """None stands for the limit. That of an even count is worked out for each constraint, and is a maximum."""
        kind = KINDS[self.kind]
        is_maximum = kind.limit == "max" or (isinstance(kind.shape, Count) and kind.shape.even)
        return None if kind.limit == "min" else self.min or kind.bounds[0], None if is_maximum else kind.bounds[1]

    def permits(self, slots: Sequence[Slot]) -> bool:
        """Whether a lesson may fill these slots, as far as its time alone can tell."""
        shape, times = self.shape, self.times or frozenset()
        if not isinstance(shape, Placement) or shape.of not in ("periods", "start"):
            return True
        judged = slots[:1] if shape.of == "start" else slots
        return times.issuperset(judged) if shape.wanted else times.isdisjoint(judged)

    def grown(self, breach: int) -> int:
        """How many times the weight is paid for a whole breach of this size."""
        return {"linear": breach, "square": breach * breach, "step": int(breach > 0)}[self.growth]

    @property
    def label(self) -> str:
        """The rule's own name, or what it asks for."""
        return self.name or capitalised(self.phrase(self.limit))

    def phrase(self, limit: int) -> Message:
        """What the rule asks of someone with this limit: 'at most 1 gap a day'."""
        return _phrase(self.kind, limit, self.min, self.of_teachers)


@lru_cache(maxsize=1024)
def _phrase(name: str, limit: int, least: int, of_teachers: bool) -> Message:
    kind = KINDS[name]
    if least:
        bounds = tr("exactly {n}", n=limit) if least == limit else tr("from {least} to {n}", least=least, n=limit)
    else:
        bounds = tr("at least {n}", n=limit) if kind.limit == "min" else tr("at most {n}", n=limit)
    day = tr("the teachers' day") if of_teachers else tr("the pupils' day")
    others = tr("the teachers' other lessons") if of_teachers else tr("the pupils' other lessons")
    return kind.phrase_at.get(limit, kind.phrase)(n=limit, bounds=bounds, day=day, others=others)


DEFAULT_NO_GAPS = Rule(kind_of(NO_WAITS), Selector(classes=EVERYONE))


def implied_rules(stated: Iterable[Rule]) -> tuple[Rule, ...]:
    """`DEFAULT_NO_GAPS`, for the pupils whose gaps no stated rule of that kind speaks of."""
    selectors = [rule.selector for rule in stated if rule.shape == NO_WAITS]
    named = [name for x in selectors if x == Selector(x.teachers, x.classes) for name in x.classes]
    if EVERYONE[0] in named:
        return ()
    return (replace(DEFAULT_NO_GAPS, exceptions=tuple((name, None) for name in dict.fromkeys(named))),)
