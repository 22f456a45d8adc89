"""What an inversion finds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...geodesy import LocalFrame
from ...measures import Measure
from ..fault import Fault, geographic_coordinates, heading
from ..mechanism import NodalPlane

#: A strike whose 90 % interval is wider than this, in degrees, is unresolved.
WIDEST_RESOLVED = 60.0
#: A mechanism's better plane is unresolved below this chance.
LEAST_RESOLVED_CHANCE = 0.75
#: The middles of the bins in which misfit and probability are given.
STRIKES = np.arange(1.0, 180.0, 2.0)


@dataclass(frozen=True, eq=False)
class Inversion:
    """A rectangle. Strikes are from 0° up to 180°, and ``interval`` runs clockwise; it holds 90 %.

    ``predicted`` is intensity or gal at every station, the ``event_terms`` (in intensity or ln) and any fitted change
    with distance included.
    ``weights`` is 1 for a station that counted fully, less for an outlier, and 0 for one that was not used.
    ``misfits`` is the least at each of ``STRIKES``; ``progress`` has rows of trials so far and least misfit so far.
    ``planes`` are a mechanism's two with their chances, the better first; ``interval`` is then of that one's strike.
    """

    fault: Fault
    strike: float
    length_km: float
    width_km: float
    top_km: float
    predicted: dict[Measure, Array]
    event_terms: dict[Measure, float]
    weights: Array
    misfits: Array
    progress: Array
    interval: tuple[float, float] | None = None
    probabilities: Array | None = None
    dip: float = 90.0
    dip_direction: float | None = None
    planes: tuple[tuple[NodalPlane, float], ...] = ()

    @property
    def interval_width(self) -> float | None:
        return None if self.interval is None else (self.interval[1] - self.interval[0]) % 180

    @property
    def is_resolved(self) -> bool:
        """False also for a method that gives no interval."""
        if self.planes:
            return self.planes[0][1] >= LEAST_RESOLVED_CHANCE
        return self.interval_width is not None and self.interval_width <= WIDEST_RESOLVED


def vertical_fault(
    frame: LocalFrame, centre: Array, strike: float, length_km: float, width_km: float, top_km: float
) -> Fault:
    ends = centre + np.outer([-0.5, 0.5], length_km * heading(strike))
    return Fault.from_trace(*geographic_coordinates(frame, *ends.T), width_km, top_km=top_km)


def least_by_strike(strikes: Array, misfits: Array) -> Array:
    """NaN where no trial had that strike."""
    least = np.full(len(STRIKES), np.nan)
    np.fmin.at(least, (strikes // 2).astype(int) % len(STRIKES), misfits)
    return least


def strike_difference(one: Array, other: Array | float) -> Array:
    """From −90° up to 90°, since a line has no direction."""
    return (one - other + 90) % 180 - 90
