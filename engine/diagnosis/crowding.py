"""Lessons that compete for the same few periods of one teacher, one cohort, some rooms or one rule."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from engine.diagnosis.hall import Capacity, crowded_sets
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.model import Owner
from engine.model.catalogue.kinds import UNBOUNDED
from engine.model.catalogue.shapes import AT_ONCE
from engine.model.masks import bits, runs
from engine.problem import Constraint
from engine.problem.domains import Domains
from engine.wording import Message, Template, capitalised, tr
from engine.wording.nouns import AVAILABLE_PERIODS, PERIODS, rooms_named

_HOURS = Template("{n} hour of {lessons}, which can only be {when}", "{n} hours of {lessons}, which can only be {when}")
_BLOCKS = Template(
    "{n} block of {periods}, for {lessons}, which can only be {when}: there is space for {places}",
    "{n} blocks of {periods}, for {lessons}, which can only be {when}: there is space for {places}",
)


def crowded_people(domains: Domains) -> Iterator[Problem]:
    for person in domains.people:
        own = domains.certain(person.lessons)
        for lessons in _crowded(domains, own, lambda _: 1):
            who, periods = name_of(domains.school, person, lessons), PERIODS(n=domains.reach(lessons).bit_count())
            message = tr("{who} has {hours}: only {periods}", who=who, hours=_hours(domains, lessons), periods=periods)
            yield _problem(domains, message, "too-few-periods", [person.owner], lessons)
        for length, lessons, places in _crowded_blocks(domains, own, [domains.masks.taught]):
            who, blocks = name_of(domains.school, person, lessons), _blocks(domains, length, lessons, places)
            message = tr("{who} has {blocks}", who=who, blocks=blocks)
            yield _problem(domains, message, "too-few-blocks", [person.owner], lessons)


def crowded_rooms(domains: Domains) -> Iterator[Problem]:
    for rooms in sorted(dict.fromkeys([*domains.by_rooms, *domains.room_clusters()]), key=len):
        names = [name for name in domains.room_free if name in rooms]
        owners, free = [Owner("room", name) for name in names], [domains.room_free[name] for name in names]
        who, confined, open_rooms = capitalised(rooms_named(names)), domains.confined_to(rooms), _open_rooms(free)
        for lessons in _crowded(domains, confined, open_rooms):
            hours, periods = _hours(domains, lessons), sum(map(open_rooms, bits(domains.reach(lessons))))
            message = tr(
                "{who} must hold {hours}: only {free}", who=who, hours=hours, free=AVAILABLE_PERIODS(n=periods)
            )
            yield _problem(domains, message, "too-few-rooms", owners, lessons)
        for length, lessons, places in _crowded_blocks(domains, confined, free):
            message = tr("{who} must hold {blocks}", who=who, blocks=_blocks(domains, length, lessons, places))
            yield _problem(domains, message, "too-few-rooms", owners, lessons)


def crowded_rules(domains: Domains) -> Iterator[Problem]:
    for constraint in domains.hard:
        if constraint.shape == AT_ONCE and constraint.bounds[1] < UNBOUNDED:
            yield from _crowded_rule(domains, constraint)


def _crowded_rule(domains: Domains, constraint: Constraint) -> Iterator[Problem]:
    _, limit = constraint.bounds
    outside = 0 if constraint.rule.times is None else ~domains.masks.mask(constraint.rule.times)
    bound = [number for number in domains.certain(constraint.lessons) if not domains.fillable[number] & outside]
    for lessons in _crowded(domains, bound, lambda _: limit):
        hours, rule, n = _hours(domains, lessons), rule_names([constraint]), limit * domains.reach(lessons).bit_count()
        message = tr("There are {hours}, and {rule} allows only {n}", hours=hours, rule=rule, n=n)
        yield _problem(domains, message, "too-many-at-once", [], lessons, [constraint])


def _open_rooms(free: Sequence[int]) -> Capacity:
    alike = Counter(free).items()
    return lambda slot: sum(number for mask, number in alike if mask >> slot & 1)


def _crowded(domains: Domains, lessons: Sequence[int], capacity: Capacity) -> Iterator[list[int]]:
    """Matches hours to periods as if blocks could be cut up, which can only make it easier."""
    demands: dict[int, int] = {}
    for number in lessons:
        if slots := domains.fillable[number]:
            demands[slots] = demands.get(slots, 0) + domains.lengths[number]
    for crowded in crowded_sets(demands, capacity):
        yield [number for number in lessons if domains.fillable[number] in crowded]


def _crowded_blocks(
    domains: Domains, lessons: Sequence[int], free: Sequence[int]
) -> Iterator[tuple[int, list[int], int]]:
    """What matching misses: a run of three periods holds one double, not one and a half.

    Yields a length, blocks at least so long, and the places for them in weeks that are `free` at these times.
    """
    lengths, fillable = domains.lengths, domains.fillable
    for length in sorted({lengths[number] for number in lessons} - {1}, reverse=True):
        blocks = [number for number in lessons if lengths[number] >= length and fillable[number]]
        for times in sorted({domains.reach(blocks), *(fillable[n] for n in blocks)}, key=lambda x: (x.bit_count(), x)):
            inside = [number for number in blocks if not fillable[number] & ~times]
            wanted, places = sum(lengths[number] // length for number in inside), 0
            for mask in free:
                if places < wanted:
                    places += sum(len(run) // length for run in runs(times & mask))
            if places < wanted:
                yield length, inside, places
                return


def _hours(domains: Domains, lessons: Sequence[int]) -> Message:
    return _HOURS(n=domains.hours(lessons), lessons=lesson_names(domains.school, lessons), when=_when(domains, lessons))


def _blocks(domains: Domains, length: int, lessons: Sequence[int], places: int) -> Message:
    wanted, names = sum(domains.lengths[number] // length for number in lessons), lesson_names(domains.school, lessons)
    return _BLOCKS(n=wanted, periods=PERIODS(n=length), lessons=names, when=_when(domains, lessons), places=places)


def _when(domains: Domains, lessons: Sequence[int]) -> Message:
    reach = domains.reach(lessons)
    return (
        tr("within the week") if reach == domains.masks.taught else tr("on {times}", times=domains.masks.words(reach))
    )


def _problem(
    domains: Domains,
    message: Message,
    kind: str,
    chief: list[Owner],
    lessons: list[int],
    constraints: Iterable[Constraint] = (),
) -> Problem:
    owners, narrowing = domains.causes(lessons)
    if narrowing:
        message = tr("{problem} (times are limited by {rules})", problem=message, rules=rule_names(narrowing))
    rules = positions([*constraints, *narrowing])
    return Problem(message, kind, tuple(dict.fromkeys([*chief, *owners])), tuple(dict.fromkeys(lessons)), rules)
