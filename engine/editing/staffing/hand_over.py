"""Giving a teacher's lessons to others."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from engine.editing.school.edit import Edit, renamed_all
from engine.editing.school.loads import loads
from engine.editing.school.owners import remove_owner
from engine.editing.school.references import with_losses
from engine.matching.entries import carry_over
from engine.model import Owner, Plan, School, Slot, span
from engine.wording import listed


def courses_of(school: School, teacher: str) -> list[int]:
    return [position for position, course in enumerate(school.courses) if teacher in course.teachers]


def hand_over(school: School, teacher: str, takers: Mapping[int, str | None], *, leaves: bool) -> Edit:
    """`takers` has the new teacher of some of her courses, or None for nobody. A teacher who keeps some stays."""
    courses = tuple(
        replace(course, teachers=renamed_all(course.teachers, {teacher: takers[at]})) if at in takers else course
        for at, course in enumerate(school.courses)
    )
    edited = replace(school, courses=courses)
    others = listed(dict.fromkeys(name for name in takers.values() if name and name != teacher))
    label = f"Lessons of {teacher} handed to {others or 'nobody'}"
    if leaves and not courses_of(edited, teacher):
        edited, label = remove_owner(edited, Owner("teacher", teacher)).school, f"{label}, {teacher} removed"
    return Edit(edited, with_losses(label, school, edited))


def proposed_takers(school: School, plan: Plan, teacher: str) -> dict[int, str | None]:
    """For each of her courses, the colleague who could best take it as well as those before it.

    That is one who has the time and teaches the subject; then one who would not have more hours than anyone has now;
    and then whoever is free for most of its lessons as they are.
    """
    staff = {owner.name: load for owner, load in loads(school).items() if owner.role == "teacher"}
    heaviest = max(load.hours for load in staff.values())
    busy: dict[str, set[Slot]] = {entry.name: set(entry.unavailable) for entry in school.teachers}
    times: dict[int, set[Slot]] = defaultdict(set)
    for lesson, place in carry_over(plan, school).placed():
        for slots in times[lesson.course], *(busy[name] for name in lesson.teachers):
            slots.update(span(place.start, lesson.length))
    taught = {(name, course.subject) for course in school.courses for name in course.teachers}
    takers: dict[int, str | None] = {}
    for position in sorted(courses_of(school, teacher), key=lambda at: -sum(school.courses[at].blocks)):
        course = school.courses[position]
        hours = school.weekly_hours(course)
        after = {name: load._replace(hours=load.hours + hours) for name, load in staff.items()}
        ranks = (
            (
                load.spare < 0,
                (name, course.subject) not in taught,
                max(load.hours, heaviest),
                len(busy[name] & times[position]),
                -load.spare,
                name,
            )
            for name, load in after.items()
            if name not in course.teachers
        )
        best = min(ranks, default=None)
        takers[position] = taker = best[-1] if best else None
        if taker:
            staff[taker] = after[taker]
            busy[taker] |= times[position]
    return dict(sorted(takers.items()))
