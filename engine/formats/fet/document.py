"""The XML of a FET file in the official mode, as a tree that spells each tag one way."""

import re

from engine.errors import InputError, Mistake
from engine.formats.fet import early_versions
from engine.formats.xml import Node, parse_xml
from engine.wording import quoted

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

_OFFICIAL_VERSION = re.compile(r"(?!5\.)|5\.[^-]*(-snapshot|-?$)")
"""Before FET 6, each other mode was a separate program that added its name to the version."""
_VARIANTS = {"bp": "Block_Planning", "mathmake": "Terms"} | dict.fromkeys(
    ("ma", "morocco", "algeria"), "Mornings_Afternoons"
)


def parse_document(text: str, file: str) -> Node:
    """The root of an official-mode file. Raises InputError for anything else."""
    root = parse_xml(text, file, program="FET", synonyms=_SHORT_TAGS | early_versions.RENAMED)
    if root.tag.casefold() != "fet":
        message = f"This is no FET file: it begins with <{root.tag[:40]}>."
        raise InputError(Mistake(message, "A FET file begins with <fet>.", f"line {root.line}", file))
    if not _OFFICIAL_VERSION.match(version := root.get("version")):
        name = next(
            (name for start, name in _VARIANTS.items() if version.partition("-")[2].startswith(start)), "custom"
        )
        raise _other_mode(f"{quoted(name)} (version {quoted(version)})", root, file)
    for mode in root.all("Mode"):
        if mode.text.strip().casefold() != "official":
            raise _other_mode(quoted(mode.text.strip()), mode, file)
    early_versions.upgrade(root)
    return root


def _other_mode(mode: str, node: Node, file: str) -> InputError:
    remedy = "Only files in the official mode can be read."
    return InputError(Mistake(f"The file is in FET's mode {mode}.", remedy, f"line {node.line}", file))
