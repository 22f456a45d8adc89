"""What every tool that maps takes and writes."""

from __future__ import annotations

import json
import math
import tempfile
from collections.abc import Generator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate, GroundEstimate
from ...core.geostat import Variogram
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.possible import Limiter
from ...core.scale import JMA
from ...gis import Area, Features, Grid, Locations, styles
from ...gis.areas.contours import Classes
from ..framework import Run, parameters as p
from ..inputs.grid import grid_parameters, read_grid
from .painting import LARGE_WINDOW, PaintedWindow, Painting, Surface
from .rasters import RasterOutput, write_rasters, write_windows

_PAINTED = ("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_PROBABILITY", "OUTPUT_CONTOURS")
_USUAL_THRESHOLD = 4.5


class WrittenGrid(NamedTuple):
    """The lowest and the highest estimate, NaN if none was asked for, and how many cells were given average ground."""

    low: float = math.nan
    high: float = math.nan
    on_average_ground: int = 0


def map_inputs() -> list[p.Declaration]:
    return [
        *grid_parameters(),
        p.layer(
            "POINTS", tr("Points to estimate at"), optional=True, hint=tr("For lines and polygons, their centroids.")
        ),
    ]


def map_outputs(label: str | None = None, with_stddev: bool = True) -> list[p.Declaration]:
    return [
        p.raster_output("OUTPUT", label or tr("Estimate")),
        p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), with_stddev),
        p.layer_output("OUTPUT_POINTS", tr("Estimates at the points"), "any", by_default=False),
    ]


def map_results() -> list[p.Declaration]:
    return [
        p.number_result("MAP_MIN", tr("Lowest value on the map")),
        p.number_result("MAP_MAX", tr("Highest value on the map")),
    ]


def threshold_parameter() -> p.Declaration:
    hint = tr("In the field's unit. For intensity the default is 4.5, the start of class 5 Lower.")
    return p.number("THRESHOLD", tr("Threshold for the exceedance probability"), advanced=True, hint=hint)


def class_outputs() -> list[p.Declaration]:
    return [
        p.raster_output("OUTPUT_PROBABILITY", tr("Exceedance probability"), by_default=False),
        p.layer_output("OUTPUT_CONTOURS", tr("Class polygons"), "polygon", by_default=False),
    ]


def plan_map(run: Run, area: Area, step_degrees: tuple[float, float] | None = None) -> Grid | None:
    """The grid, if any output needs one. Call it before the slow work, so that a bad grid is refused at once."""
    if run.given("OUTPUT_POINTS") and not run.given("POINTS"):
        run.warn(tr("No points to estimate at were given, so that output is not written."))
    return read_grid(run, area, step_degrees) if any(map(run.given, (*_PAINTED, "OUTPUT_SIMULATIONS"))) else None


def write_map(run: Run, grid: Grid | None, surface: Surface, monitor: Monitor) -> WrittenGrid:
    """Write those of ``map_outputs`` and ``class_outputs`` that were asked for."""
    if run.given("OUTPUT_POINTS") and run.given("POINTS"):
        write_points(run, run.features("POINTS"), surface)
    return WrittenGrid() if grid is None else write_grid(run, grid, surface, monitor)


def write_points(run: Run, points: Features, surface: Surface, known: Estimate | None = None) -> None:
    """``known`` is the estimate at the points that have a position, where their own fields went into it."""
    lon, lat = points.lonlat()
    rows = np.flatnonzero(np.isfinite(lon))
    locations = Locations(lon[rows], lat[rows], points.transform_context)
    columns = {name: np.full(len(points), np.nan) for name in ("estimate", "stddev", "lower90", "upper90")}
    if len(rows):
        limiter = Limiter(surface.measure, surface.values)
        estimate = limiter.held(known or surface.predict(locations, with_variance=True))
        limiter.warn(run)
        for column, values in zip(columns.values(), (estimate.value, estimate.stddev, *estimate.interval90())):
            column[rows] = values
        if run.given("THRESHOLD") or run.given("OUTPUT_PROBABILITY"):
            columns["p_exceed"] = np.full(len(points), np.nan)
            columns["p_exceed"][rows] = estimate.exceedance(_threshold(run, surface.measure)[1])
    empty = np.flatnonzero(np.isnan(columns["estimate"]))
    if len(empty):
        names = listing(np.array(points.row_names())[empty].tolist())
        run.warn(
            tr(
                "{count} points have no estimate: they lack a position or an input's value ({names}).",
                count=len(empty),
                names=names,
            )
        )
    style = styles.by_measure("estimate", columns["estimate"], surface.measure)
    run.write_layer("OUTPUT_POINTS", points.located().with_columns(columns), style)


