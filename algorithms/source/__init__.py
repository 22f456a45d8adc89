"""The toolbox's Source group."""
