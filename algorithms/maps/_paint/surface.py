"""A fitted map as a surface that can be painted: on the ground of each cell, and through its stations."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

import numpy as np

from ....core.estimate import Estimate
from ....core.shaking.fitted import FittedMap, honoured, stations_to_honour
from ....core.shaking.honouring import Honouring
from ....core.shaking.site_effects import Sites
from ....core.shaking.strong_stations import is_where_it_matters
from ....gis import Grid, Locations
from ....gis.coordinates import transform, wgs84
from ....gis.grid import box_around, widened
from ....reports.sketch import Sketch
from ....reports.wording import exercise_label
from ...outputs.maps import map_metadata
from ...outputs.painting import GroundEstimate, Surface
from ...outputs.sketch import sketch_of
from .._read.map_input import MapInput


def shaking_surface(data: MapInput, fitted: FittedMap, grid: Grid | None, context: Any) -> Surface:
    honouring = _honouring_on_grid(data, fitted, grid, context) if grid and fitted.honouring else None

    def predict(locations: Locations, with_variance: bool) -> Estimate:
        estimate = _smooth_estimate(data, fitted, locations, with_variance=with_variance)
        return honoured(estimate, honouring, locations.lon, locations.lat)

    stations = data.stations
    typical = stations.values[fitted.shaking.rows]
    return Surface(predict, stations.measure, stations.title, _metadata(data, fitted), typical, unit=stations.unit)


def shaking_sketch(data: MapInput, fitted: FittedMap, context: Any) -> Sketch:
    """A coarse map of where it matters, in the measure's usual unit if the field's is known."""
    stations = data.stations.take(fitted.shaking.screening.is_used)
    strong = stations.take(is_where_it_matters(stations.values, stations.measure))
    factor = stations.to_usual_unit if stations.has_known_unit else 1.0
    return sketch_of(
        widened(box_around(strong.lon, strong.lat), 0.1, 3),
        stations.lon,
        stations.lat,
        lambda cells: _smooth_estimate(data, fitted, cells, with_variance=False).value * factor,
        context,
    )


def sites_at(data: MapInput, locations: Locations) -> Sites:
    """Places with the ground that the site map gives them."""
    site = np.log(data.site.amplification(locations)) if data.site.has_map else None
    return Sites(locations.lon, locations.lat, site, lattice=locations.lattice)


def _smooth_estimate(data: MapInput, fitted: FittedMap, locations: Locations, *, with_variance: bool) -> Estimate:
    """Where the ground is not known, a site table leaves a place out, and a raster gives it average ground."""
    sites = sites_at(data, locations)
    is_known = sites.known("site")
    if not data.site.limits_map:
        estimate = fitted.shaking.predict(sites, with_variance=with_variance)
        return GroundEstimate(estimate.mean, estimate.variance, estimate.logarithmic, int((~is_known).sum()))
    mean, variance = np.full((2, len(sites)), np.nan)
    if is_known.any():
        part = fitted.shaking.predict(sites.take(is_known), with_variance=with_variance)
        mean[is_known] = part.mean
        if part.variance is not None:
            variance[is_known] = part.variance
    return Estimate(mean, variance, data.stations.logarithmic)


def _honouring_on_grid(data: MapInput, fitted: FittedMap, grid: Grid, context: Any) -> Honouring:
    """The correction that gives each station's cell its value. On the edge of cells, it stands in all of them."""
    rows, observed = stations_to_honour(fitted.evidence, fitted.shaking)
    x, y = data.stations.take(rows).locations.xy(grid.crs)
    found = [
        grid.cells_at(x + 1e-3 * east * grid.cell_width, y + 1e-3 * north * grid.cell_height)
        for east, north in ((-1, -1), (-1, 1), (1, -1), (1, 1))
    ]
    station, row, column = np.unique(np.hstack(found), axis=1)
    across, down = grid.centres(grid.whole)
    centres = Locations(*transform(across[column], down[row], grid.crs, wgs84(), context), context)
    mapped = _smooth_estimate(data, fitted, centres, with_variance=False).mean if len(row) else np.empty(0)
    return Honouring(centres.lon, centres.lat, observed[station], mapped, data.stations.measure)


def _metadata(data: MapInput, fitted: FittedMap) -> dict[str, object]:
    shaking = fitted.shaking
    method = f"kriging; trend: {fitted.model_name}"
    metadata = map_metadata(method, data.stations.logarithmic, shaking.variogram, shaking.station_count)
    metadata["RMSE"] = f"{fitted.anywhere.rmse:.4g}"
    metadata["EARTHQUAKE"] = json.dumps(asdict(data.origin))
    metadata["TRUST"] = json.dumps(asdict(fitted.trust))
    if exercise_label(data.origin.flag):
        metadata["STATUS"] = data.origin.flag
    return metadata