def _threshold(run: Run, measure: Measure) -> tuple[float, float]:
    """As the user gave it, and as an unrounded value: 4.495 is reported as 4.5."""
    if not run.given("THRESHOLD") and measure is not Measure.INTENSITY:
        raise InputError(tr("Give a threshold for the exceedance probability."))
    given = run.number("THRESHOLD") if run.given("THRESHOLD") else _USUAL_THRESHOLD
    is_edge = measure is Measure.INTENSITY and np.isclose(JMA.starts, given - 0.005).any()
    return given, given - 0.005 if is_edge else given


def write_grid(run: Run, grid: Grid, surface: Surface, monitor: Monitor) -> WrittenGrid:
    """Paints and writes a window at a time, so that memory does not grow with the grid."""
    if not any(map(run.given, _PAINTED)):
        return WrittenGrid()
    wanted: list[tuple[RasterOutput, Callable[[Estimate], Array]]] = []
    if run.given("OUTPUT"):
        wanted.append((_estimate_output(surface), lambda estimate: estimate.value))
    if run.given("OUTPUT_STDDEV"):
        wanted.append((_stddev_output(surface), lambda estimate: estimate.stddev))
    if run.given("OUTPUT_PROBABILITY"):
        shown, level = _threshold(run, surface.measure)
        wanted.append((_probability_output(surface, shown), lambda estimate: estimate.exceedance(level)))
    with_variance = run.given("OUTPUT_STDDEV") or run.given("OUTPUT_PROBABILITY")
    limiter = Limiter(surface.measure, surface.values)
    on_average_ground: list[int] = []

    def compute(locations: Locations) -> list[Array]:
        estimate = limiter.held(surface.predict(locations, with_variance=with_variance))
        if isinstance(estimate, GroundEstimate):
            on_average_ground.append(estimate.on_average_ground)
        return [take(estimate) for _, take in wanted]

    with tempfile.TemporaryDirectory() as folder:
        classes = Classes(surface.measure, surface.values)
        class_file = Path(folder) / "classes.tif"
        if run.given("OUTPUT_CONTOURS"):
            wanted.append((RasterOutput("", "", path=class_file), lambda estimate: classes.index(estimate.value)))
        summary = write_rasters(run, grid, [output for output, _ in wanted], compute, monitor)[0]
        if run.given("OUTPUT_CONTOURS"):
            run.write_layer("OUTPUT_CONTOURS", *classes.polygons(class_file, grid, monitor))
    limiter.warn(run)
    if not run.given("OUTPUT"):
        return WrittenGrid(on_average_ground=sum(on_average_ground))
    run.results.update(MAP_MIN=summary.low, MAP_MAX=summary.high)
    return WrittenGrid(summary.low, summary.high, sum(on_average_ground))


def write_painting(run: Run, surface: Surface, painting: Painting) -> None:
    """``OUTPUT`` and ``OUTPUT_STDDEV``, from a map that is already in memory."""
    wanted = []
    if run.given("OUTPUT"):
        wanted.append((_estimate_output(surface), painting.values))
    if run.given("OUTPUT_STDDEV") and painting.stddev is not None:
        wanted.append((_stddev_output(surface), painting.stddev))

    def windows() -> Generator[PaintedWindow[Sequence[Array]], None, None]:
        for window in painting.grid.windows(LARGE_WINDOW):
            run.check()
            column, row, width, height = window
            part = np.s_[row : row + height, column : column + width]
            inside = painting.inside[part]
            yield PaintedWindow(window, inside, [cells[part][inside] for _, cells in wanted])

    write_windows(run, painting.grid, [output for output, _ in wanted], windows())
    run.results.update(MAP_MIN=np.nanmin(painting.values), MAP_MAX=np.nanmax(painting.values))


def _estimate_output(surface: Surface) -> RasterOutput:
    return RasterOutput(
        "OUTPUT",
        surface.title,
        surface.measure,
        surface.colours,
        surface.metadata,
        unit=surface.unit,
        scale=surface.scale,
    )


def _stddev_output(surface: Surface) -> RasterOutput:
    title = tr("{title}: standard deviation", title=surface.title)
    notes = {**surface.metadata, "STATISTIC": "standard deviation of a new observation"}
    return RasterOutput("OUTPUT_STDDEV", title, colours=styles.COOL, metadata=notes, unit=surface.unit)


def _probability_output(surface: Surface, threshold: float) -> RasterOutput:
    title = tr("{title}: probability of {threshold:g} or more", title=surface.title, threshold=threshold)
    notes = {**surface.metadata, "STATISTIC": "exceedance probability", "THRESHOLD": threshold}
    return RasterOutput("OUTPUT_PROBABILITY", title, metadata=notes, limits=(0, 1))


def map_metadata(method: str, logarithmic: bool, variogram: Variogram, stations: int) -> dict[str, object]:
    return {
        "METHOD": method,
        "TRANSFORM": "log" if logarithmic else "none",
        "STATISTIC": "median" if logarithmic else "mean",
        "STATIONS": stations,
        "VARIOGRAM": json.dumps(asdict(variogram)),
    }
