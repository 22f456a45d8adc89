"""The toolbox's Interpolation group."""
