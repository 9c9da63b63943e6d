"""A cost that no valid plan can go below: the room-days and the teacher gaps that cannot be avoided."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import accumulate
from math import ceil

from engine.diagnosis.workload import daily_lessons, workloads
from engine.model import School
from engine.model.masks import bits, runs, union
from engine.problem import Constraint, Resource
from engine.problem.domains import Domains, by_week_type


def lower_bound(school: School) -> float:
    """Room changes and soft rules are taken as free. For an impossible school, the number means nothing."""
    mean = sum(school.week.share(domains.week_types) * _weekly_bound(domains) for domains in by_week_type(school))
    return round(float(school.costs.fixed + mean), 9)


def _weekly_bound(domains: Domains) -> float:
    costs = domains.school.costs
    room_days = sum(_cluster_days(domains, cluster) for cluster in domains.room_clusters()) if costs.room_day else 0
    gaps = sum(_fewest_gaps(domains, teacher) for teacher in domains.scope.teachers.values())
    return costs.room_day * room_days + costs.teacher_gap * gaps


def _cluster_days(domains: Domains, cluster: frozenset[str]) -> int:
    """The bounds of sets that share no room add up, and may come to more than that of the whole."""
    parts: list[frozenset[str]] = []
    for choice in sorted(domains.by_rooms, key=len):
        if choice < cluster and all(choice.isdisjoint(part) for part in parts):
            parts.append(choice)
    return max(_room_days(domains, cluster), sum(_room_days(domains, part) for part in parts))


def _room_days(domains: Domains, rooms: frozenset[str]) -> int:
    """The fewest days of these rooms that can hold the lessons that have no other."""
    lessons, masks = domains.confined_to(rooms), domains.masks
    reach, hours = domains.reach(lessons), domains.hours(lessons)
    # A room holds no more on a day than the periods in which it is open and wanted.
    weeks = [masks.by_day(domains.room_free[room] & reach) for room in rooms]
    by_opening = [sorted((periods.bit_count() for periods in day), reverse=True) for day in zip(*weeks, strict=True)]
    # And a day's k-th room is of use only in the periods in which k lessons can meet at once.
    at_once = _most_at_once(domains, lessons)
    by_demand = []
    for day in range(len(masks.week.days)):
        loads = [at_once[day * masks.stride + period] for period in range(len(masks.week.periods))]
        by_demand.append([sum(load > used for load in loads) for used in range(len(rooms))])

    forced = union(days for number in lessons if (days := domains.days[number]).bit_count() == 1)
    spread = _fewest_days(domains, lessons)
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


def _most_at_once(domains: Domains, lessons: Sequence[int]) -> Counter[int]:
    """The rooms wanted in each slot. Lessons with the same first teacher, or first cohort, cannot meet at once."""
    school = domains.school
    by_teacher: dict[Hashable, int] = defaultdict(int)
    by_cohort: dict[Hashable, int] = defaultdict(int)
    for number, rooms in Counter(lessons).items():
        lesson = school.lessons[number]
        for room in range(rooms):
            by_teacher[next(iter(lesson.teachers), number), room] |= domains.fillable[number]
            by_cohort[next(iter(school.cohorts(lesson)), number), room] |= domains.fillable[number]
    return _overlaps(by_teacher.values()) & _overlaps(by_cohort.values())


def _overlaps(masks: Iterable[int]) -> Counter[int]:
    found: Counter[int] = Counter()
    for mask, number in Counter(masks).items():
        for slot in bits(mask):
            found[slot] += number
    return found


def _fewest_days(domains: Domains, lessons: Sequence[int]) -> int:
    """On how many days, at least, these lessons must meet, for the sake of any one person or rule."""
    fewest = 0
    people: dict[Resource, list[Constraint]] = defaultdict(list)
    chosen = set(lessons)
    for constraint in domains.hard:
        if chosen.isdisjoint(constraint.lessons):
            continue
        if constraint.resource:
            people[constraint.resource].append(constraint)
        elif (daily := daily_lessons(domains, constraint)) and daily.most:
            fewest = max(fewest, ceil(len(chosen.intersection(daily.lessons)) / daily.most))
    for person in domains.people_in(lessons):
        own = [number for number in person.lessons if number in chosen]
        if fewest < min(len(own), len(domains.school.week.days)):
            constraints = [x for x in people[person] if set(domains.certain(x.lessons)).issuperset(own)]
            hours, (_, most) = domains.hours(own), workloads(domains, own, constraints)
            fewest = max(fewest, min((days for days, held in most.items() if held >= hours), default=0))
    return fewest


def _fewest_gaps(domains: Domains, teacher: Resource) -> int:
    """A teacher with more hours than fit into one unbroken run a day must wait through some closed periods."""
    masks, hours = domains.masks, domains.hours(domains.certain(teacher.lessons))
    reach = domains.reach(domains.possible(teacher.possible))
    most_hours = {0: 0}  # by the number of gaps
    for periods, breaks in zip(masks.by_day(reach), masks.by_day(masks.breaks), strict=True):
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
