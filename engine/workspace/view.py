"""A plan as the user sees it: where it came from, and everything that follows from it, worked out on demand."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Literal

from engine import diagnosis
from engine.algorithms.contract import Candidate, Generation
from engine.duties.rostering import rostered
from engine.matching.changes import Change, changes, differs
from engine.matching.entries import carry_over
from engine.model import Duty, Plan, School
from engine.problem.usual_rules import lacking_rules
from engine.scoring import Finding, Score, score
from engine.workspace.lazy import Lazy

SourceKind = Literal["empty", "live", "held", "generation", "run", "edited", "accepted", "earlier", "recovered"]


@dataclass(frozen=True, eq=False)
class PlanSource:
    """A plan that can be put on show, and its `title` for the header.

    "live" follows the current run's best plan; "held" is a solver's plan that no longer does. "generation" is the
    `candidate` at `position` in a `generation`. "run" is an earlier run's best, "earlier" an earlier accepted plan.
    `run` is the number of the run that made the plan, as long as that run could go on from it.
    """

    kind: SourceKind
    title: str
    plan: Callable[[], Plan] = field(repr=False)
    candidate: Candidate | None = None
    generation: Generation | None = None
    position: int = 0
    run: int | None = None

    @classmethod
    def of(cls, kind: SourceKind, title: str, plan: Plan, run: int | None = None) -> "PlanSource":
        return cls(kind, title, lambda: plan, run=run)

    def held(self) -> "PlanSource":
        """The same plan with no reference to its run, whose population would otherwise stay in memory with it."""
        if self.kind == "live":
            return PlanSource.of("held", "best plan so far", self.plan(), self.run)
        return PlanSource.of("held", self.title, self.plan(), self.run) if self.kind == "generation" else self


class SchoolAnalysis:
    """What is known of a school whatever the plan, shared by all its views."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.lacks_wishes = Lazy(lambda: all(rule.hard for rule in school.rules) and bool(lacking_rules(school)))
        self._latest: tuple[Hashable, Lazy[list[diagnosis.Problem]]] | None = None

    def problems(self, plan: Plan) -> "list[diagnosis.Problem]":
        pins, latest, school = pins_of(plan), self._latest, self.school
        if latest is None or latest[0] != pins:
            latest = self._latest = pins, Lazy(lambda: diagnosis.problems(school, plan))
        return latest[1]()


class View:
    """One plan of the school as it is now, beside the `accepted` one, if there is one. It never changes.

    `school`, `source`, `plan` and `differs` are quick. The rest can take a second in a large school: call `prepare`
    on a worker thread, and all but `changes` is at hand from then on.
    """

    def __init__(self, analysis: SchoolAnalysis, source: PlanSource, accepted: "View | None") -> None:
        # The closures leave `self` out, so that a view that is done with is freed at once, not by the collector.
        school = self.school = analysis.school
        self.source = source
        self.accepted = accepted
        self._analysis = analysis
        plan = self._plan = Lazy(lambda: carry_over(source.plan(), school))
        self._rostered = Lazy(lambda: rostered(school, plan()))
        self._score = Lazy(lambda: score(school, plan()))
        self._problems = Lazy(lambda: analysis.problems(plan()))
        self._changes = Lazy(lambda: changes(school, accepted.plan, plan()) if accepted else [])
        self._differs = Lazy(lambda: differs(plan(), accepted.plan if accepted else None))

    def prepare(self) -> "View":
        for value in self._score, self._differs, self._problems, self._analysis.lacks_wishes:
            value()
        if self.accepted:
            self.accepted._score()
        return self

    @property
    def plan(self) -> Plan:
        return self._plan()

    @property
    def rostered(self) -> Plan:
        """The plan with its duties brought up to date. `prepare` leaves this out, so as not to slow a search."""
        return self._rostered()

    @property
    def duties_seen(self) -> tuple[Duty, ...]:
        """The roster if anyone has asked for it, and otherwise the duties that the plan came with."""
        return (self.rostered if self._rostered.known else self.plan).duties

    @property
    def score(self) -> Score:
        return self._score()

    @property
    def conflicts(self) -> list[Finding]:
        """The breaches of hard rules, but for the lessons in the tray."""
        return [finding for finding in self.score.violations if finding.kind != "unplaced"]

    @property
    def changes(self) -> list[Change]:
        """What is elsewhere than in the accepted plan. Empty when there is none."""
        return self._changes()

    @property
    def problems(self) -> "list[diagnosis.Problem]":
        """The proven reasons why the school, with this plan's pins, can have no valid plan."""
        return self._problems()

    @property
    def lacks_wishes(self) -> bool:
        """Whether the school has no weighted rule, nor hard ones in place of the usual wishes."""
        return self._analysis.lacks_wishes()

    @property
    def differs(self) -> bool:
        """Whether this plan has a place or a pin that the accepted plan has not, or lacks one."""
        return self._differs()


def pins_of(plan: Plan) -> Hashable:
    """Which lessons are pinned, and where. Proofs and advice hold for every plan that has the same."""
    return frozenset((number, plan.places[number]) for number in plan.pinned)
