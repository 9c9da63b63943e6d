"""What bringing in a sheet would change, in words, to be shown before it is done."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from engine.editing.school.corrections import as_spelled_in, pair_courses
from engine.editing.school.descriptions import hours_of, rooms_of, teachers_of, weeks_of
from engine.editing.school.references import names_of
from engine.editing.school.sentences import sentence, times_in_words
from engine.editing.school.spellings import spellings
from engine.editing.school.staff_corrections import staff_remarks
from engine.editing.school.week import WeekChange
from engine.model import Course, School, SchoolClass, Teacher
from engine.problem.vacancies import is_vacancy
from engine.wording import counted, listed, tr

Sign = Literal["+", "-", "~", "!"]
_COUNTED: dict[Sign, str] = {"+": "added", "~": "changed", "-": "removed"}


class Difference(NamedTuple):
    """Something that is added (+), removed (-) or changed (~); or a remark (!) on something that stays."""

    sign: Sign
    text: str

    def __str__(self) -> str:
        return f"{self.sign} {self.text}"


def differences(old: School, new: School, sheet: School) -> list[Difference]:
    """`new` is `old` with the `sheet` brought in. Remarks come first, since hundreds of changes would hide them."""
    return [*_remarks(old, new, sheet), *_of_owners(old, new), *_of_courses(old, new), *_of_rules(old, new)]


def tally(found: list[Difference]) -> str:
    """'2 added and 5 changed', or nothing."""
    numbers = {word: sum(x.sign == sign for x in found) for sign, word in _COUNTED.items()}
    return listed(f"{number} {word}" for word, number in numbers.items() if number)


def _of_owners(old: School, new: School) -> Iterator[Difference]:
    if old.week.cycle != new.week.cycle:
        yield Difference("+", tr("The weeks {names}", names=listed(new.week.cycle)))
    if old.week.terms != new.week.terms:
        yield Difference("+", tr("The terms {names}", names=listed(new.week.terms)))
    yield from (Difference("+", f"The {x.role} {x.name}") for x in new.owners if x not in old.owners)
    yield from (Difference("-", f"The {x.role} {x.name}") for x in old.owners if x not in new.owners)
    for teacher in (x for x in old.teachers if x.name in new.teacher_named):
        pairs = zip(
            _details(old, teacher).items(), _details(new, new.teacher_named[teacher.name]).values(), strict=True
        )
        if changed := "; ".join(f"{key} {was} → {text}" for (key, was), text in pairs if was != text):
            yield Difference("~", f"{teacher.name}: {changed}")
    for before, after in zip(old.classes, new.classes, strict=False):
        if before.divisions != after.divisions:
            groups = (_own_divisions(*pair) for pair in ((before, after), (after, before)))
            yield Difference("~", f"Class {after.name}: groups {' → '.join(groups)}")
        if before.size != after.size:
            yield Difference("~", f"Class {after.name}: {before.size} → {counted(after.size, 'pupil')}")


def _details(school: School, teacher: Teacher) -> dict[str, str]:
    load, most = (tr("none") if hours is None else f"{hours:g}" for hours in (teacher.load, teacher.max_load))
    subjects = listed(teacher.subjects, most=12) or tr("none")
    closed = times_in_words(school.week, teacher.unavailable) if teacher.unavailable else tr("never")
    return {tr("subjects"): subjects, tr("contract"): load, tr("maximum load"): most, tr("unavailable"): closed}


def _own_divisions(entry: SchoolClass, other: SchoolClass) -> str:
    """The divisions of a class that the other lacks: 'girls | boys, and choir alone'."""
    own = (groups for groups in entry.divisions if groups not in other.divisions)
    return ", and ".join(" | ".join(groups) if groups[1:] else f"{groups[0]} alone" for groups in own) or "none"


def _of_courses(old: School, new: School) -> Iterator[Difference]:
    paired = pair_courses(old, new)
    for position, course in enumerate(old.courses):
        if position not in paired:
            yield Difference("-", _in_full(old, course))
        elif (now := new.courses[paired[position]]) != course:
            pairs = zip(_parts(old, course).items(), _parts(new, now).values(), strict=True)
            changed = "; ".join(f"{key} {was} → {text}" for (key, was), text in pairs if was != text)
            yield Difference("~", f"{course.title}: {changed or 'other details'}")
    known = set(paired.values())
    yield from (Difference("+", _in_full(new, course)) for at, course in enumerate(new.courses) if at not in known)


def _parts(school: School, course: Course) -> dict[str, str]:
    return {
        "teacher": teachers_of(course),
        "hours": hours_of(school, course),
        "counts as": "its hours" if course.workload is None else counted(course.workload, "hour"),
        "room": rooms_of(course),
        "meets in": weeks_of(school, course) or "every week",
        "tags": listed(course.tags) or "none",
    }


def _in_full(school: School, course: Course) -> str:
    return f"{course.title}, {teachers_of(course)}, {counted(round(school.weekly_hours(course), 2), 'hour')}"


def _of_rules(old: School, new: School) -> Iterator[Difference]:
    """The rules that name something that the sheet removes. No other rule can change."""
    unchanged = set(new.stated_rules)
    for rule in old.stated_rules:
        if rule not in unchanged and not any(map(is_vacancy, rule.by)):
            yield Difference("~", f"This rule is about something that goes, and loses it: {sentence(old, rule)}")


def _remarks(old: School, new: School, sheet: School) -> Iterator[Difference]:
    before, after = (
        {name for x in school.courses for name in (*x.teachers, *(school.candidates(x) or ()))} for school in (old, new)
    )
    yield from (Difference("!", remark) for remark in staff_remarks(new, sheet))
    if idle := sorted((before - after) & new.teacher_named.keys()):
        yield Difference("!", f"No lessons are left for {listed(idle, most=12)}. Remove whoever has left.")
    for names in spellings(new, "teacher"):
        if not set(names) <= set(names_of(old, "teacher")):
            yield Difference("!", f"{listed(names)} may be one teacher. If so, merge them in the school editor.")
    change = WeekChange(sheet.week, old.week)
    for owner, entry in as_spelled_in(old, sheet).owners.items():
        closed = change.slots(entry.unavailable) - old.week.breaks
        if (
            closed
            and owner in old.owners
            and owner in new.owners
            and closed != new.owners[owner].unavailable - old.week.breaks
        ):
            times = times_in_words(old.week, closed)
            yield Difference("!", f"The sheet has {owner.name} unavailable {times}. The school's own times are kept.")
