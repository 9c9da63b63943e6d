"""Parses TOML within the limits, and finds the line of each mistake."""

import re
import tomllib
from bisect import bisect
from functools import cached_property
from itertools import accumulate

from engine.errors import InputError, Mistake
from engine.files.limits import (
    MAX_CELLS,
    MAX_FILE_BYTES,
    MAX_LESSONS,
    MAX_NESTING,
    MAX_OWNERS,
    MAX_RULES,
    check_limit,
)
from engine.formats.common.fields import Address, Field, Report
from engine.formats.toml.outline import STRING, outline
from engine.wording import plain, quoted

FORMAT_NUMBER = 1
"""The newest format of school and plan files that this release reads, and the one that it writes."""

# A string that is never closed swallows the rest, so that no part of the text is searched twice.
_STRING_OR_COMMENT = re.compile(rf"""#[^\n]*+|{STRING}|["'][\s\S]*+""")
_LONG_KEY = re.compile(rf"\.(?:[^.\n=,]*+\.){{{MAX_NESTING}}}")
_WHERE = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_REMEDIES = (
    (r"[“”„‘’]", 'Use straight quotes ("), not curly ones.'),
    (r"^Cannot (declare|overwrite|mutate|redefine)|^Duplicate", "This is given twice. Keep one, or rename the other."),
    (r"=\s*[0-9]+,[0-9]+\s*(#|$)", "Write decimals with a point, as in 0.5, and a list in brackets, as in [2, 1]."),
    (r"^Expected ']|a key part", 'A name with spaces, accents or signs needs quotes, as in [teachers."Anna Żak"].'),
    (r"^Invalid value|^Expected newline", 'Text needs quotes, as in class = "1a", and each key a line of its own.'),
    (r"^Unclosed", "Look for a missing comma or closing bracket, here or just above."),
    (r"^Unescaped", "Write a backslash twice."),
    (r"", "Look for a missing quote, bracket or equals sign."),
)


def parse_toml(text: str, file: str = "") -> Field:
    """The whole document, unless it is not TOML, is beyond a limit, or is of a newer format."""
    file = plain(file)
    check_limit(len(text), MAX_FILE_BYTES, "characters in the file", file=file)
    text = with_known_line_ends(text.removeprefix("\ufeff"))
    _check_limits(text, file)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_mistake(str(error), text, file)) from None
    except ValueError:  # Python refuses to convert thousands of digits.
        raise InputError(Mistake("A number has thousands of digits.", "Shorten it.", file=file)) from None
    report = Report(file, _Lines(text).locate)
    stated = Field(document.get("format"), ("format",), report)
    if (number := stated.whole(1, 10**9) or FORMAT_NUMBER) > FORMAT_NUMBER:
        stated.fail(f"This file is in format {number}, and this release reads format {FORMAT_NUMBER}.", "Upgrade ttui.")
        report.raise_mistakes()
    return Field(document, (), report)


def with_known_line_ends(text: str) -> str:
    """TOML knows LF and CRLF. Old Macs end a line with CR alone, and a second conversion doubles the CR."""
    return text.replace("\r\r\n", "\r\n") if "\n" in text else text.replace("\r", "\n")


def _check_limits(text: str, file: str) -> None:
    """What would take `tomllib` long to parse is measured without it."""
    for key, most in ("lessons", MAX_LESSONS), ("rules", MAX_RULES):
        check_limit(text.count(f"\n[[{key}]]"), most, key, file=file)
    for key in "teachers", "classes", "rooms":
        check_limit(text.count(f"\n[{key}."), MAX_OWNERS, key, file=file)
    bare = _STRING_OR_COMMENT.sub("", text)
    check_limit(bare.count("]") + bare.count("}"), MAX_CELLS, "lists and tables", file=file)
    for items in re.findall(rf"(?<=\[)[^\[\]{{}}]{{{MAX_LESSONS},}}", bare):
        check_limit(items.count(",") + 1, MAX_LESSONS, "items in one list", file=file)
    if _LONG_KEY.search(bare):
        raise InputError(Mistake("A dotted key is nested too deep.", f"The limit is {MAX_NESTING} levels.", file=file))
    depth = 0
    for brackets in re.finditer(r"[\[{]+|[\]}]+", bare):
        depth = max(0, depth + len(brackets[0]) * (1 if brackets[0][0] in "[{" else -1))
        check_limit(depth, MAX_NESTING, "brackets open at once, by nesting or because none is closed", file=file)


def _syntax_mistake(error: str, text: str, file: str) -> Mistake:
    lines = text.rstrip().split("\n")
    found = _WHERE.fullmatch(error)
    reason = plain(found[1] if found else error)[:200]
    number = min(int(found[2]), len(lines)) if found and found[2] else len(lines)
    line = lines[number - 1].strip()
    remedy = next(remedy for sign, remedy in _REMEDIES if re.search(sign, f"{reason}\n{line[:1000]}"))
    if (array := re.match(r"\[\[?(lessons|rules)\]", line)) and re.search(rf"(?m)^\s*\[{array[1]}\]", text):
        remedy = f"Every [{array[1]}] needs double brackets: [[{array[1]}]]."
    if re.search("[\xa0\u2009\u200b\u202f\ufeff]", lines[number - 1]):
        remedy = "The line holds a no-break or invisible space. Type it again with ordinary spaces."
    return Mistake(f"{quoted(line)} is not valid TOML ({reason}).", remedy, f"line {number}", file)


class _Lines:
    """Only a file with mistakes pays for finding its lines."""

    def __init__(self, text: str) -> None:
        self._text = text

    def locate(self, address: Address) -> tuple[int, str]:
        written = next((address[:n] for n in range(len(address), 0, -1) if address[:n] in self._numbers), None)
        keys = plain(".".join(part for part in address if isinstance(part, str)))[:100]
        return (self._numbers[written], f"line {self._numbers[written]} ({keys})") if written else (0, keys)

    @cached_property
    def _numbers(self) -> dict[Address, int]:
        ends = list(accumulate(len(line) + 1 for line in self._text.split("\n")))
        numbers: dict[Address, int] = {}
        for address, location in outline(self._text).items():
            for length in range(1, len(address) + 1):
                numbers.setdefault(address[:length], bisect(ends, location.start) + 1)
        return numbers
