"""The inputs of ``intensitymap`` and ``briefing``, as the core takes them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.arrays import Array
from ..core.estimate import Estimate
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.shaking.model import Evidence
from ..core.shaking.outliers import is_remote
from ..core.shaking.selection import ShakingMap
from ..core.shaking.site_effects import Locations
from ..core.source import Source
from ..formats.table import STATION_NAMES
from ..gis import Area, Features, Places
from .framework import Run
from .inputs.site import SiteInput
from .inputs.station_terms import TermsLayer
from .inputs.stations import Observations, chosen_transform, read_observations

_FARTHEST_SOURCE_KM = 1500.0


class MapInput:
    """The stations, the source, the ground and the station terms of one map."""

    def __init__(self, run: Run, observations: Observations, source: Source | None) -> None:
        self._run, self.observations = run, observations
        self.source = self._usable(source)
        self._secondary = None
        if run.given("SECONDARY"):
            is_log = chosen_transform(run, "SECONDARY_TRANSFORM")
            self._secondary = read_observations(run, "SECONDARY", "SECONDARY_FIELD", Measure.OTHER, is_log)
        self._site = SiteInput(run)
        self._site.require_field(self.observations.features)
        self._terms: TermsLayer | None = None
        self._with_history = 0
        self._unknown_ground: list[int] = []

    def _usable(self, source: Source | None) -> Source | None:
        run, stations = self._run, self.observations
        if source is None:
            return None
        if not source.is_located or stations.measure is Measure.OTHER:
            run.warn(tr("The source is not used: that needs its place, and a field of intensity, PGA, PGV or SI."))
            return None
        if source.distance(stations.lon, stations.lat).min() > _FARTHEST_SOURCE_KM:
            run.warn(
                tr(
                    "The source is more than 1,500 km from every station, so it is not used. Check its longitude and "
                    "latitude."
                )
            )
            return None
        return source

    @property
    def has_own_land(self) -> bool:
        return self._site.limits_map

    @property
    def area(self) -> Area:
        """Without a station whose position is plainly a slip."""
        stations = self.observations.take(~is_remote(self.observations.lon, self.observations.lat))
        return stations.area.including(self._secondary.lon, self._secondary.lat) if self._secondary else stations.area

    def evidence(self) -> Evidence:
        run, stations, network = self._run, self.observations, None
        locations = Locations(
            stations.lon, stations.lat, self._ln_amplification(stations.places, stations.features, stations.rows)
        )
        if self._site.is_given and not locations.known("site").any():
            run.warn(tr("No station has an amplification, so the result is made without it."))
        if run.given("STATION_TERMS"):
            self._terms = terms = TermsLayer(run, stations.measure, self._event())
            field = run.field("STATION_FIELD", stations.features, *STATION_NAMES)
            locations = self._with_terms(locations, stations.features, field, stations.rows)
            if not locations.known("term").any():
                run.warn(tr("No station's code is among the station terms. Check the station code field."))
            site = self._ln_amplification(Places(terms.lon, terms.lat, stations.features.transform_context))
            network = Locations(terms.lon, terms.lat, site, terms.values, terms.variances)
        self._with_history = int(locations.known("term").sum())
        secondary = self._secondary and (Locations(self._secondary.lon, self._secondary.lat), self._secondary.working)
        return Evidence(
            locations, stations.working, stations.measure, self.source, network, secondary or None, stations.classes
        )

    def _ln_amplification(self, places: Places, features: Features | None = None, rows: Array = None) -> Array:
        return np.log(self._site.amplification(places, features, rows))

    def _event(self) -> Array:
        source = self.source
        if source is None:
            return np.full(4, np.nan)
        place = source.epicentre or source.geometry.centre[:2]
        return np.array([*place, source.focal_depth_km, source.mj if source.magnitude else np.nan])

    def _with_terms(self, locations: Locations, features: Features, field: str | None, rows: Array) -> Locations:
        if self._terms is None or field is None:
            return locations
        term, variance = self._terms.of(np.array(features.texts(field))[rows].tolist(), locations.lon, locations.lat)
        return replace(locations, term=term, term_variance=variance)

    def point_locations(self, points: Features, places: Places, rows: Array) -> Locations:
        locations = Locations(places.lon, places.lat, self._ln_amplification(places, points, rows))
        self._unknown_ground.append(int((~locations.known("site")).sum()))
        field = self._run.text("POINTS_STATION_FIELD") or None
        locations = self._with_terms(locations, points, field, rows)
        if field and not locations.known("term").any():
            self._run.warn(tr("No point's code is among the station terms, so none gets a term of its own."))
        return locations

    def at_cells(self, shaking: ShakingMap, places: Places, with_variance: bool, is_counted: bool = True) -> Estimate:
        """``is_counted`` says that the places are an output's, so that a lack of their ground is warned of."""
        site = self._ln_amplification(places) if self._site.has_map else None
        locations = Locations(places.lon, places.lat, site, lattice=places.lattice)
        is_known = locations.known("site")
        if not self._site.limits_map:
            self._unknown_ground.append(int((~is_known).sum()) * is_counted)
            return shaking.predict(locations, with_variance)
        mean, variance = np.full((2, len(locations)), np.nan)
        if is_known.any():
            part = shaking.predict(locations.take(is_known), with_variance)
            mean[is_known], variance[is_known] = part.mean, np.nan if part.variance is None else part.variance
        return Estimate(mean, variance, self.observations.logarithmic)

    def used(self, shaking: ShakingMap) -> list[str]:
        site = [tr("site amplification")] if shaking.ground.has_site else []
        return site + ([tr("station terms at {count} stations", count=self._with_history)] if self._terms else [])

    def warn_of_unknown_ground(self) -> None:
        count = sum(self._unknown_ground)
        if self._site.is_given and count:
            self._run.warn(
                tr(
                    "{count:,} cells or points have no site value, and were given the stations' average ground.",
                    count=count,
                )
            )
