"""Simulated fields as a raster with a band for each."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack, closing

import numpy as np

from ...core.arrays import Array
from ...core.estimate import Estimate
from ...core.geostat.simulation import batches
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...core.possible import Limiter
from ...gis import Grid, Locations
from ...gis.files.raster_writing import RasterFile
from ...gis.grid import WINDOW
from ..framework import Run, parameters as p
from .painting import Surface, nothing_mapped, painted_windows
from .rasters import RasterOutput

_USUAL_COUNT = 100
_MOST_COUNT = 10_000
#: Several windows of this many bands are in memory at once.
_BANDS_AT_ONCE = 34

#: Gives, on any thread, fields × places as an estimate's ``mean``. Its generator is for the scatter between sites.
Fields = Callable[[Locations, np.random.Generator], Estimate]


def simulation_parameters() -> list[p.Declaration]:
    hint = tr("For the simulated fields. Empty gives {count}.", count=_USUAL_COUNT)
    return [
        p.integer("SIMULATIONS", tr("Number of simulations"), low=1, high=_MOST_COUNT, advanced=True, hint=hint),
        p.seed(optional=True),
    ]


def simulation_output() -> p.Declaration:
    hint = tr("Maps that might each be the true one, a band each, for models of losses.")
    return p.raster_output("OUTPUT_SIMULATIONS", tr("Simulated fields"), by_default=False, hint=hint)


def write_simulations(
    run: Run,
    grid: Grid | None,
    surface: Surface,
    draw: Callable[[int, np.random.Generator], Fields],
    monitor: Monitor,
) -> None:
    """``OUTPUT_SIMULATIONS``, if it was asked for. ``draw`` makes a given number of fields."""
    if grid is None or not run.given("OUTPUT_SIMULATIONS"):
        if run.given("SIMULATIONS"):
            run.warn(tr('No simulations were made. Choose a file for "Simulated fields" to get them.'))
        return
    count = run.integer("SIMULATIONS") if run.given("SIMULATIONS") else _USUAL_COUNT
    seed = run.integer("SEED")
    title = tr("{title}: simulated fields", title=surface.title)
    output = RasterOutput("OUTPUT_SIMULATIONS", title, surface.measure, surface.colours, unit=surface.unit)
    notes = {
        "MEASURE": surface.measure.value,
        "QUANTITY": title,
        "UNIT": surface.unit,
        **surface.metadata,
        "STATISTIC": "conditional simulation",
        "SEED": seed,
    }
    bands = [tr("Simulation {number}", number=number) for number in range(1, count + 1)]
    with ExitStack() as cleanup:
        file = RasterFile(run.output_layer_file(output.name), grid, bands, notes)
        cleanup.callback(file.abandon)
        for batch in batches(count, _BANDS_AT_ONCE):
            fields = draw(len(batch), np.random.default_rng([seed, batch.start]))
            compute = _values(fields, surface, [seed, batch.start])
            part = monitor.part(batch.start / count, batch.stop / count)
            with closing(painted_windows(grid, compute, WINDOW, run.transform_context, part)) as windows:
                for painted in windows:
                    file.write(painted.window, painted.inside, painted.result, first_band=batch.start)
            if not file.summary.cells:
                raise nothing_mapped()
        file.finish(output.style(file.summary))
    run.present(output.name, output.label, output.style(file.summary))


def _values(fields: Fields, surface: Surface, seeds: list[int]) -> Callable[[Locations], Array]:
    """The fields in the data's unit, held to what is possible."""
    limiter = Limiter(surface.measure, surface.values)

    def compute(locations: Locations) -> Array:
        # Windows run in any order, so each takes its scatter's seed from where it is.
        corner = np.array([locations.lon[0] + 720, locations.lat[0] + 90]) * 1e7
        random = np.random.default_rng([*seeds, *corner.round().astype(np.int64)])
        return limiter.held(fields(locations, random)).value.astype(np.float32)

    return compute
