"""The search for the variogram of one form that has the highest likelihood. It needs no starting values."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...monitor import Monitor
from ..solver.likelihood import Likelihood
from ..solver.system import System, with_noise
from ..variogram import ISOTROPIC, Anisotropy, Structure, Variogram

#: The least nugget of a smooth model in the search, as a share of the sill.
_JITTER = 1e-8


@dataclass(frozen=True)
class Form:
    """What is fixed in a fit. With ``shared``, both variables have the same share of nugget; None is to be fitted."""

    shapes: tuple[Structure, ...]
    nugget: bool
    anisotropy: Anisotropy | None = ISOTROPIC
    shared: bool = True
    rho: float | None = None


@dataclass(frozen=True)
class Candidate:
    """``parameters`` counts those of the covariance and of the trend."""

    variogram: Variogram
    log_likelihood: float
    parameters: int

    @property
    def aic(self) -> float:
        return 2 * (self.parameters - self.log_likelihood)


@dataclass(frozen=True)
class Scales:
    """The typical gap between neighbours, the data's diagonal, and each variable's variance about its trend."""

    gap_km: float
    span_km: float
    variances: tuple[float, ...]

    @classmethod
    def of(cls, system: System) -> Scales:
        places = np.unique(system.xyz, axis=0)
        span = max(float(np.linalg.norm(np.ptp(places, axis=0))), 1e-3)
        gaps = cKDTree(places).query(places[:: max(1, len(places) // 2000)], [2])[0] if len(places) > 1 else span
        residuals = system.values
        if system.known is None and not system.precision.any() and system.columns.shape[1]:
            residuals = residuals - system.columns @ np.linalg.lstsq(system.columns, residuals, rcond=None)[0]
        variances = (np.mean(residuals[system.variable == v] ** 2) for v in range(len(system.counts)))
        return cls(max(float(np.median(gaps)), 1e-4 * span), span, tuple(max(float(v), 1e-24) for v in variances))


class Search:
    """``cautious`` adds weak priors on the range and the nugget, without which a few stations give absurd models."""

    def __init__(self, likelihood: Likelihood, scales: Scales, form: Form, restricted: bool, cautious: bool) -> None:
        self._likelihood = likelihood
        self._scales = scales
        self._form = form
        self._restricted = restricted
        self._cautious = cautious
        self._profile = likelihood.can_profile
        # The spherical model's likelihood has several peaks.
        self._is_rugged = form.shapes[0].model == "spherical"
        self._free = self._parameters()

    def _parameters(self) -> dict[str, tuple[float, float, tuple[float, ...]]]:
        """Each free parameter's bounds and trial values. Ranges and variances are logarithms."""
        form = self._form
        gap = math.log(self._scales.gap_km)
        span = math.log(self._scales.span_km)
        has_secondary = len(self._scales.variances) > 1
        steps: list[tuple[float, ...]] = [(0.1, 0.4, 0.7)] if len(form.shapes) == 1 else [(0.05, 0.3), (0.7,)]
        if self._is_rugged:
            steps = [tuple(np.linspace(0.15, 1.0, 14))]
        free: dict[str, tuple[float, float, tuple[float, ...]]] = {}
        for index in range(len(form.shapes)):
            free[f"range{index}"] = (gap - 2.5, span + 1.5, tuple(gap + step * (span - gap) for step in steps[index]))
            if index or not self._profile:
                free[f"sill{index}"] = (-9, 9, (-0.3,))
            if has_secondary and (index == 0 or not form.shared):
                free[f"secondary{index}"] = (-9, 9, (0.0,))
                if form.rho is None:
                    free[f"rho{index}"] = (-3.5, 3.5, (0.0,))
        if form.nugget:
            free["nugget"] = (-11, 7, (-2.5, -0.5))
            if has_secondary and not form.shared:
                free["secondary_nugget"] = (-11, 7, (-1.5,))
        if form.anisotropy is None:
            free.update(stretch_north=(-2, 2, (0.05,)), stretch_diagonal=(-2, 2, (0.05,)))
        return free

    def _variogram(self, point: Array) -> Variogram:
        form = self._form
        value = dict(zip(self._free, map(float, point)))
        has_secondary = "secondary0" in value
        anisotropy = form.anisotropy
        lengthening = 1.0
        if anisotropy is None:
            north = value["stretch_north"]
            diagonal = value["stretch_diagonal"]
            anisotropy = Anisotropy(
                math.degrees(math.atan2(diagonal, north)) / 2 % 180, math.exp(-math.hypot(north, diagonal))
            )
            lengthening = anisotropy.ratio**-0.5
        structures = []
        for index, shape in enumerate(form.shapes):
            own = 0 if form.shared else index
            sill = math.exp(value.get(f"sill{index}", 0.0))
            structure = replace(shape, sill=sill, range_km=math.exp(value[f"range{index}"]) * lengthening)
            if has_secondary:
                rho = math.tanh(value[f"rho{own}"]) if form.rho is None else form.rho
                structure = replace(structure, secondary_sill=sill * math.exp(value[f"secondary{own}"]), rho=rho)
            structures.append(structure)
        nugget = math.exp(value.get("nugget", -math.inf))
        other = math.exp(
            value.get("secondary_nugget", value.get("nugget", -math.inf)) + value.get("secondary0", -math.inf)
        )
        variogram = Variogram(nugget, tuple(sorted(structures, key=lambda item: item.range_km)), anisotropy, other)
        return variogram.scaled(*self._scales.variances)

    def _deviance(self, variogram: Variogram) -> tuple[float, float]:
        is_smooth = any(shape.is_smooth for shape in self._form.shapes)
        trial = with_noise(variogram, _JITTER) if is_smooth else variogram
        score = self._likelihood.score(trial, self._restricted, self._profile)
        return min(score.deviance, 1e12), score.scale

    def _penalty(self, point: Array) -> float:
        value = dict(zip(self._free, point))
        if not self._cautious:
            return 0.0
        usual_range = math.log(self._scales.span_km / 4)
        nugget_share = value.get("nugget", -2.0) - value.get("sill0", 0.0)
        return (value["range0"] - usual_range) ** 2 + ((nugget_share + 2) / 1.5) ** 2

    def best(self, monitor: Monitor) -> Candidate:
        from scipy import optimize  # Slow to import, and QGIS loads this module at every start.

        # The first step of the search is as long as the gradient, so that must not grow with the data.
        weight = 1 / math.sqrt(min(len(self._likelihood.system), 5000))

        def objective(point: Array) -> float:
            monitor.check()
            return weight * (self._deviance(self._variogram(point))[0] + self._penalty(point))

        starts = sorted(map(np.array, product(*(trials for _, _, trials in self._free.values()))), key=objective)
        bounds = [(low, high) for low, high, _ in self._free.values()]
        options = {"eps": 1e-5, "ftol": 1e-7, "gtol": 0.02 * weight, "maxfun": 60 * len(bounds)}
        peaks = [
            optimize.minimize(objective, start, method="L-BFGS-B", bounds=bounds, options=options)
            for start in starts[: 3 if self._is_rugged and self._likelihood.is_exact else 1]
        ]
        variogram = self._variogram(min(peaks, key=lambda peak: peak.fun).x)
        deviance, scale = self._deviance(variogram)
        count = len(self._free) + self._profile + self._likelihood.system.columns.shape[1]
        return Candidate(variogram.scaled(scale, scale), -deviance / 2, count)
