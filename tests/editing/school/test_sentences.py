import pytest

from engine.editing.school.draft import Draft
from engine.editing.school.sentences import sentence
from engine.errors import InputError
from engine.formats.school_file import dump_school, parse_school
from engine.model import KINDS, Rule
from engine.model.catalogue.wishes import common_wishes, every_kind
from tests.support.samples import TINY

SCHOOL = Draft(TINY, "lessons", 0).edit({"tags": "hard"}).school


@pytest.mark.parametrize(
    ("kind", "texts", "words"),
    [
        ("max-late-start", {"classes": "all", "max": "0"}, "Every class must have a start in the first period."),
        ("avoid-times", {"subjects": "Maths", "times": "* 4"}, "Maths lessons must not be in period 4."),
        (
            "max-gaps-per-day",
            {"teachers": "all", "max": "1", "weight": "2", "except": "Finch = 2, Lark"},
            "Every teacher should have at most 1 gap a day, except Finch (2) and Lark.",
        ),
        (
            "max-hours-per-day",
            {"classes": "1a", "max": "2", "during": "* 2-4", "tags": "hard"},
            "Class 1a must have at most 2 hours a day, counting only lessons tagged hard, in periods 2-4.",
        ),
        (
            "max-per-day",
            {"per": "subject", "max": "1"},
            "In each class and subject, the lessons must number at most 1 on one day.",
        ),
        (
            "rooms",
            {"teachers": "Finch", "rooms": "101", "weight": "1"},
            "Lessons taught by Finch should be in room 101.",
        ),
    ],
)
def test_a_rule_reads_as_a_sentence(kind, texts, words):
    assert sentence(SCHOOL, Draft(SCHOOL, "rules", new=True, like=Rule(kind)).read(texts)) == words


def test_every_wish_and_every_kind_gives_a_rule_that_can_be_saved():
    assert [wish.rule.kind for wish in every_kind()] == list(KINDS)
    school, answers = SCHOOL, {"teachers": "Finch", "classes": "1a", "rooms": "101", "times": "Mon", "then": "hard"}
    answers["by"] = "Finch"
    for wish in *common_wishes(SCHOOL), *every_kind():
        draft = Draft(school, "rules", new=True, like=wish.rule)
        assert set(wish.asks) <= {key.name for key in draft.keys}
        asked = wish.asks or KINDS[wish.rule.kind].needs
        school = draft.edit({key: answers[key] for key in asked if key in answers and not draft.texts[key]}).school
    assert parse_school(dump_school(school)) == school
    assert not any("set " in sentence(school, rule) or "{" in sentence(school, rule) for rule in school.rules)


def test_a_remedy_does_not_speak_of_the_file():
    with pytest.raises(InputError, match=r"Add the teacher in the tab Teachers\."):
        Draft(SCHOOL, "rules", new=True, like=Rule("max-span")).read({"teachers": "Zed"})
