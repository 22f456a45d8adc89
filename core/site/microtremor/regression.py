"""Least squares of intensity on 1/Vs and similarity, with a constant for each earthquake."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr

_SIGNIFICANCE = 0.05


@dataclass(frozen=True, eq=False)
class Regression:
    """``coefficients`` are those of 1/Vs and, if used, the cosine, and then the earthquakes' constants.

    ``r2`` is the share of the variance within earthquakes, so the constants earn none of it.
    """

    coefficients: Array
    standard_errors: Array
    freedom: int
    r2: float
    fitted: Array
    #: Each observation's prediction from all the others.
    left_out: Array
    loo_rmse: float

    @property
    def t(self) -> Array:
        return self.coefficients / np.maximum(self.standard_errors, 1e-150)

    @property
    def p(self) -> Array:
        return 2 * stdtr(self.freedom, -np.abs(self.t))


@dataclass(frozen=True, eq=False)
class IntensityFit:
    """``full`` is None where the similarity does not vary apart from Vs."""

    events: list[str]
    full: Regression | None
    vs_only: Regression

    @property
    def used(self) -> Regression:
        return self.full or self.vs_only

    @property
    def similarity_helps(self) -> bool:
        """Whether it is significant at 5 % and also predicts unseen observations better."""
        return bool(self.full and self.full.p[1] < _SIGNIFICANCE and self.full.loo_rmse < self.vs_only.loo_rmse)


def fit_intensity(intensity: Array, vs: Array, cosine: Array, events: Array | None = None) -> IntensityFit:
    intensity = np.asarray(intensity, float)
    columns = np.column_stack([1 / np.asarray(vs, float), cosine])
    names, group, sizes = np.unique(
        [""] * len(intensity) if events is None else events, return_inverse=True, return_counts=True
    )
    if len(intensity) < len(names) + 4 or sizes.min() < 2:
        raise InputError(
            tr(
                "{count} observations are too few. At least {least} are needed, and two of each earthquake.",
                count=len(intensity),
                least=max(len(names), 1) + 4,
            )
        )
    if np.ptp(intensity - (np.bincount(group, intensity) / sizes)[group]) < 1e-9:
        raise InputError(tr("Every site has the same intensity, so there is nothing to explain."))
    vs_only = _least_squares(intensity, columns[:, :1], group, sizes)
    if vs_only is None:
        raise InputError(tr("Vs is the same at all sites, or at all but one, so its effect cannot be fitted."))
    return IntensityFit(names.tolist(), _least_squares(intensity, columns, group, sizes), vs_only)


def _least_squares(values: Array, columns: Array, group: Array, sizes: Array) -> Regression | None:
    """Taking each earthquake's means off both sides is the same as fitting its constant."""
    means = np.column_stack([np.bincount(group, column) / sizes for column in (values, *columns.T)])
    centred = values - means[group, 0]
    scale = np.maximum(np.linalg.norm(columns, axis=0), 1e-150)
    basis, singular, axes = np.linalg.svd((columns - means[group, 1:]) / scale, full_matrices=False)
    leverage = 1 / sizes[group] + (basis**2).sum(axis=1)
    if singular.min() < 1e-6 or leverage.max() > 1 - 1e-9:
        return None
    root = axes.T / singular / scale[:, None]
    slopes = root @ (basis.T @ centred)
    residuals = centred - basis @ (basis.T @ centred)
    freedom = len(values) - len(sizes) - len(slopes)
    variances = np.append((root**2).sum(axis=1), 1 / sizes + ((means[:, 1:] @ root) ** 2).sum(axis=1))
    missed = residuals / (1 - leverage)
    return Regression(
        np.append(slopes, means[:, 0] - means[:, 1:] @ slopes),
        np.sqrt(variances * (residuals @ residuals) / freedom),
        freedom,
        float(1 - residuals @ residuals / (centred @ centred)),
        values - residuals,
        values - missed,
        float(np.sqrt(np.mean(missed**2))),
    )
