"""The reference scorer: slow, obvious, and the last word on every plan."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from engine.model import Duty, Owner, Person, Plan, School, scope_of
from engine.model.matching import carry_over
from engine.scoring import basics, lesson_rules, person_rules, set_rules, thesis_costs  # noqa: F401 (they register)
from engine.scoring.checks import CHECKS
from engine.scoring.findings import Finding, Score
from engine.scoring.sheet import Booked, Sheet
from engine.wording import listed


class _About(NamedTuple):
    """A finding whose message still lacks its subject, the person."""

    person: Person
    finding: Finding


def score(school: School, plan: Plan) -> Score:
    """Every violation and every cost item of a plan."""
    scope = scope_of(school)
    return _score(school, carry_over(plan, school), range(len(school.lessons)), scope.people, scope.duties)


def score_around(school: School, plan: Plan, lessons: Collection[int]) -> Score:
    """A quicker, partial score: the rooms, and whatever else these lessons bear on.

    Of two plans that differ only in these lessons, the partial scores differ exactly as the whole ones do.
    """
    scope = scope_of(school)
    people = dict.fromkeys(person for number in lessons for person in scope.people_in(school.lessons[number]))
    duties = {id(duty): duty for number in lessons for duty in scope.duties_by_lesson[number]}
    return _score(school, plan, lessons, people, duties.values())


def _score(
    school: School, plan: Plan, lessons: Iterable[int], people: Iterable[Person], duties: Iterable[Duty]
) -> Score:
    sheet = Sheet(school, plan)
    labels = _rule_labels(school)
    violations: list[Finding | _About] = list(basics.misplaced(sheet, lessons))
    items: list[Finding | _About] = []
    for room, booked in _by_room(sheet).items():
        closed = school.room_named[room].unavailable if room in school.room_named else frozenset()
        for fault in basics.misbooked(sheet, Owner("room", room), booked, closed):
            violations.append(fault._replace(message=f"Room {room} {fault.message}"))
        items += thesis_costs.room_days(sheet, room, booked)
    for person in people:
        faults = basics.misbooked(sheet, person.owner, sheet.booked(person.lessons), person.unavailable)
        violations += (_About(person, fault) for fault in faults)
        if person.owner.role == "teacher":
            items += (*thesis_costs.teacher_gaps(sheet, person), *thesis_costs.room_changes(sheet, person))
    for duty in duties:
        (violations if duty.rule.hard else items).extend(_breaches(sheet, duty, labels[duty.position]))

    priced = _named(school, items)
    counts = {count: sum(x.amount for x in priced if x.kind == count) for count in thesis_costs.LABELS}
    weights = {label: getattr(school.costs, count) for count, label in thesis_costs.LABELS.items()}
    weights |= {label: x.weight for label, x in zip(labels, school.rules, strict=True) if x.weight and x.enabled}
    return Score(_named(school, violations), priced, counts, weights)


def _by_room(sheet: Sheet) -> dict[str, list[Booked]]:
    rooms: dict[str, list[Booked]] = defaultdict(list)
    for entry in sheet.booked(range(len(sheet.school.lessons))):
        if entry.room is not None:
            rooms[entry.room].append(entry)
    return rooms


def _rule_labels(school: School) -> list[str]:
    """Rules share a line of the breakdown only if they also share their weight."""
    first: dict[str, float | None] = dict.fromkeys(thesis_costs.LABELS.values(), -1)
    return [
        rule.label if rule.hard or first.setdefault(rule.label, rule.weight) == rule.weight
        else f"{rule.label} (×{rule.weight:g})"
        for rule in school.rules
    ]  # fmt: skip


def _breaches(sheet: Sheet, duty: Duty, label: str) -> Iterator[Finding | _About]:
    rule, person = duty.rule, duty.person
    for amount, detail, lessons, slot in CHECKS[rule.kind](sheet, duty):
        message = f"{detail} (wanted: {rule.phrase(duty.limit)})"
        cost = amount * (rule.weight or 0) * (person.share if person else 1)
        finding = Finding(rule.kind, label, message, lessons, amount, cost, None, slot, duty.position)
        if person:
            yield _About(person, finding._replace(owner=person.owner))
        else:
            names = listed(dict.fromkeys(sheet.school.lessons[number].label for number in lessons), most=2)
            yield finding._replace(message=f"{names} {message}")


def _named(school: School, found: list[Finding | _About]) -> tuple[Finding, ...]:
    """Completes the messages. What is true of several cohorts at once is said once, of all of them."""
    findings = [entry for entry in found if isinstance(entry, Finding)]
    alike: dict[object, list[_About]] = defaultdict(list)
    for entry in found:
        if isinstance(entry, _About):
            person, finding = entry
            shared = person.owner.role == "class" and finding.rule is None
            alike[finding.rule, finding.message, finding.slot, finding.lessons if shared else person.owner].append(
                entry
            )
    for entries in alike.values():
        first = entries[0].finding
        findings.append(
            first._replace(
                message=f"{_subject(school, [entry.person for entry in entries])} {first.message}",
                lessons=tuple(dict.fromkeys(number for entry in entries for number in entry.finding.lessons)),
                amount=sum(entry.finding.amount for entry in entries),
                cost=sum(entry.finding.cost for entry in entries),
            )
        )
    return tuple(findings)


def _subject(school: School, people: list[Person]) -> str:
    """The class or group that these cohorts make up, if there is one; else the first of them."""
    names, (role, owner) = {person.name for person in people}, people[0].owner
    if role == "class":
        for name in owner, *(f"{owner}/{group}" for cohort in school.pupils.of(owner) for group in cohort.groups):
            if all(cohort.name in names for cohort in school.pupils.of(name)):
                return name
    return people[0].name
