"""The relation and the spatial covariance after each station.

To learn the covariance, a bank of filters runs side by side, one for each of several ranges and nugget shares. Each is
weighted by how well it has foretold the stations so far, so the result does not depend on their order.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.special import expit

from ...arrays import Array
from ...errors import InputError
from ...geostat import FitOptions, Samples, Structure, Variogram, fit_variogram
from ...geostat.attenuation_trend import AttenuationTrend
from ...geostat.fitting.choice import FEW_STATIONS
from ...geostat.samples import SAME_PLACE_KM
from ...geostat.solver.distances import distances
from ...i18n import tr
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import parallel_map, single_threaded_blas
from .. import scatter
from .kalman import KalmanFilter, Steps
from .state import State

_LN_RANGES = np.linspace(np.log(1.5), np.log(360), 7)
_SHARE_ODDS = np.linspace(-4, 2.5, 6)
_FINE = 49
_MOST_IN_PARALLEL = 1500
_LEAST_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class UpdateHistory:
    """A row a station. ``coefficients`` are b0, b1 and, if it is updated, the saturation c in km."""

    state: State
    coefficients: Array
    covariance: Array
    nugget: Array
    sill: Array
    range_km: Array

    @property
    def stddev(self) -> Array:
        return np.sqrt(np.einsum("kii->ki", self.covariance))

    @property
    def trend(self) -> AttenuationTrend:
        """After the last station."""
        b0, b1, saturation = [*self.coefficients[-1].tolist(), 0.0][:3]
        covariance = tuple(map(tuple, ((self.covariance[-1] + self.covariance[-1].T) / 2).tolist()))
        return AttenuationTrend(self.state.lon, self.state.lat, self.state.depth_km, b0, b1, saturation, covariance)

    @property
    def variogram(self) -> Variogram:
        learnt = Structure("exponential", float(self.sill[-1]), float(self.range_km[-1]))
        return self.state.variogram or Variogram(float(self.nugget[-1]), (learnt,))


def update_attenuation(state: State, monitor: Monitor = DEFAULT_MONITOR) -> UpdateHistory:
    """Take the state's stations in their order."""
    if not state.arrivals:
        raise InputError(tr("There is no station to take."))
    with single_threaded_blas():
        return _fixed(state, state.variogram, monitor) if state.variogram else _learnt(state, monitor)


def batch_fit(history: UpdateHistory, monitor: Monitor = DEFAULT_MONITOR) -> UpdateHistory | None:
    """For comparison, all stations at once and no prior: REML, then generalised least squares. None for too few."""
    state = history.state
    trend = history.trend
    if len(state.arrivals) < FEW_STATIONS or np.ptp(state.distance_km) < 1:
        return None
    samples = Samples(state.xyz, state.working + np.log(state.distance_km + trend.saturation_km), state.distance_km)
    options = FitOptions("exponential", nugget=True)
    variogram = state.variogram or fit_variogram(samples, options=options, monitor=monitor.muted()).variogram
    vague = replace(state.prior, b0_sd=1e4, b1_sd=1e2)
    return update_attenuation(replace(state, prior=vague, variogram=variogram), monitor.muted())


def _fixed(state: State, variogram: Variogram, monitor: Monitor) -> UpdateHistory:
    xyz = variogram.anisotropy.stretch(state.xyz)
    total = variogram.total_sill
    spacing = distances(xyz, xyz)
    share = variogram.nugget / total
    if share < _LEAST_SHARE and np.count_nonzero(spacing < SAME_PLACE_KM) > len(xyz):
        monitor.info(tr("Stations at one place act as one station with their mean, since there is no nugget."))
        share = _LEAST_SHARE
    elif share < 1e-3 and any(item.is_smooth for item in variogram.structures):
        monitor.warn(tr("A smooth variogram without a nugget is nearly singular, so a small nugget was added."))
        share = 1e-3
    correlation = variogram.covariance(spacing, reuse=True)
    correlation /= total
    correlation[np.diag_indices_from(correlation)] += share
    steps = KalmanFilter(state.distance_km, state.working, state.prior, total).run(correlation)
    range_km = max((item.range_km for item in variogram.structures), default=1.0)
    constants = (np.full(len(xyz), value) for value in (variogram.nugget, total - variogram.nugget, range_km))
    return UpdateHistory(state, steps.coefficients, total * steps.covariance, *constants)


def _learnt(state: State, monitor: Monitor) -> UpdateHistory:
    from scipy.interpolate import CubicSpline  # Here, so that QGIS does not load it at every start.

    spacing = distances(state.xyz, state.xyz)
    counts = np.arange(1, len(state.arrivals) + 1)
    kalman = KalmanFilter(state.distance_km, state.working, state.prior, scatter.USUAL_SD**2)

    def run(node: tuple[float, float]) -> Steps:
        monitor.check()
        correlation = Structure("exponential", 1.0, float(np.exp(node[0]))).correlation(spacing)
        correlation *= expit(-node[1])
        np.fill_diagonal(correlation, 1.0)
        return kalman.run(correlation)

    bank = []
    nodes = list(product(_LN_RANGES, _SHARE_ODDS))
    for steps in (parallel_map if len(counts) <= _MOST_IN_PARALLEL else map)(run, nodes):
        bank.append(steps)
        monitor.progress(len(bank) / len(nodes))
    coefficients, covariance, squares, log_determinant = (np.stack(parts, axis=1) for parts in zip(*bank))
    variances = scatter.variance(squares, counts[:, None])

    # The evidence is smooth, so between the filters it is interpolated.
    ln_range, odds = (np.linspace(axis[0], axis[-1], _FINE) for axis in (_LN_RANGES, _SHARE_ODDS))
    axes = ((_LN_RANGES, ln_range), (_SHARE_ODDS, odds))
    cubic = np.kron(*(CubicSpline(axis, np.eye(len(axis)))(fine) for axis, fine in axes))
    linear = np.kron(*(np.maximum(1 - np.abs(fine[:, None] - axis) / (axis[1] - axis[0]), 0) for axis, fine in axes))
    ln_range = np.repeat(ln_range, _FINE)
    odds = np.tile(odds, _FINE)
    deviance = (scatter.deviance(squares, counts[:, None]) + log_determinant) @ cubic.T
    deviance += scatter.prior_deviance(np.exp(ln_range), expit(odds))
    posterior = np.exp(np.maximum(deviance.min(axis=1, keepdims=True) - deviance, -200) / 2)
    posterior /= posterior.sum(axis=1, keepdims=True)

    weights = posterior @ linear
    mean = np.einsum("kf,kfi->ki", weights, coefficients)
    spread = coefficients - mean[:, None]
    covariance = variances[..., None, None] * covariance + spread[..., :, None] * spread[..., None, :]
    total = np.exp(((posterior @ cubic) * np.log(variances)).sum(axis=1))
    share = expit(posterior @ odds)
    mixed = np.einsum("kf,kfij->kij", weights, covariance)
    return UpdateHistory(state, mean, mixed, total * share, total * (1 - share), np.exp(posterior @ ln_range))
