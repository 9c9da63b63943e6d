"""What a proof returns, and how it names the people and rules at fault."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.model import Owner, School
from engine.problem import Constraint, Resource
from engine.wording import Message, Template, listed, tr, trn

TOO_MANY_DAYS = Template(
    "{who} must come on {n} day for {lessons}, against {rule}",
    "{who} must come on {n} days for {lessons}, against {rule}",
)


class Problem(NamedTuple):
    """A proven reason why no valid plan exists.

    `owners` are the teachers, classes and rooms at fault, the chief one first. `lessons` are positions in
    `School.lessons`, and `rules` in `School.rules`. With `pinned`, the proof rests on the plan's pins.
    """

    message: Message
    kind: str
    owners: tuple[Owner, ...]
    lessons: tuple[int, ...]
    rules: tuple[int, ...] = ()
    pinned: bool = False


def name_of(school: School, person: Resource, lessons: Iterable[int]) -> str:
    """A teacher's name, or that of the widest class or group around a cohort that has all these lessons."""
    if person.owner.role == "teacher":
        return person.name
    pupils, chosen = school.pupils, [school.lessons[number] for number in lessons]
    names = dict.fromkeys([person.owner.name, *(name for lesson in chosen for name in lesson.classes)])
    attending = set(pupils.of_all(names)).intersection(*map(school.cohorts, chosen))
    fitting = [
        name
        for name in names
        if attending.issuperset(pupils.of(name)) and any(cohort.name == person.name for cohort in pupils.of(name))
    ]
    return max(fitting, key=lambda name: len(pupils.of(name)), default=person.name)


def lesson_names(school: School, lessons: Iterable[int]) -> str:
    return listed(dict.fromkeys(school.lessons[number].label for number in lessons), most=3)


def rule_names(constraints: Iterable[Constraint]) -> str:
    """'the rule "at most 4 hours a day"', with the limit that these constraints have."""
    asked = ((constraint.rule.name, constraint.rule.phrase(constraint.limit)) for constraint in constraints)
    names = dict.fromkeys(
        tr('"{name}" ({phrase})', name=name, phrase=phrase) if name else tr('"{phrase}"', phrase=phrase)
        for name, phrase in asked
    )
    return trn("the rule {names}", "the rules {names}", len(names), names=listed(names))


def positions(constraints: Iterable[Constraint]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(constraint.position for constraint in constraints))
