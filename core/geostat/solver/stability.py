"""Smooth models without a nugget, which turn a small difference between close stations into wild values."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...monitor import Monitor
from ..variogram import Variogram
from .likelihood import Likelihood
from .system import System, with_noise

_SAFE_SHARE = 1e-3
_LEAST_SHARE = 1e-6
#: A nugget that lowers the deviance by less than this is not needed.
_CLEAR_GAIN = 20.0


def stabilised(variogram: Variogram, system: System, monitor: Monitor) -> Variogram:
    """The variogram itself where it is safe, and otherwise with the nugget that the data ask for."""
    if not any(item.is_smooth or abs(item.rho) > 0.999 for item in variogram.structures):
        return variogram
    if with_noise(variogram, _SAFE_SHARE) == variogram:
        return variogram
    likelihood = Likelihood(system)
    is_stacked = len(system.counts) > 1
    # In units of each variable's variance, so that one threshold serves both.
    unit = variogram.scaled(1 / variogram.total_sill, 1 / variogram.secondary_total_sill if is_stacked else 1.0)
    whitened = likelihood.whiten(unit)
    least = 0.0 if whitened is None else whitened[1].min()
    if least > 50 * _SAFE_SHARE:
        return variogram
    trials = [with_noise(variogram, share) for share in np.geomspace(_LEAST_SHARE, 1, 13)]
    deviances = [likelihood.score(trial, restricted=True).deviance for trial in trials]
    best = trials[int(np.argmin(deviances))]
    if best == variogram or (
        least > _LEAST_SHARE and likelihood.score(variogram, restricted=True).deviance < min(deviances) + _CLEAR_GAIN
    ):
        return variogram
    monitor.warn(
        tr(
            "This variogram is nearly singular for stations so close together, and would give wild values. "
            "A nugget of {nugget:.3g} was used to keep the map stable.",
            nugget=best.nugget,
        )
    )
    return best
