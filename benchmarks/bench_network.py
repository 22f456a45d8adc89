"""Station placement and the thinning experiment, on synthetic cities. No peer does either."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

import numpy as np
from harness import Row, compare


def _city(count: int) -> tuple[Any, np.ndarray, Any]:
    from scripts.harness import checkout  # noqa: F401

    from seismic_intensity.core.geostat import Structure, Variogram
    from seismic_intensity.core.synthetic.city import City

    city = City(1)
    structure = Structure("exponential", 0.172, 11.0, secondary_sill=29.3, rho=-0.53)
    return city, city.scatter(count, city.random("benchmark")), Variogram(0.0, (structure,))


def _placement(sites: int, count: int, by_residuals: bool, exhaustive: bool) -> Callable:
    city, xy, variogram = _city(sites)
    from seismic_intensity.core.network import KrigingVariance, Placement, ResidualSquares

    nodes = city.scatter(1500, city.random("nodes"))
    criterion = ResidualSquares(city.predominant_frequency(xy)) if by_residuals else KrigingVariance(nodes)
    return lambda: Placement(variogram, xy, criterion).best(count, keep=11, exhaustive=exhaustive)[0].sites


def four_by_residuals(folder: Path, small: bool) -> Callable:
    return _placement(150, 4, by_residuals=True, exhaustive=True)


def four_by_variance(folder: Path, small: bool) -> Callable:
    return _placement(150, 4, by_residuals=False, exhaustive=True)


def thirty_by_residuals(folder: Path, small: bool) -> Callable:
    return _placement(5000, 30, by_residuals=True, exhaustive=False)


def thirty_by_variance(folder: Path, small: bool) -> Callable:
    return _placement(5000, 30, by_residuals=False, exhaustive=False)


def thinning(folder: Path, small: bool) -> Callable:
    city, xy, variogram = _city(150)
    from seismic_intensity.core.geostat import Samples
    from seismic_intensity.core.network import Thinning

    nodes = np.array([(x, y) for x in np.linspace(-17, 17, 27) for y in np.linspace(-13, 13, 21)])

    def work() -> list:
        experiment = Thinning(variogram, Samples(xy, city.intensity(xy)), nodes)
        curves = experiment.kriging(), experiment.cokriging(variogram, Samples(xy, city.predominant_frequency(xy)))
        return [curve.correlation for curve in curves]

    return work


def rows(folder: Path) -> list[Row]:
    return [
        compare("Placement: all 20,260,275 choices of 4 from 150, residual sum of squares", folder, four_by_residuals),
        compare("Placement: all 20,260,275 choices of 4 from 150, kriging variance", folder, four_by_variance),
        compare("Placement: 30 of 5,000, residual sum of squares", folder, thirty_by_residuals),
        compare("Placement: 30 of 5,000, kriging variance", folder, thirty_by_variance),
        compare("Thinning: 18,625 subsets of 150 stations, kriging and cokriging", folder, thinning),
    ]
