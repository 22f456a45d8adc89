"""What the sheet's maps draw."""
