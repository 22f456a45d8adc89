"""What a developer runs from the repository's root, as ``python -m scripts.NAME``."""
