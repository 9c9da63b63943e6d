"""The command line. A command imports its heavy libraries when it runs, so that `--help` answers at once."""

from tui.cli.program import main

__all__ = ["main"]
