"""The sheet's content and words."""
