"""The panes. They draw what they are given and report what the user points at; they decide nothing."""
