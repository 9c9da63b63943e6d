"""Builds the school and its plan, in which every lesson is just where the timetable has it, clashes included."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from engine.files import limits
from engine.formats.common.unfilled_posts import VACANT, note_on_unfilled_posts
from engine.formats.format import Loaded
from engine.formats.published.doubles import follows
from engine.formats.published.groups import divide
from engine.formats.published.inference import RuleInference
from engine.formats.published.records import Group, Published, PublishedCourse, PublishedMeeting
from engine.grouping import distinct, grouped
from engine.model import Costs, Course, Place, Plan, Rule, School
from engine.wording import counted

COSTS = Costs(room_day=0, teacher_gap=1, room_change=0)
"""Only teachers' gaps cost anything, since no file says that its school minds room-days or room changes."""

_FEW_ABSENT = 0.1
"""A timetable that lacks no more than this share of the lessons is taken to be finished."""


class _Part(NamedTuple):
    """The meetings of a published course that have the same weeks and as many rooms, and so make one of our courses."""

    course: PublishedCourse
    meetings: list[PublishedMeeting]
    enabled: bool = True


def build(published: Published, *, bare: bool) -> Loaded:
    """With `bare`, no limits are inferred. Raises InputError if the timetable is too large."""
    parts = [part for course in published.courses for part in _parts(course)]
    for what, owners in ("teachers", published.teachers), ("classes", published.classes), ("rooms", published.rooms):
        limits.check_limit(len(owners), limits.MAX_OWNERS, what, file=published.file)
    limits.check_limit(sum(len(part.meetings) for part in parts), limits.MAX_LESSONS, "lessons", file=published.file)
    parts = _with_untaught_disabled(parts, published)
    lessons = [(part.course, block) for part in parts if part.enabled for block in part.meetings]
    classes, names = divide(published)
    links = list(_linking_rules(lessons, split_blocks=not (bare or published.stated_lengths)))
    school = School(
        name=published.name,
        language=published.language,
        week=published.week,
        teachers=tuple(published.teachers),
        classes=classes,
        rooms=tuple(published.rooms),
        courses=tuple(_courses(parts, names, published, named={x for rule in links for ids in rule.sets for x in ids})),
        costs=COSTS,
    )
    _check_pupils(school, published.file)
    plan = Plan(school.lessons, tuple(_place(block) for _, block in lessons))
    plan = plan.with_pins(number for number, (course, _) in enumerate(lessons) if course.pinned)
    inference = RuleInference(school, plan)
    inferred = [] if bare else list(inference.rules())
    school = replace(school, rules=(*published.rules, *links, *inferred, *inference.gap_rules()))
    notes = (*published.notes, *_notes(published, school, plan, inferred))
    return Loaded(school, notes, plan if any(plan.places) else None)


def _parts(course: PublishedCourse) -> list[_Part]:
    alike: dict[Hashable, list[PublishedMeeting]] = defaultdict(list)
    has_room = bool(course.rooms or any(block.rooms for block in course.meetings))
    for block in sorted(course.meetings, key=lambda block: -block.length):
        rooms = len(block.rooms) if block.start else int(has_room)
        alike[block.week_choices, () if block.week_choices else block.weeks, block.terms, rooms].append(block)
    most = limits.MAX_HOURS // limits.MAX_PERIODS
    return [_Part(course, blocks[n : n + most]) for blocks in alike.values() for n in range(0, len(blocks), most)]


def _with_untaught_disabled(parts: list[_Part], published: Published) -> list[_Part]:
    """Switches off, and puts last, the unplaced lessons that the school is evidently not teaching week by week."""
    absent = {x for x in published.courses if not any(block.start for block in x.meetings)}
    if len(absent) == len(published.courses):
        return parts
    off = {x for x in absent if x.teachers and all(map(VACANT.fullmatch, x.teachers))}
    if published.lists_other_lessons and len(absent - off) <= _FEW_ABSENT * (len(published.courses) - len(off)):
        off = absent
    return sorted((x._replace(enabled=x.course not in off) for x in parts), key=lambda part: not part.enabled)


