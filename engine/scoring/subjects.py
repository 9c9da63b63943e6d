"""Puts the name of a teacher, class or group at the head of the findings that are about them."""

from collections import defaultdict
from typing import NamedTuple

from engine.model import School
from engine.problem import Person
from engine.scoring.findings import Finding


class PersonFinding(NamedTuple):
    """A finding whose message still lacks its subject, the person."""

    person: Person
    finding: Finding


AnyFinding = Finding | PersonFinding


def with_subjects(school: School, found: list[AnyFinding]) -> tuple[Finding, ...]:
    """Completes the messages. What is true of several cohorts at once is said once, of all of them."""
    findings = [entry for entry in found if isinstance(entry, Finding)]
    alike: dict[object, list[PersonFinding]] = defaultdict(list)
    for entry in found:
        if isinstance(entry, PersonFinding):
            person, finding = entry
            shared = person.owner.role == "class" and finding.rule is None
            whose = finding.lessons if shared else person.owner
            alike[finding.rule, finding.message, finding.slot, finding.week_types, whose].append(entry)
    for entries in alike.values():
        first, people = entries[0].finding, [entry.person for entry in entries]
        findings.append(
            first._replace(
                message=f"{_introduced(people[0], _subject(school, people))} {first.message}",
                lessons=tuple(dict.fromkeys(number for entry in entries for number in entry.finding.lessons)),
                amount=sum(entry.finding.amount for entry in entries),
                cost=sum(entry.finding.cost for entry in entries),
            )
        )
    return tuple(findings)


def _introduced(person: Person, name: str) -> str:
    """A name that is only a number would read as a count: "Class 1 starts 1 period late"."""
    return name if any(map(str.isalpha, name.partition("/")[0])) else f"{person.owner.role.capitalize()} {name}"


def _subject(school: School, people: list[Person]) -> str:
    """The class or group that these cohorts make up, if there is one; else the first of them."""
    names, (role, owner) = {person.name for person in people}, people[0].owner
    if role == "class":
        for name in owner, *(f"{owner}/{group}" for cohort in school.pupils.of(owner) for group in cohort.groups):
            if all(cohort.name in names for cohort in school.pupils.of(name)):
                return name
    return people[0].name
