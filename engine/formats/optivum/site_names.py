"""The names of a site's classes, teachers and rooms, and what its cells call them."""

import re
from collections import Counter
from collections.abc import Mapping

from engine.formats.common.unique_names import UniqueNames
from engine.formats.optivum.pages import Mention, Page

_NAME_AND_INITIALS = re.compile(r"(.*\S) ?\(([^()]+)\)")


class SiteNames:
    """Those of one kind. A class or a room goes by the first word of its title, and a teacher by all but the initials.

    `of_page` has the name for each page, and `names` also those that only cells have mentioned.
    """

    def __init__(self, pages: Mapping[str, Page], *, teachers: bool = False) -> None:
        titles = {key: page.title or key for key, page in pages.items()}
        spellings = {key: _teacher(title) if teachers else (title.split()[0],) for key, title in titles.items()}
        uses = Counter(found[0] for found in spellings.values())
        self._taken = UniqueNames()
        self.of_page = {key: self._taken.add(x[0] if uses[x[0]] == 1 else titles[key]) for key, x in spellings.items()}
        self._by_text = {x: self.of_page[key] for key in reversed(titles) for x in (*spellings[key], titles[key])}
        self.names = list(self.of_page.values())

    def name(self, mention: Mention) -> str:
        """A link is surer than the text, since two may have the same initials, but it can be missing."""
        if mention.page in self.of_page:
            return self.of_page[mention.page]
        if mention.text not in self._by_text:
            self._by_text[mention.text] = self._taken.add(mention.text)
            self.names.append(self._by_text[mention.text])
        return self._by_text[mention.text]


def _teacher(title: str) -> tuple[str, ...]:
    found = _NAME_AND_INITIALS.fullmatch(title)
    return found.groups() if found else (title,)
