"""Keeps whatever refers to a name right, when that name changes or goes."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from engine.editing.school.edit import Noun, renamed_all
from engine.model import Course, DutyPost, Family, Rule, School
from engine.wording import counted

NewNames = Mapping[str, str | None]
_SELECTOR_KEYS = {"teacher": "teachers", "class": "classes", "subject": "subjects", "tag": "tags", "id": "lessons"}
_RULE_KEYS = {"room": "rooms", "tag": "then", "teacher": "by"}


def names_of(school: School, noun: Noun) -> list[str]:
    """Every name of one sort that the school has, in its own order. The classes' groups count as classes."""
    names: Iterable[str | None]
    match noun:
        case "teacher" | "room":
            names = (owner.name for owner in school.owners if owner.role == noun)
        case "class":
            names = (name for entry in school.classes for name in (entry.name, *entry.groups))
        case "subject":
            names = (course.subject for course in school.courses)
        case "tag" | "id":
            names = (name for course in school.courses for name in (course.tags if noun == "tag" else course.ids))
        case "room kind":
            names = (room.kind for room in school.rooms)
        case _:
            names = {"week": school.week.cycle, "term": school.week.terms, "day": school.week.days}.get(noun, ())
    return [name for name in dict.fromkeys(names) if name is not None]


def with_references(school: School, noun: Noun, new: NewNames) -> School:
    """The school with the new names in its courses, rules, duties, includes and teachers' subjects.

    Its lists of owners are the caller's. A teacher keeps a subject that no course has any more.
    """
    if all(old == now for old, now in new.items()):
        return school
    classes, teachers = school.classes, school.teachers
    if noun == "subject":
        renamed = {old: now for old, now in new.items() if now}
        teachers = tuple(replace(entry, subjects=renamed_all(entry.subjects, renamed)) for entry in teachers)
    if noun == "class":
        classes = tuple(replace(entry, includes=renamed_all(entry.includes, new)) for entry in classes)
    courses = tuple(_course(course, noun, new) for course in school.courses)
    excepted = _for_exceptions(school, noun, new)
    rules = tuple(filter(None, (_rule(rule, noun, new, excepted) for rule in school.stated_rules)))
    duties = tuple(_post(post, new) for post in school.duties) if noun == "teacher" else school.duties
    return replace(school, teachers=teachers, classes=classes, courses=courses, rules=rules, duties=duties)


def without_teachers(school: School, names: Collection[str]) -> School:
    edited = with_references(school, "teacher", dict.fromkeys(names))
    return replace(edited, teachers=tuple(x for x in edited.teachers if x.name not in names))


def without_unknown_kinds(school: School) -> School:
    """Kinds of room mean nothing while there are no rooms. After that, a file may not ask for one that it lacks."""
    asked = {course.room_kind for course in school.courses if course.room_kind and school.rooms}
    return with_references(school, "room kind", dict.fromkeys(asked.difference(names_of(school, "room kind"))))


def with_losses(label: str, old: School, new: School) -> str:
    """The label, and how many rules have gone with what they were about."""
    lost = len(old.stated_rules) - len(new.stated_rules)
    return f"{label}, and {counted(lost, 'rule')} removed" if lost > 0 else label


def _course(course: Course, noun: Noun, new: NewNames) -> Course:
    match noun:
        case "subject":
            return replace(course, subject=new.get(course.subject) or course.subject)
        case "room kind" if course.room_kind in new:
            return replace(course, room_kind=new[course.room_kind or ""])
        case "room":
            # An empty list would mean that it needs no room, so a course that loses its last takes any.
            rooms = course.rooms and (renamed_all(course.rooms, new) or None)
            more: list[tuple[str, ...]] = []
            for choices in (renamed_all(choices, new) for choices in course.also_rooms):
                if len(choices) > 1 or choices not in ((), rooms, *more):  # It cannot take one room twice.
                    more.append(choices)
            return replace(course, rooms=rooms, also_rooms=tuple(more))
        case "teacher" if isinstance(course.choose_teacher, tuple):
            # A course that loses the last of its list takes anyone who has the subject.
            choice = renamed_all(course.choose_teacher, new) or True
            return replace(course, teachers=renamed_all(course.teachers, new), choose_teacher=choice)
        case "teacher" | "class" | "week" | "term":
            key = "classes" if noun == "class" else f"{noun}s"
            changes: dict[str, Any] = {key: renamed_all(getattr(course, key), new)}
            return replace(course, **changes)
    return course


def _post(post: DutyPost, new: NewNames) -> DutyPost:
    """A post that loses the last of its own teachers is open to anyone."""
    teachers = renamed_all(post.teachers, new)
    return replace(post, teachers=teachers, exempt=tuple(x for x in renamed_all(post.exempt, new) if x not in teachers))


def _rule(rule: Rule, noun: Noun, new: NewNames, excepted: Mapping[str, tuple[str, ...]]) -> Rule | None:
    """None for a rule that has lost all that it was about, since an empty list would pick the whole school."""
    changes: dict[str, Any] = {}
    if (key := _SELECTOR_KEYS.get(noun)) and (names := getattr(rule.selector, key)):
        chosen: dict[str, Any] = {key: renamed_all(names, new)}
        selector = changes["selector"] = replace(rule.selector, **chosen)
        has_people = rule.family is Family.PERSON and (selector.teachers or selector.classes)
        if not chosen[key] and not (has_people and noun in ("teacher", "class")):
            return None
    if (key := _RULE_KEYS.get(noun)) and (names := getattr(rule, key)):
        changes[key] = renamed_all(names, new)
    if noun == "id" and rule.sets:
        changes["sets"] = tuple(filter(None, (renamed_all(ids, new) for ids in rule.sets)))
    if () in changes.values():
        return None
    if rule.exceptions:
        limits = {now: limit for name, limit in rule.exceptions for now in excepted.get(name, (name,))}
        # Where two names are merged, the limit of the one that stays counts.
        limits |= {name: limit for name, limit in rule.exceptions if name not in excepted}
        changes["exceptions"] = tuple(limits.items())
    return replace(rule, **changes) if changes else rule


def _for_exceptions(school: School, noun: Noun, new: NewNames) -> dict[str, tuple[str, ...]]:
    """An exception is a bare name. It may be both a teacher's and a class's, and is a subject's only if neither."""
    people: dict[Noun, set[str]] = {x: set(names_of(school, x)) for x in ("teacher", "class")}
    others = {name for sort, names in people.items() if sort != noun for name in names}
    if noun == "subject":
        return {old: renamed_all([old], new) for old in new if old not in others}
    return {old: (old,) * (old in others) + renamed_all([old], new) for old in new} if noun in people else {}
