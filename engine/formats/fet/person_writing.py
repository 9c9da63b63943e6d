"""Our rules on people's weeks as FET's constraints on teachers and students."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.formats.fet.output import InexpressibleError, Output, Tagged, WrittenConstraint
from engine.formats.fet.vocabulary import ON_PEOPLE, WHO
from engine.model import Rule, Selector, Slot
from engine.problem import Constraint, scope_of


def on_people(output: Output, rule: Rule, constraints: list[Constraint]) -> Iterator[WrittenConstraint]:
    stated, tags = _type_and_tags(output, rule, constraints)
    for who, name, limit in _limits_by_people(output, constraints):
        what, teachers = stated, who.startswith("Teacher")
        if rule.kind == "min-days-per-week" and (tags or not teachers):
            if limit != len(output.days):
                raise InexpressibleError("can only ask this for every day of the week")
            what = "ActivityTagMinHoursDaily" if tags else "MinHoursDaily"
            entries: list[Tagged] = [("Minimum_Hours_Daily", 1), ("Allow_Empty_Days", False)]
        else:
            entries = _person_entries(output, rule, what, limit, teachers)
        # FET 6 spells these tags in two ways, and each type takes only one of them.
        ending = "_Name" if teachers and "MinGaps" not in what and "Changes" not in what else ""
        keys = ("First_Activity_Tag", "Second_Activity_Tag") if len(tags) == 2 else (f"Activity_Tag{ending}",)
        whom = [(WHO[who] + ending, name)] if name else []
        if entries:
            yield WrittenConstraint(who + what, [*whom, *zip(keys, tags, strict=False), *entries])


def _type_and_tags(output: Output, rule: Rule, constraints: list[Constraint]) -> tuple[str, list[str]]:
    """The second half of the constraint's type, and the tags of the lessons that it counts, unless it counts all."""
    counted = replace(rule.selector, teachers=(), classes=())
    uncounted = {n for x in constraints if x.resource for n in set(output.among(x.resource.lessons)) - set(x.lessons)}
    kind = "max-gaps-per-week" if rule.kind == "no-class-gaps" else rule.kind
    types = [what for what, equivalent in ON_PEOPLE.items() if equivalent.kind == kind]
    if not types:
        raise InexpressibleError("has no such constraint")
    if counted == Selector() and not uncounted and not rule.then:
        return next(what for what in types if what.startswith("Interval") == (rule.times is not None)), []
    lessons = tuple(number for number in output.select(counted) if number not in uncounted)
    tag = output.tag_for(lessons, counted.tags, rule.label)
    if rule.then:
        later = output.select(Selector(tags=rule.then))
        if lessons == later:
            return "MinGapsBetweenActivityTag", [tag]
        if not set(lessons).isdisjoint(later):
            raise InexpressibleError("lets no lesson be both the earlier and the later one")
        return "MinGapsBetweenOrderedPairOfActivityTags", [tag, output.tag_for(later, rule.then, rule.label)]
    if types[-1].startswith("ActivityTag") or kind == "min-days-per-week":
        return types[-1], [tag]
    raise InexpressibleError("cannot limit it to some lessons")


def _person_entries(output: Output, rule: Rule, what: str, limit: int, teachers: bool) -> list[Tagged]:
    """Empty where the limit asks for nothing, which FET would refuse."""
    days, periods = len(output.days), len(output.hours)
    key, spare = ON_PEOPLE[what].limit, rule.spare_days
    if spare >= days:
        limit, spare = limit + 1, 0
    if what == "EarlyMaxBeginningsAtSecondHour":
        if teachers:
            raise InexpressibleError("has it only for pupils")
        if limit + bool(spare) > 1:
            raise InexpressibleError("allows a start at most one period late")
        return [(key, days if limit else spare)]
    if spare > (what == "MaxSpanPerDay" and teachers):
        raise InexpressibleError("has no spare days")
    entries: list[Tagged] = [(key, limit)]
    if rule.kind.startswith("min"):
        if limit <= (rule.kind == "min-hours-per-day"):
            return []
    elif limit >= (days if "DaysPerWeek" in what else days * periods if "PerWeek" in what else periods):
        return []
    elif limit == 0 and ("Hours" in what or "Span" in what):
        raise InexpressibleError("needs a limit of at least 1")
    if what == "MaxSpanPerDay" and teachers:
        entries.append(("Allow_One_Day_Exception_of_Plus_One", bool(spare)))
    if what.endswith("MinHoursDaily"):
        entries.append(("Allow_Empty_Days", True))
    if what == "MinRestingHours":
        if limit > periods:
            raise InexpressibleError("allows no rest longer than a day")
        entries.append(("Circular", rule.wrap))
    return entries + (_interval(output, rule.times) if rule.times is not None else [])


def _interval(output: Output, times: frozenset[Slot]) -> list[Tagged]:
    periods = sorted({slot.period for slot in times})
    if not periods or len(times) != len(output.days) * (periods[-1] - periods[0] + 1):
        raise InexpressibleError("needs the same unbroken periods on every day")
    return [
        ("Interval_Start_Hour", output.hours[periods[0]]),
        ("Interval_End_Hour", [*output.hours, ""][periods[-1] + 1]),
    ]


def _limits_by_people(output: Output, constraints: list[Constraint]) -> Iterator[tuple[str, str, int]]:
    """The first half of each type, whom it names, and its limit: for everyone if possible, or else by class."""
    school, scope = output.school, scope_of(output.school)
    limits = {constraint.resource: constraint.limit for constraint in constraints}
    teachers = {name: limits.get(person) for name, person in scope.teachers.items()}
    cohorts = {cohort: limits.get(person) for cohort, person in scope.cohorts.items()}
    if (limit := _shared(teachers.values())) is not None:
        yield "Teachers", "", limit
    else:
        yield from (("Teacher", output.name("Teacher", name), x) for name, x in teachers.items() if x is not None)
    if (limit := _shared(cohorts.values())) is not None:
        yield "Students", "", limit
        return
    for entry in school.classes:
        own = school.pupils.of(entry.name)
        if (limit := _shared(cohorts[cohort] for cohort in own)) is not None:
            yield "StudentsSet", output.name("Students", entry.name), limit
            cohorts |= dict.fromkeys(own)
    yield from (("StudentsSet", output.name("Students", x.name), n) for x, n in cohorts.items() if n is not None)


def _shared(limits: Iterable[int | None]) -> int | None:
    distinct = set(limits)
    return distinct.pop() if len(distinct) == 1 else None
