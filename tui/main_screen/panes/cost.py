"""The cost breakdown. A line opens into who and where."""

from functools import partial

from engine.scoring import CostLine, Finding, Score
from tui.appearance.text import StyledText, amount, difference
from tui.main_screen.run_labels import size_of
from tui.widgets.outline import ListPage, ListRow, Outline


class CostPane(Outline):
    """The pane is narrow, so the line under the cursor unfolds to show its whole name."""

    def row_to_draw(self, index: int) -> ListRow:
        row = super().row_to_draw(index)
        return row._replace(hang=2) if self.has_focus and row is self.current else row

    def compare(self, score: Score, base: Score | None) -> None:
        """`base` is the score of the accepted plan, when that is another one."""
        hard = [_hard_row(line, base) for line in score.lines if line.weight is None]
        # Counts that the school puts no price on come last, as the pane may be too low for every line.
        soft = sorted((line for line in score.lines if line.weight is not None), key=lambda line: not line.weight)
        before = {line.label: line.cost for line in base.lines if line.weight is not None} if base else {}
        table = [
            [("count", "dim"), ("cost", "dim"), ("diff", "dim")],
            *(_cells(line, before.get(line.label, 0)) for line in soft),
            [("", ""), (amount(score.cost), "bold"), difference(score.cost - (base.cost if base else 0))],
        ]
        widths = [max(len(cells[column][0]) for cells in table) + bool(column) for column in range(3 if base else 2)]
        heading, *figures, total = (
            [(text.rjust(width), tone) for width, (text, tone) in zip(widths, cells, strict=False)] for cells in table
        )
        rows = [
            ListRow([(line.label, "" if line.findings else "dim")], shown, line.label, None, partial(_findings, line))
            for line, shown in zip(soft, figures, strict=True)
        ]
        self.show(ListPage([*hard, *rows, ListRow([("Total", "bold")], total, ("total",))], ListRow([], heading)))


def _hard_row(line: CostLine, base: Score | None) -> ListRow:
    """Breaches count by their size, so that these rows add up to what the header says is left to mend."""
    size = size_of(line)
    more = size - sum(size_of(x) for x in base.lines if (x.label, x.weight) == (line.label, None)) if base else 0
    count = f"{size}" + (f" ({more:+})" if more else "")
    return ListRow([(f"✗ {line.label}", "bad")], [(count, "bad")], ("hard", line.label), None, partial(_findings, line))


def _cells(line: CostLine, before: float) -> list[StyledText]:
    count = f"{round(line.number, 1):g}"
    return [(count, "dim"), (amount(line.cost), "" if line.findings else "dim"), difference(line.cost - before)]


def _findings(line: CostLine) -> ListPage:
    def figure(finding: Finding) -> str:
        return f"{finding.amount:g}" if line.weight is None else amount(finding.cost)

    rows = [
        ListRow([(x.message, "")], [(figure(x), "dim")], (at, x.message), x, hang=2)
        for at, x in enumerate(sorted(line.findings, key=lambda x: (-x.cost, x.owner or (), x.slot or ())))
    ]
    title = (
        [(line.label, "bad bold")]
        if line.weight is None
        else [(line.label, "bold"), (f", {line.weight:g} each", "dim")]
    )
    heading = ListRow([("◂ ", "accent"), *title], hang=2)
    return ListPage(rows or [ListRow([("Nothing to pay.", "dim")])], heading)
