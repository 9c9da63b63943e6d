"""Words the keys, values and tables in a remedy as a form shows them: as labels, typed text and tabs."""

from collections.abc import Mapping
from typing import Any

from engine.formats.common.mentions import UNDER, Example, Heading
from engine.wording import Message, Template, plain, tr

_IN_TAB = Template("in the tab {heading}")
_TABS = {"teachers": tr("Teachers"), "classes": tr("Classes"), "rooms": tr("Rooms"), "week": tr("Week")}


def in_form_words(part: Any, labels: Mapping[str, str]) -> Any:
    """A remedy or one of its fields. 'terms = ["I", "II"] under [week]' becomes '"Terms: I, II" in the tab Week'."""
    match part:
        case Message():
            fields = {name: in_form_words(field, labels) for name, field in part.fields.items()}
            return Message(_IN_TAB if part.template == UNDER else part.template, fields)
        case Heading(table):
            return _TABS[table]
        case Example(value, ""):
            return tr('"{text}"', text=_as_typed(value))
        case Example(value, key):
            return tr('"{label}: {text}"', label=labels[key], text=_as_typed(value))
    return part


def _as_typed(value: object) -> str:
    if isinstance(value, list):
        return ("; " if isinstance(value[0], list) else ", ").join(map(_as_typed, value))
    return ("yes" if value else "no") if isinstance(value, bool) else plain(str(value))
