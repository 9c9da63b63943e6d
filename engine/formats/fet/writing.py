"""Writes a school as a FET file, with a plan locked in."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from engine.formats.common.fixed_teachers import without_staffing
from engine.formats.common.flattening import FIRST_WEEK
from engine.formats.fet import SIGNATURE
from engine.formats.fet.hour_limits import HOUR_KINDS, HourLimits
from engine.formats.fet.output import InexpressibleError, Output, Tagged, as_xml
from engine.formats.fet.percentages import lowered_percentages, percentages
from engine.formats.fet.room_writing import RoomWriter
from engine.formats.fet.rule_writing import constraints_for, min_days
from engine.formats.fet.students_sets import StudentsSet, years_of
from engine.matching.entries import carry_over
from engine.model import Plan, Rule, School, SchoolClass
from engine.printout.job import Job, Written
from engine.problem import Constraint, scope_of
from engine.scoring import Score, score
from engine.scoring.thesis_costs import LABELS
from engine.wording import counted, listed, plain, quoted

VERSION = "6.8.5"
"""The FET whose spelling is written. Later ones read it too."""


def write(job: Job) -> Written:
    return write_fet(job.school, job.plan)


def write_fet(school: School, plan: Plan) -> Written:
    """The file, and notes on whatever FET cannot be told."""
    school, plan, notes = without_staffing(school, carry_over(plan, school))
    output, verdict = Output(school, plan), score(school, plan)
    rooms = RoomWriter(output)
    _add_basics(output)
    rooms.add_choices()
    notes += [*_notes_on_fixed_choices(output), *_add_rules(output, verdict), *_notes_on_omissions(school, verdict)]
    _add_locks(output, rooms)
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n{SIGNATURE}\n<fet version="{VERSION}">'
    text = f"{opening}\n{as_xml(_lists(output, rooms))}</fet>\n"
    return text.encode(), tuple(notes)


def _add_basics(output: Output) -> None:
    school = output.school
    output.add("BasicCompulsoryTime", [])
    output.add("BasicCompulsorySpace", [])
    if school.week.breaks:
        output.add("BreakTimes", output.times("Break_Time", school.week.breaks))
    for (role, name), entry in school.owners.items():
        if times := entry.unavailable.union(entry.breaks if isinstance(entry, SchoolClass) else ()):
            type_, tag = ("StudentsSet", "Students") if role == "class" else (role.title(), role.title())
            closed = output.times("Not_Available_Time", times)
            output.add(f"{type_}NotAvailableTimes", [(tag, output.name(tag, name)), *closed])
    for lessons in scope_of(school).kept_apart.values():
        for written in min_days(output, Rule("days-apart"), output.among(lessons), 1):
            output.add(written.type, written.entries)


def _notes_on_fixed_choices(output: Output) -> Iterator[str]:
    school = output.school
    if output.has_other_weeks:
        left_out = counted(len(list(output.plan.in_use())) - len(output.lessons), "lesson")
        week = school.week.type_label(FIRST_WEEK)
        yield f"FET has no alternate weeks or terms, so the file has only {week}, without {left_out} of the others."
    if school.blocks != school.lessons:
        yield "FET does not choose doubles, so they are written as the plan has them."


def _add_rules(output: Output, verdict: Score) -> Iterator[str]:
    rules, wanted, limits = output.school.rules, percentages(output.school), HourLimits()
    lowered = lowered_percentages(wanted, verdict)
    # Where FET takes only so many limits, the hard ones go first.
    for position, rule in sorted(enumerate(rules), key=lambda x: x[1].kind in HOUR_KINDS and not x[1].hard):
        title = f"Rule {position + 1}, {quoted(rule.label)},"
        in_force, tags = rule.enabled and rule.weight != 0, dict(output.added_tags)
        percentage = lowered.get(position, wanted[position])
        try:
            constraints = output.constraints(position)
            written = constraints_for(output, constraints)
            if in_force and written:
                tag = next((value for key, value in written[0].entries if key.startswith("Activity_Tag")), None)
                limits.admit(constraints, tag, percentage)
        except InexpressibleError as error:
            output.added_tags = tags
            if in_force:
                yield f"{title} is left out: FET {error}."
            continue
        if written and position in lowered:
            yield f"{title} is lowered to {percentage}%, or FET would not accept the plan, which breaks it."
        if written and in_force and (reason := _why_weaker(output, constraints)):
            yield f"{title} is weaker: FET {reason}."
        for type_, entries, weightless in written:
            output.add(type_, entries, 0 if weightless else percentage, rule.name, in_force)


def _why_weaker(output: Output, constraints: list[Constraint]) -> str:
    rule, week = constraints[0].rule, output.school.week
    if rule.kind == "no-class-gaps" and any(x.resource and x.resource.closed_midday(week) for x in constraints):
        return "lets pupils wait through a period that is closed to their class"
    return "" if rule.hard or rule.growth == "linear" else "has no price that grows with the breach"


def _notes_on_omissions(school: School, verdict: Score) -> Iterator[str]:
    if counts := [label.lower() for count, label in LABELS.items() if getattr(school.costs, count)]:
        yield f"FET has no cost for {listed(counts)}."
    if school.costs.fixed:
        yield "FET has no fixed cost."
    if school.unsupported:
        yield f"What the import did not honour is left out: {listed(map(plain, school.unsupported))}."
    if roomless := [lesson.label for lesson in school.lessons if not school.suitable_rooms(lesson)]:
        yield f"No room suits {plain(listed(dict.fromkeys(roomless)))}, and FET is not told to find one."
    if verdict.unplaced:
        yield f"FET is left to place {counted(verdict.unplaced, 'lesson')}."
    if verdict.broken:
        yield "The plan breaks hard rules, so FET may not complete it until some lessons are unlocked."


def _add_locks(output: Output, rooms: RoomWriter) -> None:
    """FET can unlock the whole timetable at once, but for what is locked permanently: our pinned lessons."""
    for lesson in output.lessons:
        if place := output.plan.places[lesson.number]:
            which: Tagged = "Activity_Id", output.ids[lesson.number]
            pinned: Tagged = "Permanently_Locked", lesson.number in output.plan.pinned
            output.add("ActivityPreferredStartingTime", [which, *output.time(place.start, "Preferred_"), pinned])
            if where := rooms.lock(lesson, place):
                output.add("ActivityPreferredRoom", [which, *where, pinned])


def _lists(output: Output, rooms: RoomWriter) -> list[Tagged]:
    school = output.school

    def named(tag: str, names: Iterable[str]) -> list[Tagged]:
        return [(tag, [("Name", output.name(tag, name))]) for name in dict.fromkeys(names)]

    def times(tag: str, names: list[str]) -> list[Tagged]:
        entries: list[Tagged] = [(tag, [("Name", name)]) for name in names]
        return [(f"Number_of_{tag}s", len(names)), *entries]

    tags = [tag for course in school.courses for tag in course.tags]
    tags += (tag for rule in school.rules for tag in (*rule.selector.tags, *rule.then))
    added_tags: list[Tagged] = [("Activity_Tag", [("Name", tag), ("Printable", False)]) for tag in output.added_tags]
    return [
        ("Mode", "Official"),
        ("Institution_Name", plain(school.name)),
        ("Comments", ""),
        ("Days_List", times("Day", output.days)),
        ("Hours_List", times("Hour", output.hours)),
        ("Subjects_List", named("Subject", (course.subject for course in school.courses))),
        ("Activity_Tags_List", named("Activity_Tag", tags) + added_tags),
        ("Teachers_List", named("Teacher", (teacher.name for teacher in school.teachers))),
        ("Students_List", [_students(output, year, "Year", "Group", "Subgroup") for year in years_of(school)]),
        ("Activities_List", list(_activities(output))),
        ("Buildings_List", named("Building", (room.building for room in school.rooms if room.building))),
        ("Rooms_List", list(rooms.rooms())),
        ("Time_Constraints_List", output.time_constraints),
        ("Space_Constraints_List", output.space_constraints),
    ]


def _students(output: Output, students: StudentsSet, level: str, *below: str) -> Tagged:
    parts = [_students(output, part, *below) for part in students.parts]
    return level, [("Name", output.name("Students", students.name)), ("Number_of_Students", students.size), *parts]


def _activities(output: Output) -> Iterator[Tagged]:
    """The blocks of a course become one split activity, as far as their Ids run on, which FET insists on."""
    school = output.school
    for (position, _), run in groupby(
        enumerate(output.lessons), lambda x: (x[1].course, output.ids[x[1].number] - x[0])
    ):
        parts, course = [lesson for _, lesson in run], school.courses[position]
        # A further room need not hold all the pupils, also where it is the only room.
        size = 0 if len(course.also_rooms) == 1 and None in school.suitable_rooms(parts[0]) else course.size
        for lesson in parts:
            entries: list[Tagged] = [
                *(("Teacher", output.name("Teacher", name)) for name in lesson.teachers),
                ("Subject", output.name("Subject", lesson.subject)),
                *(("Activity_Tag", output.name("Activity_Tag", tag)) for tag in dict.fromkeys(lesson.tags)),
                *(("Activity_Tag", tag) for tag, tagged in output.added_tags.items() if lesson.number in tagged),
                *(("Students", output.name("Students", name)) for name in lesson.classes),
                ("Duration", lesson.length),
                ("Total_Duration", sum(part.length for part in parts)),
                ("Id", output.ids[lesson.number]),
                ("Activity_Group_Id", output.ids[parts[0].number] if len(parts) > 1 else 0),
                *([] if size is None else [("Number_Of_Students", size)]),
                ("Active", True),
            ]
            yield "Activity", entries
