"""The values that ground motion can take. A model that goes beyond them is held there, with a warning."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .arrays import Array
from .estimate import Estimate
from .i18n import tr
from .measures import Measure
from .monitor import Monitor

#: From below the ground's own noise to somewhat above the strongest ever recorded, in intensity, gal and cm/s.
POSSIBLE = {
    Measure.INTENSITY: (-3.0, 7.5),
    Measure.PGA: (1e-6, 5000.0),
    Measure.PGV: (1e-6, 500.0),
    Measure.SI: (1e-6, 500.0),
    Measure.OTHER: (-math.inf, math.inf),
}
_POSSIBLE_SPECTRUM = (1e-6, 15_000.0)


class Limiter:
    """Holds estimates of a measure, or of the spectrum at a period, to what is possible or was ``observed``."""

    def __init__(self, quantity: Measure | float, observed: Array | Sequence[float] = ()) -> None:
        low, high = POSSIBLE[quantity] if isinstance(quantity, Measure) else _POSSIBLE_SPECTRUM
        self._low = float(np.min(observed, initial=low))
        self._high = float(np.max(observed, initial=high))
        self._label = quantity.label if isinstance(quantity, Measure) else f"Sa {quantity:g} s"
        self._reached: set[float] = set()

    def held(self, estimate: Estimate) -> Estimate:
        """Safe on any thread."""
        low = self._low
        high = self._high
        if estimate.logarithmic:
            low = math.log(low) if low > 0 else -math.inf
            high = math.log(high)
        is_beyond = {self._low: np.any(estimate.mean < low), self._high: np.any(estimate.mean > high)}
        self._reached.update(limit for limit in is_beyond if is_beyond[limit])
        return replace(estimate, mean=np.clip(estimate.mean, low, high)) if any(is_beyond.values()) else estimate

    def warn(self, monitor: Monitor) -> None:
        for limit in sorted(self._reached):
            monitor.warn(
                tr(
                    "In some places the model gives an impossible {measure}, which was held at {limit:g}. Do not rely "
                    "on the values there.",
                    measure=self._label,
                    limit=round(limit, 3),
                )
            )
