"""Counts and names with their nouns, for the fields of a sentence that has more than one of them."""

from collections.abc import Sequence

from engine.wording.lists import listed
from engine.wording.messages import Message, Template, trn

HOURS = Template("{n} hour", "{n} hours")
PERIODS = Template("{n} period", "{n} periods")
AVAILABLE_PERIODS = Template("{n} available period", "{n} available periods")
DAYS = Template("{n} day", "{n} days")
ROOMS = Template("{n} room", "{n} rooms")
LESSONS = Template("{n} lesson", "{n} lessons")


def rooms_named(names: Sequence[str]) -> Message:
    return trn("room {names}", "rooms {names}", len(names), names=listed(names))
