"""Layers and rasters in and out, written whole or not at all."""
