"""Conditional simulation beside gstat and GSTools, and the counts that are made from it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path

import numpy as np
from bench_kriging import NUGGET, RANGE, SILL, planted_points
from harness import HERE, Row, compare

#: Fields differ by chance, so contestants agree only on the figures of ``_summary``, and only this closely.
_TOLERANCE = 0.04


def _problem(folder: Path, small: bool) -> tuple[np.ndarray, np.ndarray, int]:
    """Rows of x, y and value; the grid's axis; the number of fields."""
    side, count = (40, 10) if small else np.loadtxt(folder / "settings.txt", int)
    return np.loadtxt(folder / "points.txt"), (np.arange(side) + 0.5) * 100 / side, int(count)


def _summary(fields: np.ndarray) -> list[float]:
    """Of fields × rows × columns: the mean, and the deviation between two fields."""
    return [fields.mean(dtype=float), np.std(fields[1] - fields[0])]


def ours(folder: Path, small: bool) -> Callable:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.geostat import Kriging, Samples, Structure, Variogram
    from seismic_intensity.core.geostat.simulation import KrigingErrors, add_scatter

    points, axis, count = _problem(folder, small)

    def work() -> list:
        random = np.random.default_rng(1)
        kriging = Kriging(Variogram(NUGGET, (Structure("exponential", SILL, RANGE),)))
        kriging.fit(Samples(points[:, :2], points[:, 2]))
        cells = np.dstack(np.meshgrid(axis, axis, [0.0]))
        fields = KrigingErrors(kriging, count, random).on_grid(cells, None, np.ones(cells.shape[:2], bool))
        add_scatter(fields, NUGGET**0.5, random)
        fields += kriging.predict_grid(cells, variance=False).mean.astype(np.float32)
        return _summary(fields.reshape(count, len(axis), -1))

    return work


def gstools(folder: Path, small: bool) -> Callable:
    import gstools as gs

    points, axis, count = _problem(folder, small)

    def work() -> list:
        model = gs.Exponential(dim=2, var=SILL, len_scale=RANGE, nugget=NUGGET)
        simulation = gs.CondSRF(gs.krige.Ordinary(model, points[:, :2].T, points[:, 2]))
        simulation.set_pos([axis, axis], "structured")
        # The kriging is kept, and serves every field.
        return _summary(np.array([simulation(seed=seed, store=[False, False, True]).T for seed in range(count)]))

    return work


def _counting(places: int, *, are_facilities: bool) -> Callable:
    """A synthetic earthquake of class 7 among 2,000 stations, with three kinds of people in 1,600 groups."""
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.measures import Measure
    from seismic_intensity.core.monitor import DEFAULT_MONITOR as QUIET
    from seismic_intensity.core.places.exposure import count_exposure
    from seismic_intensity.core.shaking.fields.fitted_field import FittedField
    from seismic_intensity.core.shaking.fitted import fit_map
    from seismic_intensity.core.shaking.model import Evidence
    from seismic_intensity.core.shaking.site_effects import Sites

    east, north, scatter = (planted_points(2000) - (50, 50, 4)).T
    values = 10.8 - 3.4 * np.log10(5 * np.hypot(east, north) + 15) + scatter
    evidence = Evidence(Sites(135 + east / 18, 35 + north / 22), values, Measure.INTENSITY)
    fitted = fit_map(evidence, QUIET, may_invert=False, honours_stations=True)
    random = np.random.default_rng(2)
    towns = random.uniform(-50, 50, (2, 5000))
    east, north = towns[:, random.integers(5000, size=places)] + random.normal(0, 0.3, (2, places))
    locations = Sites(135 + east / 18, 35 + north / 22)
    groups = (np.clip(east + 50, 0, 99) // 2.5 * 40 + np.clip(north + 50, 0, 99) // 2.5).astype(int)
    weights = np.ones((1, places)) if are_facilities else random.lognormal(4, 1, (3, places))
    known = None if are_facilities else fitted.at_points(locations)  # People take theirs from the painted map.

    def work() -> np.ndarray:
        estimate = known or fitted.at_points(locations)
        exposure = count_exposure(
            FittedField(fitted), locations, estimate, weights, groups, 1600, 1, QUIET, are_facilities=are_facilities
        )
        return np.array(exposure.total(range(1600)))

    return work


def people(folder: Path, small: bool) -> Callable:
    return _counting(200_000, are_facilities=False)


def facilities(folder: Path, small: bool) -> Callable:
    return _counting(100_000, are_facilities=True)


def rows(folder: Path) -> Iterator[Row]:
    gstat = {"gstat (32 nearest)": ["Rscript", HERE / "gstat_simulation.R"]}
    np.savetxt(folder / "points.txt", planted_points(1000))
    np.savetxt(folder / "settings.txt", [500, 100], "%d")
    yield compare("100 conditional simulations, 1,000 stations, 500 × 500", folder, ours, gstat, _TOLERANCE)
    # GSTools would take many minutes over the first.
    np.savetxt(folder / "settings.txt", [100, 20], "%d")
    yield compare("20 of them, 100 × 100", folder, ours, {**gstat, "GSTools": gstools}, _TOLERANCE)
    yield compare("Ranges for 200,000 census cells, 2,000 stations", folder, people)
    yield compare("Estimates and ranges for 100,000 facilities, 2,000 stations", folder, facilities)
