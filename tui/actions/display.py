"""The theme, and how much is sent to the terminal."""

from tui.actions.feature import Feature
from tui.keys.action import ANYWHERE, action


class Display(Feature):
    heading = "App"

    @action("T", "Light or dark theme", ANYWHERE)
    def theme(self) -> None:
        self.app.set_colours(dark=not self.app.dark_wanted)

    @action("D ctrl+l", "Draw the whole screen again", ANYWHERE)
    def repaint(self) -> None:
        self.app.terminal_contents.forget()
        self.app.screen.refresh()

    @action("B", "Low bandwidth, on or off", ANYWHERE)
    def low_bandwidth(self) -> None:
        self.presenter.low_bandwidth = slow = not self.presenter.low_bandwidth
        self.say("Low bandwidth: the screen follows the search less often." if slow else "Normal bandwidth.")
