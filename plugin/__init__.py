"""The life cycle, the provider and the translator."""
