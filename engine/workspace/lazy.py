"""A value that is worked out at most once, by whichever thread needs it first."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

_Value = TypeVar("_Value")


class Lazy(Generic[_Value]):
    """Unlike `cached_property` in Python 3.11, it has a lock of its own, so one slow value holds up no other."""

    def __init__(self, compute: Callable[[], _Value]) -> None:
        self._compute: Callable[[], _Value] | None = compute
        self._lock = threading.Lock()
        self._value: _Value

    @property
    def known(self) -> bool:
        return self._compute is None

    def __call__(self) -> _Value:
        with self._lock:
            if self._compute is not None:
                self._value = self._compute()
                self._compute = None
        return self._value
