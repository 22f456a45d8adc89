"""Kriging at longitudes and latitudes, by the fast way where they are the cells of a grid."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import LocalFrame, earth_centred, rotated
from .kriging import Kriging
from .simulation import KrigingErrors
from .solver.tiling import bounding_box


@dataclass(frozen=True, eq=False)
class Lattice:
    """Every cell of a window of a grid, by row and column. The places in question are those ``inside``, row by row."""

    lon: Array
    lat: Array
    inside: Array
    _centred: list[Array] = field(default_factory=list)

    def take(self, is_kept: Array) -> Lattice:
        inside = self.inside.copy()
        inside[self.inside] = is_kept
        if is_kept.all() or not is_kept.any():
            return Lattice(self.lon, self.lat, inside, self._centred)
        box = bounding_box(inside)
        return Lattice(self.lon[box], self.lat[box], inside[box])

    def xyz(self, frame: LocalFrame) -> Array:
        if not self._centred:
            # Where lines of the grid are meridians and parallels, each needs its sine only once.
            is_regular = (self.lon == self.lon[:1]).all() and (self.lat == self.lat[:, :1]).all()
            self._centred.append(
                earth_centred(*((self.lon[:1], self.lat[:, :1]) if is_regular else (self.lon, self.lat)))
            )
        return rotated(frame, self._centred[0])


def krige_at(
    kriging: Kriging,
    frame: LocalFrame,
    lon: Array,
    lat: Array,
    lattice: Lattice | None,
    drift: Array | None,
    variance: bool,
) -> Estimate:
    if lattice is None:
        return kriging.predict_many(frame.xyz(lon, lat), drift, variance=variance)
    return kriging.predict_grid(lattice.xyz(frame), drift, inside=lattice.inside, variance=variance)


def errors_at(
    errors: KrigingErrors, frame: LocalFrame, lon: Array, lat: Array, lattice: Lattice | None, drift: Array | None
) -> Array:
    if lattice is None:
        return errors.at(frame.xyz(lon, lat), drift)
    return errors.on_grid(lattice.xyz(frame), drift, lattice.inside)
