"""Times as people write them: weekdays, bells, periods of the week, and the dates of the school year."""
