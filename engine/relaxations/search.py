"""Small edits that make an impossible or stalled school solvable, each verified by a valid plan.

A suspect's availability, a suspect rule, maximum loads or the pins are made soft, and the solver breaks little.
What its plan then breaks is the edit. Two remedies that proofs point to are tried in the same way: breaks for
closed periods, and other rooms for the lessons of a room that has too little time.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from engine.algorithms.contract import Blocker
from engine.diagnosis import Problem, closed_periods, problems, staffing
from engine.matching.changes import identical_lessons
from engine.matching.entries import carry_over
from engine.matching.pairing import pair_up
from engine.model import Costs, Owner, Plan, Rule, School, Selector, Settings
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import Placement
from engine.problem import scope_of
from engine.relaxations.concessions import Concession, NewBreak, OtherRooms, Unpinning, granted
from engine.relaxations.descriptions import describe
from engine.relaxations.loads import higher_loads_for, limited_teachers, with_soft_maximums
from engine.relaxations.needed import easings_for, openings_for, other_rooms_for
from engine.relaxations.obstacles import obstacles
from engine.run import Progress, Run
from engine.scoring import score
from engine.wording import tr

_Suspect = Owner | int | Literal["pins", "breaks", "rooms", "loads"]
"""Someone's availability, the rule at a position, the pins, maximum loads, or what proofs say of breaks or rooms."""

_TRIED_ALONE = 6
_POLL_SECONDS = 0.05
_IN_ROOMS, _NOT_IN_ROOMS = kind_of(Placement("room")), kind_of(Placement("room", wanted=False))
_NOT_AT_TIMES = kind_of(Placement("periods", wanted=False))


class Relaxation(NamedTuple):
    """An edited `school`, with a `plan` that the reference scorer finds valid for it.

    The plan has the pins that remain. It was not searched for cost, so it is a plan to go on from.
    With no `concessions`, the school turned out to be solvable as it is.
    """

    message: str
    school: School
    plan: Plan
    concessions: tuple[Concession, ...]


def relaxations(
    school: School,
    plan: Plan | None = None,
    blockers: Iterable[Blocker] = (),
    *,
    seconds: float = 30,
    cancelled: Callable[[], bool] = lambda: False,
    workers: int = 1,
) -> Iterator[Relaxation]:
    """Yields different relaxations as they are found, those of the likeliest suspects first.

    `plan` is the best so far, and holds the pins; `blockers` are those of its search. It ends when it is out of ideas,
    after `seconds` of search, or soon after `cancelled` turns true. Nothing runs between two yields.
    """
    plan = carry_over(plan or Plan.empty(school), school)
    proven = problems(school, plan)
    breaks, rooms = _new_breaks(school, proven), _other_rooms(school, proven)
    limited = limited_teachers(school, proven)
    remedies: dict[_Suspect, Sequence[object]] = {"breaks": breaks, "rooms": rooms, "loads": limited}
    softenable = _softenable(school, plan).union(name for name, edits in remedies.items() if edits)
    suspects = [x for x in dict.fromkeys(_suspects(school, plan, proven, blockers)) if x in softenable]
    trials = [*(frozenset([x]) for x in suspects[:_TRIED_ALONE]), frozenset(suspects), softenable]
    trials = list(dict.fromkeys(trials))
    offered: list[set[Concession]] = []
    for position, softening in enumerate(trials):
        if seconds <= 0 or cancelled() or (offered and len(softening) > 1):
            return
        given = breaks if "breaks" in softening else []
        soft = _softened(granted(school, given), softening, rooms if "rooms" in softening else [])
        soft = with_soft_maximums(soft, limited if "loads" in softening else ())
        start = plan.with_pins(()) if "pins" in softening else plan
        if problems(soft, start):
            continue
        keep = plan.with_places({n: None for n in range(len(plan.places)) if n not in plan.pinned})
        share = max(0.001, 2 * seconds / (len(trials) - position + 1))
        settings = Settings(algorithm="anneal", time=share, seed=position, workers=workers, move_cost=1)
        progress = _search(Run(soft, settings, start=start, keep=keep if "pins" in softening else None), cancelled)
        seconds -= progress.seconds
        best = progress.best
        found = _read_off(school, plan, best.plan, given) if best and best.fitness.valid else None
        if found and not cancelled() and not any(earlier.issubset(found.concessions) for earlier in offered):
            offered.append(set(found.concessions))
            yield found
            if not found.concessions:
                return


def _softenable(school: School, plan: Plan) -> frozenset[_Suspect]:
    found: list[_Suspect] = [owner for owner, entry in school.owners.items() if entry.unavailable]
    found += (position for position, rule in enumerate(school.rules) if rule.hard and rule.enabled)
    return frozenset([*found, "pins"] if plan.pinned else found)


def _new_breaks(school: School, proven: list[Problem]) -> list[NewBreak]:
    classes = {owner for x in proven if x.kind == closed_periods.KIND for owner in x.owners if owner.role == "class"}
    cohorts = (cohort for cohort in scope_of(school).cohorts.values() if cohort.owner in classes)
    midday = {cohort.owner.name: cohort.closed_midday(school.week) for cohort in cohorts}
    everyone = closed_periods.closed_to_every_class(school) if len(classes) > 1 else frozenset()
    own = [NewBreak(slots - everyone, name) for name, slots in midday.items()]
    return [edit for edit in (NewBreak(everyone), *own) if edit.slots]


