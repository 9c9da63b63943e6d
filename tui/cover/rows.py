"""A proposal as the lines and rows of the cover screen."""

from collections.abc import Sequence

from engine.cover.absences import describe
from engine.cover.duties import duty_outcome, duty_time, duty_title
from engine.cover.proposal import Alternative, Proposal
from engine.cover.reasons import outcome, periods_of
from engine.cover.records import Absence, Arrangement, CoverStatus, DutyCover
from engine.model import School
from engine.printout.language import language
from engine.wording import counted, listed
from tui.appearance.text import StyledLine, column, cut, joined, with_keys
from tui.widgets.outline import ListPage, ListRow

MARKS: dict[CoverStatus, tuple[str, str]] = {
    "proposed": ("○", "accent"),
    "picked": ("●", "accent"),
    "announced": ("✓", "good"),
    "changed": ("!", "warn bold"),
}
_WIDTH_FOR_REASONS = 100


def state(proposal: Proposal) -> StyledLine:
    """For the header."""
    left_open = sum(x.action == "open" for x in proposal.arrangements)
    left_open += sum(x.by is None for x in proposal.duties.covers)
    parts: list[StyledLine] = [[(f"✗ {left_open} not covered", "bad bold")]] if left_open else []
    if not proposal.is_announced:
        parts.append([("○ not announced", "warn")])
    elif proposal.arrangements or proposal.duties.covers:
        parts.append([("✓ announced", "good")])
    return joined(parts)


def absence_words(school: School, absence: Absence) -> str:
    until = f" until {absence.last:%a} {absence.last.day} {absence.last:%b}" if absence.last > absence.first else ""
    return describe(school, absence, language("en")) + until


def summary_rows(proposal: Proposal, notes: Sequence[str]) -> list[ListRow]:
    """Who is away, the announcements that no longer hold, and the notes."""
    away = joined([(absence_words(proposal.school, absence), "bold")] for absence in proposal.absences)
    rows = [ListRow([("Away: ", "dim"), *(away or [("nobody", "")])], hang=6)]
    return rows + [ListRow([(f"! {text}", "warn")], hang=2) for text in (*proposal.corrections, *notes)]


def lessons_page(proposal: Proposal, width: int) -> ListPage:
    """A row's value is its position among the arrangements, or its cover of a duty.

    On a narrow screen, reasons are left to the other pane.
    """
    if not ((duties := proposal.duties.covers) or proposal.arrangements):
        text = "No lesson is affected." if proposal.absences else "Nobody is away on this day."
        return ListPage([ListRow([]), ListRow(with_keys(f"{text} Press `n` to say who is away.", ""))])
    week, wide = proposal.school.week, width >= _WIDTH_FOR_REASONS
    table = [["Period", "Lesson", "Away", "What happens", "Why"]]
    table += (
        [periods_of(week, x.lesson), x.lesson.title, ", ".join(x.absent) or "the class", outcome(week, x), x.reason]
        for x in proposal.arrangements
    )
    table += ([duty_time(week, x), duty_title(x), x.absent, duty_outcome(x), x.reason] for x in duties)
    periods, titles, absent, outcomes, reasons = zip(*table, strict=True)
    limits = (periods, 8 if duties else 7), (titles, width // 4), (absent, width // 5), (outcomes, width)
    columns = [column([cut(text, most) for text in texts], most) for texts, most in limits]
    heading, *lines = zip(*columns, reasons if wide else [""] * len(table), strict=True)
    rows = []
    for position, (arrangement, cells) in enumerate(zip(proposal.arrangements, lines, strict=False)):
        mark, tone = ("✗", "bad") if arrangement.action == "open" else MARKS[proposal.status(arrangement)]
        quiet = "dim" if arrangement.pupils == "away" else ""
        tones = quiet, quiet, "dim", quiet or _tone(arrangement), "dim"
        key = arrangement.lesson.id, arrangement.lesson.period
        rows.append(ListRow([(f"{mark} ", tone), *zip(cells, tones, strict=True)], key=key, value=position))
    for cover, cells in zip(duties, lines[len(proposal.arrangements) :], strict=True):
        mark, tone = MARKS[proposal.duties.status(cover)] if cover.by else ("✗", "bad")
        tones = "", "", "dim", "bold" if cover.by else "bad bold", "dim"
        line = [(f"{mark} ", tone), *zip(cells, tones, strict=True)]
        rows.append(ListRow(line, key=("duty", cover.after, cover.absent), value=cover))
    # The lessons of a class that is away need no decision, so they come last.
    rows.sort(key=lambda row: isinstance(row.value, int) and proposal.arrangements[row.value].pupils == "away")
    return ListPage(rows, ListRow([("  " + "".join(heading), "dim bold")]))


def alternatives_page(proposal: Proposal, current: Arrangement, alternatives: Sequence[Alternative]) -> ListPage:
    """A row's value is its arrangement."""
    outcomes = column([outcome(proposal.school.week, x.arrangement) for x in alternatives])
    rows = []
    for number, ((arrangement, displaces), words) in enumerate(zip(alternatives, outcomes, strict=True)):
        others = (
            listed((x.title for x in displaces), most=1) if len(displaces) < 3 else counted(len(displaces), "lesson")
        )
        line = [
            ("▸ " if arrangement is current else "  ", "accent"),
            (words, _tone(arrangement)),
            (arrangement.reason, "dim"),
        ]
        line += [(f"; changes {others}", "warn")] if displaces else []
        rows.append(ListRow(line, key=number, value=arrangement, hang=4))
    return ListPage(rows)


def duty_alternatives_page(proposal: Proposal, current: DutyCover) -> ListPage:
    """A row's value is its cover."""
    covers, rows = proposal.duties.candidates.get(current, []), []
    for number, (cover, words) in enumerate(zip(covers, column(list(map(duty_outcome, covers))), strict=True)):
        mark, tone = "▸ " if cover.by == current.by else "  ", "bold" if cover.by else "bad bold"
        rows.append(ListRow([(mark, "accent"), (words, tone), (cover.reason, "dim")], key=number, value=cover, hang=4))
    return ListPage(rows)


def _tone(arrangement: Arrangement) -> str:
    return {"open": "bad bold", "cancel": "warn", "move": "warn"}.get(arrangement.action, "bold")
