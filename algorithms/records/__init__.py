"""The toolbox's Records group."""
