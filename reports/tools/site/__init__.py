"""The reports of the toolbox group ``site``."""
