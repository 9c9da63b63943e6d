"""What dropping the lesson in hand would do, in a cell's few letters and in full."""

from rich.cells import cell_len

from engine.editing import Placement
from engine.editing.change_list import ChangeLine, has_new_room
from engine.wording import counted, listed
from tui.appearance.text import StyledLine, StyledText, difference
from tui.main_screen.week.captions import Captions


def brief_preview(placement: Placement | None, captions: Captions, width: int) -> StyledText:
    if placement is None:
        return "…", "faint"
    if placement.barrier:
        return f"✗ {captions.names['teacher'].of(placement.barrier.name, width - 2)}", "dim"
    if placement.status == "unsolved":
        return "? no way" if placement.final else "? …", "dim"
    if placement.status != "possible":
        return ("● here", "held") if placement.status == "here" else ("= same", "dim")
    lead, tone = (f"⇄{placement.moved}", "swap") if placement.moved else ("✓", "free")
    text = f"{lead} {difference(placement.cost_change)[0]}" if placement.cost_change else lead
    return text if cell_len(text) < width else lead, tone


def full_preview(placement: Placement | None) -> list[StyledLine]:
    """A sentence, and then a line for each other lesson that changes."""
    if placement is None:
        return [[("Working out what would have to move…", "dim")]]
    if placement.barrier:
        return [[(f"Never here: {placement.barrier.reason}.", "")]]
    if placement.status == "unsolved":
        words = "No way to mend the rest was found. Enter can force it." if placement.final else "No way found yet…"
        return [[(words, "")]]
    if placement.status != "possible":
        return [[("It is here now." if placement.status == "here" else "A lesson just like it is here.", "")]]
    sentence = [(f"{knock_on(placement).capitalize()}. Cost ", ""), difference(placement.cost_change), (".", "")]
    return [sentence, *map(_other, placement.others)]


def knock_on(placement: Placement) -> str:
    """'2 other lessons move and 1 changes rooms'."""
    moved = placement.moved
    rehoused = sum(has_new_room(x.change) for x in placement.others)
    parts = [f"{counted(moved, 'other lesson')} move{'s' * (moved == 1)}" if moved else "no other lesson moves"]
    if rehoused:
        parts.append(f"{rehoused} change{'s' * (rehoused == 1)} rooms")
    return listed(parts)


def _other(line: ChangeLine) -> StyledLine:
    only_times = line.change.moved and line.former is None
    before, after = (line.old.time, line.new.time) if only_times else (line.before, line.after)
    return [("⇄ ", "warn"), (line.change.lesson.label, ""), (f" {before} → {after}", "dim")]
