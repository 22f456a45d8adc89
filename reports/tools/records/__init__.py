"""The reports of the toolbox group ``records``."""
