"""The mean that a field varies about."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr
from ..monitor import Monitor
from .samples import Samples

#: Stations whose spread across their main axis is below this share of that along it count as a line.
_LINE_RATIO = 0.02


@dataclass(frozen=True, eq=False)
class Trend:
    """A polynomial of ``order`` 0 to 2 plus the samples' drift columns, all with unknown coefficients.

    ``drift_sd`` gives each drift's coefficient a normal prior about zero. A known ``mean`` makes it simple kriging:
    nothing is estimated, and drift columns only carry the error ``drift_covariance`` of coefficients already applied.
    ``level_sd`` gives the constant such a prior too: it is then the mean where every drift is zero.
    """

    order: int = 0
    mean: float | None = None
    drift_sd: tuple[float, ...] | None = None
    drift_covariance: Array | None = None
    level_sd: float | None = None

    def level_of(self, samples: Samples) -> float:
        """What the solver takes off the values, and the constant is counted from."""
        if self.mean is not None:
            return self.mean
        return float(samples.values.mean()) if self.level_sd is None else 0.0


class Design:
    """A trend's columns for one set of samples: scaled, and without those that the samples cannot determine."""

    def __init__(self, trend: Trend, samples: Samples, monitor: Monitor) -> None:
        if trend.order not in (0, 1, 2):
            raise InputError(tr("The order of the trend must be 0, 1 or 2."))
        self.trend = trend
        self.drifts = samples.drift.shape[1]
        if trend.mean is not None:
            if trend.order or (self.drifts and trend.drift_covariance is None):
                raise InputError(tr("A known mean cannot be combined with a trend or a drift. Leave one of them out."))
            self.precision = np.zeros(self.drifts)
            return
        self._centre = samples.xyz[:, :2].mean(axis=0)
        east_north = samples.xyz[:, :2] - self._centre
        variances, axes = np.linalg.eigh(east_north.T @ east_north / len(samples))
        wide = variances > max(_LINE_RATIO**2 * variances[-1], 1e-10)
        self._axes = (axes[:, wide] / np.sqrt(variances[wide]))[:, ::-1]
        self._drift_centre = samples.drift.mean(axis=0)
        spread = samples.drift.std(axis=0)
        self._drift_scale = np.where(spread > 1e-9 * np.abs(self._drift_centre), spread, 1.0)
        if trend.level_sd is not None:
            self._drift_centre = np.zeros(self.drifts)
        everything = self._all_columns(samples.xyz, samples.drift)
        precision = np.zeros(everything.shape[1])
        if trend.level_sd is not None:
            precision[0] = trend.level_sd**-2
        if trend.drift_sd is not None:
            precision[1 : 1 + self.drifts] = (np.array(trend.drift_sd) * self._drift_scale) ** -2.0
        self._kept = _independent(everything, precision > 0, max(1, len(samples) - 2))
        self.precision = precision[self._kept]
        drifts_kept = int(self._kept[1 : 1 + self.drifts].sum())
        if drifts_kept < self.drifts:
            monitor.warn(
                tr("A drift was left out: it is constant, repeats another, or has too few stations to fit it.")
            )
        if self._kept[1 + self.drifts :].sum() < (0, 2, 5)[trend.order]:
            monitor.warn(
                tr("The trend was reduced: the stations lie on one line or are too few to determine all of it.")
            )

    def _all_columns(self, xyz: Array, drift: Array) -> Array:
        columns = [np.ones(len(xyz)), *((drift - self._drift_centre) / self._drift_scale).T]
        if self.trend.order:
            linear = list(((xyz[:, :2] - self._centre) @ self._axes).T)
            columns += linear
            if self.trend.order == 2:
                columns += [one * other for index, one in enumerate(linear) for other in linear[index:]]
        return np.array(columns).T

    def columns(self, xyz: Array, drift: Array) -> Array:
        if drift.shape != (len(xyz), self.drifts) or not np.isfinite(drift).all():
            raise InputError(tr("Every place needs the same drifts as the stations have."))
        if self.trend.mean is not None:
            return drift
        everything = self._all_columns(xyz, drift)
        return everything if self._kept.all() else everything[:, self._kept]

    def drift_coefficients(self, coefficients: Array) -> Array:
        """Each drift's coefficient in its own unit, zero where it was left out."""
        everything = np.zeros(len(self._kept))
        everything[self._kept] = coefficients[: self._kept.sum()]
        return everything[1 : 1 + self.drifts] / self._drift_scale


def _independent(columns: Array, has_prior: Array, most: int) -> Array:
    kept = has_prior.copy()
    basis = np.empty((len(columns), 0))
    for index in np.flatnonzero(~has_prior):
        rest = columns[:, index] - basis @ (basis.T @ columns[:, index])
        if basis.shape[1] < most and np.sqrt(np.mean(rest**2)) > 1e-4:
            kept[index] = True
            basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
    return kept
