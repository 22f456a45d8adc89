"""The step that writes: rasters, layers, the report and the results."""
