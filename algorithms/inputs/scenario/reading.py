"""From a source, a relation and the ground to a scenario's field of shaking."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....core.errors import InputError
from ....core.geodesy import LocalFrame
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.monitor import Monitor
from ....core.origin import Origin
from ....core.shaking.fields.scenario_field import ScenarioField, ScenarioSites
from ....core.source import Source
from ....core.source.magnitude import magnitude_of_length
from ....core.source.relations import Relation, Sites
from ....core.source.relations.as_recorded import AsRecorded
from ....core.source.relations.relation import Quantity
from ....core.source.relations.through_spectrum import ThroughSpectrum
from ....core.source.scenario import Scenario
from ....core.source.site_terms import SiteTerms
from ....core.source.source import CRUSTAL
from ....gis import Area, Locations
from ....gis.grid import Box, box_around, widened
from ...framework import Run
from ..source.earthquake import described, log_assumptions, read_source
from ..source.relation import read_setting
from .ground import ScenarioGround
from .relation import routed, through_spectrum

_MARGIN_KM = 50.0


@dataclass(frozen=True, eq=False)
class ScenarioInput:
    """An assumed earthquake and the ground that it shakes. ``area`` is what its map covers by default."""

    origin: Origin
    source: Source
    relation: Relation
    ground: ScenarioGround
    area: Area


def read_scenario(run: Run, source: Source, *, as_published: bool = False) -> ScenarioInput:
    """``as_published`` takes the relation for its own component and distance, and not as a station would record it."""
    relation, source = read_setting(run, source, *source.position)
    if as_published and isinstance(relation, AsRecorded):
        relation = relation.base
    relation = routed(run, relation)
    log_assumptions(run, source, relation.scale, relation.kind_of(source))
    ground = ScenarioGround(run, relation.reference_vs30, _surroundings(source), keeps_sea=as_published)
    origin = described(Origin(is_scenario=True), source)
    return ScenarioInput(origin, source, relation, ground, _area(source, ground))


def scenario_field(run: Run, given: ScenarioInput, quantities: Sequence[Quantity], monitor: Monitor) -> ScenarioField:
    """The field of the first of ``quantities``, which is a measure. It can give the others too."""
    source = given.source
    relation = given.relation
    ground = given.ground
    for quantity in quantities:
        relation.predict(quantity, source, Sites(np.array(10.0)))  # Refuses at once what the relation cannot give.
    _warn_of_ground(run, ground, relation)
    scenario = Scenario(source, relation)
    if isinstance(relation, ThroughSpectrum):
        _warn_of_range(run, source, relation)
    if ground.columns:
        terms = SiteTerms(ground.columns, source, relation, through_spectrum(run, relation), quantities, monitor)
        scenario = Scenario(source, relation, terms, run.number("BORING_REACH"))

    def sites_at(locations: Locations) -> ScenarioSites:
        return ScenarioSites(ground.vs30(locations), ground.d1400_m(locations))

    has_ground = bool(ground.columns) or ground.is_from_base_data or run.given("AVS30")
    reach = given.area.lon, given.area.lat
    return ScenarioField(scenario, Measure(quantities[0]), sites_at, reach, has_ground=has_ground)


def read_assumed_source(run: Run) -> Source:
    source = read_source(run)
    if source is None or not source.is_located:
        raise InputError(tr("Give an epicentre, a fault or a rupture file."))
    source = with_magnitude(run, source)
    if source.fault is None and source.mw >= 6.5:
        run.warn(tr("An earthquake this large is not a point, so shaking near it is understated. Give a fault."))
    return source


def with_magnitude(run: Run, source: Source) -> Source:
    """A crustal fault that has no magnitude gets that of its length."""
    if source.magnitude is not None or source.fault is None or source.likely_kind != CRUSTAL:
        return source
    magnitude = magnitude_of_length(source.fault.length_km)
    run.warn(tr("No magnitude was given, so {magnitude} is assumed from the fault's length.", magnitude=magnitude))
    return replace(source, magnitude=magnitude, kind=CRUSTAL)


def _warn_of_ground(run: Run, ground: ScenarioGround, relation: Relation) -> None:
    is_avs30_given = ground.is_from_base_data or any(map(run.given, ("AVS30", "AVS30_VALUE", "POINTS_AVS30_FIELD")))
    if not (ground.is_given or is_avs30_given):
        run.warn(
            tr(
                "No ground was given, so all of it has an AVS30 of {vs30:g} m/s. Soft ground shakes more.",
                vs30=relation.reference_vs30,
            )
        )
    elif is_avs30_given and not relation.has_vs30_in_pga:
        run.warn(tr("In {relation}, accelerations do not depend on AVS30.", relation=relation.name))


def _warn_of_range(run: Run, source: Source, route: ThroughSpectrum) -> None:
    above = Sites.at(source, source.geometry.lon, source.geometry.lat)
    strongest = route.predict(Measure.INTENSITY, source, above).mean.max()
    known = route.model.intensity_range[1]
    if strongest > known + 0.5:
        run.warn(
            tr(
                "The intensity model was fitted only up to {known:.1f}, and this earthquake reaches {strongest:.1f}.",
                known=known,
                strongest=strongest,
            )
        )


def _surroundings(source: Source) -> Box:
    return widened(box_around(source.geometry.lon, source.geometry.lat), 0.5, _MARGIN_KM)


def _area(source: Source, ground: ScenarioGround) -> Area:
    """The source with a margin, or what the ground's data cover if that is less."""
    frame = LocalFrame.around(source.geometry.lon, source.geometry.lat)
    xy = frame.xyz(source.geometry.lon, source.geometry.lat)[:, :2]
    margin = max(_MARGIN_KM, 2 * source.centre_depth_km, np.ptp(xy, axis=0).max() / 2)
    west, south = xy.min(axis=0) - margin
    east, north = xy.max(axis=0) + margin
    if ground.area is not None:
        covered = np.ptp(frame.xyz(ground.area.lon, ground.area.lat), axis=0)
        if np.linalg.norm(covered) < np.hypot(east - west, north - south):
            return ground.area
    return Area(*frame.lonlat([west, east, east, west], [south, south, north, north]))
