"""The step that reads: a tool's inputs as plain values."""
