"""Synthetic data with known properties, for the sample data set."""
