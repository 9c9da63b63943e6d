"""Numbers and flags out of a FET file's elements. Mistakes are gathered, so that all are told at once."""

from collections import defaultdict

from engine.errors import Mistake
from engine.formats.common.mistakes import MistakeList
from engine.formats.xml import Node
from engine.wording import listed, plain, quoted

LARGEST_NUMBER = 1_000_000_000


class ElementFields:
    """After a mistake, each method returns a harmless stand-in, so that reading can go on."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._mistakes = MistakeList()
        self._remarks: dict[str, dict[str, None]] = defaultdict(dict)

    def remark(self, topic: str, about: str) -> None:
        """Records something odd that FET lets pass. Each topic makes one note."""
        self._remarks[topic][about] = None

    def notes(self) -> list[str]:
        return [plain(f"{topic}: {listed(things)}.") for topic, things in self._remarks.items()]

    def refuse(self, node: Node, message: str, remedy: str) -> None:
        self._mistakes.add(Mistake(plain(message), remedy, f"line {node.line}", self._file), node.line)

    def raise_mistakes(self) -> None:
        self._mistakes.raise_any()

    def limit(self, node: Node, count: int, most: int, what: str) -> None:
        """Stops reading at more than `most` of something."""
        if count > most:
            self.refuse(node, f"There are {count:,} {what}.", f"The limit is {most:,}.")
            self.raise_mistakes()

    def required(self, parent: Node, tag: str) -> Node | None:
        if not (node := parent.find(tag)):
            self.refuse(parent, f"<{parent.tag}> has no <{tag}>.", "Add it.")
        return node

    def number(
        self, parent: Node, tag: str, low: int = 0, high: int = LARGEST_NUMBER, default: int | None = None
    ) -> int:
        """A whole number, which may be left out or empty only if it has a default."""
        if default is not None and not parent.text_of(tag).strip():
            return default
        node = self.required(parent, tag)
        return self.whole(node, low, high) if node else low

    def whole(self, node: Node, low: int = 0, high: int = LARGEST_NUMBER) -> int:
        value = self._between(node, low, high, "a whole number")
        if not value.is_integer():
            self.refuse(node, f"<{node.tag}> is {quoted(node.text)}.", "Give a whole number.")
        return int(value)

    def percentage(self, parent: Node) -> float:
        node = self.required(parent, "Weight_Percentage")
        return self._between(node, 0, 100, "a number") if node else 0

    def flag(self, parent: Node, tag: str, default: bool = False) -> bool:
        node = parent.find(tag)
        if not node:
            return default
        word = node.text.strip().casefold()
        if word not in ("true", "yes", "1", "false", "no", "0"):
            self.refuse(node, f"<{tag}> is {quoted(node.text)}.", "Write true or false.")
        return word in ("true", "yes", "1")

    def _between(self, node: Node, low: int, high: int, what: str) -> float:
        try:
            if low <= (value := float(node.text.replace(",", "."))) <= high:
                return value
        except ValueError:
            pass
        self.refuse(node, f"<{node.tag}> is {quoted(node.text)}.", f"Give {what} from {low} to {high:,}.")
        return float(low)
