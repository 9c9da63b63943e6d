import ast
import copy
import pickle
from gettext import NullTranslations
from pathlib import Path
from string import Formatter

import pytest

from engine.wording import capitalised, counted, listed, noun_and_names, tr, trn

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    ("number", "words"), [(0, "0 trials"), (1, "1 trial"), (2.5, "2.5 trials"), (1_234_567, "1234567 trials")]
)
def test_counted(number, words):
    assert counted(number, "trial") == words


@pytest.mark.parametrize(
    ("names", "words"),
    [("", ""), ("A", "A"), ("AB", "A and B"), ("ABC", "A, B and C"), ("ABCD", "A, B and 2 more")],
)
def test_listed_never_says_one_more(names, words):
    assert listed(names, most=2) == words


def test_a_noun_agrees_with_its_names():
    assert capitalised(noun_and_names("room", ["IT"])) == "Room IT"
    assert noun_and_names("class", ["1a", "1b"], "classes") == "classes 1a and 1b"


class Shouting(NullTranslations):
    """A language with three plural forms."""

    def gettext(self, message):
        return {"{others} and {last}": "{others} & {last}", "in {rooms}": "{rooms} within"}[message]

    def ngettext(self, singular, plural, n):
        return "{who}: {n} " + ("one" if n == 1 else "few" if n < 5 else "many") + " {where}"


@pytest.mark.parametrize(("n", "english", "form"), [(1, "gap", "one"), (2, "gaps", "few"), (5, "gaps", "many")])
def test_a_message_keeps_its_fields_and_can_be_worded_in_another_language(n, english, form):
    where = tr("in {rooms}", rooms=listed(["{a}", "b", "c"]))
    message = capitalised(trn("{who} has {n} gap {where}", "{who} has {n} gaps {where}", n, who="ash", where=where))
    assert message == f"Ash has {n} {english} in {{a}}, b and c"
    assert message.fields["n"] == n
    assert message.with_fields(who="elm").startswith("Elm has")
    for copied in message, copy.deepcopy(message), pickle.loads(pickle.dumps(message)):
        assert copied.worded(Shouting()) == f"Ash: {n} {form} {{a}}, b & c within"


def marked_calls():
    for path in (*ROOT.glob("engine/**/*.py"), *ROOT.glob("tui/**/*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if path.name != "messages.py" else ():
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "trn", "Template"):
                yield f"{path.relative_to(ROOT)}:{node.lineno}", node


def test_every_marked_text_is_a_literal_whose_placeholders_are_its_fields():
    calls = list(marked_calls())
    assert calls
    for place, call in calls:
        assert all(isinstance(text, ast.Constant) for text in call.args[:2]), place
        named = [{name for _, name, _, _ in Formatter().parse(x.value) if name} - {"n"} for x in call.args[:2]]
        assert named[0] == named[-1], place
        given = {keyword.arg for keyword in call.keywords} - {"n"}
        assert call.func.id == "Template" or None in given or named[0] == given, place
