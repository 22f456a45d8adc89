"""Amplification of peak ground velocity from the average S-wave velocity of the top 30 m."""

from __future__ import annotations

import numpy as np

from ..arrays import Array


def pgv_amplification(avs30: Array) -> Array:
    """PGV over that on ground of Vs 600 m/s (Fujimoto & Midorikawa 2006): log ARV = 2.367 − 0.852 log AVS30.

    NaN where ``avs30`` (m/s) is not positive.

    >>> pgv_amplification([600.0, 400.0]).round(2).tolist()
    [1.0, 1.41]
    """
    avs30 = np.asarray(avs30, float)
    return 10 ** (2.367 - 0.852 * np.log10(np.where(avs30 > 0, avs30, np.nan)))