def _other_rooms(school: School, proven: list[Problem]) -> list[OtherRooms]:
    about_rooms = (x for x in proven if x.kind == "no-room" or any(owner.role == "room" for owner in x.owners))
    courses = dict.fromkeys(school.lessons[number].course for problem in about_rooms for number in problem.lessons)
    return [OtherRooms(position) for position in courses if school.rooms and school.courses[position].rooms != ()]


def _suspects(school: School, plan: Plan, proven: list[Problem], blockers: Iterable[Blocker]) -> Iterator[_Suspect]:
    """Those that a proof names, or else the search; then whatever else bears on the same lessons."""
    lessons: list[int] = []
    if any(problem.pinned for problem in proven):
        yield "pins"
    yield "breaks"
    for problem in proven:
        if problem.kind in (staffing.SHORTAGE, staffing.TOO_BIG):
            yield "loads"
        yield from problem.owners[:1]
        yield "rooms"
        yield from problem.owners[1:]
        yield from problem.rules
        lessons += problem.lessons
    if any(finding.kind == "overload" for finding in score(school, plan).violations):
        yield "loads"
    for obstacle in [] if proven else obstacles(school, plan, blockers):
        yield from (x for x in (obstacle.rule, obstacle.owner) if x is not None)
        lessons += obstacle.lessons
    scope = scope_of(school)
    if not proven:
        yield "pins"
        yield "loads"
    yield from (person.owner for number in lessons for person in scope.people_in(school.lessons[number]))
    yield from (Owner("teacher", name) for number in lessons for name in school.lessons[number].candidates or ())
    yield from (constraint.position for number in lessons for constraint in scope.constraints_by_lesson[number])


def _softened(school: School, softening: frozenset[_Suspect], rooms: list[OtherRooms]) -> School:
    """The school in which each period or unit of breach of these costs 1, and nothing else but loads has a cost."""
    rules = [rule if rule.hard else replace(rule, enabled=False) for rule in school.rules]
    for position in softening:
        if isinstance(position, int):
            rules[position] = replace(rules[position], weight=1, growth="linear")
    for lesson in school.blocks:
        if OtherRooms(lesson.course) in rooms:
            own = tuple(filter(None, school.suitable_rooms(lesson)))
            rules.append(Rule(_IN_ROOMS, Selector(lessons=(lesson.id,)), weight=1, rooms=own))
    free_splits = (replace(x, split_cost=0) if x.split_cost else x for x in school.courses)
    school = granted(replace(school, courses=tuple(free_splits)), rooms)
    for owner, entry in school.owners.items():
        if owner in softening:
            school = school.with_unavailable(owner, ())
            if owner.role == "room":
                rules.append(Rule(_NOT_IN_ROOMS, weight=1, times=entry.unavailable, rooms=(owner.name,)))
            else:
                whose = Selector(teachers=(owner.name,)) if owner.role == "teacher" else Selector(classes=(owner.name,))
                rules.append(Rule(_NOT_AT_TIMES, whose, weight=1, times=entry.unavailable))
    return replace(school, rules=tuple(rules), costs=Costs(0, 0, 0))


def _search(run: Run, cancelled: Callable[[], bool]) -> Progress:
    """Runs until the edit is a single step, or has not shrunk for a third of the time allowed."""
    patience = (run.settings.time or 0) / 3
    try:
        run.start()
        while not (progress := run.wait(_POLL_SECONDS)).over and not cancelled():
            best, idle = progress.best, progress.seconds - progress.improved_at
            if best and best.fitness.valid and (best.fitness.rank[-1] <= 1 or idle > patience):
                return run.stop().wait()
    finally:
        run.stop()
    if progress.error:
        raise progress.error
    return progress


def _read_off(school: School, before: Plan, plan: Plan, breaks: list[NewBreak]) -> Relaxation | None:
    """The least edit for which this plan is valid, if the reference agrees that it then is."""
    pinned, unpinned = _surviving_pins(school, before, plan)
    concessions: list[Concession] = [*breaks, *other_rooms_for(school, plan), *openings_for(school, plan)]
    concessions += higher_loads_for(school, plan)
    concessions += easings_for(granted(school, concessions), plan)
    concessions += map(Unpinning, unpinned)
    edited = granted(school, concessions)
    if not score(edited, plan).valid:
        return None
    edits = describe(school, concessions)
    message = tr("Valid if {edits}", edits=edits) if concessions else tr("Valid as it is: a plan was found")
    return Relaxation(message, edited, plan.with_pins(pinned), tuple(concessions))


def _surviving_pins(school: School, before: Plan, plan: Plan) -> tuple[list[int], list[int]]:
    """The lessons to pin, and those whose pins are lost. A pin survives in an identical lesson at its place."""
    group = {lesson.number: at for at, lessons in enumerate(identical_lessons(school)) for lesson in lessons}
    pins, now = sorted(before.pinned), [(group[number], place) for number, place in enumerate(plan.places)]
    pairs = pair_up([(group[number], before.places[number]) for number in pins], now, lambda key: key)
    return list(pairs.values()), [number for at, number in enumerate(pins) if at not in pairs]
