"""The reports of the toolbox group ``network``."""
