"""Values of one variable at its places."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr

#: Places closer than this, in km, are one place.
SAME_PLACE_KM = 1e-5


def as_xyz(coordinates: Array) -> Array:
    """Rows of east, north and up from rows of two or three coordinates."""
    xyz = np.asarray(coordinates, float)
    if xyz.ndim != 2 or xyz.shape[1] not in (2, 3) or not np.isfinite(xyz).all():
        raise InputError(tr("Coordinates must be rows of two or three finite numbers."))
    return xyz if xyz.shape[1] == 3 else np.column_stack([xyz, np.zeros(len(xyz))])


def as_columns(drift: Array | None, count: int) -> Array:
    if drift is None:
        return np.empty((count, 0))
    columns = np.asarray(drift, float)
    return columns[:, None] if columns.ndim == 1 else columns


@dataclass(frozen=True, eq=False, init=False)
class Samples:
    """``drift`` has a column for each external drift; ``error_variance`` is each value's own, on top of the nugget."""

    xyz: Array
    values: Array
    drift: Array
    error_variance: Array
    if not TYPE_CHECKING:  # The defaults, which ``__init__`` replaces: no instance holds None.
        drift = error_variance = None

    def __init__(
        self, xyz: Array, values: Array, drift: Array | None = None, error_variance: Array | None = None
    ) -> None:
        xyz = as_xyz(xyz)
        errors = np.zeros(len(xyz)) if error_variance is None else np.asarray(error_variance, float)
        parts = {"values": np.asarray(values, float), "drift": as_columns(drift, len(xyz)), "error_variance": errors}
        is_whole = all(part.shape[:1] == (len(xyz),) and np.isfinite(part).all() for part in parts.values())
        if not (is_whole and len(xyz) and parts["values"].ndim == 1) or (errors < 0).any():
            raise InputError(tr("Every place needs a finite value, and no error variance may be negative."))
        for name, part in {"xyz": xyz, **parts}.items():
            object.__setattr__(self, name, part)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def is_constant(self) -> bool:
        return bool(np.ptp(self.values) <= 1e-12 * np.abs(self.values).max())

    @property
    def span_km(self) -> float:
        return float(np.linalg.norm(np.ptp(self.xyz, axis=0)))

    def take(self, rows: Array | slice) -> Samples:
        return Samples(self.xyz[rows], self.values[rows], self.drift[rows], self.error_variance[rows])

    def places(self) -> Array:
        """For each sample without an error of its own, the first such sample at its place; for the rest, itself."""
        first = np.arange(len(self))
        rows = np.flatnonzero(self.error_variance == 0)
        if len(rows) > 1:
            _, distinct, same = np.unique(self.xyz[rows], axis=0, return_index=True, return_inverse=True)
            leader = rows[distinct]
            pairs = cKDTree(self.xyz[leader]).query_pairs(SAME_PLACE_KM, output_type="ndarray")
            for _ in range(3):
                for one, other in (pairs.T, pairs.T[::-1]):
                    np.minimum.at(leader, one, leader[other])
            first[rows] = leader[same.ravel()]
        return first

    def merged(self) -> tuple[Samples, Array]:
        """Coincident samples as one with their mean, and the new row of each old one."""
        kept, row, counts = np.unique(self.places(), return_inverse=True, return_counts=True)
        if len(kept) == len(self):
            return self, row
        means = np.array([np.bincount(row, column) / counts for column in (self.values, *self.drift.T)]).T
        return Samples(self.xyz[kept], means[:, 0], means[:, 1:], self.error_variance[kept]), row


def are_far_apart(centred: Samples, others: Samples) -> bool:
    """Whether ``others`` lie well outside the area of samples that are centred on the origin."""
    return bool(np.linalg.norm(others.xyz, axis=1).min() > centred.span_km + others.span_km + 20)
