"""What the ground adds at a place: a share that a site map predicts, and a share that past earthquakes have shown."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import LocalFrame
from ..geostat import Kriging, Samples, Structure, Trend, Variogram
from ..geostat.fitting.refining import refine
from ..geostat.positions import Lattice, krige_at
from ..geostat.solver.likelihood import Likelihood
from ..geostat.solver.system import System
from ..measures import INTENSITY_PER_LN, Measure
from ..monitor import Monitor

#: The usual change in each measure's working unit for a PGV amplification of e.
_PER_LN_AMPLIFICATION = {Measure.INTENSITY: INTENSITY_PER_LN, Measure.PGA: 0.5, Measure.PGV: 1.0, Measure.SI: 1.0}
#: How far a coefficient may be from its usual value, as a share of it.
_SITE_SD = 0.5
_TERM_SD = 0.3


@dataclass(frozen=True, eq=False)
class Sites:
    """Places, with what is known of each; NaN or None where nothing is.

    ``site`` is the natural logarithm of the PGV amplification. ``term`` is a station's own, with its variance.
    """

    lon: Array
    lat: Array
    site: Array | None = None
    term: Array | None = None
    term_variance: Array | None = None
    #: The grid whose cells these are, if they are.
    lattice: Lattice | None = None

    def __len__(self) -> int:
        return len(self.lon)

    def take(self, rows: Array) -> Sites:
        site, term, variance = (
            None if part is None else part[rows] for part in (self.site, self.term, self.term_variance)
        )
        lattice = self.lattice.take(rows) if self.lattice and rows.dtype == bool else None
        return Sites(self.lon[rows], self.lat[rows], site, term, variance, lattice)

    def column(self, name: str) -> Array:
        """``site``, ``term`` or ``term_variance``, with NaN for None."""
        part: Array | None = getattr(self, name)
        return np.full(len(self), np.nan) if part is None else part

    def known(self, name: str) -> Array:
        return np.isfinite(self.column(name))


class TermField:
    """Station terms between the stations."""

    def __init__(self, lon: Array, lat: Array, values: Array, monitor: Monitor) -> None:
        self._frame = LocalFrame.around(lon, lat)
        samples = Samples(self._frame.xyz(lon, lat), values)
        trend = Trend(mean=0.0)
        spread = max(float(np.mean(values**2)), 1e-8)
        usual = Variogram(0.5, (Structure("exponential", 0.3, 7.0), Structure("exponential", 0.2, 40.0))).scaled(spread)
        self.variogram = refine(usual, Likelihood(System(samples, None, trend, monitor)), monitor)
        self._kriging = Kriging(self.variogram, trend=trend).fit(samples, monitor=monitor.muted())

    def at(self, places: Sites, *, with_variance: bool = False) -> Estimate:
        return krige_at(self._kriging, self._frame, places.lon, places.lat, places.lattice, None, with_variance)

    def at_own_stations(self) -> Array:
        """From the other stations alone."""
        return self._kriging.leave_one_out().mean


class Effects(NamedTuple):
    """What is known of places before kriging: an offset, the trend's columns, and each place's own variance."""

    offset: Array
    drift: Array
    variance: Array


class SiteEffects:
    """An offset and drift columns for the ground at any place, and the variance of what they cannot know."""

    def __init__(self, stations: Sites, network: Sites | None, measure: Measure, monitor: Monitor) -> None:
        """``network`` is every station that has a term, whether or not it reported this earthquake."""
        known = stations.column("site")[stations.known("site")]
        self.has_site = len(known) > 0
        self.has_terms = network is not None
        self._usual_site = 0.0
        self._site_variance = 0.0
        self._per_site = 0.0
        if self.has_site:
            self._usual_site = float(known.mean())
            self._site_variance = float(known.var())
            self._per_site = _PER_LN_AMPLIFICATION.get(measure, 0.0)
        self._site_sd = _SITE_SD * self._per_site if self._per_site else np.inf
        #: The kriged terms, and the stations that they rest on.
        self._field: tuple[TermField, Sites] | None = None
        #: The variance of the term of a place that has no history.
        self.unknown_term_variance = 0.0
        if network is not None:
            self._per_site = self._share_of_site(network)
            placed = network.take(np.isfinite(network.lon + network.lat))
            self.unknown_term_variance = float(np.var(self._own_terms(network)))
            if len(placed) > 1:
                field = TermField(placed.lon, placed.lat, self._own_terms(placed), monitor)
                self._field = (field, placed)
                self.unknown_term_variance = field.variogram.nugget
            self.unknown_term_variance += float(np.mean(network.column("term_variance")))

    def _share_of_site(self, network: Sites) -> float:
        """Terms already hold the amplification that a site map predicts; it must count once."""
        known = network.take(network.known("site"))
        if not self.has_site or len(known) == 0:
            return 0.0
        site = known.column("site") - np.mean(known.column("site"))
        term = known.column("term")
        weight = float(np.var(term)) / self._site_sd**2 + 1e-12
        return float((site @ term + weight * self._per_site) / (site @ site + weight))

    def _site(self, sites: Sites) -> Array:
        return np.zeros(len(sites)) if sites.site is None else np.nan_to_num(sites.site - self._usual_site)

    def _own_terms(self, sites: Sites) -> Array:
        """The terms, less what the site map explains of them."""
        return sites.column("term") - self._per_site * self._site(sites)

    @property
    def drift_sd(self) -> list[float]:
        deviations = []
        if self.has_site:
            deviations.append(self._site_sd)
        if self.has_terms:
            deviations.append(_TERM_SD)
        return deviations

    def at(self, sites: Sites) -> Effects:
        site = self._site(sites)
        has_term = sites.known("term")
        offset = self._per_site * site
        columns = [site] if self.has_site else []
        variance = np.where(sites.known("site") | has_term, 0.0, self._per_site**2 * self._site_variance)
        if self.has_terms:
            term = np.zeros(len(sites))
            variance += self.unknown_term_variance
            if has_term.any():
                term[has_term] = self._own_terms(sites)[has_term]
                variance[has_term] = sites.column("term_variance")[has_term]
            if self._field is not None and not has_term.all():
                term[~has_term] = self._field[0].at(sites.take(~has_term)).mean
            offset += term
            columns.append(term)
        return Effects(offset, np.array(columns).reshape(len(columns), len(sites)).T, variance)

    def own_share_of_terms(self, stations: Sites) -> Array:
        """How much of each station's term a map would not know if the station had no history."""
        lost = np.zeros(len(stations))
        rows = np.flatnonzero(stations.known("term"))
        if not self.has_terms or len(rows) == 0:
            return lost
        lost[rows] = self._own_terms(stations)[rows]
        if self._field is not None:
            field, placed = self._field
            # A station is its term's row in the network, whose position may be rounded differently.
            from_others = dict(zip(placed.column("term").tolist(), field.at_own_stations().tolist()))
            lost[rows] -= [from_others.get(term, 0.0) for term in stations.column("term")[rows].tolist()]
        return lost
