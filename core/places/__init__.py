"""The step that counts: what a map and its stations mean for places, people and facilities."""
