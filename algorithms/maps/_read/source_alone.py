"""The step that reads, for a briefing of an earthquake that no instrument measured."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ....core.errors import InputError
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.places.marks import StationMarks
from ....core.scale import MERCALLI
from ....core.shaking.field import ShakingField
from ....core.shaking.fields.mercalli_field import MercalliField
from ....core.shaking.fields.scenario_field import ScenarioField, ScenarioSites
from ....core.site.amplification import AVERAGE_VS30
from ....core.source import Source
from ....core.source.relations.as_recorded import AsRecorded
from ....core.source.relations.range_check import RangeCheck
from ....core.source.scenario import Scenario
from ....core.source.sized_fault import LEAST_MW
from ....formats.observations import NoInstrumentsError
from ....formats.rupture import find_rupture
from ....gis import Locations
from ...framework import Run
from ...inputs.base_data import read_base_data
from ...inputs.intensity_scale import named_scale
from ...inputs.site import SiteInput
from ...inputs.source.earthquake import described, log_assumptions, read_source, source_of
from ...inputs.source.relation import read_setting
from .assumed import grid_around_source, measure_to_predict
from .subject import Subject, read_subject


def read_source_alone(run: Run, unmeasured: NoInstrumentsError) -> tuple[Subject, ShakingField]:
    """What the sheet is about, and the relation's shaking for the earthquake that the files name."""
    source = _read_source(run, unmeasured)
    run.warn(f"{unmeasured} {tr('The map is from the source alone.')}")
    relation, source = read_setting(run, source, *source.position)
    log_assumptions(run, source, relation.scale, relation.kind_of(source))
    RangeCheck(relation, source).warn(run)
    if source.fault is None and source.mw >= LEAST_MW and not isinstance(relation, AsRecorded):
        run.warn(tr("An earthquake this large is not a point, so shaking near it is understated. Give a fault."))
    measure, conversion = measure_to_predict(run, source, relation, is_by_place=named_scale(run) is None)
    site = SiteInput(run)
    site.check_raster()
    origin = replace(described(unmeasured.origin, source), is_unmeasured=True)
    first_grid = partial(grid_around_source, run, source, relation, measure)
    subject = read_subject(run, origin, Measure.INTENSITY, StationMarks.none(), read_base_data(run), first_grid, site)

    def sites_at(locations: Locations) -> ScenarioSites:
        return ScenarioSites(np.nan_to_num(site.avs30(locations), nan=AVERAGE_VS30))

    west, south, east, north = subject.whole.grid.degrees(run.transform_context)
    reach = np.array([west, east, east, west]), np.array([south, south, north, north])
    predicted = ScenarioField(Scenario(source, relation), measure, sites_at, reach, has_ground=site.has_map)
    field = MercalliField(predicted, conversion) if conversion else predicted
    return replace(subject, layer_title=MERCALLI.title() if conversion else measure.label), field


def _read_source(run: Run, unmeasured: NoInstrumentsError) -> Source:
    if run.given("OWN_STATIONS"):
        cure = tr('Give your own readings as "{parameter}", with the earthquake.', parameter=run.label("INPUT"))
        raise InputError(f"{unmeasured} {cure}")
    known = source_of(unmeasured.origin)
    if known.is_located and not (run.given("RUPTURE") or run.given("FAULT")):
        rupture = find_rupture(run.input_paths(), unmeasured.origin, run)
        known = replace(known, fault=rupture.fault, rake=rupture.rake)
    source = read_source(run, known=known)
    if source is None or not source.is_located or source.magnitude is None:
        cure = tr("For a map from the source alone, give a rupture file, or the epicentre and the magnitude.")
        raise InputError(f"{unmeasured} {cure}")
    return source
