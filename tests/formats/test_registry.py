from inspect import signature

import pytest

from engine.formats.format import Lazy
from engine.formats.registry import FORMATS

ARGUMENTS = {
    "read": ["Path", "ReadOptions"],
    "write": ["Job"],
    "is_export": ["Sample"],
    "figures": ["Path", "School", "Plan"],
}


@pytest.mark.parametrize("format_", FORMATS, ids=lambda x: x.name)
def test_every_lazy_function_exists_and_takes_what_it_is_given(format_):
    for role, function in vars(format_).items():
        if isinstance(function, Lazy):
            parameters = signature(function.resolve()).parameters.values()
            assert [x.annotation.__name__ for x in parameters] == ARGUMENTS[role]
