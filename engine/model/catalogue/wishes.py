"""The wishes that schools most often have, each a rule that is nearly filled in."""

from typing import NamedTuple

from engine.model import EVERYONE, KINDS, Family, Role, Rule, School, Selector, Slot
from engine.wording import capitalised, tr

_TEACHERS, _CLASSES = Selector(teachers=EVERYONE), Selector(classes=EVERYONE)
_WEIGHT, _ANY_LIMIT = 5, 99

EVERY_DAY = Rule("min-days-per-week", _CLASSES, 0, 30, "Lessons every day")
NO_LONE_LESSON = Rule("min-hours-per-day", _TEACHERS, 2, 8, "Nobody comes in for one lesson")
NO_LONG_DAY = Rule("max-hours-per-day", _TEACHERS, 7, 3, "No long days for teachers")
"""These three are usual once their limits are fitted to the school. The rest are usual as they stand."""
USUAL_RULES = (
    Rule("even-load", _CLASSES, 0, 10, "Even days for pupils"),
    Rule("max-late-start", _CLASSES, 0, 3, "An early start for pupils"),
    Rule("max-late-start", _CLASSES, 1, 10, "Pupils start by their second period"),
    Rule("spread", weight=9, name="Each subject spread over the week", per="subject"),
    Rule("max-gaps-per-week", _TEACHERS, 2, 2, "Few gaps for teachers"),
)
ALIKE_KINDS = (
    {"spread", "max-per-day", "days-apart"},
    {"max-gaps-per-week", "max-gaps-per-day"},
    {"max-hours-per-day", "max-hours-in-a-row"},
)
"""Kinds of rule that serve one wish."""


class Wish(NamedTuple):
    """`asks` are the keys of the rule that the user fills in, besides its weight. With none, all are.

    It `needs` some of them, where leaving one empty would make the rule bind every lesson.
    """

    title: str
    rule: Rule
    asks: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()


class TimesWish(NamedTuple):
    """A wish that needs no rule, since it is a `key` of one teacher or class, or without a `role` of the week."""

    title: str
    role: Role | None
    key: str


TIMES_WISHES = (
    TimesWish(tr("A lunch break for the whole school"), None, "breaks"),
    TimesWish(tr("A lunch break for one class"), "class", "breaks"),
    TimesWish(tr("Set days or periods off for a teacher"), "teacher", "unavailable"),
)


_STAFFING_WISHES = (
    Wish(
        tr("A class keeps its teacher"),
        Rule("taught-by", weight=_WEIGHT),
        ("classes", "subjects", "by"),
        ("classes", "subjects"),
    ),
    Wish(
        tr("One teacher takes a class for two related subjects"),
        Rule("max-teachers", limit=1, weight=_WEIGHT, per="class"),
        ("subjects", "classes"),
        ("subjects",),
    ),
    Wish(
        tr("Few different courses for each teacher"),
        Rule("max-courses", _TEACHERS, 6, _WEIGHT, per="teacher"),
        ("teachers", "max", "except"),
    ),
    Wish(tr("This teacher not with that class"), Rule("not-taught-by"), ("by", "classes", "subjects"), ("classes",)),
)
"""They are offered only where the solver has a teacher to choose."""


def common_wishes(school: School) -> list[Wish]:
    week = school.week
    days, count = len(week.days), len(week.periods)
    last = max((slot.period for slot in week.slots if slot not in week.breaks), default=0)

    def periods(first: int, stop: int) -> frozenset[Slot]:
        return frozenset(slot for slot in week.slots if first <= slot.period < stop)

    midday = periods(max(0, count // 2 - 1), count // 2 + 2)
    at_times, of_subject = ("subjects", "classes", "times"), ("subjects", "classes")
    subject = ("subjects",)
    of_teachers, of_classes = ("teachers", "max", "except"), ("classes", "max", "except")
    return [
        Wish(
            tr("No maths, or another subject, in the last period"),
            Rule("avoid-times", times=periods(last, last + 1)),
            at_times,
            subject,
        ),
        Wish(tr("A subject only in the morning"), Rule("times", times=periods(0, (count + 1) // 2)), at_times, subject),
        Wish(tr("A subject at most once a day"), Rule("max-per-day", limit=1, per="subject"), (*of_subject, "max")),
        Wish(tr("A subject spread over the week"), Rule("spread", per="subject", weight=_WEIGHT), of_subject),
        Wish(tr("A subject first or last in the day, such as Religion"), Rule("edge-of-day"), of_subject, subject),
        Wish(tr("A subject in certain rooms"), Rule("rooms", weight=_WEIGHT), (*of_subject, "rooms"), subject),
        Wish(tr("Groups or options at the same time"), Rule("parallel"), of_subject, subject),
        Wish(
            tr("At most so many lessons of a subject at once"),
            Rule("max-at-once", limit=2),
            ("subjects", "max"),
            subject,
        ),
        Wish(tr("A free day for a teacher"), Rule("max-days-per-week", limit=max(1, days - 1)), ("teachers", "max")),
        Wish(
            tr("A lunch break for teachers"),
            Rule("max-hours-per-day", _TEACHERS, max(1, len(midday) // days - 1), during=midday),
            ("teachers", "during", "max", "except"),
        ),
        Wish(tr("Few gaps for teachers"), Rule("max-gaps-per-week", _TEACHERS, 3, _WEIGHT), of_teachers),
        Wish(tr("Short days for teachers"), Rule("max-hours-per-day", _TEACHERS, min(6, count)), of_teachers),
        Wish(tr("Not too many lessons in a row"), Rule("max-hours-in-a-row", _TEACHERS, 4, _WEIGHT), of_teachers),
        Wish(
            tr("Nobody comes in for one lesson"),
            Rule("min-hours-per-day", _TEACHERS, 2, _WEIGHT),
            ("teachers", "min", "except"),
        ),
        Wish(tr("Short days for a class"), Rule("max-hours-per-day", limit=min(6, count)), of_classes),
        Wish(tr("Classes start in the first period"), Rule("max-late-start", _CLASSES, 0, _WEIGHT), of_classes),
        Wish(tr("Days of even length for classes"), Rule("even-load", _CLASSES, weight=_WEIGHT), ("classes", "except")),
        *(_STAFFING_WISHES if any(course.choose_teacher for course in school.courses) else ()),
    ]


def every_kind() -> list[Wish]:
    """A wish for each kind of rule, with all its keys open."""
    return [
        Wish(
            capitalised(Rule(kind.name).phrase(_ANY_LIMIT).with_fields(n="N")),
            Rule(
                kind.name,
                _TEACHERS if kind.family is Family.PERSON else Selector(),
                limit=2 if kind.limit else 0,
                per="course" if kind.name in ("days-apart", "spread") else None,
            ),
        )
        for kind in KINDS.values()
    ]
