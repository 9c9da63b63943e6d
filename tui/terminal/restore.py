"""Gives the terminal back as it was found, without the app's help."""

import os
import termios
import threading
from contextlib import suppress
from typing import Any

_RESET = (
    "\x18"  # abandon an escape sequence that was cut in half
    "\x1b[?2026l"  # end a synchronised update
    "\x1b[<u"  # the usual keyboard protocol
    "\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?1006l\x1b[?1015l\x1b[?1016l"  # no mouse reports
    "\x1b[?1004l\x1b[?2004l\x1b[?2048l"  # no reports of focus, pasting or size
    "\x1b[0m\x1b[?7h\x1b[?1049l\x1b[?25h"  # plain text, wrapped lines, the main screen, a cursor
)
_WRITE_SECONDS = 0.04
_MOST_FLUSHES = 5


class Terminal:
    """Remembers the terminal's modes. Textual reads keys from standard input, and draws on standard error."""

    def __init__(self) -> None:
        self._screen = os.dup(2)
        self._modes: list[Any] | None = termios.tcgetattr(0) if os.isatty(0) else None

    def restore(self, message: str) -> None:
        """Returns within a moment, even if the terminal is gone or nobody reads from it. The app can draw no more."""
        nowhere = os.open(os.devnull, os.O_WRONLY)
        for descriptor in 1, 2:
            os.dup2(nowhere, descriptor)
        if self._modes:
            with suppress(termios.error):
                termios.tcsetattr(0, termios.TCSANOW, self._modes)
                termios.tcflush(0, termios.TCIFLUSH)  # Keys meant for the app must not reach the shell.
        text = f"{_RESET if os.isatty(self._screen) else ''}{message}\n"
        if not self._send(text):
            self._send(text)  # Part of it may have been thrown out with the frames.

    def close(self) -> None:
        os.close(self._screen)

    def _send(self, text: str) -> bool:
        """False if the text was stuck behind frames that nobody reads. Those are thrown out to make way."""
        writer = threading.Thread(target=self._write, args=(text,), daemon=True)
        writer.start()
        for flushes in range(_MOST_FLUSHES):
            writer.join(_WRITE_SECONDS)
            if not writer.is_alive():
                return not flushes
            with suppress(termios.error):
                termios.tcflush(self._screen, termios.TCOFLUSH)
                # Linux does not wake a blocked writer for a flush, but does when the output is restarted.
                termios.tcflow(self._screen, termios.TCOOFF)
                termios.tcflow(self._screen, termios.TCOON)
        return False

    def _write(self, text: str) -> None:
        with suppress(OSError):
            os.write(self._screen, text.encode())
