"""When nothing is proven and the search finds no valid plan: who and what stands in its way most."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.algorithms.contract import Blocker
from engine.diagnosis.problem import lesson_names
from engine.matching.entries import carry_over
from engine.model import Lesson, Owner, Plan, School, SchoolClass
from engine.problem import Resource, scope_of
from engine.run.progress import Progress
from engine.scoring import score
from engine.wording import tr
from engine.wording.nouns import PERIODS, rooms_named

PATIENCE = 5.0
"""The seconds without a better plan after which a search may be called stalled."""


class Obstacle(NamedTuple):
    """A person, a room or a rule, with its share, from 0 to 1, of what blocks. `rule` is a position in `School.rules`.

    Shares are evidence, not proof.
    """

    message: str
    share: float
    owner: Owner | None
    rule: int | None
    lessons: tuple[int, ...]


def stalled(progress: Progress) -> bool:
    """Whether the search has no valid plan, and has ended or has long stopped getting nearer to one.

    The longer it took to come so far, the longer it is given.
    """
    if progress.best is None or progress.best.fitness.valid:
        return False
    if progress.status == "finished" and progress.ending != "stopped":
        return True
    return progress.seconds - progress.improved_at >= max(PATIENCE, progress.improved_at / 2)


def obstacles(school: School, plan: Plan, blockers: Iterable[Blocker] = (), most: int = 8) -> list[Obstacle]:
    """The worst first. The violations of the best `plan` and the search's own `Progress.blockers` count alike."""
    plan = carry_over(plan, school)
    violations = score(school, plan).violations
    seen = [Blocker(finding.amount, finding.rule, finding.owner, finding.lessons) for finding in violations]
    overloads = {(finding.rule, finding.owner): finding.message for finding in violations if finding.kind == "overload"}
    sources = [source for source in (seen, list(blockers)) if any(blocker.share for blocker in source)]
    shares: dict[tuple[int | None, Owner | None], float] = defaultdict(float)
    lessons: dict[tuple[int | None, Owner | None], dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for source in sources:
        total = sum(blocker.share for blocker in source) * len(sources)
        for blocker in source:
            for owner, part in _blamed(school, plan, blocker):
                shares[blocker.rule, owner] += part * blocker.share / total
                for number in blocker.lessons:
                    lessons[blocker.rule, owner][number] += blocker.share / total
    found = []
    for rule, owner in sorted(shares, key=lambda key: -shares[key])[:most]:
        involved = tuple(sorted(lessons[rule, owner], key=lessons[rule, owner].__getitem__, reverse=True))
        message = overloads.get((rule, owner)) or _words(school, rule, owner, involved)
        found.append(Obstacle(message, shares[rule, owner], owner, rule, involved))
    return found


def _blamed(school: School, plan: Plan, blocker: Blocker) -> Iterator[tuple[Owner | None, float]]:
    """A lesson that finds no place is put down to its people, and most to those with the least time to spare."""
    if blocker.owner or blocker.rule is not None:
        yield blocker.owner, 1
        return
    pressure: dict[Owner | None, float] = {}
    for person in dict.fromkeys(x for number in blocker.lessons for x in _people(school, plan, number)):
        own = {*person.lessons, *(n for n in person.choosable if person.name in plan.staffed(n).teachers)}
        hours = sum(x.length * _share_of_weeks(school, x) for x in school.blocks if x.number in own)
        load = hours / max(1, _available(school, person.owner))
        pressure[person.owner] = max(pressure.get(person.owner, 0), load**2)
    for owner, load in (pressure or {None: 1}).items():
        yield owner, load / (sum(pressure.values()) or 1)


def _people(school: School, plan: Plan, number: int) -> list[Resource]:
    """Those in a lesson, and while it has no chosen teacher, all who could be."""
    scope, place = scope_of(school), plan.places[number]
    candidates = () if place and place.teacher else school.lessons[number].candidates or ()
    return [*scope.people_in(plan.staffed(number)), *(scope.teachers[name] for name in candidates)]


def _share_of_weeks(school: School, lesson: Lesson) -> float:
    return school.week.share(school.week_types(lesson)) / len(school.week_choices(lesson))


def _available(school: School, owner: Owner) -> int:
    entry = school.owners[owner]
    own_breaks = entry.breaks if isinstance(entry, SchoolClass) else frozenset()
    return len(school.week.slots) - len(school.week.breaks | entry.unavailable | own_breaks)


def _words(school: School, rule: int | None, owner: Owner | None, lessons: tuple[int, ...]) -> str:
    names = lesson_names(school, lessons)
    who = owner and (rooms_named([owner.name]) if owner.role == "room" else owner.name)
    if rule is not None:
        message = tr('The rule "{rule}"', rule=school.rules[rule].label)
        return tr("{rule}, for {whom}", rule=message, whom=who or names) if who or names else message
    if owner not in school.owners or owner is None:
        return tr("Finding a place for {lessons}", lessons=names)
    free, periods = _available(school, owner), PERIODS(n=len(school.week.slots) - len(school.week.breaks))
    message = tr("The week of {who}, available in {n} of {periods}", who=who, n=free, periods=periods)
    return tr("{week}: {lessons}", week=message, lessons=names) if names else message
