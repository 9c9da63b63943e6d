"""The app: it puts the workspace, the main screen and the features together."""

import sys
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from engine.formats import UnclearColumnsError
from engine.workspace import Workspace
from tui.actions import FEATURES, KEYMAP
from tui.actions.feature import Feature
from tui.base_app import DIALOG_STYLES, BaseApp
from tui.keys.action import Action, actions_of
from tui.main_screen.presenter import Presenter
from tui.main_screen.screen import MainScreen
from tui.startup.columns import ask_for_columns
from tui.terminal.environment import speaks_utf8
from tui.terminal.shutdown import save_on_shutdown

_SWITCH_SECONDS = 0.001
"""While a plan is scored or the solver compiled, a key must wait this long for the interpreter, many times over."""


class TimetableApp(BaseApp):
    CSS_PATH = [DIALOG_STYLES, "main_screen/screen.tcss"]  # noqa: RUF012

    def __init__(self, workspace: Workspace, *, low_bandwidth: bool = False, ascii_only: bool = False) -> None:
        super().__init__(ascii_only=ascii_only)
        self.workspace, self.main, self.keymap = workspace, MainScreen(), KEYMAP
        self.presenter = Presenter(workspace, self.main, KEYMAP, low_bandwidth=low_bandwidth)
        self._features: dict[type[Feature], Feature] = {}
        for kind in FEATURES:
            self._features[kind] = kind(self, self.presenter, self._features)
        self._feature_of = {action: self._features[kind] for kind in FEATURES for action in actions_of(kind)}

    def perform(self, action: Action) -> None:
        feature = self._feature_of[action]
        feature.run(partial(action.method, feature))

    def get_default_screen(self) -> MainScreen:
        return self.main

    def on_mount(self) -> None:
        self.run_worker(self.presenter.run())

    def on_ready(self) -> None:
        """The solver's libraries are loaded only now, after the first frame."""
        for feature in self._features.values():
            feature.on_ready()

    def on_unmount(self) -> None:
        self.presenter.adviser.stop()


def run_app(
    path: Path | str,
    *,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    bare: bool = False,
    workers: int | None = None,
    low_bandwidth: bool = False,
    ascii_only: bool = False,
) -> int:
    """Runs until the user quits, and returns the exit status. Raises InputError before the screen opens."""
    ascii_only = ascii_only or not speaks_utf8()
    open_with = partial(Workspace.open, path, encoding=encoding, bare=bare, start=True)
    try:
        workspace = open_with(columns=columns)
    except UnclearColumnsError as question:
        workspace = open_with(columns=ask_for_columns(question, path, encoding, ascii_only=ascii_only))
    workspace.solver.workers = workers
    app = TimetableApp(workspace, low_bandwidth=low_bandwidth, ascii_only=ascii_only)
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        with save_on_shutdown(workspace.close):
            app.run()
    finally:
        workspace.close()
    return app.return_code or 0
