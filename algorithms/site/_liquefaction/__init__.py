"""The steps of ``liquefaction``."""
