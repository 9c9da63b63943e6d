"""A real process on a pseudo-terminal, with a screen to read, for tests and benchmarks."""

import fcntl
import os
import re
import select
import struct
import subprocess
import sys
import termios
import threading
import time

import pyte

TTUI = (sys.executable, "-m", "tui")
PATIENCE = 120


def environment(folder, **extra):
    """A plain UTF-8 terminal, and a state folder of its own."""
    inherited = {
        name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "TMUX", "COLUMNS", "LINES")
    }
    return inherited | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "TTUI_STATE_DIR": f"{folder}/state"} | extra


class Session:
    """`rate` throttles the link, in bytes a second. With `reading` cleared, output piles up as on a dead link."""

    def __init__(self, command, env, *, size=(120, 36), rate=None, **streams):
        self._master, self._slave = os.openpty()
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
        self.modes_at_start = self.modes
        self.output = bytearray()
        self.received = 0
        self.reading = threading.Event()
        self.reading.set()
        self._rate = rate
        self._screen = pyte.Screen(*size)
        self._arrived = threading.Condition()
        self._open = True
        self.process = subprocess.Popen(
            list(map(str, command)),
            env=env,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            **dict.fromkeys(("stdin", "stdout", "stderr"), self._slave) | streams,
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.hang_up()
        self.process.wait()

    @property
    def modes(self):
        return termios.tcgetattr(self._master)

    @property
    def text(self):
        with self._arrived:
            rows, columns = range(self._screen.lines), range(self._screen.columns)
            return "\n".join("".join(self._screen.buffer[y][x].data for x in columns) for y in rows)

    def press(self, keys):
        os.write(self._master, keys.encode())

    def expect(self, pattern, *, present=True, patience=PATIENCE):
        """Waits until the screen shows a regular expression, or no longer does. Returns the match."""
        with self._arrived:
            if not self._arrived.wait_for(lambda: bool(re.search(pattern, self.text)) == present, patience):
                raise TimeoutError(f"Waited in vain for {pattern!r} to {'show' if present else 'go'}:\n{self.text}")
            return re.search(pattern, self.text)

    def hang_up(self):
        if self._open:
            self._open = False
            self.reading.set()
            self._reader.join()
            os.close(self._master)
            os.close(self._slave)

    def _read(self):
        stream = pyte.ByteStream(self._screen)
        while self.reading.wait() and self._open:
            if select.select([self._master], [], [], 0.02)[0]:
                data = os.read(self._master, 512 if self._rate else 65536)
                if self._rate:
                    time.sleep(len(data) / self._rate)
                with self._arrived:
                    self.received += len(data)
                    self.output = self.output[-100_000:] + data
                    stream.feed(data)
                    self._arrived.notify_all()


def eventually(condition, patience=PATIENCE):
    """Waits for something that gives no sign of its own."""
    deadline = time.monotonic() + patience
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("It never happened.")
        time.sleep(0.05)
    return result
