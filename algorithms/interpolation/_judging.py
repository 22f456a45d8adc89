"""How far to trust a kriged map: with stations hidden in folds or clusters, and without its secondary variable."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable

import numpy as np

from ...core.arrays import Array
from ...core.estimate import Estimate
from ...core.geostat import Kriging
from ...core.geostat.clusters import clusters_within
from ...core.geostat.fitting.choice import Fit
from ...core.geostat.secondary import is_reached
from ...core.geostat.validation import Accuracy, random_folds
from ...core.monitor import Monitor
from ...gis import Grid
from ...reports.tools.interpolation.kriging import SecondaryGain
from ..framework import Run
from ..outputs.painting import painted_windows
from ._kriging_input import KrigingInput

_FOLDS = 5
#: A map is looked at in about this many cells, to learn how far they are from a station.
_PROBES = 4000


def cross_validate(data: KrigingInput, folds: Array, fit: Callable[[Array], Fit], monitor: Monitor) -> Estimate:
    """Each station from the other folds. ``fit`` gives the model for the stations that are kept."""
    mean, variance = np.empty((2, len(folds)))
    for fold in range(folds.max() + 1):
        monitor.progress(fold / (folds.max() + 1))
        hidden = data.observations.take(folds == fold)
        kriging = data.kriging(fit(folds != fold), monitor.muted(), folds != fold)
        part = data.predict(
            kriging, hidden.locations, with_variance=True, factors=data.amplification.at_stations(hidden)
        )
        mean[folds == fold], variance[folds == fold] = part.mean, part.variance
    return data.with_errors(Estimate(mean, variance, data.observations.logarithmic))


def hiding_clusters(run: Run, data: KrigingInput, fit: Fit, grid: Grid | None, monitor: Monitor) -> Accuracy | None:
    """None unless the stations come in clusters, as seen from the cells of the map."""
    cluster = clusters_within(data.samples.xyz, _probes(run, data, grid, monitor))
    if cluster is None:
        return None
    estimate = cross_validate(data, random_folds(cluster, _FOLDS, seed=1), lambda _: fit, monitor)
    return Accuracy(data.observations.values, estimate, data.observations.measure)


def _probes(run: Run, data: KrigingInput, grid: Grid | None, monitor: Monitor) -> Array:
    """Locations all over the map, or over the stations' box where no raster is made."""
    if grid is None:
        xyz = data.samples.xyz
        return np.random.default_rng(1).uniform(xyz.min(axis=0), xyz.max(axis=0), (_PROBES, 3))
    step = math.ceil(math.sqrt(grid.columns * grid.rows / _PROBES))
    coarse = replace(
        grid,
        cell_width=grid.cell_width * step,
        cell_height=grid.cell_height * step,
        columns=math.ceil(grid.columns / step),
        rows=math.ceil(grid.rows / step),
        kept=None,
    )
    windows = painted_windows(
        coarse, lambda cells: data.frame.xyz(cells.lon, cells.lat), _PROBES, run.transform_context, monitor.muted()
    )
    return np.vstack([np.empty((0, 3)), *(item.result for item in windows)])


def secondary_gain(data: KrigingInput, cokriging: Kriging, monitor: Monitor) -> SecondaryGain | None:
    """None without a secondary variable."""
    if data.secondary is None:
        return None
    stations = data.observations
    reached = is_reached(data.samples.xyz, data.secondary.xyz)
    alone = data.without_secondary()
    kriging = alone.kriging(alone.fit(monitor.muted()), monitor.muted())

    def where_reached(estimate: Estimate) -> Accuracy:
        return Accuracy(
            stations.values, replace(estimate, mean=np.where(reached, estimate.mean, np.nan)), stations.measure
        )

    return SecondaryGain(where_reached(data.leave_one_out(cokriging)), where_reached(alone.leave_one_out(kriging)))
