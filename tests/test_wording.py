import pytest

from engine.wording import capitalised, counted, listed, noun_and_names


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
