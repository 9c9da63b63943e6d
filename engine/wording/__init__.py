"""What the engine says to people: messages that can be translated, lists of names, and users' text made harmless."""

from engine.wording.lists import counted, listed, noun_and_names
from engine.wording.messages import Message, Template, capitalised, tr, trn
from engine.wording.safe_text import plain, quoted
