"""Fitting variograms to data."""
