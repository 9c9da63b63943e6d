"""Looks at what a reader says about bad input."""

import pytest

from engine.errors import InputError


def mistakes_of(read, *arguments, **options):
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return [str(mistake) for mistake in caught.value.mistakes]
