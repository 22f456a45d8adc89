"""A tool's rasters, written window by window."""

from __future__ import annotations

from collections.abc import Generator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Callable

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.scale import JMA, IntensityScale
from ...gis import Grid, Locations, styles
from ...gis.files.raster_writing import RasterFile, Summary
from ...gis.grid import WINDOW
from ..framework import Run
from .painting import LARGE_WINDOW, PaintedWindow, nothing_mapped, painted_windows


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
    scale: IntensityScale = JMA

    @property
    def measure_name(self) -> str:
        """What the file says that it holds. Another scale than JMA's has its own name, lest it be read as that."""
        return self.scale.key if self.measure is Measure.INTENSITY else self.measure.value

    @property
    def label(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title

    def style(self, summary: Summary) -> styles.Style:
        low, high = self.limits or ((summary.low, summary.high) if summary.cells else (0, 1))
        if self.measure is Measure.INTENSITY:
            return partial(styles.intensity_raster, scale=self.scale)
        return styles.ramp_raster(low, high, self.colours, self.measure.logarithmic)


def write_rasters(
    run: Run,
    grid: Grid,
    outputs: Sequence[RasterOutput],
    compute: Callable[[Locations], Sequence[Array]],
    monitor: Monitor,
) -> list[Summary]:
    """``compute`` gives, on any thread, an array for each output: a value a place (or a row a band), NaN for none."""
    bands = sum(len(output.bands) or 1 for output in outputs)
    side = LARGE_WINDOW if bands <= 4 else WINDOW
    return write_windows(run, grid, outputs, painted_windows(grid, compute, side, run.transform_context, monitor))


def write_windows(
    run: Run,
    grid: Grid,
    outputs: Sequence[RasterOutput],
    windows: Generator[PaintedWindow[Sequence[Array]], None, None],
) -> list[Summary]:
    """Each window has an array for each output."""
    files: list[RasterFile] = []
    with ExitStack() as cleanup, closing(windows):
        for output in outputs:
            path = output.path or run.output_layer_file(output.name)
            notes = {"MEASURE": output.measure_name, "QUANTITY": output.title, "UNIT": output.unit, **output.metadata}
            files.append(RasterFile(path, grid, output.bands or [run.layer_name(output.label)], notes))
            cleanup.callback(files[-1].abandon)
        for painted in windows:
            for file, values in zip(files, painted.result):
                file.write(painted.window, painted.inside, values)
        if files and not files[0].summary.cells:
            raise nothing_mapped()
        for file, output in zip(files, outputs):
            file.finish(output.style(file.summary) if output.name else None)
            if output.name:
                run.present(output.name, output.label, output.style(file.summary))
    if files and files[0].summary.missing:
        run.warn(tr("{count:,} cells are NoData, because an input has no value there.", count=files[0].summary.missing))
    return [file.summary for file in files]
