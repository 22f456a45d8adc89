"""What is believed, before any data, of the scatter of ln amplitude about an attenuation relation."""

from __future__ import annotations

import numpy as np
from scipy.special import logit

from ..arrays import Array

USUAL_SD = 0.55
USUAL_RANGE_KM = 15.0
USUAL_NUGGET_SHARE = 0.35
#: The belief in ``USUAL_SD`` is worth this many stations.
_WORTH = 4.0


def variance(squares: Array | float, count: Array | float) -> Array:
    """The overall variance, from the sum of squares of ``count`` whitened residuals."""
    return np.divide(_WORTH * USUAL_SD**2 + squares, _WORTH + count)


def deviance(squares: Array | float, count: Array | float) -> Array:
    """Their −2 log likelihood, but for a constant, with the overall variance integrated out."""
    return (_WORTH + count) * np.log(variance(squares, count))


def prior_deviance(range_km: Array | float, nugget_share: Array | float) -> Array:
    """−2 log of a normal density in the range's logarithm and in the share's log-odds."""
    return np.log(range_km / USUAL_RANGE_KM) ** 2 + ((logit(nugget_share) - logit(USUAL_NUGGET_SHARE)) / 1.2) ** 2
