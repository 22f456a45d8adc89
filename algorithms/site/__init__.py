"""The toolbox's Site group."""
