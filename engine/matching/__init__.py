"""Tells which old thing is which new one: names, the entries of a list, times, and the lessons of a plan."""
