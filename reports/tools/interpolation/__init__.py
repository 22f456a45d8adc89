"""The reports of the toolbox group ``interpolation``."""
