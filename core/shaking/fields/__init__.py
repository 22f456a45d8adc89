"""The kinds of ``ShakingField``."""
