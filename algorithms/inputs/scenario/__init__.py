"""An assumed earthquake as a tool's input: its source, its relation and its ground."""
