import gc

import pytest

from engine import InputError, load_school


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_is_left_as_it_was_even_after_an_error(tmp_path, enabled):
    gc.enable() if enabled else gc.disable()
    try:
        with pytest.raises(InputError):
            load_school(tmp_path / "missing.toml")
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
