"""The words of the sheets that are made from boring logs."""
