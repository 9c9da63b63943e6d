"""The line above the footer, which always says how things stand and what to do next."""

from collections.abc import Sized

from engine.editing.change_list import affected, tally
from engine.formats import plan_path
from engine.problem.vacancies import vacant_lessons
from engine.wording import capitalised, counted, listed, tr, trn
from engine.workspace import RunRecord, View, Workspace
from engine.workspace.advice import Advice
from tui.appearance.text import StyledLine, with_keys
from tui.keys.action import Situation
from tui.main_screen.prepared_view import PreparedView
from tui.main_screen.run_labels import descent, size_of
from tui.main_screen.situations import AVAILABILITY, FINDING
from tui.main_screen.week.pane import WeekPane

_ENDINGS = {
    "optimal": "No plan can be cheaper than this one.",
    "time": "The time is up.",
    "steps": "All the steps are done.",
    "stalled": "Nothing better has turned up for a while.",
    "converged": "The population has converged, as nothing mutates.",
}
_FEW_PEOPLE = 12
"""Of more than these, a handful of names would say nothing, and would push the keys off the line."""


def hint(
    workspace: Workspace, prepared: PreparedView | None, advice: Advice, situation: Situation, week: WeekPane
) -> StyledLine:
    if week.held:
        moving = f"Moving {week.held.placements.lesson.label}."
        if week.held.placements.compiling:
            return _styled(moving, "Compiling the solver for this machine takes under a minute, once.", "warn")
        return _styled(moving, "✓ fits, ⇄2 two others move, then the change in cost; ✗ never here.")
    if situation is FINDING:
        return _styled("Type part of a name,", "or use the arrows.")
    if prepared is None:
        return _styled("Checking the school and the plan…")
    if changed := workspace.changed_on_disk:
        return _styled(
            f"{listed(x.name for x in changed)} changed on disk.", "`L` reloads, and keeps your work.", "warn"
        )
    if problems := prepared.view.problems:
        keys = "`!` says why" + ", `X` applies a suggestion" * bool(advice.relaxations)
        if workspace.solver.paused_as_hopeless:
            told = _styled("Impossible, so the search paused.", f"{keys}, `space` resumes.", "bad")
        else:
            told = _styled("Impossible.", f"{keys}.", "bad")
        return [*told, (f" {problems[0].message}", "")]
    if workspace.solver.status == "compiling":
        return _styled("Compiling the solver for this machine.", "It takes under a minute, once. Look around.", "warn")
    if workspace.browser.browsing:
        source = prepared.view.source
        origin = descent(source.candidate) if source.candidate else tally(prepared.change_lines)
        keys = "`a` restores it" if source.kind == "earlier" else "`a` accepts it, `S` improves it"
        news = f"This plan: {origin}." if origin else f"{capitalised(source.title)}."
        return _styled(news, f"{keys}, `esc` goes back.")
    if situation is AVAILABILITY and prepared.view.score.valid:
        return _styled("Close the periods that are not available.", "`/` finds someone else.")
    record = workspace.solver.current
    if record and prepared.view.source.kind == "live" and record.school is workspace.school:
        return [*_about_duties(prepared), *_about_run(workspace, record, prepared, advice)]
    return [*_about_duties(prepared), *_about_plan(workspace, prepared)]


def _about_duties(prepared: PreparedView) -> StyledLine:
    """Nothing, unless a valid plan has duties that cannot be filled."""
    roster = prepared.marked.roster
    if not (roster and roster.of_teacher.get(None) and prepared.view.score.valid):
        return []
    return [*_styled(roster.summary, tr("`G` shows which."), "warn"), (" ", "")]


