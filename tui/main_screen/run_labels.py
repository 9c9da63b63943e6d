"""How runs and their plans are named and marked, the same in every pane and bar."""

from engine.algorithms.contract import Candidate, Fitness
from engine.scoring import CostLine, Score
from engine.wording import noun_and_names
from engine.workspace import RunRecord
from tui.appearance.colours import SUBJECT_TONES
from tui.appearance.text import StyledText, amount


def run_name(record: RunRecord) -> str:
    return {"fewest": "few moves", "trade": "trade", "limited": "improve"}.get(record.mode, record.settings.algorithm)


def step_name(record: RunRecord) -> str:
    return {"generation": "gen", "batch": "step"}.get(record.algorithm.step, record.algorithm.step)


def run_tone(record: RunRecord, current: RunRecord | None) -> str:
    return "accent" if record is current else f"text{record.number % (SUBJECT_TONES - 1) + 1}"


def to_mend(judged: Fitness | Score) -> int:
    """The one measure of how far a plan is from valid. A search knows the size of the breaches, not their number."""
    return judged.unplaced + judged.broken


def size_of(line: CostLine) -> int:
    """How much of what is left to mend is due to one hard rule."""
    return round(sum(finding.amount for finding in line.findings))


def ranked_by(fitness: Fitness) -> StyledText:
    """Plans are compared by cost only once they are valid."""
    return (amount(fitness.cost), "") if fitness.valid else standing(fitness)


def standing(fitness: Fitness) -> StyledText:
    return ("✓", "good") if fitness.valid else (f"✗{to_mend(fitness)}", "bad")


def descent(candidate: Candidate) -> str:
    """'crossover, from plans 3 and 7'."""
    parents = dict.fromkeys(str(parent + 1) for parent in candidate.parents)
    origin = f"from {noun_and_names('plan', parents)}" if parents else ""
    return ", ".join(filter(None, (candidate.operator, origin)))
