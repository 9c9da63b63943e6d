"""What the writers of a plan share: the job that they are given, each owner's timetable, and the subjects' colours."""
