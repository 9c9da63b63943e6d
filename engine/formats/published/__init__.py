"""From a timetable as another program publishes it to a school and its plan. The readers of such files share this."""

from engine.formats.published.building import build
from engine.formats.published.doubles import join_periods
from engine.formats.published.naming import clean, day_names, period_name
from engine.formats.published.records import Group, Published, PublishedCourse, PublishedMeeting
