"""Notes on what is well written, but is unlikely to do what its author meant."""

from collections.abc import Iterator

from engine.formats.common.fields import Field, Table
from engine.formats.school_file.declared import Declared, Sort
from engine.model import School, Week
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import PARALLEL, SAME_START, Placement
from engine.problem import scope_of
from engine.wording import listed, quoted, tr


def notes_on(school: School, top: Table) -> Iterator[str]:
    yield from _confusable_names(school)
    yield from _numbering(school.week)
    yield from _lone_groups(school)
    yield from _year(school)
    yield from _posts(school)
    yield from _rules(school, top["rules"])


def _confusable_names(school: School) -> Iterator[str]:
    for names in map(Declared.of(school).names, (Sort.TEACHER, Sort.CLASS, Sort.ROOM, Sort.SUBJECT)):
        for alike in names.confusable():
            both = listed(map(quoted, alike))
            yield f"{both} differ only in case or spacing. Each is taken as a {names.noun} of its own."


def _numbering(week: Week) -> Iterator[str]:
    if not all(label.isdecimal() for label in week.periods):
        return
    labels = [int(label) for label in week.periods]
    if stray := next(((n, label) for n, label in enumerate(labels, week.first_period) if n != label), None):
        in_a_row = labels == list(range(labels[0], labels[0] + len(labels)))
        remedy = f" To go by the labels, put first_period = {labels[0]} under [week]." if in_a_row else ""
        time = quoted(f"{week.days[0]} {stray[0]}")
        yield f"Times count periods from {week.first_period}, so {time} is the one labelled {stray[1]}.{remedy}"


def _lone_groups(school: School) -> Iterator[str]:
    if lone := [f"{x.name}/{groups[0]}" for x in school.classes for groups in x.divisions if len(groups) == 1]:
        yield (
            f"A group with no counterpart counts as its whole class: {listed(map(quoted, lone))}. "
            "If some pupils are not in it, add a group for them to its division."
        )


def _year(school: School) -> Iterator[str]:
    if not (year := school.year):
        return
    if school.week.terms[1:] and not year.term_starts:
        yield "The year does not say when the later terms start. Calendars and cover need term_starts under [year]."
    if outside := [str(first) for first, last in year.holidays if last < year.start or first > year.end]:
        yield f"These holidays are outside the year, and so have no effect: {listed(outside)}."


def _posts(school: School) -> Iterator[str]:
    buildings = Declared.of(school).names(Sort.BUILDING)
    if unknown := {
        quoted(x.building): None for x in school.duties if x.building and not buildings.matching(x.building)
    }:
        yield tr("No room is in these buildings, so nobody teaches near their duties: {names}.", names=listed(unknown))


def _rules(school: School, rules: Field) -> Iterator[str]:
    without_lessons, without_rooms, at_once = [], [], []
    for position, (rule, entry) in enumerate(zip(school.rules, rules.items(), strict=False)):
        if not rule.enabled:
            continue
        sets = ([school.lessons[n] for n in x.lessons] for x in scope_of(school).expand(position))
        if not (first := next(filter(None, sets), None)):
            without_lessons.append(entry)
        elif rule.shape == Placement("room"):
            lessons = (lesson for lessons in (first, *sets) for lesson in lessons)
            if all(set(rule.rooms).isdisjoint(school.suitable_rooms(lesson)) for lesson in lessons):
                without_rooms.append(entry)
        elif rule.shape == SAME_START:
            weekly = ([x.course for x in lessons if x.teachers and not x.alternating] for lessons in (first, *sets))
            if any(len(set(courses)) < len(courses) for courses in weekly):
                at_once.append(entry)
    if without_lessons:
        yield f"These rules apply to no lesson, and so have no effect: {_lines(without_lessons)}."
    if without_rooms:
        remedy = "Give the lessons such a room, with rooms or room_kind."
        yield f"These rules want rooms that none of their lessons can take: {_lines(without_rooms)}. {remedy}"
    if at_once:
        remedy = f'For options that meet at the same times, hour by hour, use kind = "{kind_of(PARALLEL)}".'
        yield f"These rules start several hours of one subject in the same period: {_lines(at_once)}. {remedy}"


def _lines(entries: list[Field]) -> str:
    return listed(f"line {entry.report.locate(entry.address)[0]}" for entry in entries)
