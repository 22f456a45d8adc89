"""The step that reads, for ``briefing``: the stations, and what the sheet is about."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ...framework import Run, SkippedFiles
from ...inputs.base_data import read_base_data
from ...inputs.earthquake import read_source, source_of
from ...inputs.published import origin_of
from ...outputs.sheet import check_sheet_path
from .area import read_briefing_grid
from .map_input import MapInput, read_map_input
from .marks import doubtful_rows, station_marks
from .stations import read_stations
from .subject import Subject, read_subject


@dataclass(frozen=True, eq=False)
class BriefingInput:
    map: MapInput
    subject: Subject
    not_in_list: int
    skipped: SkippedFiles


def read_briefing(run: Run) -> BriefingInput:
    check_sheet_path(run)
    skipped = SkippedFiles(run)
    base = read_base_data(run)
    found = read_stations(run, base, skipped)
    stations = found.placed
    data = read_map_input(run, stations, read_source(run, known=source_of(origin_of(stations.features))))
    marks = station_marks(stations).joined(found.unplaced)
    first_grid = partial(read_briefing_grid, run, data)
    subject = replace(
        read_subject(run, data.origin, stations.measure, marks, base, first_grid, data.site),
        quantity=data.quantity,
        layer_title=stations.title,
        unit=stations.unit,
        input_name=stations.features.label,
        other_earthquakes=found.other_earthquakes,
        doubtful=doubtful_rows(stations),
    )
    return BriefingInput(data, subject, found.not_in_list, skipped)
