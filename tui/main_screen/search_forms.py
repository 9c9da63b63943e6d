"""The list of algorithms, and the forms for the settings of a search."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from engine.algorithms.registry import ALGORITHMS
from engine.model import Settings
from engine.model.settings import REPAIRS
from engine.workspace.solver import DEFAULT_MOVE_COST
from tui.dialogs.fields import YES, ChoiceField, FlagField, FormField, TextField, number
from tui.dialogs.form import Form
from tui.widgets.outline import ListRow

_NUMBERS = {
    "population": ("Population", ""),
    "elite": ("Elite", ""),
    "mutation_rate": ("Mutation rate, 0 to 1", ""),
    "workers": ("Workers", "all cores"),
    "time": ("Seconds", "no limit"),
    "steps": ("", "no limit"),
    "stall": ("Stall limit, in steps", "no limit"),
    "seed": ("Seed", "random"),
}
_BUDGETS = ("time", "steps", "stall", "seed")
_STEPS = {"batch": "Batches", "generation": "Generations", "trial": "Trials"}


def algorithm_rows() -> list[ListRow]:
    rows = []
    for heading, from_thesis in ("Strong solvers", False), ("From the thesis: often not valid", True):
        rows.append(ListRow([(heading, "dim bold")]))
        rows += (
            ListRow([(f"{name:<15}", "bold"), (algorithm.summary, "")], (), name, name, hang=15)
            for name, algorithm in ALGORITHMS.items()
            if algorithm.from_thesis == from_thesis
        )
    return rows


def settings_form(name: str, settings: Settings) -> Form[tuple[Settings, bool]]:
    """It gives the settings for an algorithm, and whether to begin paused."""
    about = f"{ALGORITHMS[name].summary}. It starts afresh, keeping the pins; earlier runs stay in the list."
    return Form(f"Settings of {name}", about, _fields(name, settings), partial(_read, name, settings))


def price_form(settings: Settings) -> Form[Any]:
    price = DEFAULT_MOVE_COST if settings.move_cost is None else settings.move_cost
    about = "A lesson leaves its place in the accepted plan only if that saves more than this."
    return number_form("Trade moves for cost", about, "move_cost", price, "Price of one move", "Price")


def number_form(title: str, about: str, setting: str, value: float, label: str, place: str) -> Form[Any]:
    """Asks for one setting. Its `value` is shown with all its digits, so that confirming it changes nothing."""

    def read(values: Mapping[str, str]) -> Any:
        typed: dict[str, Any] = {setting: number(values["number"], place)}
        return getattr(Settings(**typed), setting)

    return Form(title, about, [TextField("number", label, repr(value).removesuffix(".0"))], read)


def _fields(name: str, settings: Settings) -> list[FormField]:
    """Another algorithm's numbers mean other things, so only the present one's are filled in."""
    algorithm = ALGORITHMS[name]
    fields: list[FormField] = []
    for key in (*algorithm.settings, *(_BUDGETS if algorithm.step in _STEPS else ())):
        value = getattr(settings, key)
        if key == "repair":
            fields.append(ChoiceField(key, "Repair", value, choices=REPAIRS))
        else:
            label, blank = _NUMBERS[key]
            blank = blank or f"{getattr(algorithm.breeding, key):g}"
            kept = value is not None and (name == settings.algorithm or key in ("seed", "workers"))
            fields.append(TextField(key, label or _STEPS[algorithm.step], str(value) if kept else "", blank))
    return [
        *fields,
        FlagField("first_valid", "Stop when valid", YES if settings.first_valid else ""),
        ChoiceField("begin", "Begin", "running", choices=("running", "step by step")),
    ]


def _read(name: str, old: Settings, values: Mapping[str, str]) -> tuple[Settings, bool]:
    typed: dict[str, Any] = {
        key: number(text, key) if text else None for key, text in values.items() if key in _NUMBERS
    }
    typed |= {"repair": values.get("repair", old.repair), "first_valid": values["first_valid"] == YES}
    kept = Settings(algorithm=name, workers=old.workers, move_cost=old.move_cost)
    return replace(kept, **typed), values["begin"] != "running"
