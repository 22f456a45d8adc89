"""What every tool that maps takes and writes."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Callable

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geostat import Variogram
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.possible import Limiter
from ...core.scale import RAW_CLASS_EDGES
from ...gis import Area, Features, Grid, Places, styles
from ...gis.contours import Classes
from ..framework import Run, parameters as p
from ..inputs.grid import grid_parameters, read_grid
from .rasters import RasterOutput, write_rasters

_GRIDDED = ("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_PROBABILITY", "OUTPUT_CONTOURS")
_USUAL_THRESHOLD = 4.5


@dataclass(frozen=True, eq=False)
class Surface:
    """A quantity that can be mapped.

    ``predict`` takes places and whether the variance is needed, on any thread, and gives NaN where it has no value.
    ``values`` are typical ones, from which contour levels are chosen.
    """

    predict: Callable[[Places, bool], Estimate]
    measure: Measure
    title: str
    metadata: Mapping[str, object] = field(default_factory=dict)
    values: Array = (0.0, 1.0)
    #: Replaces ``predict`` at points, where their layer's own fields count. It also takes that layer and their rows.
    predict_rows: Callable[[Places, Features, Array], Estimate] | None = None
    unit: str = ""
    colours: Sequence[str] = styles.WARM


def map_inputs() -> list[Any]:
    return [
        *grid_parameters(),
        p.layer(
            "POINTS", tr("Points to estimate at"), optional=True, hint=tr("For lines and polygons, their centroids.")
        ),
    ]


def map_outputs(label: str | None = None, with_stddev: bool = True) -> list[Any]:
    return [
        p.raster_output("OUTPUT", label or tr("Estimate")),
        p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), with_stddev),
        p.layer_output("OUTPUT_POINTS", tr("Estimates at the points"), "any", by_default=False),
    ]


def map_results() -> list[Any]:
    return [
        p.number_result("MAP_MIN", tr("Lowest value on the map")),
        p.number_result("MAP_MAX", tr("Highest value on the map")),
    ]


def threshold_parameter() -> Any:
    hint = tr("In the field's unit. For intensity the default is 4.5, the start of class 5 Lower.")
    return p.number("THRESHOLD", tr("Threshold for the exceedance probability"), advanced=True, hint=hint)


def class_outputs() -> list[Any]:
    return [
        p.raster_output("OUTPUT_PROBABILITY", tr("Exceedance probability"), by_default=False),
        p.layer_output("OUTPUT_CONTOURS", tr("Class polygons"), "polygon", by_default=False),
    ]


def plan_map(run: Run, area: Area, step_degrees: tuple[float, float] | None = None) -> Grid | None:
    """The grid, if any output needs one. Call it before the slow work, so that a bad grid is refused at once."""
    if run.given("OUTPUT_POINTS") and not run.given("POINTS"):
        run.warn(tr("No points to estimate at were given, so that output is not written."))
    return read_grid(run, area, step_degrees) if any(map(run.given, _GRIDDED)) else None


def write_map(run: Run, grid: Grid | None, surface: Surface, monitor: Monitor) -> None:
    """Write those of ``map_outputs`` and ``class_outputs`` that were asked for."""
    if run.given("OUTPUT_POINTS") and run.given("POINTS"):
        write_points(run, run.features("POINTS"), surface)
    if grid is not None:
        write_grid(run, grid, surface, monitor)


def write_points(run: Run, points: Features, surface: Surface) -> None:
    lon, lat = points.lonlat()
    rows = np.flatnonzero(np.isfinite(lon))
    places = Places(lon[rows], lat[rows], points.transform_context)
    columns = {name: np.full(len(points), np.nan) for name in ("estimate", "stddev", "lower90", "upper90")}
    if len(rows):
        limiter = Limiter(surface.measure, surface.values)
        by_row = surface.predict_rows
        estimate = limiter.held(by_row(places, points, rows) if by_row else surface.predict(places, True))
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
    is_edge = measure is Measure.INTENSITY and np.isclose(RAW_CLASS_EDGES, given - 0.005).any()
    return given, given - 0.005 * bool(is_edge)


def write_grid(run: Run, grid: Grid, surface: Surface, monitor: Monitor, copy: Path | None = None) -> None:
    """``copy`` is where the tool wants the estimate for its own use."""
    wanted: list[tuple[RasterOutput, Callable[[Estimate], Array]]] = []
    title, metadata, unit = surface.title, surface.metadata, surface.unit
    if run.given("OUTPUT"):
        wanted.append(
            (
                RasterOutput("OUTPUT", title, surface.measure, surface.colours, metadata, unit=unit),
                lambda estimate: estimate.value,
            )
        )
    if copy:
        wanted.append((RasterOutput("", title, surface.measure, path=copy), lambda estimate: estimate.value))
    if run.given("OUTPUT_STDDEV"):
        name = tr("{title}: standard deviation", title=title)
        notes = {**metadata, "STATISTIC": "standard deviation of a new observation"}
        wanted.append(
            (
                RasterOutput("OUTPUT_STDDEV", name, colours=styles.COOL, metadata=notes, unit=unit),
                lambda estimate: estimate.stddev,
            )
        )
    if run.given("OUTPUT_PROBABILITY"):
        shown, level = _threshold(run, surface.measure)
        name = tr("{title}: probability of {threshold:g} or more", title=title, threshold=shown)
        notes = {**metadata, "STATISTIC": "exceedance probability", "THRESHOLD": shown}
        wanted.append(
            (
                RasterOutput("OUTPUT_PROBABILITY", name, metadata=notes, limits=(0, 1)),
                lambda estimate: estimate.exceedance(level),
            )
        )
    with_variance = run.given("OUTPUT_STDDEV") or run.given("OUTPUT_PROBABILITY")
    limiter = Limiter(surface.measure, surface.values)

    def compute(places: Places) -> list[Array]:
        estimate = limiter.held(surface.predict(places, with_variance))
        return [take(estimate) for _, take in wanted]

    with tempfile.TemporaryDirectory() as folder:
        classes, class_file = Classes(surface.measure, surface.values), Path(folder) / "classes.tif"
        if run.given("OUTPUT_CONTOURS"):
            wanted.append((RasterOutput("", "", path=class_file), lambda estimate: classes.index(estimate.value)))
        summary = write_rasters(run, grid, [output for output, _ in wanted], compute, monitor)[0]
        if run.given("OUTPUT_CONTOURS"):
            run.write_layer("OUTPUT_CONTOURS", *classes.polygons(class_file, grid, monitor))
    limiter.warn(run)
    if run.given("OUTPUT") or copy:
        run.results.update(MAP_MIN=summary.low, MAP_MAX=summary.high)


def map_metadata(method: str, logarithmic: bool, variogram: Variogram, stations: int) -> dict[str, object]:
    return {
        "METHOD": method,
        "TRANSFORM": "log" if logarithmic else "none",
        "STATISTIC": "median" if logarithmic else "mean",
        "STATIONS": stations,
        "VARIOGRAM": json.dumps(asdict(variogram)),
    }
