"""The XML of a FET file in the official mode, as a tree that spells each tag one way."""

import re

from engine.formats.common.fields import Dialect, decimal
from engine.formats.fet import early_versions
from engine.formats.xml import Node, parse_xml
from engine.wording import Template, quoted, tr

# FET 5 and 6 have several tags for one thing, which FET 7 reduces to the short ones.
_SHORT_TAGS = {
    "Teacher_Name": "Teacher",
    "Students_Name": "Students",
    "Subject_Name": "Subject",
    "Activity_Tag_Name": "Activity_Tag",
    "Room_Name": "Room",
    "Preferred_Room": "Room",
    "Number_Of_Students": "Number_of_Students",
    "Adjacent_If_Broken": "Consecutive_If_Same_Day",
    **{f"{kind}_{unit}": unit for kind in ("Preferred", "Preferred_Starting", "Selected") for unit in ("Day", "Hour")},
}

_FLAGS = dict.fromkeys(("true", "yes", "1"), True) | dict.fromkeys(("false", "no", "0"), False)
DIALECT = Dialect(Template("<{label}> is {value}."), decimal, lambda text: _FLAGS.get(text.casefold()))

_OFFICIAL_VERSION = re.compile(r"(?!5\.)|5\.[^-]*(-snapshot|-?$)")
"""Before FET 6, each other mode was a separate program that added its name to the version."""
_ONLY_OFFICIAL = tr("Only files in the official mode can be read.")
_VARIANTS = {"bp": "Block_Planning", "mathmake": "Terms"} | dict.fromkeys(
    ("ma", "morocco", "algeria"), "Mornings_Afternoons"
)


def parse_document(text: str, file: str) -> Node:
    """The root of an official-mode file. Raises InputError for anything else."""
    root = parse_xml(text, file, program="FET", dialect=DIALECT, synonyms=_SHORT_TAGS | early_versions.RENAMED)
    if root.tag.casefold() != "fet":
        message = tr("This is no FET file: it begins with <{tag}>.", tag=root.tag[:40])
        raise root.error(message, tr("A FET file begins with <fet>."))
    if not _OFFICIAL_VERSION.match(version := root.get("version")):
        suffix = version.partition("-")[2]
        name = next((name for start, name in _VARIANTS.items() if suffix.startswith(start)), "custom")
        message = tr("The file is in FET's mode {mode} (version {n}).", mode=quoted(name), n=quoted(version))
        raise root.error(message, _ONLY_OFFICIAL)
    for mode in root.all("Mode"):
        if mode.text.strip().casefold() != "official":
            raise mode.error(tr("The file is in FET's mode {mode}.", mode=quoted(mode.text.strip())), _ONLY_OFFICIAL)
    early_versions.upgrade(root)
    return root
