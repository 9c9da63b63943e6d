"""iCalendar files, which put a plan into a phone's or a computer's calendar."""

from engine.formats.format import Format, Lazy

FORMAT = Format(name="ics", extensions=(".ics",), write=Lazy("calendar.writing:write"))
