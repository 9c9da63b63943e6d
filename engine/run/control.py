"""The thread of a run, and the requests to go on, step, pause or stop that other threads make of it."""

import threading
from collections.abc import Callable


class RunControl:
    """The thread starts on `work` at the first request. `has_request` and the methods after it are for that thread."""

    def __init__(self, work: Callable[[], None]) -> None:
        self.free_running = False
        self.stopping = False
        self._steps_requested = 0
        self._idle = True
        self._over = False
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=work, name="ttui-run", daemon=True)

    def resume(self) -> None:
        with self._changed:
            self.free_running, self._steps_requested = True, 0
            self._wake()

    def pause(self) -> None:
        with self._changed:
            self.free_running, self._steps_requested = False, 0
            self._changed.notify_all()

    def step(self) -> None:
        with self._changed:
            self.free_running = False
            self._steps_requested += 1
            self._wake()

    def stop(self) -> None:
        with self._changed:
            self.stopping = True
            self._wake()

    def wait(self, timeout: float | None) -> None:
        """Blocks until the thread is over, or idle with nothing asked of it."""
        if threading.current_thread() is self._thread:
            raise RuntimeError("on_progress cannot wait for its own run. Call pause() or stop() without wait().")
        with self._changed:
            self._changed.wait_for(lambda: self._over or (self._idle and not self.has_request()), timeout)

    def has_request(self) -> bool:
        """Whether the thread has something to do."""
        return self.free_running or self._steps_requested > 0 or self.stopping

    def wait_for_request(self) -> None:
        with self._changed:
            self._idle = True
            self._changed.notify_all()
            self._changed.wait_for(self.has_request)
            self._idle = False

    def delay(self, seconds: float) -> None:
        """Slows a free run down. Any other request ends the delay."""
        with self._changed:
            self._changed.wait_for(lambda: self.stopping or not self.free_running, seconds)

    def count_steps(self, completed: int) -> None:
        with self._changed:
            self._steps_requested = max(0, self._steps_requested - completed)

    def finish(self) -> None:
        with self._changed:
            self._over = True
            self._changed.notify_all()

    def _wake(self) -> None:
        if self._thread.ident is None:
            self._thread.start()
            self._idle = False
        self._changed.notify_all()
