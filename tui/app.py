"""The app: it holds the workspace, the screen and the actions together, and sends each key to the right one."""

import inspect
import os
import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, cast

from rich.console import RenderableType
from textual import events
from textual._compositor import CompositorUpdate
from textual.app import App
from textual.filter import LineFilter
from textual.screen import Screen

from engine.errors import InputError
from engine.workspace import SaveError, Workspace
from tui.actions import FEATURES
from tui.actions.feature import RefusedError
from tui.flows import Flows
from tui.keymap import ACTIONS, WAYS_OUT, action_for
from tui.look.ascii import AsciiFilter
from tui.look.environment import light_terminal, speaks_utf8
from tui.look.palette import COLOURLESS_THEME, DARK, LIGHT, Palette
from tui.look.thrift import Mirror, ThriftyUpdate
from tui.presenter import Presenter
from tui.screens.dialogs import Dialog, Reader
from tui.screens.main import MainScreen
from tui.terminal.lifeline import guard
from tui.widgets.outline import Row

_SWITCH_SECONDS = 0.001
"""While a plan is scored or the solver compiled, a key must wait this long for the interpreter, many times over."""


class TimetableApp(App[int], inherit_bindings=False):
    TITLE = "ttui"
    CSS_PATH = ["screens/main.tcss", "screens/dialogs.tcss"]  # noqa: RUF012
    ENABLE_COMMAND_PALETTE = False  # Ours is made from the keymap, and has no blinking cursor.
    ALLOW_SELECT = False

    def __init__(self, workspace: Workspace, *, low_bandwidth: bool = False, ascii_only: bool = False) -> None:
        super().__init__(ansi_color=True if "NO_COLOR" in os.environ else None)
        self.animation_level = "none"
        self.workspace, self.main, self.flows = workspace, MainScreen(), Flows(self)
        self.presenter = Presenter(workspace, self.main, low_bandwidth=low_bandwidth)
        self._features = {name: feature(self) for name, feature in FEATURES.items()}
        self.mirror = Mirror()
        self._ascii = [AsciiFilter()] if ascii_only else []
        for scheme in DARK, LIGHT:
            self.register_theme(scheme.theme)
        self.dress(dark=not light_terminal())

    def dress(self, *, dark: bool) -> None:
        self.dark_wanted = dark
        scheme = None if self.no_color else DARK if dark else LIGHT
        self.palette = Palette(scheme, tinted=self.console.color_system == "truecolor")
        self.theme = scheme.name if scheme else COLOURLESS_THEME

    def get_default_screen(self) -> MainScreen:
        return self.main

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._ascii]

    def on_mount(self) -> None:
        for bar in self.main.header, self.main.tab_bar, self.main.key_bar:
            bar.clicked = self._clicked
        self.run_worker(self.presenter.run())

    def on_ready(self) -> None:
        """The solver's libraries are loaded only now, after the first frame."""
        self.perform("saving.begin")

    def on_resize(self) -> None:
        """The terminal has rewrapped or cleared what it showed."""
        self.mirror.forget()

    def on_unmount(self) -> None:
        self.presenter.adviser.stop()

    def perform(self, does: str, *arguments: object) -> None:
        """Does an action, named as in the keymap. Whatever it cannot do, the user is told."""
        feature, _, method = does.partition(".")

        async def flow() -> None:
            try:
                if inspect.isawaitable(result := getattr(self._features[feature], method)(*arguments)):
                    await result
            except RefusedError as refusal:
                self.presenter.say(str(refusal), "warn")
            except (InputError, SaveError) as error:
                rows = [Row([(line, "")], hang=2) for line in str(error).splitlines()]
                await self.flows.ask(Reader("Nothing was changed", rows))
            self.presenter.refresh()

        self.flows.start(flow)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and (pair := re.fullmatch(r"alt\+(shift\+)?(\w)", event.key)):
            # Escape and a letter, when a slow link delivers them together, read as one key with alt.
            letter = pair[2].upper() if pair[1] else pair[2]
            await self.on_event(events.Key("escape", None))
            event = events.Key(letter, letter)
        if isinstance(event, events.Key | events.MouseDown) and not event.is_forwarded:
            await self.flows.turn()
            self.presenter.say("")
            if isinstance(event, events.Key) and self._take_key(event):
                return
        await super().on_event(event)

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if isinstance(renderable, CompositorUpdate):
            renderable = cast("RenderableType", ThriftyUpdate(renderable, self.mirror))
        super()._display(screen, renderable)

    def _take_key(self, event: events.Key) -> bool:
        if isinstance(self.screen, Dialog):
            return self.screen.take_key(event)
        situation = self.main.situation
        if situation == "find" and self.main.owners.take_key(event):
            return True
        key = event.character if event.is_printable else event.key
        if action := action_for(key, situation):
            self.perform(action.does)
        elif situation in WAYS_OUT and (action := action_for(key, "week")):
            self.presenter.say(WAYS_OUT[situation], "warn")
        return action is not None

    def _clicked(self, does: str) -> None:
        if self.main.situation in ACTIONS[does].when:
            self.perform(does)


def run_app(
    path: Path | str,
    *,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    low_bandwidth: bool = False,
    ascii_only: bool = False,
) -> int:
    """Runs until the user quits, and returns the exit status. Raises InputError before the screen opens."""
    workspace = Workspace.open(path, encoding=encoding, columns=columns)
    app = TimetableApp(workspace, low_bandwidth=low_bandwidth, ascii_only=ascii_only or not speaks_utf8())
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        with guard(workspace.close):
            app.run()
    finally:
        workspace.close()
    return app.return_code or 0
