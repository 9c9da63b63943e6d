"""Duties at breaks, which are rostered for a finished timetable. `rostering.py` is the place to start reading."""
