import re
from datetime import date

import pytest

from engine.printout.language import language, language_codes


def blanks(phrase):
    return set(re.findall(r"{\w+}", str(phrase)))


@pytest.mark.parametrize("code", language_codes())
def test_a_language_has_every_phrase_with_the_same_blanks(code):
    english, other = language("en").phrases, language(code).phrases
    assert {key: blanks(x) for key, x in other.items()} == {key: blanks(x) for key, x in english.items()}
    assert (len(other["date.weekdays"]), len(other["date.months"])) == (7, 12)


def test_dates_numbers_and_lists():
    say = language("pl")
    assert (say.date(date(2026, 9, 1)), say.number(18.5)) == ("1 września 2026", "18,5")
    assert (say.listed("abc"), say.listed("abcde", most=2)) == ("a, b i c", "a, b i inne (3)")
