"""Runs actions that wait for a dialog or a worker thread, and keeps keys typed ahead in step with them."""

import asyncio
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import ParamSpec, TypeVar

from textual.app import App

from tui.dialogs.dialog import Dialog

_Given = ParamSpec("_Given")
_Result = TypeVar("_Result")
_LONGEST_WAIT = 1.0


async def off_thread(work: Callable[_Given, _Result], /, *args: _Given.args, **kwargs: _Given.kwargs) -> _Result:
    """Unlike `asyncio.to_thread`, this never holds up quitting."""
    future: Future[_Result] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work(*args, **kwargs))
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=run, name="ttui-app-worker", daemon=True).start()
    return await asyncio.wrap_future(future)


class ActionRunner:
    """A key waits while an action is under way, unless that action is itself waiting for the user."""

    def __init__(self, app: App[int]) -> None:
        self._app = app
        self._under_way = 0
        self._idle = asyncio.Event()
        self._idle.set()
        self._opening = asyncio.Lock()

    @property
    def busy(self) -> bool:
        return self._under_way > 0

    def start(self, work: Callable[[], Awaitable[None]]) -> None:
        async def run() -> None:
            try:
                await work()
            finally:
                self._count(-1)

        self._count(1)
        self._app.run_worker(run)  # type: ignore[arg-type]

    async def ask(self, dialog: Dialog[_Result]) -> _Result | None:
        """Shows a dialog, from within an action, and returns its result."""
        answer: asyncio.Future[_Result | None] = asyncio.get_running_loop().create_future()

        def answered(result: _Result | None) -> None:
            self._count(1)
            answer.set_result(result)

        dialog.closed = answered
        self._app.clear_notifications()  # One from before would cover the dialog.
        async with self._opening:
            await self._app.push_screen(dialog)
        self._count(-1)
        return await answer

    async def wait_until_idle(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                await self._idle.wait()
        async with self._opening:  # However long a dialog takes to open, the keys typed ahead are meant for it.
            pass

    def _count(self, change: int) -> None:
        self._under_way += change
        if self._under_way > 0:
            self._idle.clear()
        else:
            self._idle.set()
