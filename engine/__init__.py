"""The timetabling engine. It never prints, and knows nothing of the screen."""