def _about_run(workspace: Workspace, record: RunRecord, prepared: PreparedView, advice: Advice) -> StyledLine:
    solver, progress, valid = workspace.solver, record.progress, prepared.view.score.valid
    algorithm = record.algorithm
    if progress.error:
        return _styled("The solver failed.", "Its best plan is kept. `space` starts it again.", "bad")
    if not valid and algorithm.from_thesis and (progress.over or solver.stalled):
        faults = listed((f"{x.label} ({size_of(x)})" for x in prepared.view.score.lines if x.weight is None), most=1)
        ending = _ENDINGS.get(progress.ending or "")
        return _styled(
            f"{ending or ''} Not valid: {faults}.".lstrip(),
            "`S` hands it to the strong solver, `2` lists them.",
            "warn",
        )
    if not valid and solver.stalled:
        if advice.relaxations:
            return [*_styled("The search has stalled.", "`X` applies: ", "warn"), (advice.relaxations[0].message, "")]
        return _styled(
            "The search has stalled, though nothing proves it hopeless.", "`!` shows what blocks it.", "warn"
        )
    if valid and record.mode == "limited":
        news = (
            "Improving the accepted plan." if solver.running else f"{tally(prepared.change_lines) or 'Nothing moved'}."
        )
        return _styled(news, "`b` shows before and after, `c` lists the changes, `a` accepts.")
    if valid and (vacant := vacant_lessons(prepared.view.plan)):
        return _about_vacancies(vacant)
    if valid and not prepared.view.school.teachers:
        return _styled(tr("No lesson has a teacher yet."), tr("`I` brings in a staff list, `a` accepts."), "warn")
    if valid and record.mode in ("fewest", "trade"):
        still = "Still searching. " if solver.running else ""
        return _styled(
            f"{tally(prepared.change_lines) or 'Nothing has to move'}.", f"{still}`c` lists the changes, `a` accepts."
        )
    if progress.over:
        return _styled(
            _ENDINGS.get(progress.ending or "", "The search is over."), "`a` accepts, `s` tries another way."
        )
    if algorithm.step == "lesson" and (candidate := prepared.view.source.candidate):
        return _styled(f"{candidate.operator}.", "`space` pauses." if solver.running else "`n` places the next one.")
    if not solver.running:
        return _styled(
            "Paused.",
            f"`a` accepts, `space` resumes, `n` goes one {algorithm.step.replace('batch', 'step')} on, `[` looks back.",
        )
    if valid and prepared.view.lacks_wishes:
        return _styled(
            "No rule is broken, but nothing asks for sensible days.", "`+` adds the usual wishes, `a` accepts."
        )
    if valid:
        return _styled(
            "This plan can be used, and better ones are being sought.",
            "`a` accepts, `o` shows the whole school, `e` edits it.",
        )
    if algorithm.from_thesis:
        return _styled(
            "Looking for a valid plan, which this method may never find.", "`S` hands it to the strong solver."
        )
    return _styled("Looking for a valid plan…")


def _about_plan(workspace: Workspace, prepared: PreparedView) -> StyledLine:
    view = prepared.view
    if not view.school.lessons:
        return _styled("This school has no lessons yet.", "`e` opens the editor, `I` brings in a spreadsheet.")
    if not any(view.plan.places) and any(course.choose_teacher for course in view.school.courses):
        return _styled("There is no plan yet.", "`F` shows the staffing, `space` starts the search.")
    if not any(view.plan.places):
        return _styled("There is no plan yet.", "`space` starts the search.")
    if not view.score.valid:
        repair = "`r` re-solves with the fewest moves" if view.accepted else "`r` re-solves from this plan"
        return _styled(f"{_faults(view)}.", f"{repair}; `u` undoes." if workspace.unsaved else f"{repair}.", "warn")
    if vacant := vacant_lessons(view.plan):
        return _about_vacancies(vacant)
    if workspace.unsaved:
        return _styled(f"{tally(prepared.change_lines) or 'The plan is valid'}.", "`a` accepts and saves, `u` undoes.")
    if workspace.saved.imported and not plan_path(workspace.path).exists():
        return _styled("This is the file's own timetable.", "`b` makes it better, `o` shows it all, `E` exports.")
    return _styled(
        "This is the accepted plan.",
        "`E` prints or exports, `m` moves a lesson, `o` shows the whole school, `e` edits it.",
    )


def _about_vacancies(lessons: Sized) -> StyledLine:
    news = trn("{n} lesson is left to a vacancy.", "{n} lessons are left to vacancies.", len(lessons))
    return _styled(news, tr("`F` shows the staffing, `I` brings in a staff list."), "warn")


def _faults(view: View) -> str:
    """'4 conflicts for 1a, 3a and Ash'. A rule on someone's day concerns them, not all who have a lesson on it."""
    conflicts, waiting = view.conflicts, view.score.unplaced
    lessons = [view.plan.staffed(number) for x in conflicts if x.rule is None or not x.owner for number in x.lessons]
    owners = (x.owner.name for x in conflicts if x.rule is not None and x.owner)
    people = dict.fromkeys([*affected(view.school, lessons), *owners])
    whose = f" for {listed(people)}" if 0 < len(people) <= _FEW_PEOPLE else ""
    faults = [counted(view.score.broken, "conflict") + whose] * bool(conflicts)
    return "; ".join(faults + [f"{counted(waiting, 'lesson')} in the tray"] * bool(waiting))


def _styled(news: str, keys: str = "", tone: str = "") -> list[tuple[str, str]]:
    """`keys` is our own text, with the keys in backticks. `news` may quote the user's names."""
    return [(news, f"{tone} bold" if tone else ""), *with_keys(f" {keys}" if keys else "")]
