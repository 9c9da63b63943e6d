"""Finds the lessons of a stored or older plan in a school that may have been edited or reordered since."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.grouping import grouped
from engine.matching.chosen_teachers import courses_by_teacher, with_choice_listed, with_choices_apart
from engine.matching.pairing import pair_up
from engine.matching.stored_meeting import StoredMeeting, apart_from_teachers, identity, stored_meetings
from engine.model import Lesson, Place, Plan, School
from engine.wording import quoted, tr


class Matched(NamedTuple):
    """A plan for the school, the meetings that fit no lesson, and those that fit one that has another teacher now."""

    plan: Plan
    lost: list[StoredMeeting]
    reassigned: list[StoredMeeting]


class LoadedPlan(NamedTuple):
    """A plan for the school as it is now, and a note for each stored meeting that no longer fits it."""

    plan: Plan
    notes: tuple[str, ...] = ()


def carry_over(plan: Plan, school: School) -> Plan:
    """The plan, for an edited version of its school."""
    if plan.lessons == school.lessons:
        return plan
    return match(school, stored_meetings(plan)).plan.with_duties(plan.duties)


def fitted(plan: Plan, school: School) -> Plan:
    """`carry_over`, for a plan that a script hands in. The kernel checks no index, so this raises InputError."""
    carried = carry_over(plan, school)
    if any(plan.places) and not any(carried.places):
        raise InputError(Mistake("None of the plan's lessons is in this school.", "Give a plan that was made for it."))
    placed = list(carried.placed())
    starts = school.week.checked(place.start for _, place in placed)
    if stray := next((x for x, place in placed if place.teacher and not _may_name(school, x, place.teacher)), None):
        message = tr("{name} cannot be chosen for {lesson}.", name=quoted(stray.teachers[-1]), lesson=stray.label)
        raise InputError(Mistake(message, tr("Give one of the lesson's `candidates`, or None.")))
    places = {
        x.number: _with_week(school, x, old._replace(day=at.day, period=at.period), (old.week,))
        for (x, old), at in zip(placed, starts, strict=True)
    }
    return carried.with_places(places)


def _may_name(school: School, lesson: Lesson, teacher: str) -> bool:
    return lesson.candidates is not None and teacher in school.teacher_named and lesson.teachers.count(teacher) == 1


def match(school: School, meetings: Sequence[StoredMeeting]) -> Matched:
    """Pairs stored meetings with the school's lessons."""

    def room_suits(meeting: StoredMeeting, lesson: Lesson) -> bool:
        (first, *further), place = school.room_needs(lesson), meeting.place
        return place.room in first.candidates and len(place.more_rooms) == len(further)

    def weeks_agree(meeting: StoredMeeting, lesson: Lesson) -> bool:
        if lesson.alternating:
            agree = len(meeting.weeks) == 1 and meeting.weeks[0] in school.week_choices(lesson)
        else:
            agree = set(meeting.weeks) == set(lesson.weeks)
        return agree and set(meeting.terms) == set(lesson.terms)

    # A single that could be half of a double is taken only when the doubles have had their turn.
    choosing = any(course.doubles for course in school.courses)
    meetings = with_choices_apart(school, meetings)
    claimed = courses_by_teacher(school, meetings, weeks_agree)

    def same_teacher(meeting: StoredMeeting, lesson: Lesson) -> bool:
        return claimed.get(lesson.course, meeting.place.teacher) == meeting.place.teacher

    meetings = sorted(_in_order_of_priority(school, meetings), key=lambda meeting: choosing and meeting.length == 1)
    lessons = sorted(school.lessons, key=lambda lesson: bool(lesson.alternatives))
    position = {lesson.number: at for at, lesson in enumerate(lessons)}
    pairs = pair_up(
        meetings,
        lessons,
        (lambda x: (identity(x), x.id), room_suits, weeks_agree, same_teacher),
        (identity, room_suits, weeks_agree, same_teacher, lambda _, lesson: not lesson.alternating),
        (identity, room_suits, weeks_agree, same_teacher),
        (identity, weeks_agree, same_teacher),
        identity,
        (apart_from_teachers, weeks_agree),
        apart_from_teachers,
        excludes=lambda lesson: (position[number] for number in lesson.alternatives),
    )
    found = [(lessons[n], meetings[at]) for at, n in pairs.items()]
    plan = Plan.empty(school).with_places({x.number: _place_for(school, x, y) for x, y in found})
    return Matched(
        plan.with_pins(lesson.number for lesson, meeting in found if meeting.pinned),
        lost=[with_choice_listed(meeting) for at, meeting in enumerate(meetings) if at not in pairs],
        reassigned=[
            whole
            for x, y in found
            if set((whole := with_choice_listed(y)).teachers) != set(plan.staffed(x.number).teachers)
        ],
    )


def _place_for(school: School, lesson: Lesson, meeting: StoredMeeting) -> Place:
    """A teacher who is no candidate any more stays until a repair, as an unsuitable room does, unless she has left."""
    place, candidates = meeting.place, lesson.candidates
    if candidates is None or place.teacher not in school.teacher_named or place.teacher in lesson.teachers:
        teacher = next((name for name in reversed(meeting.teachers) if name in (candidates or ())), None)
        place = place if teacher == place.teacher else place._replace(teacher=teacher)
    return _with_week(school, lesson, place, meeting.weeks)


def _in_order_of_priority(school: School, meetings: Sequence[StoredMeeting]) -> list[StoredMeeting]:
    """Where there are more meetings than identical lessons, the last unpinned ones go to the end, to be left over.

    Ids that may have shifted are cleared: a lesson with no id of its own is numbered by its position in the school.
    """
    ids = grouped((identity(lesson), lesson.id) for lesson in school.lessons)
    shifted = {identity(x) for x in meetings if x.id and x.id not in ids.get(identity(x), ())}
    surplus = Counter(map(identity, meetings)) - Counter(map(identity, school.lessons))
    needed: list[StoredMeeting] = []
    spare: list[StoredMeeting] = []
    for meeting in reversed(meetings):
        key = identity(meeting)
        if meeting.id in school.course_by_id and meeting.id in ids.get(key, ()):
            needed.append(meeting)
        elif surplus[key] and not meeting.pinned:
            surplus[key] -= 1
            spare.append(meeting._replace(id=""))
        else:
            needed.append(meeting._replace(id="") if key in shifted else meeting)
    return needed[::-1] + spare[::-1]


def _with_week(school: School, lesson: Lesson, place: Place, wanted: Sequence[str | None]) -> Place:
    """The place with a week that the lesson may have: a wanted one, if possible."""
    choices = school.week_choices(lesson)
    week = next((week for week in wanted if week in choices), choices[0])
    return place if week == place.week else place._replace(week=week)
