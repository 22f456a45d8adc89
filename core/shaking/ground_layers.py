"""The ground in layers: the user's own map where it knows, then a regional one (J-SHIS's), then average ground.

A boring says more of a spot than a landform does, so each kind has a coefficient of its own, with a prior. The stations
that have only the regional map then cannot weaken the town's.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..measures import INTENSITY_PER_LN, Measure
from ..site.amplification import AVERAGE_VS30, pgv_amplification

#: The usual change in each measure's working unit for a PGV amplification of e.
_PER_LN_AMPLIFICATION = {Measure.INTENSITY: INTENSITY_PER_LN, Measure.PGA: 0.5, Measure.PGV: 1.0, Measure.SI: 1.0}
_AVERAGE_SITE = math.log(float(pgv_amplification(np.array(AVERAGE_VS30))))
#: The deviation of ln AVS30 among places of which nothing is known.
_UNKNOWN_LN_AVS30_SD = 0.4
#: A map that knows this many stations, and most of them, shows by itself what ground is usual for them.
_FEWEST_FOR_USUAL = 20


class _Kind(NamedTuple):
    """A kind of map. Its coefficient's prior is in shares of the usual change; ``spread`` is that of its values."""

    coefficient: float
    coefficient_sd: float
    spread: float


#: The own map's is Fujimoto & Midorikawa's (2006). The others are as JMA's stations show them for J-SHIS's AVS30.
_OWN = _Kind(1.0, 0.5, 0.26)
_REGIONAL = _Kind(0.5, 0.27, 0.35)
_REGIONAL_BESIDE_OWN = _Kind(0.1, 0.27, 0.35)
#: In the same shares: how far a whole map that covers only a part may lie from the others.
_OWN_BIAS_SD = 0.15


@dataclass(frozen=True, eq=False)
class LayeredSites:
    """What each layer says of ``count`` places, as the natural logarithm of the PGV amplification.

    A layer is NaN where it ends, and None if there is none. ``own_ln_avs30_sd`` is how sure a ground map is.
    """

    count: int
    own: Array | None = None
    regional: Array | None = None
    own_ln_avs30_sd: Array | None = None

    def take(self, rows: Array) -> LayeredSites:
        own, regional, stddev = (
            None if part is None else part[rows] for part in (self.own, self.regional, self.own_ln_avs30_sd)
        )
        return LayeredSites(int(rows.sum()) if rows.dtype == bool else len(rows), own, regional, stddev)

    def _filled(self, layer: Array | None) -> Array:
        return np.full(self.count, np.nan) if layer is None else layer

    @property
    def is_own(self) -> Array:
        return np.isfinite(self._filled(self.own))

    @property
    def is_regional(self) -> Array:
        """Where the regional map is the best that is known."""
        return np.isfinite(self._filled(self.regional)) & ~self.is_own

    @property
    def best(self) -> Array:
        return np.where(self.is_own, self._filled(self.own), self._filled(self.regional))


class _Usual(NamedTuple):
    """The mean and the variance of a layer's values at places where it ends."""

    mean: float
    variance: float
    is_measured: bool


def _usual(layer: Array | None, kind: _Kind) -> _Usual:
    known = np.empty(0) if layer is None else layer[np.isfinite(layer)]
    if layer is not None and len(known) >= max(_FEWEST_FOR_USUAL, len(layer) / 2):
        return _Usual(float(known.mean()), float(known.var()), is_measured=True)
    return _Usual(_AVERAGE_SITE, kind.spread**2, is_measured=False)


class GroundLayers:
    """The trend's columns for the layers that a map has, with their priors, and the variance that they leave."""

    def __init__(self, stations: LayeredSites, measure: Measure) -> None:
        self._per_site = _PER_LN_AMPLIFICATION.get(measure, 0.0)
        # Another measure has no usual coefficient, so only stations on a map can give it one.
        self.has_own = stations.own is not None and bool(self._per_site or stations.is_own.any())
        self.has_regional = stations.regional is not None and bool(self._per_site or stations.is_regional.any())
        self._own = _usual(stations.own, _OWN)
        self._regional = _usual(stations.regional, _REGIONAL)
        self._has_both = self.has_own and self.has_regional and self._per_site > 0
        self._has_bias = self.has_own and not self._own.is_measured and self._per_site > 0
        priors = [
            prior[:2]
            for prior, is_used in (
                (_OWN, self.has_own),
                (_REGIONAL, self.has_regional),
                (_REGIONAL_BESIDE_OWN, self._has_both),
                ((0.0, _OWN_BIAS_SD), self._has_bias),
            )
            if is_used
        ]
        #: What each column adds before the stations adjust it, and how far they may.
        self.coefficients = np.array([self._per_site * mean for mean, _ in priors])
        self.drift_sd = [self._per_site * sd or math.inf for _, sd in priors]

    def columns(self, sites: LayeredSites) -> Array:
        """Places × columns. Where no layer knows, all are zero, which is average ground."""
        own = _departure(sites.own, self._own, sites.count)
        regional = _departure(sites.regional, self._regional, sites.count)
        is_own = sites.is_own
        columns = []
        if self.has_own:
            columns.append(own)
        if self.has_regional:
            columns.append(np.where(is_own, 0.0, regional))
        if self._has_both:
            columns.append(np.where(is_own, regional, 0.0))
        if self._has_bias:
            columns.append(is_own.astype(float))
        return np.array(columns).reshape(len(columns), sites.count).T

    def learn_from_terms(self, network: LayeredSites, terms: Array) -> None:
        """Station terms already hold what the maps predict; it must count once, so the coefficients become theirs."""
        is_known = np.isfinite(network.best)
        if not is_known.any():
            if self._own.is_measured or self._regional.is_measured:  # The terms have no positions.
                self.coefficients = np.zeros(len(self.coefficients))
            return
        columns = self.columns(network)[is_known]
        columns -= columns.mean(axis=0)
        terms = terms[is_known]
        weights = float(np.var(terms)) / np.array(self.drift_sd) ** 2 + 1e-12
        normal = columns.T @ columns + np.diag(weights)
        self.coefficients = np.linalg.solve(normal, columns.T @ terms + weights * self.coefficients)

    def _explained(self) -> tuple[float, float]:
        """The variance between places that the own map can explain, and the regional one."""
        own = self.coefficients[0] ** 2 * self._own.variance if self.has_own else 0.0
        regional = self.coefficients[int(self.has_own)] ** 2 * self._regional.variance if self.has_regional else 0.0
        return float(own), float(regional)

    @property
    def usual_variance(self) -> float:
        """How much less the stations on the best map scatter, where they are too few to show that themselves."""
        own, regional = self._explained()
        best = self._own if self.has_own else self._regional
        return 0.0 if best.is_measured else max(own, regional)

    def unknown_variance(self, sites: LayeredSites) -> Array:
        """Each place's variance beyond that of a place which the best map knows for sure."""
        own, regional = self._explained()
        sure_share: Array | float = 1.0
        if sites.own_ln_avs30_sd is not None:
            sure_share = np.clip(1 - (np.nan_to_num(sites.own_ln_avs30_sd) / _UNKNOWN_LN_AVS30_SD) ** 2, 0, 1)
        by_own = np.where(sites.is_own, own * sure_share, 0.0)
        by_regional = 0.0 if sites.regional is None else np.where(np.isfinite(sites.regional), regional, 0.0)
        return max(own, regional) - np.maximum(by_own, by_regional)


def _departure(layer: Array | None, usual: _Usual, count: int) -> Array:
    return np.zeros(count) if layer is None else np.nan_to_num(layer - usual.mean)
