"""The steps of ``groundmap``."""
