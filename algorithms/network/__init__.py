"""The toolbox's Network group."""
