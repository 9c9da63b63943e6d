"""Hard rules that ask for more lessons than a set can have, or allow fewer than it must have."""

from collections.abc import Iterator

from engine.diagnosis.problem import Problem, lesson_names, positions, rule_names
from engine.diagnosis.workload import always_counted
from engine.model.catalogue.shapes import IN_A_WEEK, Count
from engine.problem import Constraint
from engine.problem.domains import Domains
from engine.wording import tr, trn
from engine.wording.nouns import HOURS, LESSONS, PERIODS, ROOMS


def counts_out_of_reach(domains: Domains) -> Iterator[Problem]:
    for constraint in domains.hard:
        shape = constraint.shape
        if not isinstance(shape, Count) or not constraint.lessons:
            continue
        reason = _too_few(domains, constraint, shape) or _too_many(domains, constraint)
        if reason := reason or _too_varied(domains, constraint, shape):
            names, rule = lesson_names(domains.school, constraint.lessons), rule_names([constraint])
            message = tr("{lessons}: {reason} by {rule}", lessons=names, reason=reason, rule=rule)
            owners, narrowing = domains.causes(constraint.lessons)
            yield Problem(message, "lesson-count", owners, constraint.lessons, positions([constraint, *narrowing]))


def _too_few(domains: Domains, constraint: Constraint, shape: Count) -> str:
    rule, masks = constraint.rule, domains.masks
    least, _ = constraint.bounds
    if not least or rule.allow_empty or shape.of in ("teacher", "course", "subject"):
        return ""
    times = rule.during if rule.times is None else rule.times
    counting = masks.mask(frozenset(masks.week.slots) if times is None else times)
    lessons = domains.most_blocks(constraint.lessons)
    starting = sum(bool(domains.starts[number] & counting) for number in lessons)
    hours = domains.hours(number for number in lessons if domains.fillable[number] & counting)
    if shape.of == "room":
        rooms = {room for number in lessons for room in domains.rooms[number][0] if room}
        noun, most, needed = ROOMS, min(len(lessons), len(rooms)), least
    elif shape.of == "periods":
        noun, most, needed = PERIODS, min(hours, (domains.reach(lessons) & counting).bit_count()), least
    elif shape.per == "period":
        noun, most, needed = HOURS, hours, least * counting.bit_count()
    else:
        noun, most, needed = LESSONS, starting, least * (masks.days(counting).bit_count() if shape.per == "day" else 1)
    return tr("at most {most} can count, of {n} required", most=noun(n=most), n=needed) if most < needed else ""


def _too_varied(domains: Domains, constraint: Constraint, shape: Count) -> str:
    """The fixed teachers, the courses or the subjects of the lessons that are certain to count."""
    if shape.of not in ("teacher", "course", "subject"):
        return ""
    lessons, most = (
        map(domains.school.lessons.__getitem__, domains.fixed_blocks(constraint.lessons)),
        constraint.bounds[1],
    )
    if (n := len({key for lesson in lessons for key in lesson.counted_as(shape.of)})) <= most:
        return ""
    return trn(
        "{n} is certain, with {most} allowed", "{n} different ones are certain, with {most} allowed", n, most=most
    )


def _too_many(domains: Domains, constraint: Constraint) -> str:
    rooms, (_, most) = {*constraint.rule.rooms}, constraint.bounds
    counted = always_counted(domains, constraint) if constraint.shape == IN_A_WEEK else []
    if (n := sum(not rooms or rooms.issuperset(domains.rooms[number][0]) for number in counted)) <= most:
        return ""
    return trn(
        "{n} lesson must count, with {most} allowed", "{n} lessons must count, with {most} allowed", n, most=most
    )
