"""Finds the current pages of a site. Only files in its own folder are opened, whatever a page links to."""

import os
import re
from collections import Counter
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.files.limits import MAX_UNPACKED_BYTES, check_limit
from engine.files.text import decode, read_bytes
from engine.formats.format import Sample
from engine.formats.optivum import PAGE_NAME, PAGES_FOLDER, TOP_PAGE_NAME
from engine.formats.optivum.pages import Page, parse_html, parse_page
from engine.wording import listed, plain

CLASS, TEACHER, ROOM = "ons"
_SAVE_AGAIN = "Save the whole site, with its folder plany, or publish it again from Plan lekcji Optivum."
_LINK = re.compile(rf"(?:\./)?{PAGES_FOLDER}[/\\]([ons]\d{{1,6}})\.html?(?:[?#].*)?")
_CHARSET = re.compile(rb"""<meta[^>]{0,200}charset\s*=\s*["']?([\w.-]+)""", re.IGNORECASE)
_MOST_PAGES = 3_000


class Site:
    """`pages` has each kind's pages by name, such as 'o3'.

    Old pages stay in the folder, so only the listed ones count. If none of a kind is listed, those count that have the
    date of the classes' pages.
    """

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.file = plain(str(path))
        self._folder = Path(os.path.realpath(path if Sample(path).entries else path.parent))
        self._encoding, self._bytes = encoding, 0
        self.notes: dict[str, None] = {}
        top = self._inside(self._folder)
        files = self._inside(top[PAGES_FOLDER]) if PAGES_FOLDER in top else top
        self._files = {name.partition(".")[0]: file for name, file in files.items() if PAGE_NAME.fullmatch(name)}
        check_limit(len(self._files), _MOST_PAGES, "pages", file=self.file)
        links = (link for name, file in top.items() if TOP_PAGE_NAME.fullmatch(name) for link in self._links(file))
        self._listed = dict.fromkeys(links)
        self._unread: list[str] = []
        self.pages: dict[str, dict[str, Page]] = {}
        for kind in CLASS, TEACHER, ROOM:
            self.pages[kind] = self._current(kind)
        if not any(page.cells for page in self.every_page()):
            raise InputError(Mistake("No page of this site has a timetable.", _SAVE_AGAIN, file=self.file))
        if self._unread:
            note = f"These pages are listed, but are missing or have no timetable: {listed(self._unread)}."
            self.notes[f"{note} Their lessons are taken from the other pages, where those have them."] = None

    def every_page(self) -> list[Page]:
        return [page for pages in self.pages.values() for page in pages.values()]

    def _current(self, kind: str) -> dict[str, Page]:
        named = [name for name in self._listed if name.startswith(kind)]
        names = named or sorted((name for name in self._files if name.startswith(kind)), key=lambda x: int(x[1:]))
        read = {name: parse_page(self._text(self._files[name])) for name in names if name in self._files}
        pages = {name: page for name, page in read.items() if page}
        if named:
            self._unread += (f"{PAGES_FOLDER}/{name}.html" for name in named if name not in pages)
            return pages
        dates = Counter(page.date for page in self.every_page())
        date = dates.most_common(1)[0][0] if dates else max((page.date for page in pages.values()), default=())
        return {name: page for name, page in pages.items() if page.date == date}

    def _inside(self, folder: Path) -> dict[str, Path]:
        """A symbolic link can lead out of the folder too."""
        entries = Sample(folder).entries.items()
        return {name: path for name, path in entries if Path(os.path.realpath(path)).is_relative_to(self._folder)}

    def _links(self, file: Path) -> list[str]:
        elements = parse_html(self._text(file)).iter("a", "option")
        targets = ((x.get("href") or x.get("value") or "").strip().lower() for x in elements)
        return [link[1] for target in targets if (link := _LINK.fullmatch(target))]

    def _text(self, path: Path) -> str:
        data = read_bytes(path)
        self._bytes += len(data)
        check_limit(self._bytes, MAX_UNPACKED_BYTES, "bytes or more in the pages", file=self.file)
        charset = _CHARSET.search(data[:2000])
        declared = charset[1].decode() if charset else None
        try:
            decoded = decode(data, self._encoding, file=plain(str(path)), declared=declared)
        except InputError:
            if self._encoding or not (declared or "utf").lower().startswith("utf"):
                raise
            # The program's own fixed phrases can be in a code page, in a page that is otherwise UTF-8.
            self.notes["Some pages have bytes that are not UTF-8. If they are in a name, it shows a \ufffd."] = None
            return data.decode("utf-8", "replace")
        self.notes |= dict.fromkeys(decoded.notes)
        return decoded.text
