"""Transfer functions and equivalent-linear analysis beside pyStrata, and the site response tool as a whole."""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from typing import Any, Callable

import numpy as np
from harness import Row, compare, measured

BORINGS, SHAKEN = 10_000, 30
FREQUENCIES_HZ = np.linspace(0.05, 25, 500)
STRAINS = np.logspace(-7, -1, 121)
MODULUS = 1 / (1 + STRAINS / 1.5e-3)
DAMPING = 0.02 + 0.17 * (1 - MODULUS)


def _columns(count: int) -> list[tuple[np.ndarray, ...]]:
    """Thickness, Vs, density and damping of synthetic profiles of 5 to 25 layers."""
    random, columns = np.random.default_rng(1), []
    for layers in random.integers(5, 26, count):
        vs = np.append(np.linspace(120, 280, layers) * random.uniform(0.8, 1.2, layers), 450)
        columns.append((random.uniform(1, 3, layers), vs, 1.5 + vs / 900, np.full(layers + 1, 0.02)))
    return columns


def _motion_gal() -> np.ndarray:
    time = np.arange(2048) / 100
    noise = np.convolve(np.random.default_rng(2).normal(size=len(time)), np.hanning(12), "same")
    motion = np.diff(noise * time**2 * np.exp(-time), prepend=0)
    return 150 * motion / np.abs(motion).max()


def our_transfer(folder: Path, small: bool) -> Callable:
    from scripts.harness import checkout  # noqa: F401

    from seismic_intensity.core.site import Profile, transfer_functions

    columns = _columns(50 if small else BORINGS)
    return lambda: np.abs(transfer_functions([Profile(*values) for values in columns], FREQUENCIES_HZ))


def our_shaking(folder: Path, small: bool) -> Callable:
    from scripts.harness import checkout  # noqa: F401

    from seismic_intensity.core.site import Profile
    from seismic_intensity.core.site.equivalent_linear import equivalent_linear, map_analyses
    from seismic_intensity.core.site.soil_curves import Curves

    columns, motion = _columns(2 if small else SHAKEN), _motion_gal()

    def surface_peak(values: tuple) -> float:
        curves = Curves(*(np.tile(curve, (len(values[0]), 1)) for curve in (MODULUS, DAMPING)))
        return np.abs(equivalent_linear(Profile(*values), curves, motion, 100.0).surface_gal).max()

    return lambda: list(map_analyses(surface_peak, columns, len(motion)))


def _pystrata_transfer(calculator: Any, motion: Any, values: tuple, is_linear: bool) -> np.ndarray:
    from pystrata import site

    site.COMP_MODULUS_MODEL = "seed"  # G (1 + 2ih), as ours.
    curves = () if is_linear else [site.NonlinearProperty("", STRAINS, curve) for curve in (MODULUS, DAMPING)]
    profile = site.Profile(
        [
            site.Layer(
                site.SoilType("", density * 9.80665, *(curves if curves and size else (None, damping))), size, vs
            )
            for size, vs, density, damping in zip([*values[0], 0], *values[1:])
        ]
    )
    base = profile.location("outcrop", index=-1)
    calculator(motion, profile, base)
    return calculator.calc_accel_tf(base, profile.location("outcrop", index=0))


def pystrata_transfer(folder: Path, small: bool) -> Callable:
    import pystrata

    columns, motion = _columns(50 if small else BORINGS), pystrata.motion.Motion(FREQUENCIES_HZ)
    calculator = pystrata.propagation.LinearElasticCalculator()
    return lambda: [np.abs(_pystrata_transfer(calculator, motion, values, is_linear=True)) for values in columns]


def pystrata_shaking(folder: Path, small: bool) -> Callable:
    import pystrata

    columns = _columns(2 if small else SHAKEN)
    motion = pystrata.motion.TimeSeriesMotion("", "", 0.01, _motion_gal() / 980.665)
    calculator = pystrata.propagation.EquivalentLinearCalculator(tolerance=0.5, max_iterations=60)  # In per cent.
    return lambda: [
        980.665 * motion.calc_peak(_pystrata_transfer(calculator, motion, item, is_linear=False)) for item in columns
    ]


def _whole_tool(folder: Path) -> Row:
    random = np.random.default_rng(3)
    borings, layers = [("boring", "lon", "lat")], [("boring", "thickness", "n_value", "soil")]
    for index, (thickness, vs, _, _) in enumerate(_columns(BORINGS)):
        borings.append((f"B{index}", *np.round(random.uniform((139, 35), (140, 36)), 5)))
        soils = random.choice(["砂質シルト", "シルト混り砂", "粘土"], len(vs))
        layers += zip([f"B{index}"] * len(vs), [*thickness.round(2), 5], ((vs / 100) ** 3).round(), soils)
    for name, table in (("borings", borings), ("layers", layers)):
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows(table)
    command = [sys.executable, "-m", "scripts.harness.headless", "run", "seismic:siteresponse", "--"]
    files = {"INPUT": "borings.csv", "LAYERS": "layers.csv", "OUTPUT": "sites.gpkg", "REPORT": "sites.html"}
    output, timing = measured(command + [f"{name}={folder / file}" for name, file in files.items()])
    if f"BORINGS:\t{BORINGS}" not in output:
        raise RuntimeError(output)
    return Row(f"`siteresponse` on {BORINGS:,} borings with its report, whole process", timing)


def rows(folder: Path) -> list[Row]:
    return [
        compare(f"Transfer functions of {BORINGS:,} borings", folder, our_transfer, {"pyStrata": pystrata_transfer}),
        compare(
            f"Equivalent-linear response of {SHAKEN} borings",
            folder,
            our_shaking,
            {"pyStrata": pystrata_shaking},
            0.005,
        ),
        _whole_tool(folder),
    ]
