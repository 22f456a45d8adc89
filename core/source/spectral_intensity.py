"""JMA intensity from the 5 %-damped acceleration spectrum, by the regression of Kurita et al.

I = a0 + Σ a_g × (mean over the periods of group g of Sa, or of ln Sa), Sa being the mean of the two horizontals in gal.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr
from ..monitor import DEFAULT_MONITOR, Monitor

GROUPINGS = (1, 2, 5, 10, 20, 30, 40, 81)
FEWEST_STATIONS = 10
_FOLDS = 10
#: AIC favours ever more coefficients as they near the number of records, so a form needs this many records for each.
_RECORDS_A_COEFFICIENT = 3


class RegressionForm(NamedTuple):
    logarithmic: bool
    has_constant: bool
    groups: int


@dataclass(frozen=True)
class SpectralModel:
    """``coefficients`` has one a group of neighbouring periods. ``rmse`` and ``intensity_range`` are of its data."""

    periods_s: tuple[float, ...]
    logarithmic: bool
    constant: float
    coefficients: tuple[float, ...]
    rmse: float
    intensity_range: tuple[float, float]
    origin: str = ""

    def __post_init__(self) -> None:
        numbers = [*self.periods_s, *self.coefficients, self.constant, self.rmse, *self.intensity_range]
        is_ordered = (np.diff([0, *self.periods_s]) > 0).all() and len(self.intensity_range) == 2
        if not (np.isfinite(numbers).all() and is_ordered and 0 < len(self.coefficients) <= len(self.periods_s)):
            raise InputError(tr("The model needs rising periods, and finite coefficients that are no more than those."))

    @property
    def weights(self) -> Array:
        """The coefficient of each period."""
        return _averaging(len(self.periods_s), len(self.coefficients)) @ self.coefficients

    def predict(self, spectra: Array) -> Array:
        """Periods run along the last axis."""
        return self.constant + (np.log(spectra) if self.logarithmic else np.asarray(spectra)) @ self.weights


@dataclass(frozen=True, eq=False)
class RegressionFit:
    """``held_out`` is each record's intensity from a fit without its station."""

    form: RegressionForm
    aic: float
    fitted: Array
    held_out: Array


@dataclass(frozen=True, eq=False)
class SpectralFit:
    """``candidates`` are in order of AIC. In ``held_out`` even the choice of form was made without the station."""

    model: SpectralModel
    candidates: tuple[RegressionFit, ...]
    observed: Array
    held_out: Array

    def correlation(self, predicted: Array) -> float:
        return float(np.corrcoef(self.observed, predicted)[0, 1])

    def rmse(self, predicted: Array) -> float:
        return float(np.sqrt(np.mean((self.observed - predicted) ** 2)))


def all_forms(periods: int) -> list[RegressionForm]:
    groupings = sorted({min(groups, periods) for groups in GROUPINGS})
    return [RegressionForm(*parts) for parts in product((True, False), (True, False), groupings)]


def fit_spectral_intensity(
    periods_s: Array,
    spectra: Array,
    intensity: Array,
    stations: Sequence[str],
    forms: Sequence[RegressionForm] | None = None,
    *,
    seed: int = 1,
    origin: str = "",
    monitor: Monitor = DEFAULT_MONITOR,
) -> SpectralFit:
    """``spectra`` is records × periods. Cross-validation keeps each station's records together."""
    names, station = np.unique(stations, return_inverse=True)
    fold = np.random.default_rng(seed).permutation(len(names))[station] % _FOLDS
    wanted = all_forms(len(periods_s)) if forms is None else forms
    most = min(len(intensity) / _RECORDS_A_COEFFICIENT, len(periods_s) + 1)
    forms = [form for form in wanted if form.groups + form.has_constant <= most and form.groups <= len(periods_s)]
    if len(names) < FEWEST_STATIONS or not forms or np.std(intensity) < 0.01:
        raise InputError(
            tr(
                "The fit needs {stations} stations whose intensities differ, and {records} records for each "
                "coefficient. Add records, or use fewer groups.",
                stations=FEWEST_STATIONS,
                records=_RECORDS_A_COEFFICIENT,
            )
        )
    if len(forms) < len(wanted):
        monitor.info(
            tr("Forms with more than {most} coefficients need more records, and were left out.", most=int(most))
        )
    candidates = []
    fold_aics = []
    solutions = []
    for form in forms:
        columns = _columns(spectra, form)
        held_out = np.empty(len(intensity))
        aics = []
        for is_out in (fold == number for number in range(_FOLDS)):
            coefficients, aic = _least_squares(columns[~is_out], intensity[~is_out])
            held_out[is_out] = columns[is_out] @ coefficients
            aics.append(aic)
        coefficients, aic = _least_squares(columns, intensity)
        candidates.append(RegressionFit(form, aic, columns @ coefficients, held_out))
        fold_aics.append(aics)
        solutions.append(coefficients.tolist())
        monitor.progress(len(candidates) / len(forms))
    held_out = np.choose(fold, [candidates[index].held_out for index in np.argmin(fold_aics, axis=0)])
    order = np.argsort([candidate.aic for candidate in candidates], kind="stable")
    form = forms[order[0]]
    solution = solutions[order[0]]
    model = SpectralModel(
        tuple(map(float, periods_s)),
        form.logarithmic,
        solution[-1] if form.has_constant else 0.0,
        tuple(solution[: form.groups]),
        float(np.sqrt(np.mean((intensity - held_out) ** 2))),
        (float(intensity.min()), float(intensity.max())),
        origin,
    )
    return SpectralFit(model, tuple(candidates[index] for index in order), intensity, held_out)


def _averaging(periods: int, groups: int) -> Array:
    """Periods × groups. Where the periods do not divide evenly, the first groups have one more."""
    matrix = np.zeros((periods, groups))
    for group, members in enumerate(np.array_split(np.arange(periods), groups)):
        matrix[members, group] = 1 / len(members)
    return matrix


def _columns(spectra: Array, form: RegressionForm) -> Array:
    columns = (np.log(spectra) if form.logarithmic else spectra) @ _averaging(spectra.shape[1], form.groups)
    return np.column_stack([columns, np.ones(len(columns))]) if form.has_constant else columns


def _least_squares(columns: Array, values: Array) -> tuple[Array, float]:
    """The coefficients, and the AIC with the variance counted as a parameter."""
    coefficients = np.linalg.lstsq(columns, values, rcond=None)[0]
    variance = max(float(np.mean((values - columns @ coefficients) ** 2)), 1e-20)
    return coefficients, len(values) * float(np.log(2 * np.pi * variance) + 1) + 2 * (columns.shape[1] + 1)
