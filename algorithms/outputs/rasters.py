"""A tool's rasters, computed window by window on several threads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.threads import parallel_map
from ...gis import Grid, Places, styles
from ...gis.grid import WINDOW, Window
from ...gis.places import Cells
from ...gis.raster_writing import RasterFile, Summary
from ...gis.stencil import Stencil
from ..framework import Run


@dataclass(frozen=True)
class RasterOutput:
    """A raster to write: the parameter ``name``, or else a working file at ``path``. ``bands`` names several bands."""

    name: str
    title: str
    measure: Measure = Measure.OTHER
    colours: Sequence[str] = styles.WARM
    metadata: Mapping[str, object] = field(default_factory=dict)
    bands: Sequence[str] = ()
    limits: tuple[float, float] | None = None
    path: Path | None = None
    #: For the layer's name: the unit, or the field that states it.
    unit: str = ""

    @property
    def label(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title

    def style(self, summary: Summary) -> styles.Style:
        low, high = self.limits or ((summary.low, summary.high) if summary.cells else (0, 1))
        if self.measure is Measure.INTENSITY:
            return styles.intensity_raster
        return styles.ramp_raster(low, high, self.colours, self.measure.logarithmic)


def write_rasters(
    run: Run,
    grid: Grid,
    outputs: Sequence[RasterOutput],
    compute: Callable[[Places], Sequence[Array]],
    monitor: Monitor,
) -> list[Summary]:
    """``compute`` gives, on any thread, an array for each output: a value a place (or a row a band), NaN for none."""
    # Kriging's cost for a window hardly grows with its size, but memory grows with the bands.
    windows = list(grid.windows(WINDOW * (2 if sum(len(output.bands) or 1 for output in outputs) <= 4 else 1)))
    stencil = Stencil(grid, grid.mask) if grid.mask else None
    context = run.transform_context

    def tasks() -> Iterator[tuple[Window, Array]]:
        for window in windows:
            yield window, stencil.inside(window) if stencil else np.ones((window[3], window[2]), bool)

    def work(task: tuple[Window, Array]) -> tuple[Window, Array, Sequence[Array]]:
        window, inside = task
        monitor.check()
        cells = Cells(*grid.centres(window), inside, grid.crs, context) if inside.any() else None
        return (window, cells.inside, compute(cells)) if cells else (window, inside, [])

    total = len(windows)
    files: list[RasterFile] = []
    # With few windows, the solver's own threads share the work better.
    results = (parallel_map if total > 2 else map)(work, tasks())
    try:
        for output in outputs:
            path = output.path or run.output_layer_file(output.name)
            notes = {"MEASURE": output.measure.value, "QUANTITY": output.title, "UNIT": output.unit, **output.metadata}
            files.append(RasterFile(path, grid, output.bands or [run.layer_name(output.label)], notes))
        for done, (window, inside, arrays) in enumerate(results, 1):
            for file, values in zip(files, arrays):
                file.write(window, inside, values)
            monitor.progress(done / total)
        if files and not files[0].summary.cells:
            raise InputError(tr("No cell has a value. Check that the extent, the mask and the input rasters overlap."))
        for file, output in zip(files, outputs):
            file.finish(output.style(file.summary) if output.name else None)
            if output.name:
                run.present(output.name, output.label, output.style(file.summary))
    finally:
        getattr(results, "close", tuple)()
        for file in files:
            file.abandon()
    if files and files[0].summary.missing:
        run.warn(tr("{count:,} cells are NoData, because an input has no value there.", count=files[0].summary.missing))
    return [file.summary for file in files]
