"""A map of boring logs, painted where they reach, counted by band, and written with its uncertainty."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.geodesy import ground_distance
from ...core.monitor import Monitor
from ...core.place_name import PlaceName
from ...core.site.mapping import REACH_KM, LogMap
from ...core.site.mapping.kinds import is_hill_above_log
from ...gis import Grid, Locations
from ...gis.areas.people_by_band import band_of, people_by_band
from ...gis.base_data import BaseData
from ...gis.coordinates import transform, wgs84
from ..framework import Run
from ..inputs.borings.area import LogArea, no_log_in_area
from .painting import LARGE_WINDOW, PaintedWindow, painted_windows
from .rasters import RasterOutput, write_windows


class PaintedLogs(NamedTuple):
    """By row and column of ``grid``. ``values`` and ``stddev`` are NaN where the ground is unknown.

    ``stddev`` is of the logarithm, if the map is made in logarithms. ``inside`` has the cells of the area.
    """

    grid: Grid
    values: Array
    stddev: Array
    inside: Array


def paint_logs(run: Run, maps: Sequence[LogMap], area: LogArea, monitor: Monitor) -> list[PaintedLogs]:
    """Each map where the first has a log within reach, less the hills that the base data's ground shows."""
    grid = area.grid

    def compute(cells: Locations) -> Array:
        is_known = _is_known(maps[0], cells, area.base)
        found = np.full((len(maps), 2, len(cells)), np.nan, np.float32)
        for own, log_map in zip(found, maps):
            monitor.check()
            estimate = log_map.at(cells.lon[is_known], cells.lat[is_known])
            own[:, is_known] = estimate.value, estimate.working_stddev
        return found

    bands = np.full((len(maps), 2, grid.rows, grid.columns), np.nan, np.float32)
    inside = np.zeros((grid.rows, grid.columns), bool)
    for painted in painted_windows(grid, compute, LARGE_WINDOW // 2, run.transform_context, monitor):
        column, row, width, height = painted.window
        inside[row : row + height, column : column + width] = painted.inside
        bands[:, :, row : row + height, column : column + width][:, :, painted.inside] = painted.result
    if not np.isfinite(bands[0, 0]).any():
        raise no_log_in_area()
    return [PaintedLogs(grid, values, stddev, inside) for values, stddev in bands]


def _is_known(log_map: LogMap, cells: Locations, base: BaseData | None) -> Array:
    km, nearest = log_map.nearest(cells.lon, cells.lat)
    is_known = km <= REACH_KM
    if base and base.has_ground and is_known.any():
        at_logs = base.avs30(*log_map.frame.lonlat(*log_map.samples.xyz[:, :2].T))
        here = base.avs30(cells.lon[is_known], cells.lat[is_known])
        is_known[is_known] = ~is_hill_above_log(here, at_logs[nearest[is_known]], km[is_known])
    return is_known


class BandCounts(NamedTuple):
    """Each array has a figure for each band from the lowest, and last for where the map is unknown."""

    km2: Array
    #: None without a census of the area.
    people: Array | None
    #: The people of each municipality or ward that has some where the map is known.
    places: dict[PlaceName, Array]
    #: Whether the base data have the whole census of the area.
    has_all_people: bool


def count_bands(run: Run, area: LogArea, painted: PaintedLogs, edges: Array) -> BandCounts:
    """The area and the people in the bands that meet at ``edges``. A value on an edge is of the band above it."""
    context = run.transform_context
    grid = painted.grid
    km2 = band_km2(painted, edges, context)
    people = area.people(context)
    if people is None or people.codes is None or area.base is None:
        return BandCounts(km2, None, {}, has_all_people=True)
    counts = people_by_band(people, grid, painted.values, painted.inside, edges, context, all_inside=bool(area.town))
    names = {int(place.code[:5]): place for place in area.base.places()}
    codes = [code for code in np.unique(people.codes[counts[:, :-1].any(axis=1)]).tolist() if code in names]
    places = {names[code]: counts[people.codes == code].sum(axis=0) for code in codes}
    has_all_people = all(place.code[:2] in area.base.people_prefectures for place in places)
    return BandCounts(km2, counts.sum(axis=0), places, has_all_people)


def band_km2(painted: PaintedLogs, edges: Array, context: Any) -> Array:
    """The area of each band from the lowest, and last of where the map is unknown."""
    bands = band_of(painted.values[painted.inside], edges)
    return np.bincount(bands, minlength=len(edges) + 2) * _cell_km2(painted.grid, context)


def _cell_km2(grid: Grid, context: Any) -> float:
    """On the ground, in the middle of the grid."""
    x, y = grid.centres((grid.columns // 2, grid.rows // 2, 2, 2))
    lon, lat = transform(x[[0, 1, 0]], y[[0, 0, 1]], grid.crs, wgs84(), context)
    return float(ground_distance(lon[0], lat[0], lon[1:], lat[1:]).prod())


def write_painted_logs(run: Run, output: RasterOutput, painted: PaintedLogs) -> None:
    """The values, and their standard deviation if ``output`` names two bands. Nothing, unless it is asked for."""

    def windows() -> Generator[PaintedWindow[Sequence[Array]], None, None]:
        is_known = np.isfinite(painted.values)
        bands = np.array([painted.values[is_known], painted.stddev[is_known]])
        yield PaintedWindow(painted.grid.whole, is_known, [bands if output.bands else bands[0]])

    if run.given(output.name):
        write_windows(run, painted.grid, [output], windows())
