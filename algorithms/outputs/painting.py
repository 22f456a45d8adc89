"""The step that paints: a surface computed on a grid's land, window by window on several threads."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Callable, Generic, Protocol, TypeVar

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.possible import POSSIBLE, Limiter
from ...core.scale import JMA, IntensityScale
from ...core.threads import parallel_map
from ...gis import Grid, Locations, styles
from ...gis.grid import WINDOW, Window
from ...gis.locations import Cells
from ...gis.stencil import Stencil

Result = TypeVar("Result")
#: Kriging's cost for a window hardly grows with its size, but memory grows with the bands.
LARGE_WINDOW = 2 * WINDOW


class Predict(Protocol):
    """Estimates at places, on any thread, with NaN where there is no value."""

    def __call__(self, locations: Locations, with_variance: bool) -> Estimate: ...


@dataclass(frozen=True, eq=False)
class Surface:
    """A quantity that can be mapped. ``values`` are typical ones, from which contour levels are chosen."""

    predict: Predict
    measure: Measure
    title: str
    metadata: Mapping[str, object] = field(default_factory=dict)
    values: Array = field(default_factory=lambda: np.array([0.0, 1.0]))
    unit: str = ""
    colours: Sequence[str] = styles.WARM
    scale: IntensityScale = JMA


@dataclass(frozen=True, eq=False)
class PaintedWindow(Generic[Result]):
    """What was computed for the cells of a window that are ``inside`` the mask, row by row."""

    window: Window
    inside: Array
    result: Result


@dataclass(frozen=True, eq=False)
class Painting:
    """A surface on a grid, in memory. Its arrays are by row and column, in single precision, with NaN for no value."""

    grid: Grid
    measure: Measure
    values: Array
    stddev: Array | None
    #: The cells that the mask keeps.
    inside: Array


def painted_windows(
    grid: Grid,
    compute: Callable[[Locations], Result],
    side: int,
    context: QgsCoordinateTransformContext,
    monitor: Monitor,
) -> Generator[PaintedWindow[Result], None, None]:
    """Each window that has a cell inside the mask. Only a few are in memory at once."""
    windows = list(grid.windows(side))
    stencil = Stencil(grid, grid.mask) if grid.mask else None

    def masks() -> Iterator[tuple[Window, Array]]:
        for window in windows:
            if stencil:
                yield window, stencil.inside(window) | grid.is_kept(window)
            else:
                yield window, np.ones((window[3], window[2]), bool)

    def work(task: tuple[Window, Array]) -> PaintedWindow[Result] | None:
        window, inside = task
        monitor.check()
        cells = Cells(*grid.centres(window), inside, grid.crs, context) if inside.any() else None
        return PaintedWindow(window, cells.inside, compute(cells)) if cells else None

    # With few windows, the solver's own threads share the work better.
    results = parallel_map(work, masks()) if len(windows) > 2 else (work(task) for task in masks())
    with closing(results):
        for done, painted in enumerate(results, 1):
            if painted:
                yield painted
            monitor.progress(done / len(windows))


def paint(
    surface: Surface, grid: Grid, context: QgsCoordinateTransformContext, monitor: Monitor, *, with_stddev: bool
) -> Painting:
    """The whole grid at once, for a tool that goes on to count on it."""
    limiter = Limiter(surface.measure, surface.values)
    values = np.full((grid.rows, grid.columns), np.nan, np.float32)
    stddev = values.copy() if with_stddev else None
    inside = np.zeros(values.shape, bool)

    def compute(locations: Locations) -> Estimate:
        estimate = surface.predict(locations, with_variance=with_stddev)
        if surface.measure is Measure.INTENSITY:  # Far below what anyone feels, the limit needs no warning.
            estimate = replace(estimate, mean=np.maximum(estimate.mean, POSSIBLE[Measure.INTENSITY][0]))
        return limiter.held(estimate)

    for painted in painted_windows(grid, compute, LARGE_WINDOW, context, monitor):
        column, row, width, height = painted.window
        part = np.s_[row : row + height, column : column + width]
        inside[part] = painted.inside
        values[part][painted.inside] = painted.result.value
        if stddev is not None:
            stddev[part][painted.inside] = painted.result.stddev
    if not np.isfinite(values).any():
        raise nothing_mapped()
    limiter.warn(monitor)
    return Painting(grid, surface.measure, values, stddev, inside)


def nothing_mapped() -> InputError:
    return InputError(tr("No cell has a value. Check that the extent, the mask and the input rasters overlap."))
