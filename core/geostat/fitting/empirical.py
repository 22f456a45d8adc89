"""The empirical variogram, and a model fitted to it by weighted least squares."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy.spatial.distance import pdist

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ..solver.system import System
from ..variogram import Anisotropy, Structure, Variogram

_MOST_POINTS = 2500
_BINS = 15


@dataclass(frozen=True)
class Empirical:
    distance_km: Array
    semivariance: Array
    pairs: Array


def empirical_variogram(system: System, anisotropy: Anisotropy, variable: int = 0) -> Empirical:
    """Of least-squares residuals, in 15 bins to a third of the diagonal as in gstat, or to all of it for few points."""
    rows = np.flatnonzero(system.variable == variable)
    values = system.values[rows]
    columns = system.columns[rows]
    if system.known is None and columns.shape[1]:
        values = values - columns @ np.linalg.lstsq(columns, values, rcond=None)[0]
    some = np.random.default_rng(0).permutation(len(rows))[:_MOST_POINTS]
    xyz = anisotropy.stretch(system.xyz[rows[some]])
    distance = pdist(xyz)
    half_squares = pdist(values[some, None], "sqeuclidean") / 2
    cutoff = max(float(np.linalg.norm(np.ptp(xyz, axis=0))), 1e-9) / (3 if len(rows) >= 30 else 0.999)
    bins = np.minimum(distance * (_BINS / cutoff), _BINS).astype(int)
    pairs, lags, sums = (np.bincount(bins, weights, _BINS + 1)[:_BINS] for weights in (None, distance, half_squares))
    filled = pairs > 0
    return Empirical(lags[filled] / pairs[filled], sums[filled] / pairs[filled], pairs[filled])


def fit_least_squares(
    empirical: Empirical, shapes: tuple[Structure, ...], nugget: bool, anisotropy: Anisotropy
) -> Variogram:
    """Weights are pairs / distance², as in gstat. For given ranges the sills are a linear problem."""
    from scipy import optimize  # Slow to import, and QGIS loads this module at every start.

    lags = np.maximum(empirical.distance_km, 1e-3 * empirical.distance_km.max(initial=0))
    if len(lags) < 3 or not empirical.semivariance.any():
        raise InputError(tr("There are too few station pairs for least squares. Use a likelihood method."))
    weights = np.sqrt(empirical.pairs) / lags
    weights /= np.linalg.norm(weights * empirical.semivariance)
    limits = np.log([lags.min() / 5, lags.max() * 10])

    def solve(log_ranges: Array) -> tuple[Array, float]:
        curves = [1 - shape.correlation(lags / np.exp(np.clip(x, *limits))) for shape, x in zip(shapes, log_ranges)]
        columns = np.column_stack([*curves, np.full(len(lags), float(nugget))])
        return optimize.nnls(columns * weights[:, None], empirical.semivariance * weights, maxiter=300)

    starts = np.array(list(combinations(np.linspace(limits[0], limits[1], 20), len(shapes))))
    start = min(starts, key=lambda x: solve(x)[1])
    best = optimize.minimize(lambda x: solve(x)[1], start, method="Nelder-Mead", options={"fatol": 1e-9}).x
    *sills, noise = solve(best)[0].tolist()
    ranges = np.exp(np.clip(best, *limits)).tolist()
    return Variogram(noise, tuple(replace(s, sill=c, range_km=a) for s, c, a in zip(shapes, sills, ranges)), anisotropy)
