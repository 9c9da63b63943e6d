"""Users' text, made harmless for terminals, pages and messages."""

import re
from datetime import date, time

_BREAKS = re.compile(r"\r\n|[\t\n\v\f\r\x85\u2028\u2029]")
# Control characters, overrides of the writing direction, and the code points that UTF-8 or XML cannot hold.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LONGEST_QUOTE = 60


def plain(text: str) -> str:
    """The text on one line, with a replacement mark for each character that could steer a terminal."""
    return text if text.isprintable() else _CONTROLS.sub("\ufffd", _BREAKS.sub(" ", text))


def quoted(value: object) -> str:
    """A value from a file, as a message shows it: short, harmless, and spelled as the file would spell it."""
    match value:
        case str():
            return f'"{_shortened(plain(value[: 2 * _LONGEST_QUOTE]))}"'
        case bool():
            return str(value).lower()
        case int() if value.bit_length() > 200:
            return "a number of over 60 digits"
        case list() | tuple():
            return _shortened(f"[{', '.join(map(quoted, value[:_LONGEST_QUOTE]))}]")
        case dict():
            return "a table"
        case date() | time():
            return value.isoformat().removesuffix("T00:00:00")
    return _shortened(plain(str(value)))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 3]}..."
