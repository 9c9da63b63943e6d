"""A cost that no valid plan can go below: the room-days and the teacher gaps that cannot be avoided."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import accumulate
from math import ceil

from engine.diagnosis.openings import Openings
from engine.diagnosis.workload import CEILINGS, workloads
from engine.model import Duty, Person, School
from engine.model.masks import bits, runs, union


def lower_bound(school: School) -> float:
    """Room changes and soft rules are taken as free. For an impossible school, the number means nothing."""
    openings = Openings(school)
    room_days = sum(_cluster_days(openings, cluster) for cluster in openings.room_clusters())
    gaps = sum(_fewest_gaps(openings, teacher) for teacher in openings.scope.teachers.values())
    return round(float(school.costs.room_day * room_days + school.costs.teacher_gap * gaps), 9)


def _cluster_days(openings: Openings, cluster: frozenset[str]) -> int:
    """The bounds of sets that share no room add up, and may come to more than that of the whole."""
    parts: list[frozenset[str]] = []
    for choice in sorted(openings.by_rooms, key=len):
        if choice < cluster and all(choice.isdisjoint(part) for part in parts):
            parts.append(choice)
    return max(_room_days(openings, cluster), sum(_room_days(openings, part) for part in parts))


def _room_days(openings: Openings, rooms: frozenset[str]) -> int:
    """The fewest days of these rooms that can hold the lessons that have no other."""
    lessons, grid = openings.confined_to(rooms), openings.grid
    reach, hours = openings.reach(lessons), openings.hours(lessons)
    # A room holds no more on a day than the periods in which it is open and wanted.
    weeks = [grid.by_day(openings.room_free[room] & reach) for room in rooms]
    by_opening = [sorted((periods.bit_count() for periods in day), reverse=True) for day in zip(*weeks, strict=True)]
    # And a day's k-th room is of use only in the periods in which k lessons can meet at once.
    at_once = _most_at_once(openings, lessons)
    by_demand = []
    for day in range(len(grid.week.days)):
        loads = [at_once[day * grid.stride + period] for period in range(len(grid.week.periods))]
        by_demand.append([sum(load > used for load in loads) for used in range(len(rooms))])

    forced = union(days for number in lessons if (days := openings.days[number]).bit_count() == 1)
    spread = _fewest_days(openings, lessons)
    return max(_fewest_taken(holds, hours, forced, spread) for holds in (by_opening, by_demand))


def _fewest_taken(holds: Sequence[Sequence[int]], hours: int, forced: int, spread: int) -> int:
    """Takes room-days, the roomiest first, until they hold the hours. `holds[day]` is in falling order.

    The `forced` days get a room in any case, and so do `spread` days in all.
    """
    days = sorted(range(len(holds)), key=lambda day: (not forced >> day & 1, -holds[day][0]))
    used = days[: max(spread, forced.bit_count())]
    further = sorted((held for day in days for held in holds[day][day in used :] if held), reverse=True)
    totals = accumulate(further, initial=sum(holds[day][0] for day in used))
    return len(used) + next((taken for taken, total in enumerate(totals) if total >= hours), len(further))


def _most_at_once(openings: Openings, lessons: Sequence[int]) -> Counter[int]:
    """For each slot. Lessons with the same first teacher, or the same first cohort, cannot meet at once."""
    school = openings.school
    by_teacher: dict[Hashable, int] = defaultdict(int)
    by_cohort: dict[Hashable, int] = defaultdict(int)
    for number in lessons:
        lesson = school.lessons[number]
        by_teacher[next(iter(lesson.teachers), number)] |= openings.cover[number]
        by_cohort[next(iter(school.cohorts(lesson)), number)] |= openings.cover[number]
    return _overlaps(by_teacher.values()) & _overlaps(by_cohort.values())


def _overlaps(masks: Iterable[int]) -> Counter[int]:
    found: Counter[int] = Counter()
    for mask, number in Counter(masks).items():
        for slot in bits(mask):
            found[slot] += number
    return found


def _fewest_days(openings: Openings, lessons: Sequence[int]) -> int:
    """On how many days, at least, these lessons must meet, for the sake of any one person or rule."""
    fewest = 0
    people: dict[Person, list[Duty]] = defaultdict(list)
    chosen = set(lessons)
    for duty in openings.hard_duties_on(lessons):
        if duty.person and duty.lessons == duty.person.lessons:
            people[duty.person].append(duty)
        elif duty.rule.kind in ("days-apart", "max-per-day") and duty.limit > 0:
            per_day = duty.limit if duty.rule.kind == "max-per-day" else 1
            fewest = max(fewest, ceil(len(chosen.intersection(duty.lessons)) / per_day))
    for person in openings.people_in(lessons):
        own = [number for number in person.lessons if number in chosen]
        if fewest < min(len(own), len(openings.school.week.days)):
            duties = [x for x in people[person] if x.rule.kind in CEILINGS or len(own) == len(person.lessons)]
            hours, (_, most) = openings.hours(own), workloads(openings, own, duties)
            fewest = max(fewest, min((days for days, held in most.items() if held >= hours), default=0))
    return fewest


def _fewest_gaps(openings: Openings, teacher: Person) -> int:
    """A teacher with more hours than fit into one unbroken run a day must wait through some closed periods."""
    grid, hours = openings.grid, openings.hours(teacher.lessons)
    reach = openings.reach(teacher.lessons)
    most_hours = {0: 0}  # by the number of gaps
    for periods, breaks in zip(grid.by_day(reach), grid.by_day(grid.breaks), strict=True):
        stretches = runs(periods)
        stays = [(0, 0)]
        for position, first in enumerate(stretches):
            for last in stretches[position:]:
                stay = (1 << last.stop) - (1 << first.start)
                stays.append(((stay & ~periods & ~breaks).bit_count(), (stay & periods).bit_count()))
        so_far, most_hours = most_hours, {}
        for gaps, taught in so_far.items():
            for more_gaps, more_taught in stays:
                most_hours[gaps + more_gaps] = max(most_hours.get(gaps + more_gaps, 0), taught + more_taught)
    return min((gaps for gaps, taught in most_hours.items() if taught >= hours), default=0)
