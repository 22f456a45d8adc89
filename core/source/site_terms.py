"""What the soil at borings adds to a scenario, from its level-dependent spectral amplification."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geodesy import LocalFrame
from ..geostat import FitOptions, Kriging, Samples, Structure, Variogram, fit_variogram
from ..geostat.fitting.choice import FEW_STATIONS
from ..i18n import tr
from ..measures import Measure
from ..monitor import Monitor
from ..site.spectral_amplification import MOST_STRAIN
from .default_spectral_model import VECTOR_OVER_MEAN
from .relations.relation import Quantity, Relation, Sites
from .relations.through_spectrum import ThroughSpectrum
from .source import Source

#: The periods of the SI value, whose amplification stands in for that of PGV.
_VELOCITY_BAND_S = (0.1, 2.5)
#: In m/s: the ground of an overstrained boring in a table of 0.3.0 or earlier, which has no AVS30.
_SOFT_AVS30 = 200.0
_FEW_BORINGS = Variogram(0.0, (Structure("exponential", 1.0, 2.0),))


@dataclass(frozen=True, eq=False)
class SoilColumn:
    """``ratios`` is surface over bedrock spectrum, by rising ``levels_gal`` of bedrock PGA × rising ``periods_s``."""

    lon: float
    lat: float
    base_vs: float
    levels_gal: Array
    periods_s: Array
    ratios: Array
    #: The largest strain at each level, as a fraction, and the boring's AVS30, where the table has them.
    strains: Array | None = None
    avs30: float = math.nan

    def is_overstrained(self, level_gal: float) -> bool:
        """Whether the soil yields more than an equivalent-linear analysis can follow. It then understates shaking."""
        if self.strains is None:
            return False
        # Beyond the table, strain grows at least as the shaking does.
        per_gal = np.log(np.maximum(self.strains, 1e-12) / self.levels_gal)
        return level_gal * math.exp(np.interp(math.log(level_gal), np.log(self.levels_gal), per_gal)) > MOST_STRAIN

    def ln_ratio(self, level_gal: float, periods_s: Array) -> Array:
        """Interpolated in logs, and held beyond the table."""
        position = np.interp(np.log(level_gal), np.log(self.levels_gal), np.arange(len(self.levels_gal)))
        weights = np.maximum(1 - np.abs(np.arange(len(self.levels_gal)) - position), 0)
        return np.interp(np.log(periods_s), np.log(self.periods_s), weights @ np.log(self.ratios))


class SiteTerms:
    """Surface shaking less that on the relation's reference ground: computed at each boring, and kriged between."""

    def __init__(
        self,
        columns: Sequence[SoilColumn],
        source: Source,
        relation: Relation,
        route: ThroughSpectrum,
        quantities: Sequence[Quantity],
        monitor: Monitor,
        distance_km: float | None = None,
    ) -> None:
        """With ``distance_km``, every boring is taken to be that far from the source."""
        lon, lat, base_vs = np.array([(column.lon, column.lat, column.base_vs) for column in columns]).T
        self._frame = LocalFrame.around(lon, lat)
        xyz = self._frame.xyz(lon, lat)
        self._tree = cKDTree(xyz)
        self._krigings = {}
        reference = Sites.at(source, lon, lat)
        bedrock = Sites.at(source, lon, lat, base_vs)
        if distance_km is not None:
            reference, bedrock = (
                replace(own, distance_km=np.full(len(lon), distance_km)) for own in (reference, bedrock)
            )
        levels = relation.predict(Measure.PGA, source, bedrock).value / (VECTOR_OVER_MEAN if relation.is_vector else 1)
        is_overstrained = np.array([column.is_overstrained(level) for level, column in zip(levels, columns)])
        avs30 = np.array([column.avs30 for column in columns])
        _warn_of_strain(monitor, is_overstrained, avs30)
        by_avs30 = replace(bedrock, vs30=np.where(np.isfinite(avs30), avs30, _SOFT_AVS30))
        is_beyond = levels > 1.05 * np.array([column.levels_gal[-1] for column in columns])
        if beyond := np.count_nonzero(is_beyond & ~is_overstrained):
            monitor.warn(
                tr(
                    "Bedrock PGA reaches {level:.0f} gal, above the highest level of {count} borings, so their "
                    "amplification may be too large. Analyse higher levels.",
                    level=levels.max(),
                    count=beyond,
                )
            )

        def ln_ratios(periods_s: Array) -> Array:
            return np.array([column.ln_ratio(level, periods_s) for level, column in zip(levels, columns)])

        periods = np.array(route.model.periods_s)
        below = np.exp([level for level, _ in route.spectrum(source, bedrock)]).T
        above = below * np.exp(ln_ratios(periods))
        for done, quantity in enumerate(quantities):
            if quantity is Measure.INTENSITY:
                gain = route.model.predict(above) - route.model.predict(below)
            elif quantity is Measure.PGV:
                # Pseudo velocity is Sa T / 2π, and it is integrated over T.
                weights = periods * np.gradient(np.clip(periods, *_VELOCITY_BAND_S))
                gain = np.log((above @ weights) / (below @ weights))
            else:
                gain = ln_ratios(np.array([1e-3 if quantity is Measure.PGA else quantity]))[:, 0]
            surface = gain + relation.predict(quantity, source, bedrock).mean
            surface = np.where(is_overstrained, relation.predict(quantity, source, by_avs30).mean, surface)
            gain = surface - relation.predict(quantity, source, reference).mean
            self._krigings[quantity] = _kriging(Samples(xyz, gain), monitor.muted())
            monitor.progress((done + 1) / len(quantities))

    def distance_km(self, lon: Array, lat: Array) -> Array:
        """To the nearest boring."""
        return self._tree.query(self._frame.xyz(lon, lat))[0]

    def at(self, quantity: Quantity, lon: Array, lat: Array) -> Array:
        """In intensity, or in the natural logarithm."""
        return self._krigings[quantity].predict(self._frame.xyz(lon, lat), variance=False).mean


def _warn_of_strain(monitor: Monitor, is_overstrained: Array, avs30: Array) -> None:
    if is_overstrained.any():
        monitor.warn(
            tr(
                "At {count} of {total} borings the strain passes 1 %, where the spectral amplification would make soft "
                "ground look safe. Their AVS30 is used there in its place.",
                count=is_overstrained.sum(),
                total=len(avs30),
            )
        )
    if np.isnan(avs30[is_overstrained]).any():
        monitor.warn(
            tr(
                'The table gives no "avs30", so those borings are taken as {vs30:g} m/s. Make the table again.',
                vs30=_SOFT_AVS30,
            )
        )


def _kriging(samples: Samples, monitor: Monitor) -> Kriging:
    variogram = _FEW_BORINGS
    if len(samples.merged()[0]) >= FEW_STATIONS:
        variogram = fit_variogram(samples, options=FitOptions("exponential", nugget=True), monitor=monitor).variogram
    return Kriging(variogram, exact=True).fit(samples, monitor=monitor)
