"""Lessons that compete for the same few periods of one teacher, one cohort, some rooms or one rule."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from engine.diagnosis.hall import Capacity, crowded_sets
from engine.diagnosis.openings import Openings
from engine.diagnosis.problem import Problem, lesson_names, name_of, positions, rule_names
from engine.model import Duty, Owner
from engine.model.masks import bits, runs
from engine.wording import counted, listed


def crowded_people(openings: Openings) -> Iterator[Problem]:
    for person in openings.people:
        for lessons in _crowded(openings, person.lessons, lambda _: 1):
            periods = counted(openings.reach(lessons).bit_count(), "period")
            name = name_of(openings.school, person, lessons)
            message = f"{name} has {_demand(openings, lessons)}: only {periods}"
            yield _problem(openings, message, "too-few-periods", [person.owner], lessons)
        for length, lessons, places in _crowded_blocks(openings, person.lessons, [openings.grid.taught]):
            message = f"{name_of(openings.school, person, lessons)} has {_blocks(openings, length, lessons, places)}"
            yield _problem(openings, message, "too-few-blocks", [person.owner], lessons)


def crowded_rooms(openings: Openings) -> Iterator[Problem]:
    for rooms in sorted(dict.fromkeys([*openings.by_rooms, *openings.room_clusters()]), key=len):
        names = [name for name in openings.room_free if name in rooms]
        owners, free = [Owner("room", name) for name in names], [openings.room_free[name] for name in names]
        subject = f"Room{'s' * (len(names) > 1)} {listed(names)} must hold"
        confined = openings.confined_to(rooms)
        open_rooms = _open_rooms(free)
        for lessons in _crowded(openings, confined, open_rooms):
            places = sum(map(open_rooms, bits(openings.reach(lessons))))
            message = f"{subject} {_demand(openings, lessons)}: only {counted(places, 'available period')}"
            yield _problem(openings, message, "too-few-rooms", owners, lessons)
        for length, lessons, places in _crowded_blocks(openings, confined, free):
            message = f"{subject} {_blocks(openings, length, lessons, places)}"
            yield _problem(openings, message, "too-few-rooms", owners, lessons)


def crowded_rules(openings: Openings) -> Iterator[Problem]:
    for duty in openings.hard:
        if duty.rule.kind in ("not-overlapping", "max-at-once"):
            yield from _crowded_rule(openings, duty)


def _crowded_rule(openings: Openings, duty: Duty) -> Iterator[Problem]:
    limit = 1 if duty.rule.kind == "not-overlapping" else duty.limit
    outside = 0 if duty.rule.times is None else ~openings.grid.mask(duty.rule.times)
    bound = [number for number in duty.lessons if not openings.cover[number] & outside]
    for lessons in _crowded(openings, bound, lambda _: limit):
        places = limit * openings.reach(lessons).bit_count()
        message = f"There are {_demand(openings, lessons)}, and {rule_names([duty])} allows only {places}"
        yield _problem(openings, message, "too-many-at-once", [], lessons, [duty])


def _open_rooms(free: Sequence[int]) -> Capacity:
    alike = Counter(free).items()
    return lambda slot: sum(number for mask, number in alike if mask >> slot & 1)


def _crowded(openings: Openings, lessons: Sequence[int], capacity: Capacity) -> Iterator[list[int]]:
    """Matches hours to periods as if blocks could be cut up, which can only make it easier."""
    demands: dict[int, int] = {}
    for number in lessons:
        if cover := openings.cover[number]:
            demands[cover] = demands.get(cover, 0) + openings.lengths[number]
    for covers in crowded_sets(demands, capacity):
        yield [number for number in lessons if openings.cover[number] in covers]


def _crowded_blocks(
    openings: Openings, lessons: Sequence[int], free: Sequence[int]
) -> Iterator[tuple[int, list[int], int]]:
    """What matching misses: a run of three periods holds one double, not one and a half.

    Yields a length, blocks at least so long, and the places for them in weeks that are `free` at these times.
    """
    lengths, cover = openings.lengths, openings.cover
    for length in sorted({lengths[number] for number in lessons} - {1}, reverse=True):
        blocks = [number for number in lessons if lengths[number] >= length and cover[number]]
        for times in sorted({openings.reach(blocks), *(cover[n] for n in blocks)}, key=lambda x: (x.bit_count(), x)):
            inside = [number for number in blocks if not cover[number] & ~times]
            wanted, places = sum(lengths[number] // length for number in inside), 0
            for mask in free:
                if places < wanted:
                    places += sum(len(run) // length for run in runs(times & mask))
            if places < wanted:
                yield length, inside, places
                return


def _demand(openings: Openings, lessons: Sequence[int]) -> str:
    hours = counted(openings.hours(lessons), "hour")
    return f"{hours} of {lesson_names(openings.school, lessons)}, which can only be {_when(openings, lessons)}"


def _blocks(openings: Openings, length: int, lessons: Sequence[int], places: int) -> str:
    wanted = counted(sum(openings.lengths[number] // length for number in lessons), "block")
    what = f"{wanted} of {length} periods, for {lesson_names(openings.school, lessons)}"
    return f"{what}, which can only be {_when(openings, lessons)}: there is space for {places}"


def _when(openings: Openings, lessons: Sequence[int]) -> str:
    reach = openings.reach(lessons)
    return "within the week" if reach == openings.grid.taught else f"on {openings.grid.words(reach)}"


def _problem(
    openings: Openings, message: str, kind: str, chief: list[Owner], lessons: list[int], duties: Iterable[Duty] = ()
) -> Problem:
    owners, narrowing = openings.causes(lessons)
    message += f" (times are limited by {rule_names(narrowing)})" if narrowing else ""
    rules = positions([*duties, *narrowing])
    return Problem(message, kind, tuple(dict.fromkeys([*chief, *owners])), tuple(lessons), rules)
