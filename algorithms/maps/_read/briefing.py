"""The step that reads, for ``briefing``: the stations, and what the sheet is about."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....core.measures import Measure
from ....core.mercalli import MercalliConversion
from ....core.places.marks import IN_GEM, IN_SHAKEMAP
from ....core.scale import MERCALLI
from ....core.source import Source
from ....formats.rupture import find_rupture
from ...framework import Run, SkippedFiles
from ...inputs.base_data import read_base_data
from ...inputs.observations import Observations
from ...inputs.published import observers_of, origin_of
from ...inputs.source.earthquake import read_source, source_of
from ...outputs.sheet import check_sheet_path
from .area import read_briefing_grid
from .map_input import MapInput, read_map_input
from .marks import doubtful_rows, station_marks
from .scale import ScaleUse, as_peaks
from .stations import read_stations
from .subject import Subject, read_subject


@dataclass(frozen=True, eq=False)
class BriefingInput:
    map: MapInput
    subject: Subject
    not_in_list: int
    skipped: SkippedFiles
    scale_use: ScaleUse
    #: Between the peaks that are fitted and the Mercalli scale, if the sheet is on that.
    conversion: MercalliConversion | None


def read_briefing(run: Run) -> BriefingInput:
    check_sheet_path(run)
    skipped = SkippedFiles(run)
    base = read_base_data(run)
    found = read_stations(run, base, skipped)
    stations = found.placed
    use = found.scale_use
    source = read_source(run, known=_source_in_files(run, stations))
    marks = station_marks(stations).joined(found.unplaced)
    conversion = None
    if use.is_observed:
        conversion = MercalliConversion.for_source(Measure.PGV, source)
        stations = as_peaks(stations, conversion)
    data = read_map_input(run, stations, source)
    if use.scale is MERCALLI and conversion is None:
        conversion = MercalliConversion.for_source(stations.measure, data.evidence.source or source)
        marks = replace(marks, values=conversion.intensity(np.log(marks.values)))
    measure = Measure.INTENSITY if conversion else stations.measure
    first_grid = partial(read_briefing_grid, run, data)
    subject = replace(
        read_subject(
            run, data.origin, measure, marks, base, first_grid, data.site, has_source=data.evidence.source is not None
        ),
        quantity=data.quantity,
        layer_title=MERCALLI.title() if conversion else stations.title,
        unit="" if conversion else stations.unit,
        input_name=stations.features.label,
        other_earthquakes=found.other_earthquakes,
        doubtful=doubtful_rows(stations),
        field_of_doubtful_scale=use.doubtful_field,
    )
    return BriefingInput(data, subject, found.not_in_list, skipped, use, conversion)


def _source_in_files(run: Run, stations: Observations) -> Source:
    """The earthquake as the stations' files give it, with the fault that an event's folder holds."""
    origin = origin_of(stations.features)
    source = source_of(origin)
    is_published_abroad = observers_of(stations.features)[0].startswith((IN_SHAKEMAP, IN_GEM))
    has_files = run.given("FILES") or run.given("FOLDER")
    if not (source.is_located and is_published_abroad and has_files) or run.given("RUPTURE") or run.given("FAULT"):
        return source
    rupture = find_rupture(run.input_paths(), origin, run)
    return replace(source, fault=rupture.fault, rake=rupture.rake)
