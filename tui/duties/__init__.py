"""The screen for the duty roster. Its actions are `actions/duties.py`."""
