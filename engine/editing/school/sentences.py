"""Rules and times as plain sentences."""

from collections.abc import Sequence
from functools import reduce

from engine.model import EVERYONE, KINDS, Family, Rule, School, Slot, Week
from engine.model.masks import SlotMasks, runs, union
from engine.wording import Message, Template, capitalised, listed, tr, trn
from engine.wording.nouns import rooms_named

_PER = {
    "course": Template("In each course, the {lessons}"),
    "subject": Template("In each class and subject, the {lessons}"),
    "class": Template("In each class, the {lessons}"),
    "teacher": Template("For each teacher, the {lessons}"),
}
_LESSONS = tr("lessons")
_ON_WEEKS = (Family.PERSON, Family.ROOM)


def sentence(school: School, rule: Rule) -> str:
    """'Every teacher should have at most 2 gaps a day, except Ash (3).' A hard rule says "must"."""
    return tr("{clause}.", clause=clause(school, rule))


def clause(school: School, rule: Rule) -> str:
    """The `sentence` without its full stop."""
    who = _whose_weeks(rule) if rule.family in _ON_WEEKS else _lessons(school, rule)
    template = Template("{who} must {demand}") if rule.hard else Template("{who} should {demand}")
    parts = template(who=who, demand=_demand(school, rule)), *_qualifications(school, rule)
    return capitalised(tr("{clauses}", clauses=parts))


def times_in_words(week: Week, slots: frozenset[Slot], *, daily: bool = True) -> Message:
    """'on Mon and Tue 1-3', or 'every day in period 8'. Unless `daily`, that is just 'in period 8'."""
    periods = {slot.period for slot in slots}
    if not slots or len(slots) == len(week.slots):
        return tr("all week") if slots else tr("at no time")
    if len(slots) == len(periods) * len(week.days):
        spans = runs(union(1 << period + week.first_period for period in periods))
        numbers = listed(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
        when = trn("in period {numbers}", "in periods {numbers}", len(periods), numbers=numbers)
        return tr("every day {when}", when=when) if daily else when
    masks = SlotMasks(week)
    return tr("on {times}", times=masks.words(masks.mask(slots) & masks.taught or masks.mask(slots)))


def _classes(names: Sequence[str]) -> str:
    """The noun tells class 1 from a number."""
    return trn("class {names}", "classes {names}", len(names), names=listed(names))


def _whose_weeks(rule: Rule) -> str:
    if rule.family is Family.ROOM:
        return rooms_named(rule.rooms) if rule.rooms else tr("every room")
    teachers, classes = rule.selector.teachers, rule.selector.classes
    parts = [tr("every teacher") if teachers == EVERYONE else listed(teachers)] if teachers else []
    parts += [tr("every class") if classes == EVERYONE else _classes(classes)] if classes else []
    return listed(parts)


def _selected(school: School, rule: Rule) -> str:
    """'double Maths lessons tagged lab'. In a rule on people's weeks, the teachers and classes select no lessons."""
    chosen = rule.selector
    teachers, classes = (
        () if rule.family is Family.PERSON or x == EVERYONE else x for x in (chosen.teachers, chosen.classes)
    )
    length = {None: "", 1: tr("single"), 2: tr("double")}.get(chosen.length, tr("{n}-period", n=chosen.length))
    text = _LESSONS
    for template, value in (
        (Template("{value} {lessons}"), listed(chosen.subjects)),
        (Template("{value} {lessons}"), length),
        (Template("{lessons} tagged {value}"), listed(chosen.tags)),
        (Template("{lessons} that are block {value} of their course"), chosen.block),
        (Template("{lessons} of {value}"), _titles(school, chosen.lessons)),
        (Template("{lessons} of {value}"), classes and _classes(classes)),
        (Template("{lessons} taught by {value}"), listed(teachers)),
    ):
        text = template(lessons=text, value=value) if value else text
    return text


def _titles(school: School, ids: Sequence[str]) -> str:
    courses = school.course_by_id
    return listed(dict.fromkeys((name in courses and courses[name].title) or name for name in ids), most=2)


def _counted(school: School, rule: Rule) -> str:
    """Which lessons count towards a limit, if not all do."""
    lessons = _selected(school, rule) if rule.family in _ON_WEEKS else _LESSONS
    times = rule.during if rule.during is not None or rule.family is Family.LESSON else rule.times
    if times is None:
        return "" if lessons is _LESSONS else tr("counting only {lessons}", lessons=lessons)
    when = times_in_words(school.week, times, daily=False)
    if lessons is _LESSONS:
        return tr("counting only lessons {when}", when=when)
    return tr("counting only {lessons}, {when}", lessons=lessons, when=when)


def _lessons(school: School, rule: Rule) -> str:
    if rule.sets:
        sets = Template("The lessons of {titles}", "In each of {n} sets, such as {titles}, the lessons")
        return sets(n=len(rule.sets), titles=_titles(school, rule.sets[0]))
    lessons = _selected(school, rule)
    return _PER[rule.per](lessons=lessons) if rule.per else tr("All lessons") if lessons is _LESSONS else lessons


def _demand(school: School, rule: Rule) -> str:
    kind, phrase, rooms = KINDS[rule.kind], rule.phrase(rule.limit), rooms_named(rule.rooms)
    times = "" if rule.times is None else times_in_words(school.week, rule.times, daily=False)
    by = reduce(lambda some, last: tr("{one} or {other}", one=some, other=last), rule.by or ("",))
    template = kind.demand or (Template("have {phrase}") if rule.family in _ON_WEEKS else Template("be {phrase}"))
    demand = template(**phrase.fields, phrase=phrase, times=times, rooms=rooms, by=by)
    if rule.rooms and rule.family is Family.SET:
        return tr("{demand} in {rooms}", demand=demand, rooms=rooms)
    if times and rule.family is Family.LESSON and "times" not in kind.needs:
        return tr("{demand} {times}", demand=demand, times=times)
    return demand


def _qualifications(school: School, rule: Rule) -> list[str]:
    exceptions = (name if limit is None else f"{name} ({limit})" for name, limit in rule.exceptions)
    said = (
        rule.then and tr("namely one tagged {tags}", tags=listed(rule.then)),
        _counted(school, rule),
        rule.allow_empty and tr("or else none"),
        rule.spare_days and trn("or one more on {n} day a week", "or one more on {n} days a week", rule.spare_days),
        rule.wrap and tr("over the weekend too"),
        rule.exceptions and tr("except {names}", names=listed(exceptions, most=3)),
    )
    return [text for text in said if text and isinstance(text, str)]
