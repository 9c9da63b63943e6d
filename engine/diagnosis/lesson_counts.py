"""Hard rules that ask for more lessons than a set can have, or allow fewer than it must have."""

from collections.abc import Iterator

from engine.diagnosis.domains import Domains
from engine.diagnosis.problem import Problem, lesson_names, positions, rule_names
from engine.diagnosis.workload import always_counted
from engine.model import Family
from engine.problem import Constraint
from engine.wording import counted


def counts_out_of_reach(domains: Domains) -> Iterator[Problem]:
    for constraint in domains.hard:
        is_set = constraint.rule.family is Family.SET and constraint.lessons
        if is_set and (reason := _too_few(domains, constraint) or _too_many(domains, constraint)):
            message = f"{lesson_names(domains.school, constraint.lessons)}: {reason} by {rule_names([constraint])}"
            owners, narrowing = domains.causes(constraint.lessons)
            yield Problem(message, "lesson-count", owners, constraint.lessons, positions([constraint, *narrowing]))


def _too_few(domains: Domains, constraint: Constraint) -> str:
    rule, masks = constraint.rule, domains.masks
    least, _ = rule.bounds(constraint.limit)
    if not least or rule.allow_empty:
        return ""
    times = rule.during if rule.times is None else rule.times
    counting = masks.mask(frozenset(masks.week.slots) if times is None else times)
    lessons = domains.most_blocks(constraint.lessons)
    starting = sum(bool(domains.starts[number] & counting) for number in lessons)
    hours = domains.hours(number for number in lessons if domains.fillable[number] & counting)
    match rule.kind:
        case "min-per-week" | "max-per-week":
            noun, most, needed = "lesson", starting, least
        case "min-per-day" | "max-per-day":
            noun, most, needed = "lesson", starting, least * masks.days(counting).bit_count()
        case "min-at-once":
            noun, most, needed = "hour", hours, least * counting.bit_count()
        case "min-periods-used" | "max-periods-used":
            noun, most, needed = "period", min(hours, (domains.reach(lessons) & counting).bit_count()), least
        case _:
            return ""
    return f"at most {counted(most, noun)} can count, of {needed} required" if most < needed else ""


def _too_many(domains: Domains, constraint: Constraint) -> str:
    rule = constraint.rule
    if rule.kind != "max-per-week":
        return ""
    lessons = [n for n in always_counted(domains, constraint) if not rule.rooms or {*domains.rooms[n]} <= {*rule.rooms}]
    excess = len(lessons) > constraint.limit
    return f"{counted(len(lessons), 'lesson')} must count, with {constraint.limit} allowed" if excess else ""
