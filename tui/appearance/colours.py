"""The colours: what each tone looks like on a dark, a light and a colourless screen."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce
from operator import add

from rich.style import Style
from textual.color import Color
from textual.theme import Theme

SUBJECT_TONES = 12


def subject_colours(subjects: Iterable[str]) -> dict[str, int]:
    """The number in each subject's tones, such as "text3" and "subject3". It is the same on every screen."""
    return {subject: position % SUBJECT_TONES for position, subject in enumerate(dict.fromkeys(subjects))}


@dataclass(frozen=True)
class ColourScheme:
    """The backgrounds are nearly grey, so that they stay grey on a terminal with 256 colours."""

    name: str
    dark: bool
    backgrounds: dict[str, str]
    foregrounds: dict[str, str]
    subjects: str

    @property
    def theme(self) -> Theme:
        """The same colours, for the stylesheets."""
        foregrounds, backgrounds = self.foregrounds, self.backgrounds
        return Theme(
            self.name,
            primary=foregrounds["accent"],
            accent=foregrounds["accent"],
            warning=foregrounds["warn"],
            error=foregrounds["bad"],
            success=foregrounds["good"],
            foreground=foregrounds["text"],
            background=backgrounds["page"],
            surface=backgrounds["page"],
            panel=backgrounds["bar"],
            dark=self.dark,
            variables={"border": foregrounds["accent"], "border-blurred": foregrounds["faint"]},
        )


DARK = ColourScheme(
    "ttui-dark",
    True,
    {"page": "#191a1e", "bar": "#27292f", "tile": "#26282d", "marked": "#383b44"},
    {"text": "#d8dae0", "dim": "#90949f", "faint": "#52555f", "accent": "#7fb0ff"}
    | {"good": "#87d787", "warn": "#f0c060", "bad": "#ff7878"},
    "#87afff #87d7af #e5c587 #d7afff #7fd7e7 #ffaf87 #b5d787 #f5a9d0 #afafff #d7d787 #87c5c0 #d7afaf",
)
LIGHT = ColourScheme(
    "ttui-light",
    False,
    {"page": "#fbfbfb", "bar": "#e8e8ea", "tile": "#eeeeef", "marked": "#d6d7db"},
    {"text": "#24262b", "dim": "#62656e", "faint": "#adafb6", "accent": "#005fd7"}
    | {"good": "#007a1f", "warn": "#a05a00", "bad": "#c81e1e"},
    "#1f55b5 #00754f #875f00 #7a3cb8 #006a87 #af4b00 #4f7300 #af2a78 #4b4bc0 #6b6b00 #1f6b6b #875050",
)
COLOURLESS_THEME = "ansi-dark"

_WITHOUT_COLOUR = {
    "bold": "bold",
    "bad": "bold",
    "accent": "bold",
    "faint": "dim",
    "cursor": "reverse",
    "marked": "underline",
    "alarm": "bold",
    "held": "bold underline",
}


@dataclass
class ToneStyles:
    """Turns tones into styles. With no `scheme` there is no colour; with `tinted`, subjects get backgrounds too."""

    scheme: ColourScheme | None
    tinted: bool = False
    _styles: dict[str, Style] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._tones = self._coloured(self.scheme) if self.scheme else _WITHOUT_COLOUR

    def style(self, tones: str) -> Style:
        """Later tones win over earlier ones."""
        if tones not in self._styles:
            parts = (Style.parse(self._tones.get(tone, "none")) for tone in ("text", "page", *tones.split()))
            self._styles[tones] = reduce(add, parts)
        return self._styles[tones]

    def _coloured(self, scheme: ColourScheme) -> dict[str, str]:
        foregrounds, page = scheme.foregrounds, scheme.backgrounds["page"]

        def tile(colour: str, strength: float) -> str:
            return Color.parse(page).blend(Color.parse(colour), strength).hex if self.tinted else grey

        grey = scheme.backgrounds["tile"]
        tones = foregrounds | {name: f"on {colour}" for name, colour in scheme.backgrounds.items()}
        for number, colour in enumerate(scheme.subjects.split()):
            tones[f"text{number}"] = colour
            tones[f"subject{number}"] = f"{colour} on {tile(colour, 0.13)}"
        return tones | {
            "bold": "bold",
            "cursor": f"{page} on {foregrounds['accent']}",
            "held": f"{page} on {foregrounds['warn']}",
            "alarm": "#ffffff on #870000" if scheme.dark else "#870000 on #ffd7d7",
            "free": f"{foregrounds['good']} on {tile(foregrounds['good'], 0.16)}",
            "swap": f"{foregrounds['warn']} on {tile(foregrounds['warn'], 0.13)}",
        }
