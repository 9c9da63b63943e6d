"""A web page with every week of a plan, to read or print."""

from engine.formats.format import Format, Lazy

FORMAT = Format(name="html", extensions=(".html",), write=Lazy("web_page.writing:write"))
