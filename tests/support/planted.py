"""Gaussian fields with known parameters, drawn without the code under test."""

import numpy as np
from scipy.spatial.distance import cdist

CORRELATIONS = {
    "exponential": lambda x: np.exp(-x),
    "gaussian": lambda x: np.exp(-x * x),
    "spherical": lambda x: np.where(x < 1, 1 - 1.5 * x + 0.5 * x**3, 0),
    "matern": lambda x: (1 + x) * np.exp(-x),
}


def field(random, xy, range_km, model="exponential", count=None):
    """Unit variance. With ``count``, that many independent fields as rows."""
    factor = np.linalg.cholesky(CORRELATIONS[model](cdist(xy, xy) / range_km) + 1e-9 * np.eye(len(xy)))
    return (factor @ random.normal(size=(len(xy), count) if count else len(xy))).T


def yokohama(random, xy, rho=-0.53):
    """Intensity and predominant frequency with Kiyono and Kimura's parameters."""
    shared, own = field(random, xy, 10.5, count=2)
    return 2.87 + 0.172**0.5 * (rho * shared + (1 - rho**2) ** 0.5 * own), 6.59 + 29.3**0.5 * shared
