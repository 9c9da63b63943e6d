"""Puts the name of a teacher, class, group or room into the findings that are about them."""

from collections import defaultdict
from typing import NamedTuple

from engine.model import Role, School
from engine.problem import Resource
from engine.scoring.findings import Finding
from engine.wording import Template

_TITLES = {"teacher": Template("Teacher {name}"), "class": Template("Class {name}"), "room": Template("Room {name}")}


class ResourceFinding(NamedTuple):
    """A finding whose message still has a blank `who`."""

    resource: Resource
    finding: Finding


AnyFinding = Finding | ResourceFinding


def with_names(school: School, found: list[AnyFinding]) -> tuple[Finding, ...]:
    """Completes the messages. What is true of several cohorts at once is said once, of all of them."""
    findings = [entry for entry in found if isinstance(entry, Finding)]
    alike: dict[object, list[ResourceFinding]] = defaultdict(list)
    for entry in found:
        if isinstance(entry, ResourceFinding):
            person, finding = entry
            shared = person.owner.role == "class" and finding.rule is None
            whose = finding.lessons if shared else person.owner
            alike[finding.rule, finding.message, finding.slot, finding.week_types, whose].append(entry)
    for entries in alike.values():
        first, people = entries[0].finding, [entry.resource for entry in entries]
        findings.append(
            first._replace(
                message=first.message.with_fields(who=_introduced(people[0].owner.role, _subject(school, people))),
                lessons=tuple(dict.fromkeys(number for entry in entries for number in entry.finding.lessons)),
                amount=sum(entry.finding.amount for entry in entries),
                cost=sum(entry.finding.cost for entry in entries),
            )
        )
    return tuple(findings)


def _introduced(role: Role, name: str) -> str:
    """A name that is only a number would read as a count: "Class 1 starts 1 period late"."""
    return name if role != "room" and any(map(str.isalpha, name.partition("/")[0])) else _TITLES[role](name=name)


def _subject(school: School, people: list[Resource]) -> str:
    """The class or group that these cohorts make up, if there is one; else the first of them."""
    names, (role, owner) = {person.name for person in people}, people[0].owner
    if role == "class":
        for name in owner, *(f"{owner}/{group}" for cohort in school.pupils.of(owner) for group in cohort.groups):
            if all(cohort.name in names for cohort in school.pupils.of(name)):
                return name
    return people[0].name
