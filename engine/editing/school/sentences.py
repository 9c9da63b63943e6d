"""Rules and times as plain sentences."""

import re
from collections.abc import Sequence

from engine.model import EVERYONE, Family, Rule, School, Slot, Week
from engine.model.masks import SlotMasks, runs, union
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.wording import capitalised, counted, listed, noun_and_names

_PER = {
    "course": "In each course, the",
    "subject": "In each class and subject, the",
    "class": "In each class, the",
    "teacher": "For each teacher, the",
}


def sentence(school: School, rule: Rule) -> str:
    """'Every teacher should have at most 2 gaps a day, except Ash (3).' A hard rule says "must"."""
    verb = "must" if rule.hard else "should"
    if rule.family is Family.PERSON:
        asked = "no gaps" if rule.kind == NO_CLASS_GAPS else rule.phrase(rule.limit)
        parts = [f"{_people(rule)} {verb} have {asked}"]
    else:
        parts = [f"{_lessons(school, rule)} {verb} {_demand(school, rule)}"]
    text = ", ".join([*parts, *_qualifications(school, rule)])
    return f"{capitalised(text)}."


def times_in_words(week: Week, slots: frozenset[Slot]) -> str:
    """'on Mon and Tue 1-3', or 'every day in period 8'."""
    periods = {slot.period for slot in slots}
    if not slots or len(slots) == len(week.slots):
        return "all week" if slots else "at no time"
    if len(slots) == len(periods) * len(week.days):
        spans = runs(union(1 << period + week.first_period for period in periods))
        numbers = listed(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
        return f"every day in period{'s' * (len(periods) > 1)} {numbers}"
    masks = SlotMasks(week)
    return f"on {masks.words(masks.mask(slots) & masks.taught or masks.mask(slots))}"


def _when(week: Week, slots: frozenset[Slot]) -> str:
    return times_in_words(week, slots).removeprefix("every day ")


def _classes(names: Sequence[str]) -> str:
    """The noun tells class 1 from a number."""
    return noun_and_names("class", names, "classes")


def _people(rule: Rule) -> str:
    teachers, classes = rule.selector.teachers, rule.selector.classes
    parts = ["every teacher" if teachers == EVERYONE else listed(teachers)] if teachers else []
    parts += ["every class" if classes == EVERYONE else _classes(classes)] if classes else []
    return " and ".join(parts)


def _sort_of_lessons(school: School, rule: Rule) -> str:
    """'double Maths lessons tagged lab'."""
    chosen = rule.selector
    length = {None: "", 1: "single", 2: "double"}.get(chosen.length, f"{chosen.length}-period")
    parts = [length, listed(chosen.subjects), "lessons", f"tagged {listed(chosen.tags)}" if chosen.tags else ""]
    parts += [f"that are block {chosen.block} of their course"] if chosen.block else []
    parts += [f"of {_titles(school, chosen.lessons)}"] if chosen.lessons else []
    return " ".join(filter(None, parts))


def _titles(school: School, ids: Sequence[str]) -> str:
    courses = school.course_by_id
    return listed(dict.fromkeys(courses[name].title if name in courses else name for name in ids), most=2)


def _counted(school: School, rule: Rule) -> str:
    """Which lessons count towards a limit, if not all do."""
    lessons = _sort_of_lessons(school, rule) if rule.family is Family.PERSON else "lessons"
    times = rule.during if rule.during is not None or rule.family is Family.LESSON else rule.times
    if times is None:
        return "" if lessons == "lessons" else f"counting only {lessons}"
    return f"counting only {lessons}{',' * (lessons != 'lessons')} {_when(school.week, times)}"


def _lessons(school: School, rule: Rule) -> str:
    if len(rule.sets) > 1:
        return f"In each of {len(rule.sets)} sets, such as {_titles(school, rule.sets[0])}, the lessons"
    if rule.sets:
        return f"The lessons of {_titles(school, rule.sets[0])}"
    teachers, classes, text = rule.selector.teachers, rule.selector.classes, _sort_of_lessons(school, rule)
    text += f" of {_classes(classes)}" if classes not in ((), EVERYONE) else ""
    text += f" taught by {listed(teachers)}" if teachers not in ((), EVERYONE) else ""
    return f"{_PER[rule.per]} {text}" if rule.per else "All lessons" if text == "lessons" else text


def _demand(school: School, rule: Rule) -> str:
    when = _when(school.week, rule.times) if rule.times is not None else ""
    rooms = noun_and_names("room", rule.rooms)
    whole = {
        "times": f"be {when}",
        "starts": f"start {when}",
        "avoid-times": f"not be {when}",
        "rooms": f"be in {rooms}",
        "avoid-rooms": f"not be in {rooms} {when}".strip(),
    }
    if rule.kind in whole:
        return whole[rule.kind]
    phrase, counts = re.subn(r"(?<=\d) lessons?\b|(?<=\d)(?= at once)", "", rule.phrase(rule.limit))
    return f"{'number' if counts else 'be'} {phrase}{f' in {rooms}' if rule.rooms else ''}"


def _qualifications(school: School, rule: Rule) -> list[str]:
    exceptions = (name if limit is None else f"{name} ({limit})" for name, limit in rule.exceptions)
    said = (
        rule.then and f"namely one tagged {listed(rule.then)}",
        _counted(school, rule),
        rule.allow_empty and "or else none",
        rule.spare_days and f"or one more on {counted(rule.spare_days, 'day')} a week",
        rule.wrap and "over the weekend too",
        rule.exceptions and f"except {listed(exceptions, most=3)}",
    )
    return [text for text in said if text and isinstance(text, str)]
