"""The form for an entry of the school, made from the description of its keys."""

from collections.abc import Callable, Mapping, Sequence

from engine.editing.school.draft import Draft
from engine.editing.school.edit import Edit
from engine.editing.school.sentences import sentence
from engine.errors import InputError, Mistake
from engine.formats import Key
from engine.wording import listed
from tui.dialogs.fields import YES, ChoiceField, FlagField, FormField, TextField
from tui.dialogs.form import Form

Texts = Mapping[str, str]
_NO_CHOICE = "—"
_BLANKS = {
    "rules": {"weight": "none: it must hold", "subjects": "any", "except": "nobody", "during": "all day"},
    "lessons": {"teachers": "nobody", "rooms": "any", "blocks": "single periods", "weeks": "all", "terms": "all"},
    "teachers": {"unavailable": "always available", "subjects": "none", "load": "none", "max_load": "no limit"},
    "duties": {"teachers": "anyone", "exempt": "nobody", "building": "any"},
}


def entry_form(
    title: str,
    draft: Draft,
    *,
    only: Sequence[str] = (),
    needs: Sequence[str] = (),
    at: str = "",
    effect: Callable[[Edit], str] | None = None,
) -> Form[Edit]:
    """It asks for all the keys, or `only` for these, and `needs` some filled in. A rule is read back as a sentence.

    For another entry, `effect` may say what the edit would do, as it is typed.
    """
    by_name = {key.name: key for key in draft.keys}
    keys = [by_name[name] for name in only or by_name]

    def texts(values: Texts) -> Texts:
        if empty := [name for name in needs if not values[name]]:
            raise InputError(Mistake("This is empty.", "Fill it in.", name) for name in empty)
        return {key.name: _text(key, values[key.name]) for key in keys}

    def in_words(values: Texts) -> str:
        return effect(draft.edit(texts(values))) if effect else sentence(draft.school, draft.read(texts(values)))

    read = confirming_new_names(lambda x: draft.edit(texts(x)), lambda x: draft.new_names(texts(x)))
    fields = [_field(draft, key, needed=key.name in needs) for key in keys]
    return Form(title, "", fields, read, outcome=in_words if effect or draft.section == "rules" else None, at=at)


def confirming_new_names(
    edit: Callable[[Texts], Edit], new_names: Callable[[Texts], Sequence[str]]
) -> Callable[[Texts], Edit]:
    """A name that the school lacks may be a slip, so it is added only when the form is confirmed twice."""
    told: Sequence[str] = ()

    def read(values: Texts) -> Edit:
        nonlocal told
        made, names = edit(values), new_names(values)
        if names and names != told:
            told = names
            raise InputError(
                Mistake(f"New to the school: {listed(names)}.", "Press enter again to add, or tab to complete a name.")
            )
        return made

    return read


def _field(draft: Draft, key: Key, *, needed: bool) -> FormField:
    text, choices = draft.texts[key.name], draft.form.choices(key)
    match key.type.style:
        case "flag":
            return FlagField(key.name, key.label, YES if text == "yes" else "", help=key.help)
        case "choice":
            choices = choices if text and key.name != "per" else [_NO_CHOICE, *choices]
            return ChoiceField(key.name, key.label, text or _NO_CHOICE, help=key.help, choices=choices)
    blank = "" if needed else _BLANKS.get(draft.section, {}).get(key.name, "")
    return TextField(key.name, key.label, text, blank, choices, key.type.style in ("names", "times"), help=key.help)


def _text(key: Key, value: str) -> str:
    if key.type.style == "flag":
        return "yes" if value else "no"
    return "" if key.type.style == "choice" and value == _NO_CHOICE else value
