"""Whatever wants a look before a plan is accepted: problems, advice, the tray, changes and notes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from engine.diagnosis import Problem
from engine.editing import change_list
from engine.model import Lesson
from engine.scoring import Finding
from engine.wording import Template, tr
from engine.workspace.advice import Advice
from tui.appearance.text import amount
from tui.main_screen.prepared_view import PreparedView
from tui.widgets.outline import ListPage, ListRow

RELAX_KEYS = "XYZ"
_PREVIEW, _LAST_PREVIEW = 3, 20


class _Section(NamedTuple):
    key: str
    title: str
    tone: str
    items: Sequence[Any]
    row: Callable[[Any], ListRow]
    about: str = ""
    figure: int = 0
    """What its heading counts, if that is not its rows."""

    def rows(self, most: int | None = None) -> list[ListRow]:
        """Only so many are made, since a large school can have thousands."""
        return [self.row(item)._replace(key=(self.key, at)) for at, item in enumerate(self.items[:most])]


def review_page(prepared: PreparedView, advice: Advice, notes: Sequence[str]) -> ListPage:
    """The first few rows of each section. Its heading opens into all of them."""
    rows, sections = [], list(_sections(prepared, advice, notes))
    for section in sections:
        count = [(f"{section.figure or len(section.items)} ▸" if section.items else "", "dim")]
        rows.append(
            ListRow([(section.title, f"{section.tone} bold")], count, section.key, None, partial(_whole, section))
        )
        rows += section.rows(_LAST_PREVIEW if section is sections[-1] else _PREVIEW) or [
            ListRow([(section.about, "dim")], hang=0)
        ]
    calm = "Nothing to review: no problems, no changes, and the tray is empty."
    return ListPage(rows or [ListRow([(calm, "dim")], hang=0)])


def _whole(section: _Section) -> ListPage:
    about = [ListRow([(section.about, "dim")], hang=0)] if section.about else []
    heading = ListRow([("◂ ", "accent"), (section.title, f"{section.tone} bold")])
    return ListPage([*about, *section.rows()], heading)


def _sections(prepared: PreparedView, advice: Advice, notes: Sequence[str]) -> Iterator[_Section]:
    view = prepared.view
    if view.problems:
        yield _Section("problems", "No valid plan can exist", "bad", view.problems, _problem)
    if advice.relaxations or advice.searching:
        about = "Trying small changes to the school…" if advice.searching else "Each was verified by solving."
        rows = [
            ListRow([(f"{RELAX_KEYS[at : at + 1] or '-'} ", "accent bold"), (x.message, "")], (), None, x, hang=2)
            for at, x in enumerate(advice.relaxations)
        ]
        yield _Section("relaxations", "Suggestions", "good", rows, lambda row: row, about)
    if advice.obstacles:
        rows = [ListRow([(x.message, "")], [(f"{x.share:.0%}", "dim")], None, x, hang=2) for x in advice.obstacles]
        yield _Section("obstacles", "What blocks most", "warn", rows, lambda row: row)
    if unplaced := view.plan.unplaced():
        yield _Section("tray", "Tray", "warn", unplaced, _waiting, "Enter picks a lesson up.")
    if conflicts := sorted(view.conflicts, key=lambda x: x.slot or ()):
        yield _Section("conflicts", "Conflicts", "bad", conflicts, _conflict, figure=view.score.broken)
    if (roster := prepared.marked.roster) and roster.faults:
        rows = [ListRow([(fault, "")], hang=2) for fault in roster.faults.values()]
        yield _Section("duties", tr("Duties"), "warn", rows, lambda row: row, tr("G shows the roster."))
    if prepared.move_lines and prepared.move_lines != prepared.change_lines:
        summary = change_list.summary(view.school, prepared.move_lines)
        yield _Section("move", "Your last move", "warn", prepared.move_lines, _change, summary)
    if prepared.change_lines:
        summary = change_list.summary(view.school, prepared.change_lines)
        yield _Section("changes", "Changes", "warn", prepared.change_lines, _change, summary)
    if view.school.unsupported:
        about = "The file has these constraints, and no plan is checked against them."
        yield _Section("unsupported", "Not honoured", "warn", view.school.unsupported, _note, about)
    if notes:
        yield _Section("notes", "Notes", "", notes, _note)
    items = [item for item in view.score.items if item.cost and item.kind != "room_day"]
    if items and view.score.valid and not (prepared.change_lines or prepared.move_lines):
        yield _Section("items", "Costliest", "", sorted(items, key=lambda item: -item.cost), _item)


def _problem(problem: Problem) -> ListRow:
    return ListRow([("✗ ", "bad"), (problem.message, "")], value=problem, hang=2)


def _conflict(finding: Finding) -> ListRow:
    size = [(f"×{finding.amount:g}", "dim")] if finding.amount > 1 else []
    return ListRow([("! ", "bad"), (finding.message, "")], size, value=finding, hang=2)


def _item(finding: Finding) -> ListRow:
    return ListRow([(finding.message, "")], [(amount(finding.cost), "dim")], value=finding, hang=2)


def _waiting(lesson: Lesson) -> ListRow:
    return ListRow(
        [("○ ", "warn"), (lesson.label, "")], [(f"×{lesson.length}", "dim")] * (lesson.length > 1), None, lesson
    )


def _change(line: change_list.ChangeLine) -> ListRow:
    before, after = (place.in_full(Template("{time} in {rooms}")) for place in (line.old, line.new))
    text = [("* ", "warn"), (line.change.lesson.label, "")]
    return ListRow(text, value=line.change, hang=2, below=[(f"{before} → {after}", "dim")])


def _note(text: str) -> ListRow:
    return ListRow([("- ", "dim"), (text, "")], hang=2)
