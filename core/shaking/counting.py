"""The step that counts: from a map whose cells are labelled with their zones to one table of places."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..measures import Measure
from ..origin import Origin
from . import impact as impacts
from .impact import Impact, PlaceName, StationMarks, ZoneImpact

_MOST_UNCOVERED = 0.2


@dataclass(frozen=True, eq=False)
class LabelledZones:
    """Zones on a grid. A zone is given by its index in ``places``, and none by −1."""

    places: list[PlaceName]
    #: A point inside each.
    lon: Array
    lat: Array
    #: By row and column.
    of_cells: Array
    of_stations: Array
    #: The flat index of the cell that holds each zone's point, or −1.
    centre_cells: Array


class Residents(NamedTuple):
    """People, each group of them in one cell that has a value."""

    rows: Array
    columns: Array
    counts: Array


def count_places(
    origin: Origin,
    measure: Measure,
    quantity: str,
    values: Array,
    marks: StationMarks,
    zones: LabelledZones | None = None,
    residents: Residents | None = None,
) -> Impact:
    """Without ``zones``, the places are the municipalities that the stations name."""
    places = _zone_rows(zones, values, marks) if zones else impacts.municipalities(marks)
    impact = Impact(origin, measure, quantity, float(np.nanmax(values)), marks, places)
    return _with_people(impact, values, zones, residents) if residents else impact


def _zone_rows(zones: LabelledZones, values: Array, marks: StationMarks) -> list[ZoneImpact]:
    count = len(zones.places)
    is_known = np.isfinite(values) & (zones.of_cells >= 0)
    zone = zones.of_cells[is_known]
    # A zone too small to hold a cell's centre takes the cell that it lies in.
    small = np.setdiff1d(np.flatnonzero(zones.centre_cells >= 0), zone)
    small = small[np.isfinite(values.flat[zones.centre_cells[small]])]
    zone = np.append(zone, small)
    known = np.append(values[is_known], values.flat[zones.centre_cells[small]])
    cells = impacts.by_zone_and_class(zone, known, None, count)[:count]
    low, high = np.full((2, count), np.nan)
    present = np.flatnonzero(cells.any(axis=1))
    if len(present):
        low[present] = ndimage.minimum(known, zone, present)
        high[present] = ndimage.maximum(known, zone, present)
    shares = cells / np.where(cells.any(axis=1), cells.sum(axis=1), np.nan)[:, None]
    rows = []
    for number, place in enumerate(zones.places):
        row = ZoneImpact(
            place, zones.lon[number], zones.lat[number], low=low[number], high=high[number], shares=shares[number]
        )
        rows.append(row.with_stations(marks, np.flatnonzero(zones.of_stations == number)))
    return rows


def _with_people(impact: Impact, values: Array, zones: LabelledZones | None, residents: Residents) -> Impact:
    cells = residents.rows, residents.columns
    zone = zones.of_cells[cells] if zones else np.full(len(residents.counts), -1)
    count = len(zones.places) if zones else 0
    table = impacts.whole_people(impacts.by_zone_and_class(zone, values[cells], residents.counts, count))
    if not table.any():
        return impact
    places = [replace(place, people=own) for place, own in zip(impact.zones, table)] if zones else impact.zones
    is_partial = impacts.share_uncovered(values, *cells) > _MOST_UNCOVERED
    return replace(impact, zones=places, people=table.sum(axis=0), is_population_partial=is_partial)
