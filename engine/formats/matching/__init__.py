"""Makes the timetable in one file a plan for the school in another, by names, days and periods."""
