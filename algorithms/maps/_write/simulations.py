"""The simulated fields of an intensity map."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array
from ....core.estimate import Estimate
from ....core.monitor import Monitor
from ....core.shaking.fitted import FittedMap, stations_to_honour
from ....core.shaking.simulation import KnownSites, MapErrors
from ....gis import Grid, Locations
from ...framework import Run
from ...outputs.painting import Surface
from ...outputs.simulations import Fields, write_simulations
from .._read.map_input import MapInput


def write_map_simulations(
    run: Run, data: MapInput, fitted: FittedMap, surface: Surface, grid: Grid | None, monitor: Monitor
) -> None:
    def draw(count: int, random: np.random.Generator) -> Fields:
        errors = MapErrors(fitted, count, random)

        def fields(locations: Locations, scatter: np.random.Generator) -> Estimate:
            estimate = surface.predict(locations, with_variance=True)
            known = _station_cells(data, fitted, grid, locations) if grid and fitted.honouring else None
            return errors.fields(data.sites_at(locations), estimate, scatter, known)

        return fields

    write_simulations(run, grid, surface, draw, monitor)


def _station_cells(data: MapInput, fitted: FittedMap, grid: Grid, cells: Locations) -> KnownSites:
    """The cells that hold a station, with what it observed. Of several in one cell, the highest counts."""
    rows, observed = stations_to_honour(fitted.evidence, fitted.shaking)
    rows = rows[np.argsort(-observed, kind="stable")]
    stations, station_numbers = _cell_numbers(grid, data.stations.take(rows).locations)
    locations, place_numbers = _cell_numbers(grid, cells)
    _, of_places, of_stations = np.intersect1d(place_numbers, station_numbers, return_indices=True)
    return KnownSites(locations[of_places], fitted.evidence.bounds[rows[stations[of_stations]]])


def _cell_numbers(grid: Grid, locations: Locations) -> tuple[Array, Array]:
    """Which places lie on the grid, and a number for the cell of each."""
    covered, row, column = grid.cells_at(*locations.xy(grid.crs))
    return covered, row * grid.columns + column
