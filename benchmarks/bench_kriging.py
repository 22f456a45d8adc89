"""Kriging and cokriging with variance, on a 100 km square with an exponential model."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Callable

import numpy as np
from harness import HERE, Row, compare

SILL, RANGE, NUGGET, SECONDARY_SILL, SECONDARY_NUGGET, RHO = 0.2, 10.0, 0.02, 29.3, 2.0, -0.53


def _problem(folder: Path, small: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray, int]:
    """Primary and secondary rows of x, y, value; the grid's axis; the number of neighbours."""
    table, (side, neighbors) = np.loadtxt(folder / "points.txt"), np.loadtxt(folder / "settings.txt", int)
    side = 40 if small else side
    return (
        table[table[:, 3] == 0, :3],
        table[table[:, 3] == 1, :3],
        (np.arange(side) + 0.5) * 100 / side,
        int(neighbors),
    )


def _fitted(primary: np.ndarray, secondary: np.ndarray, neighbors: int | None) -> object:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.geostat import Kriging, Samples, Structure, Variogram

    structure = Structure("exponential", SILL, RANGE, secondary_sill=SECONDARY_SILL, rho=RHO)
    variogram = Variogram(NUGGET, (structure,), secondary_nugget=SECONDARY_NUGGET)
    samples = [Samples(rows[:, :2], rows[:, 2]) for rows in (primary, secondary) if len(rows)]
    return Kriging(variogram, neighbors=neighbors).fit(*samples)


def _cells(axis: np.ndarray) -> np.ndarray:
    return np.stack(np.meshgrid(axis, axis), axis=-1)


def ours(folder: Path, small: bool) -> Callable:
    """Cell by cell, exact to rounding."""
    primary, secondary, axis, neighbors = _problem(folder, small)
    _fitted(primary[:5], secondary[:5], 0)  # Imports are not timed.

    def work() -> list:
        estimate = _fitted(primary, secondary, neighbors).predict(_cells(axis).reshape(-1, 2))
        return [estimate.mean, estimate.variance]

    return work


def tiled(folder: Path, small: bool) -> Callable:
    """As a raster is made, with the automatic neighbourhood."""
    primary, secondary, axis, _ = _problem(folder, small)
    _fitted(primary[:5], secondary[:5], 0)

    def work() -> list:
        estimate = _fitted(primary, secondary, None).predict_grid(_cells(axis))
        return [estimate.mean, estimate.variance]

    return work


def without_blas_control(folder: Path, small: bool) -> Callable:
    """The tiled raster as on Windows without threadpoolctl, where no way to set BLAS's threads is found."""
    work = tiled(folder, small)
    import_module("seismic_intensity.core.threads")._blas_controls = list
    return work


def _on_grid(work: str, folder: Path, direct: Row) -> Row:
    """The tiled raster beside the peers of ``direct``, once 5,000 of its cells have matched exact kriging."""
    row = compare(work, folder, tiled)
    mean, variance = np.fromfile(folder / "result.f64").reshape(2, -1)
    primary, secondary, axis, _ = _problem(folder, small=False)
    chosen = np.random.default_rng(0).choice(len(mean), 5000, replace=False)
    exact = _fitted(primary, secondary, 0).predict(_cells(axis).reshape(-1, 2)[chosen])
    np.testing.assert_allclose(
        [mean[chosen], variance[chosen] ** 0.5], [exact.mean, exact.stddev], rtol=0, atol=2e-4 * SILL**0.5
    )
    return Row(work, row.ours, direct.peers)


def pykrige(folder: Path, small: bool) -> Callable:
    from pykrige.ok import OrdinaryKriging

    primary, _, axis, neighbors = _problem(folder, small)
    model = {"psill": SILL, "range": 3 * RANGE, "nugget": NUGGET}
    options = {"backend": "C", "n_closest_points": neighbors} if neighbors else {"backend": "vectorized"}
    return lambda: OrdinaryKriging(*primary.T, "exponential", model).execute("grid", axis, axis, **options)


def gstlearn(folder: Path, small: bool) -> Callable:
    import gstlearn as gl

    primary, _, axis, _ = _problem(folder, small)

    def work() -> list:
        data = gl.Db.create()
        data["x"], data["y"], data["z"] = primary.T
        data.setLocators(["x", "y"], gl.ELoc.X)
        data.setLocator("z", gl.ELoc.Z)
        grid = gl.DbGrid.create([len(axis)] * 2, [axis[1] - axis[0]] * 2, [axis[0]] * 2)
        model = gl.Model.createFromParam(gl.ECov.EXPONENTIAL, RANGE, SILL, flagRange=False)
        model.addCovFromParam(gl.ECov.NUGGET, sill=NUGGET)
        model.setDriftIRF(0)
        gl.kriging(data, grid, model, gl.NeighUnique.create())
        return [grid["*estim"], grid["*stdev"] ** 2]

    return work


def without_ties(folder: Path, small: bool) -> np.ndarray:
    """Cells whose last neighbour is clear in single precision too; at a tie, gstat may take the other one."""
    from scipy.spatial import cKDTree

    primary, _, axis, neighbors = _problem(folder, small)
    cells = _cells(axis).reshape(-1, 2)
    last, next_one = cKDTree(primary[:, :2]).query(cells, [neighbors, neighbors + 1])[0].T
    return np.tile(next_one - last > np.finfo(np.float32).eps * last, 2)


def fitting(folder: Path, small: bool) -> Callable:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.geostat import Samples, fit_variogram

    primary = _problem(folder, small)[0]
    return lambda: [fit_variogram(Samples(primary[:, :2], primary[:, 2])).variogram.nugget]


def planted_points(count: int) -> np.ndarray:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.synthetic.fields import RandomField

    random = np.random.default_rng(1)
    xy = random.uniform(0, 100, (count, 2))
    values = 4 + SILL**0.5 * RandomField(RANGE, random)(xy) + random.normal(0, NUGGET**0.5, count)
    return np.column_stack([xy, values])


def _prepare(folder: Path, primary: int, secondary: int = 0, side: int = 1000, neighbors: int = 0) -> None:
    points = planted_points(primary + secondary)
    points[primary:, 2] *= -12
    np.savetxt(folder / "points.txt", np.column_stack([points, np.arange(len(points)) >= primary]))
    np.savetxt(folder / "settings.txt", [side, neighbors], "%d")


def rows(folder: Path) -> Iterator[Row]:
    gstat, race = ["Rscript", HERE / "gstat.R"], partial(compare, folder=folder, ours=ours)
    _prepare(folder, 150)
    direct = race("150 stations, cell by cell", peers={"gstlearn": gstlearn, "gstat": gstat, "PyKrige": pykrige})
    yield _on_grid("150 stations, all used, 1000 × 1000", folder, direct)
    _prepare(folder, 4400, neighbors=32)
    peers = {"PyKrige": pykrige, "gstat": gstat}
    direct = race("4,400 stations, 32 nearest, 1000 × 1000", peers=peers, defined=without_ties)
    yield _on_grid("4,400 stations, all used (peers: 32 nearest), 1000 × 1000", folder, direct)
    yield compare("4,400 stations, all used, without control of BLAS", folder, without_blas_control)
    yield direct
    _prepare(folder, 150, 1000, side=300)
    direct = race("Cokriging, cell by cell", peers={"gstat": gstat})
    yield _on_grid("Cokriging, 150 + 1,000 points, 300 × 300", folder, direct)
    for count in (1000, 100_000):
        _prepare(folder, count)
        yield compare(f"Automatic variogram fit, {count:,} stations", folder, fitting)
