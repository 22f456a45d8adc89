"""The watch: its loop, its sheets and its base data."""
