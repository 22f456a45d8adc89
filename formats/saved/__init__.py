"""The product's own stored formats, each with a version."""
