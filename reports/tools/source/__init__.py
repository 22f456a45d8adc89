"""The reports of the toolbox group ``source``."""
