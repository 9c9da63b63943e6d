"""The Staffing screen: what its tabs list, and the dialogs that it opens."""
