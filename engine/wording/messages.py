"""Messages as values: a template that is marked for gettext, and the fields that fill it.

Code that needs a fact from a message reads its `fields`, and never its words.
"""

from collections.abc import Mapping
from gettext import NullTranslations
from typing import Any, NamedTuple, Self, TypeVar


class Template(NamedTuple):
    """A whole sentence or phrase, with {placeholders}. If it has a `plural`, the field `n` chooses between the two."""

    singular: str
    plural: str = ""
    capital: bool = False

    def __call__(self, **fields: object) -> "Message":
        return Message(self, fields)


class Message(str):
    """A field is a name, a number, another message, or a tuple of those, which is worded with commas between them.

    As a string, a message is its English, which is what scripts and JSON are promised. Joining it to another string
    gives plain English, so make it a field of a longer message instead.
    """

    template: Template
    fields: Mapping[str, Any]

    def __new__(cls, template: Template, fields: Mapping[str, Any]) -> Self:
        english = template.plural if template.plural and fields["n"] != 1 else template.singular
        texts = {name: ", ".join(map(str, x)) if type(x) is tuple else x for name, x in fields.items()}
        message = super().__new__(cls, _filled(english, texts, capital=template.capital))
        message.template, message.fields = template, fields
        return message

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.template, self.fields

    def with_fields(self, **changes: object) -> "Message":
        """The message with other values in these fields, also where the messages within it have them."""
        inner = {name: x.with_fields(**changes) for name, x in self.fields.items() if isinstance(x, Message)}
        return Message(self.template, {**self.fields, **inner, **{x: changes[x] for x in changes if x in self.fields}})

    def worded(self, translations: NullTranslations) -> str:
        """The message in the language of a gettext catalogue."""

        def worded(value: object) -> object:
            if type(value) is tuple:
                return ", ".join(str(worded(item)) for item in value)
            return value.worded(translations) if isinstance(value, Message) else value

        singular, plural, capital = self.template
        text = translations.ngettext(singular, plural, self.fields["n"]) if plural else translations.gettext(singular)
        return _filled(text, {name: worded(value) for name, value in self.fields.items()}, capital=capital)


_Text = TypeVar("_Text", Message, str)


def tr(text: str, /, **fields: object) -> Message:
    """`tr("{who} is away", who=name)`. The text must be a literal, so that gettext's tools can find it."""
    return Message(Template(text), fields)


def trn(singular: str, plural: str, n: int, /, **fields: object) -> Message:
    """`trn("{n} gap", "{n} gaps", 3)`."""
    return Message(Template(singular, plural), {"n": n, **fields})


def capitalised(text: _Text) -> _Text:
    """Unlike `str.capitalize`, it leaves the names in the text as they are, and a message stays a message."""
    if isinstance(text, Message):
        return Message(text.template._replace(capital=True), text.fields)
    return text[:1].upper() + text[1:]


def _filled(text: str, fields: Mapping[str, object], *, capital: bool) -> str:
    return capitalised(text.format_map(fields)) if capital else text.format_map(fields)
