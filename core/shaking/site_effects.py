"""What the ground adds at a place: a share that a site map predicts, and a share that past earthquakes have shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..geodesy import LocalFrame
from ..geostat import Kriging, Samples, Structure, Trend, Variogram
from ..geostat.positions import Lattice, krige_at
from ..geostat.refining import refine
from ..geostat.system import System
from ..measures import INTENSITY_PER_LN, Measure
from ..monitor import Monitor

#: The usual change in each measure's working unit for a PGV amplification of e.
_PER_LN_AMPLIFICATION = {Measure.INTENSITY: INTENSITY_PER_LN, Measure.PGA: 0.5, Measure.PGV: 1.0, Measure.SI: 1.0}
#: How far a coefficient may be from its usual value, as a share of it.
_SITE_SD, _TERM_SD = 0.5, 0.3


@dataclass(frozen=True, eq=False)
class Locations:
    """Places, with what is known of each; NaN or None where nothing is.

    ``site`` is the natural logarithm of the PGV amplification. ``term`` is a station's own, with its variance.
    """

    lon: Array
    lat: Array
    site: Array = None
    term: Array = None
    term_variance: Array = None
    #: The grid whose cells these are, if they are.
    lattice: Lattice | None = None

    def __len__(self) -> int:
        return len(self.lon)

    def take(self, rows: Array) -> Locations:
        parts = (self.lon, self.lat, self.site, self.term, self.term_variance)
        lattice = self.lattice.take(rows) if self.lattice and rows.dtype == bool else None
        return replace(Locations(*(None if part is None else part[rows] for part in parts)), lattice=lattice)

    def known(self, name: str) -> Array:
        part = getattr(self, name)
        return np.zeros(len(self), bool) if part is None else np.isfinite(part)


class TermField:
    """Station terms between the stations."""

    def __init__(self, lon: Array, lat: Array, values: Array, monitor: Monitor) -> None:
        self._frame, spread = LocalFrame.around(lon, lat), max(float(np.mean(values**2)), 1e-8)
        samples, trend = Samples(self._frame.xyz(lon, lat), values), Trend(mean=0.0)
        usual = Variogram(0.5, (Structure("exponential", 0.3, 7.0), Structure("exponential", 0.2, 40.0))).scaled(spread)
        self.variogram = refine(usual, System(samples, None, trend, monitor), monitor)
        self._kriging = Kriging(self.variogram, trend=trend).fit(samples, monitor=monitor.muted())

    def at(self, places: Locations, with_variance: bool = False) -> Array:
        return krige_at(self._kriging, self._frame, places.lon, places.lat, places.lattice, None, with_variance)

    def at_own_stations(self) -> Array:
        """From the other stations alone."""
        return self._kriging.leave_one_out().mean


class SiteEffects:
    """An offset and drift columns for the ground at any place, and the variance of what they cannot know."""

    def __init__(self, stations: Locations, network: Locations | None, measure: Measure, monitor: Monitor) -> None:
        """``network`` is every station that has a term, whether or not it reported this earthquake."""
        known = stations.site[stations.known("site")] if stations.site is not None else np.empty(0)
        self.has_site, self.has_terms = len(known) > 0, network is not None
        self._usual_site, self._site_variance = (
            (float(known.mean()), float(known.var())) if self.has_site else (0.0, 0.0)
        )
        self._per_site = _PER_LN_AMPLIFICATION.get(measure, 0.0) * self.has_site
        self._site_sd = _SITE_SD * self._per_site or np.inf
        self._site_in_terms, self._field, self._network = 0.0, None, network
        #: The variance of the term of a place that has no history.
        self.unknown_term_variance = 0.0
        if network is not None:
            self._site_in_terms = self._share_of_site(network)
            self._per_site = self._site_in_terms
            placed = network.take(np.isfinite(network.lon + network.lat))
            self.unknown_term_variance = float(np.var(self._own_terms(network)))
            if len(placed) > 1:
                self._field = TermField(placed.lon, placed.lat, self._own_terms(placed), monitor)
                self.unknown_term_variance = self._field.variogram.nugget
            self.unknown_term_variance += float(np.mean(network.term_variance))

    def _share_of_site(self, network: Locations) -> float:
        """Terms already hold the amplification that a site map predicts; it must count once."""
        known = network.take(network.known("site"))
        if not self.has_site or len(known) == 0:
            return 0.0
        site = known.site - np.mean(known.site)
        weight = float(np.var(known.term)) / self._site_sd**2 + 1e-12
        return float((site @ known.term + weight * self._per_site) / (site @ site + weight))

    def _site(self, locations: Locations) -> Array:
        return np.zeros(len(locations)) if locations.site is None else np.nan_to_num(locations.site - self._usual_site)

    def _own_terms(self, locations: Locations) -> Array:
        return locations.term - self._site_in_terms * self._site(locations)

    @property
    def drift_sd(self) -> Sequence[float]:
        return [self._site_sd] * self.has_site + [_TERM_SD] * self.has_terms

    def at(self, locations: Locations) -> tuple[Array, Array, Array]:
        """The offset, the drift columns, and the variance that is each place's own."""
        site, has_term = self._site(locations), locations.known("term")
        offset, columns = self._per_site * site, [site] * self.has_site
        variance = self._per_site**2 * self._site_variance * ~(locations.known("site") | has_term)
        if self.has_terms:
            term, variance = np.zeros(len(locations)), variance + self.unknown_term_variance
            if has_term.any():
                term[has_term], variance[has_term] = (
                    self._own_terms(locations)[has_term],
                    locations.take(has_term).term_variance,
                )
            if self._field is not None and not has_term.all():
                term[~has_term] = self._field.at(locations.take(~has_term)).mean
            offset, columns = offset + term, [*columns, term]
        return offset, np.array(columns).reshape(len(columns), len(locations)).T, variance

    def own_share_of_terms(self, stations: Locations) -> Array:
        """How much of each station's term a map would not know if the station had no history."""
        lost, rows = np.zeros(len(stations)), np.flatnonzero(stations.known("term"))
        if self._network is None or len(rows) == 0:
            return lost
        lost[rows] = self._own_terms(stations)[rows]
        if self._field is not None:
            placed = self._network.take(np.isfinite(self._network.lon + self._network.lat))
            # A station is its term's row in the network, whose position may be rounded differently.
            row_of = dict(zip(placed.term.tolist(), self._field.at_own_stations().tolist()))
            lost[rows] -= [row_of.get(term, 0.0) for term in stations.take(rows).term.tolist()]
        return lost
