"""Schools, scores and changes, in words for a person."""

from collections.abc import Sequence

from engine.diagnosis import Problem
from engine.editing import change_list
from engine.editing.class_levels import class_levels
from engine.improving import BeforeAfter
from engine.model import Plan, School
from engine.problem.vacancies import VACANCY_RULE
from engine.scoring import Score
from engine.wording import counted, listed, tr, trn
from tui.cli import output
from tui.cli.output import figure

_MOST_LISTED = 5


def fully_valid(school: School, score: Score) -> bool:
    """Nobody can vouch for a plan under constraints that were never checked."""
    return score.valid and not school.unsupported


def size(school: School) -> str:
    """'2 classes, 3 teachers, 3 rooms and 16 lessons'."""
    classes = len(class_levels(school).classes)
    people = counted(classes, "class", "classes"), counted(len(school.teachers), "teacher")
    lessons = len(school.blocks)
    return listed([*people, counted(len(school.rooms), "room"), counted(lessons, "lesson")])


def warn_of_unsupported(school: School) -> None:
    if school.unsupported:
        output.warn("These constraints of the file are not honoured:", *(f"  {x}" for x in school.unsupported))


def problem_lines(problems: Sequence[Problem]) -> list[str]:
    return ["No valid plan can exist:", *(f"  {problem.message}" for problem in problems)] if problems else []


def say_score(school: School, score: Score, lower_bound: float, *, everything: bool = False) -> None:
    """The broken rules, the cost, and last the verdict. `everything` lists every violation and item of cost."""
    for line in score.lines:
        if line.weight is None or (everything and line.findings):
            output.say(*_section(line.label, [finding.message for finding in line.findings], whole=everything), "")
    priced = [(x.label, *map(figure, (x.number, x.weight, x.cost))) for x in score.lines if x.weight is not None]
    total = "Total", "", "", figure(score.cost)
    output.say_table(("", "Count", "Weight", "Cost"), [*priced, total], numbers_from=1)
    output.say("", _verdict(school, score, lower_bound))


def say_changes(
    school: School, old: Plan, new: Plan, teams: tuple[change_list.Teams, change_list.Teams] | None = None
) -> None:
    lines = change_list.change_list(school, old, new, teams)
    output.say(change_list.summary(school, lines))
    if lines:
        output.say("")
        output.say_table(change_list.HEADINGS, (line.cells for line in lines))


def say_before_after(report: BeforeAfter, *, everyone: bool = False) -> None:
    output.say_table(("", "Before", "After"), report.rows, numbers_from=1)
    output.say("", *report.summary)
    for heading, effects in ("Better off", report.better_off), ("Worse off", report.worse_off):
        if effects:
            output.say("", *_section(heading, [f"{x.owner.name}: {x.detail}" for x in effects], whole=everyone))


def _section(heading: str, items: Sequence[str], *, whole: bool) -> list[str]:
    """A heading and its first few items, or all of them."""
    shown = items if whole else items[:_MOST_LISTED]
    more = [trn("and {n} more", "and {n} more", left)] if (left := len(items) - len(shown)) else []
    return [f"{heading}:", *(f"  {item}" for item in (*shown, *more))]


def _verdict(school: School, score: Score, lower_bound: float) -> str:
    if not score.valid:
        faults = (score.unplaced, "unplaced lesson"), (len(score.violations) - score.unplaced, "violation")
        return f"The plan is not valid: {listed(counted(*fault) for fault in faults if fault[0])}."
    cost = figure(score.cost)
    if school.unsupported:
        return f"The plan costs {cost} and breaks no rule that ttui checks, but may break those that are not honoured."
    if any(line.label == VACANCY_RULE and line.number for line in score.lines):
        return tr("The plan is valid and costs {cost}, but is not fully staffed: it has vacancies.", cost=cost)
    if score.cost <= lower_bound + 1e-6:
        return f"The plan is valid and costs {cost}, which no plan can beat."
    bound = f" No plan can cost less than {figure(lower_bound)}." if lower_bound > 0 else ""
    return f"The plan is valid and costs {cost}.{bound}"
