"""What the ground adds at a place: a share that a site map predicts, and a share that past earthquakes have shown."""

from __future__ import annotations

from dataclasses import dataclass, replace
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
from ..measures import Measure
from ..monitor import Monitor
from .ground_layers import GroundLayers, LayeredSites

#: How far the terms' coefficient may be from 1.
_TERM_SD = 0.3
#: However much of the ground is known, this share of the usual nugget is left.
_LEAST_NUGGET_SHARE = 0.3


@dataclass(frozen=True, eq=False)
class Sites:
    """Places, with what is known of each; NaN or None where nothing is.

    ``site`` is the natural logarithm of the PGV amplification. ``term`` is a station's own, with its variance.
    ``site`` is the best that is known. ``layers`` tell whose it is; without them, it is all the user's own.
    """

    lon: Array
    lat: Array
    site: Array | None = None
    term: Array | None = None
    term_variance: Array | None = None
    #: The grid whose cells these are, if they are.
    lattice: Lattice | None = None
    layers: LayeredSites | None = None

    def __len__(self) -> int:
        return len(self.lon)

    def take(self, rows: Array) -> Sites:
        site, term, variance = (
            None if part is None else part[rows] for part in (self.site, self.term, self.term_variance)
        )
        lattice = self.lattice.take(rows) if self.lattice and rows.dtype == bool else None
        layers = None if self.layers is None else self.layers.take(rows)
        return Sites(self.lon[rows], self.lat[rows], site, term, variance, lattice, layers)

    @property
    def ground(self) -> LayeredSites:
        if self.layers is not None:
            return self.layers
        return LayeredSites(len(self), own=self.site if self.known("site").any() else None)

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
        self.layers = GroundLayers(stations.ground, measure)
        self.has_site = self.layers.has_own or self.layers.has_regional
        self.has_terms = network is not None
        #: The kriged terms, and the stations that they rest on.
        self._field: tuple[TermField, Sites] | None = None
        #: The variance of the term of a place that has no history.
        self.unknown_term_variance = 0.0
        if network is not None:
            self.layers.learn_from_terms(network.ground, network.column("term"))
            placed = network.take(np.isfinite(network.lon + network.lat))
            self.unknown_term_variance = float(np.var(self._own_terms(network)))
            if len(placed) > 1:
                field = TermField(placed.lon, placed.lat, self._own_terms(placed), monitor)
                self._field = (field, placed)
                self.unknown_term_variance = field.variogram.nugget
            self.unknown_term_variance += float(np.mean(network.column("term_variance")))

    def _own_terms(self, sites: Sites) -> Array:
        """The terms, less what the maps of the ground explain of them."""
        return sites.column("term") - self.layers.columns(sites.ground) @ self.layers.coefficients

    @property
    def drift_sd(self) -> list[float]:
        return [*self.layers.drift_sd, _TERM_SD] if self.has_terms else self.layers.drift_sd

    def without_known_share(self, usual: Variogram) -> Variogram:
        """A variogram of places on unknown ground, less the part of its nugget that ``at`` gives to each place."""
        nugget = max(usual.nugget - self.layers.usual_variance, _LEAST_NUGGET_SHARE * usual.nugget)
        return replace(usual, nugget=nugget)

    def at(self, sites: Sites) -> Effects:
        ground = sites.ground
        has_term = sites.known("term")
        drift = self.layers.columns(ground)
        offset = drift @ self.layers.coefficients
        variance = np.where(has_term, 0.0, self.layers.unknown_variance(ground))
        if self.has_terms:
            term = np.zeros(len(sites))
            variance += self.unknown_term_variance
            if has_term.any():
                term[has_term] = self._own_terms(sites)[has_term]
                variance[has_term] = sites.column("term_variance")[has_term]
            if self._field is not None and not has_term.all():
                term[~has_term] = self._field[0].at(sites.take(~has_term)).mean
            offset += term
            drift = np.column_stack([drift, term])
        return Effects(offset, drift, variance)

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
