"""The step that reads, for ``intensitymap`` and ``briefing``: their inputs as the core takes them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.origin import BY_JMA, Origin
from ....core.places.own_readings import PHONED_IN_SD, is_own
from ....core.shaking.model import Evidence
from ....core.shaking.outliers import is_misplaced
from ....core.shaking.site_effects import Sites
from ....core.source import Source
from ....formats.tables.delimited import STATION_NAMES
from ....gis import Area, Features, Locations
from ...framework import Run
from ...inputs.observations import Observations
from ...inputs.published import observers_of, origin_of
from ...inputs.site import SiteInput
from ...inputs.source.earthquake import described
from ...inputs.source.relation import read_setting
from ...inputs.station_terms import TermsLayer
from ...inputs.stations import chosen_transform, read_observations

_FARTHEST_SOURCE_KM = 1500.0


class Points(NamedTuple):
    """A layer of points to estimate at, and what is known of those of them that have a position."""

    layer: Features
    sites: Sites


@dataclass(frozen=True, eq=False)
class MapInput:
    """The stations, the earthquake and the ground of one map. ``area`` is what it covers by default."""

    stations: Observations
    #: The stations whose positions can be believed.
    placed: Observations
    origin: Origin
    evidence: Evidence
    site: SiteInput
    area: Area
    points: Points | None

    @property
    def quantity(self) -> str:
        measure = self.stations.measure
        return self.stations.field if measure is Measure.OTHER else measure.label

    def sites_at(self, locations: Locations) -> Sites:
        """Locations with the ground that the maps give them."""
        return _sites(self.site, locations)


def read_map_input(run: Run, stations: Observations, source: Source | None) -> MapInput:
    observers = np.array(observers_of(stations.features))[stations.rows].tolist()
    is_official = set(observers) - {""} == {BY_JMA}
    source = _usable(run, stations, source, is_official=is_official)
    secondary = _read_secondary(run)
    site = SiteInput(run)
    site.require_field(stations.features)
    site.leave_out_base_data_unless_at(stations.locations)
    sites = _sites(site, stations.locations, stations.features, stations.rows)
    _warn_of_ground(run, site, sites, stations.measure)
    evidence = Evidence(sites, stations.working, stations.measure, classes=stations.classes, is_official=is_official)
    evidence = _with_own_readings(evidence, is_own(observers))
    if source is not None:
        relation, source = read_setting(run, source, stations.lon, stations.lat)
        evidence = replace(evidence, source=source, relation=relation)
    placed = stations.take(~is_misplaced(evidence))
    area = placed.area
    if secondary:
        evidence = replace(evidence, secondary=(Sites(secondary.lon, secondary.lat), secondary.working))
        area = area.including(secondary.lon, secondary.lat)
    terms = None
    if run.given("STATION_TERMS"):
        terms = TermsLayer(run, stations.measure, _event(source))
        evidence = _with_network(run, evidence, stations, site, terms)
    origin = described(origin_of(stations.features), source)
    return MapInput(stations, placed, origin, evidence, site, area, _read_points(run, site, terms))


def _with_own_readings(evidence: Evidence, is_users: Array) -> Evidence:
    """Beside an agency's stations, a class that the user gives is taken as phoned in, and less sure."""
    if not is_users.any():
        return evidence
    is_class = evidence.bounds[:, 0] < evidence.bounds[:, 1]
    return replace(evidence, is_own=is_users, error_variance=np.where(is_users & is_class, PHONED_IN_SD**2, 0.0))


def _usable(run: Run, stations: Observations, source: Source | None, *, is_official: bool) -> Source | None:
    if source is None:
        return None
    if not source.is_located or stations.measure is Measure.OTHER:
        run.warn(tr("The source is not used: that needs its place, and a field of intensity, PGA, PGV or SI."))
        return None
    if source.distance(stations.lon, stations.lat).min() > _FARTHEST_SOURCE_KM:
        if is_official and not is_source_given(run):
            run.info(tr("The earthquake is more than 1,500 km from every station, so the map rests on them alone."))
        else:
            run.warn(
                tr(
                    "The source is more than 1,500 km from every station, so it is not used. Check its longitude and "
                    "latitude."
                )
            )
        return None
    return source


def is_source_given(run: Run) -> bool:
    """Whether the user placed the source, so that it may hold a slip."""
    return any(map(run.given, ("EPICENTER", "DEPTH", "FAULT", "RUPTURE")))


def _read_secondary(run: Run) -> Observations | None:
    if not run.given("SECONDARY"):
        return None
    is_log = chosen_transform(run, "SECONDARY_TRANSFORM")
    return read_observations(run, "SECONDARY", "SECONDARY_FIELD", Measure.OTHER, is_log)


def _sites(site: SiteInput, locations: Locations, layer: Features | None = None, rows: Array | None = None) -> Sites:
    layers = site.layers(locations, layer, rows)
    return Sites(locations.lon, locations.lat, layers.best, lattice=locations.lattice, layers=layers)


def _warn_of_ground(run: Run, site: SiteInput, stations: Sites, measure: Measure) -> None:
    ground = stations.ground
    if not site.is_given or ground.is_own.any():
        return
    if ground.own is not None and measure is not Measure.OTHER:
        site.check_raster()
        run.warn(tr("No station lies on your map of the ground, so it has its usual effect, which none can check."))
    elif not stations.known("site").any():
        run.warn(tr("No station has an amplification, so the result is made without it."))


def _event(source: Source | None) -> Array:
    """Longitude, latitude, depth and Mj, by which station terms are adapted to an earthquake."""
    if source is None:
        return np.full(4, np.nan)
    place = source.epicentre or source.geometry.centre[:2]
    return np.array([*place, source.focal_depth_km, source.mj if source.magnitude else np.nan])


def _with_network(run: Run, evidence: Evidence, stations: Observations, site: SiteInput, terms: TermsLayer) -> Evidence:
    """The evidence with each station's own term, and with every station that has one."""
    field = run.field("STATION_FIELD", stations.features, *STATION_NAMES)
    sites = _with_terms(evidence.stations, terms, stations.features, field, stations.rows)
    if not sites.known("term").any():
        run.warn(tr("No station's code is among the station terms. Check the station code field."))
    ground = _sites(site, Locations(terms.lon, terms.lat, run.transform_context))
    network = replace(ground, term=terms.values, term_variance=terms.variances)
    return replace(evidence, stations=sites, network=network)


def _with_terms(sites: Sites, terms: TermsLayer | None, layer: Features, field: str | None, rows: Array) -> Sites:
    if terms is None or not field:
        return sites
    term, variance = terms.of(np.array(layer.texts(field))[rows].tolist(), sites.lon, sites.lat)
    return replace(sites, term=term, term_variance=variance)


def _read_points(run: Run, site: SiteInput, terms: TermsLayer | None) -> Points | None:
    if not (run.given("POINTS") and run.given("OUTPUT_POINTS")):
        return None
    layer = run.features("POINTS")
    lon, lat = layer.lonlat()
    rows = np.flatnonzero(np.isfinite(lon))
    locations = Locations(lon[rows], lat[rows], run.transform_context)
    field = run.text("POINTS_STATION_FIELD")
    sites = _with_terms(_sites(site, locations, layer, rows), terms, layer, field, rows)
    if field and not sites.known("term").any():
        run.warn(tr("No point's code is among the station terms, so none gets a term of its own."))
    return Points(layer, sites)