def _courses(
    parts: Iterable[_Part], names: dict[Group, str], published: Published, named: set[str]
) -> Iterator[Course]:
    """A lesson's id is its number. It is written down only where a rule has `named` it."""
    count = 0
    for course, blocks, enabled in parts:
        first = blocks[0]
        ids = tuple(str(count + n + 1) for n in range(len(blocks)))
        count += len(blocks)
        used = (block.rooms[0] for block in course.meetings if block.rooms)
        roomless = any(block.start and not block.rooms for block in blocks)
        rooms = course.rooms if roomless else distinct([*course.rooms, *used])
        further = zip(*(block.rooms[1:] for block in blocks if block.start), strict=True)
        weeks = first.week_choices or first.weeks
        yield Course(
            subject=course.subject,
            teachers=course.teachers,
            classes=distinct(names[group] for group in course.groups),
            blocks=tuple(block.length for block in blocks),
            rooms=rooms if published.rooms else None,
            room_optional=roomless and bool(rooms),
            also_rooms=tuple(map(distinct, further)),
            ids=() if named.isdisjoint(ids) else ids,
            weeks=() if weeks == published.week.cycle else weeks,
            terms=first.terms,
            alternating=len(blocks) if first.week_choices else 0,
            enabled=enabled,
        )


def _place(block: PublishedMeeting) -> Place | None:
    if block.start is None:
        return None
    week = block.weeks[0] if block.week_choices else None
    return Place(*block.start, week=week).with_rooms(block.rooms)


def _linking_rules(
    lessons: Sequence[tuple[PublishedCourse, PublishedMeeting]], *, split_blocks: bool
) -> Iterator[Rule]:
    """Rules that start a band's lessons together and, with `split_blocks`, join a double that changes rooms."""
    by_course = grouped((course, (block, str(n + 1))) for n, (course, block) in enumerate(lessons))
    bands: dict[tuple[Hashable, Hashable], list[str]] = defaultdict(list)
    pairs: dict[Hashable, tuple[str, str]] = {}
    for course, blocks in by_course.items():
        unplaced = (x for x in blocks if not x[0].start)
        placed = sorted((x for x in blocks if x[0].start), key=lambda x: x[0].start or ())
        for when, name in (*((x.start, name) for x, name in placed), *enumerate(name for _, name in unplaced)):
            bands[course.band or course, when].append(name)
        for (earlier, one), (later, other) in pairwise(placed):
            if split_blocks and follows(later, earlier):
                pairs.setdefault((course.band or course, earlier.start), (one, other))
    if sets := tuple(tuple(ids) for (band, _), ids in bands.items() if len(ids) > 1 and isinstance(band, str)):
        yield Rule("same-start", name="Coupled lessons", sets=sets)
    if pairs:
        yield Rule("consecutive", name="Doubles that change rooms", sets=tuple(pairs.values()))


def _check_pupils(school: School, file: str) -> None:
    limits.check_limit(len(school.classes), limits.MAX_OWNERS, "classes and overlapping groups", file=file)
    limits.check_limit(len(school.pupils.unavailable), limits.MAX_COHORTS, "combinations of groups", file=file)
    attendances = sum(len(school.pupils.of(name)) for lesson in school.lessons for name in lesson.classes)
    limits.check_limit(attendances, limits.MAX_ATTENDANCES, "pairs of a lesson and a combination of groups", file=file)


def _notes(published: Published, school: School, plan: Plan, inferred: Sequence[Rule]) -> Iterator[str]:
    if any(plan.places) and (unplaced := len(plan.unplaced())):
        yield f"The file's timetable leaves {counted(unplaced, 'lesson')} unplaced."
    if note := note_on_unfilled_posts(teacher.name for teacher in school.teachers):
        yield note
    if off := sum(len(course.blocks) for course in school.courses if not course.enabled):
        yield f"Switched off, as the timetable does without them: {counted(off, 'lesson')}. Switch on any to be placed."
    if published.divisions is None and any(entry.divisions for entry in school.classes):
        yield "The file does not say which groups share pupils. Only those that meet at once in it may do so again."
    if inferred:
        yield (
            "The file does not say when people can come, so rules were added that keep to its timetable: teachers' "
            "free days and longest days, each class's shift and longest day, doubles, and the spread of subjects. "
            "Look them over: in the app, w lists them, and on the command line --bare leaves them out."
        )
