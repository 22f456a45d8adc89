"""The step that reads, for ``whatif``: an assumed earthquake, by default beneath the reader's town, and its area."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import in_language, tr
from ....core.japan.mesh import is_in_japan
from ....core.measures import Measure
from ....core.mercalli import MercalliConversion
from ....core.origin import DRILL, Origin
from ....core.places.marks import StationMarks
from ....core.scale import JMA, MERCALLI
from ....core.shaking.strong_stations import STRONG
from ....core.source import Magnitude, Source
from ....core.source.magnitude import MW
from ....core.source.relations import Relation, Sites
from ....core.source.sized_fault import ANYWHERE_MW, LEAST_MW, sized_fault
from ....core.source.source import USUAL_DEPTH_KM
from ....gis import Grid
from ....gis.areas.zones import Zones, inner_point
from ....gis.base_data import BaseData
from ....gis.grid import box_around, squared, widened
from ....reports.wording import place_text
from ...framework import Run
from ...inputs.base_data import read_base_data
from ...inputs.intensity_scale import named_scale, scale_of_place
from ...inputs.scenario.reading import ScenarioInput, read_scenario, with_magnitude
from ...inputs.source.earthquake import read_source
from ...inputs.source.relation import with_mw_abroad
from ...outputs.sheet import check_sheet_path
from .area import Zoning, box_of_zones, grid_over
from .close_up import Chosen, read_focus
from .subject import Subject, read_subject

#: In m/s. The map reaches as far as ground this soft is expected to shake enough to be counted.
_SOFT_AVS30 = 300.0
_DISTANCES_KM = np.geomspace(20, 600, 60)


class WhatIfInput(NamedTuple):
    scenario: ScenarioInput
    #: What the relation is asked for, and its conversion if the sheet is on the Mercalli scale.
    measure: Measure
    conversion: MercalliConversion | None
    subject: Subject


def read_what_if(run: Run) -> WhatIfInput:
    check_sheet_path(run)
    base = read_base_data(run)
    source = read_source(run, warns_of_depth=False) or Source()
    town = None
    if not source.is_located:
        town = _read_town(run, base)
        source = replace(source, epicentre=_heart_of(town, base))
    source = with_mw_abroad(run, source, *source.position)
    scenario = read_scenario(run, _completed(run, source))
    origin = replace(_named(scenario.origin, town), flag=DRILL if run.switch("IS_DRILL") else "")
    is_by_place = named_scale(run) is None  # There are no data to keep to.
    measure, conversion = measure_to_predict(run, scenario.source, scenario.relation, is_by_place=is_by_place)
    shown = Measure.INTENSITY if conversion else measure
    first_grid = partial(grid_around_source, run, scenario.source, scenario.relation, measure)
    subject = replace(
        read_subject(run, origin, shown, StationMarks.none(), base, first_grid, scenario.ground.site),
        layer_title=tr("{name} (scenario)", name=MERCALLI.title() if conversion else measure.label),
        unit=shown.unit,
        input_name=tr("Scenario"),
    )
    return WhatIfInput(scenario, measure, conversion, subject)


def measure_to_predict(
    run: Run, source: Source, relation: Relation, *, is_by_place: bool
) -> tuple[Measure, MercalliConversion | None]:
    """What the relation is asked for, and what takes that to the Mercalli scale if the sheet is on it."""
    measures = relation.measures
    scale = named_scale(run)
    if is_by_place:
        scale = scale_of_place(*np.array([source.position]).T)
    if scale is not MERCALLI and Measure.INTENSITY in measures:
        return Measure.INTENSITY, None
    if scale is JMA and named_scale(run):
        raise InputError(tr("{relation} gives no JMA intensity. Choose a Japanese one.", relation=relation.name))
    peak = Measure.PGV if Measure.PGV in measures else Measure.PGA
    return peak, MercalliConversion.for_source(peak, source)


def check_source(run: Run) -> None:
    if not (run.text("FOCUS").strip() or any(map(run.given, ("EPICENTER", "FAULT", "RUPTURE")))):
        raise InputError(tr("Name your town, or give an epicentre, a fault or a rupture file."))


def _read_town(run: Run, base: BaseData | None) -> Chosen:
    check_source(run)
    nobody = StationMarks.none()
    zoning = Zoning.of(Zones.of(run.features("ZONES")), nobody, is_chosen=True) if run.given("ZONES") else None
    return read_focus(run, zoning, base, nobody)


def _heart_of(town: Chosen, base: BaseData | None) -> tuple[float, float]:
    """The inhabited spot nearest to the middle of its people, or without people a spot inside it."""
    zones = town.zoning.zones
    if base:
        people = base.people(town.box)
        is_own = np.isin(zones.holding(people.lon, people.lat), town.focus.members) & (people.counts[0] > 0)
        if is_own.any():
            lon = people.lon[is_own]
            lat = people.lat[is_own]
            middle = np.average([lon, lat], axis=1, weights=people.counts[0, is_own])
            nearest = ground_distance(lon, lat, *middle).argmin()
            return float(lon[nearest]), float(lat[nearest])
    shapes = [zones.shapes[number] for number in town.focus.members]
    return inner_point(shapes[0].unaryUnion(shapes))


def _completed(run: Run, source: Source) -> Source:
    """The source with a magnitude, a depth and a fault of its size, as far as it lacks them."""
    source = with_magnitude(run, source)
    if source.fault is not None:
        return source
    if source.magnitude is None:
        source = replace(source, magnitude=Magnitude(ANYWHERE_MW, MW))
        if is_in_japan(*source.position):
            run.info(
                tr("No magnitude was given, so it is Mw {mw}, which can happen anywhere in Japan.", mw=ANYWHERE_MW)
            )
        else:
            run.warn(tr("No magnitude was given, so it is Mw {mw}. Give one that suits the region.", mw=ANYWHERE_MW))
    if source.depth_km is None:
        source = replace(source, depth_km=USUAL_DEPTH_KM)
    if source.mw < LEAST_MW:
        return source
    fault = sized_fault(source)
    if source.mechanism is None:
        tell = run.warn if source.mw > ANYWHERE_MW + 0.05 else run.info
        tell(
            tr(
                "The fault is taken to be {length:.0f} km long, and to run from south to north. Give the fault or its "
                "mechanism if it is known.",
                length=fault.length_km,
            )
        )
    return replace(source, fault=fault)


def _named(origin: Origin, town: Chosen | None) -> Origin:
    """With the town that it lies beneath as its region. An assumed earthquake has no time, though its file may."""
    origin = replace(origin, time="")
    if town is None:
        return origin
    names = {}
    for language in ("ja", "en"):
        with in_language(language):
            names[language] = tr("Beneath {name}", name=place_text(town.focus.place))
    return replace(origin, region=names["ja"], region_en=names["en"])


def grid_around_source(run: Run, source: Source, relation: Relation, measure: Measure, zones: Zones | None) -> Grid:
    """The user's zones, or else as far from the fault as the shaking matters."""
    sites = Sites(np.hypot(_DISTANCES_KM, source.geometry.top_km), np.full(len(_DISTANCES_KM), _SOFT_AVS30))
    is_strong = relation.predict(measure, source, sites).value >= STRONG[measure]
    reach_km = float(_DISTANCES_KM[is_strong].max(initial=_DISTANCES_KM[0]))
    box = squared(widened(box_around(source.geometry.lon, source.geometry.lat), 0, reach_km))
    return grid_over(run, box_of_zones(zones, box) if zones else box, is_japan=is_in_japan(*source.position))
