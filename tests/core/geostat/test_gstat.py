"""The solver against R gstat, with the same model."""

import shutil
import subprocess

import numpy as np
import pytest

from seismic_intensity.core.geostat import (
    Anisotropy,
    FitOptions,
    Kriging,
    Samples,
    Structure,
    Trend,
    Variogram,
    fit_variogram,
)

EXPONENTIAL = Variogram(0.02, [Structure("exponential", 0.2, 5)])
JOINT = Variogram(
    0.02,
    [
        Structure("exponential", 0.2, 3, secondary_sill=9, rho=-0.53),
        Structure("spherical", 0.1, 15, secondary_sill=20, rho=0.3),
    ],
    secondary_nugget=2,
)
R_MODELS = """
m <- vgm(0.2, "Exp", 5, 0.02)
joint <- function(f, g, ...) {
  both <- function(a, b, n) vgm(a, "Exp", 3, add.to = vgm(b, "Sph", 15, n))
  k <- gstat(NULL, "z", f, ~x + y, d, model = both(0.2, 0.1, 0.02), ...)
  k <- gstat(k, "w", g, ~x + y, s, model = both(9, 20, 2), ...)
  predict(gstat(k, c("z", "w"), model = both(-0.53 * sqrt(1.8), 0.3 * sqrt(2), 0)), t, debug.level = 0)
}
k <- function(f, model, ...) krige(f, ~x + y, d, t, model, debug.level = 0, ...)
"""
CASES = {
    "simple": ("k(z ~ 1, m, beta = 4.2)", EXPONENTIAL, {"trend": Trend(mean=4.2)}),
    "ordinary": ("k(z ~ 1, m)", EXPONENTIAL, {}),
    "linear": ("k(z ~ x + y, m)", EXPONENTIAL, {"trend": Trend(1)}),
    "quadratic": ("k(z ~ x + y + I(x^2) + I(x * y) + I(y^2), m)", EXPONENTIAL, {"trend": Trend(2)}),
    "drift": ("k(z ~ e, m)", EXPONENTIAL, {}),
    "nearest": ("k(z ~ 1, m, nmax = 16)", EXPONENTIAL, {"neighbors": 16}),
    "nearest one": ("k(z ~ 1, m, nmax = 1)", EXPONENTIAL, {"neighbors": 1}),
    "nearest simple": ("k(z ~ 1, m, nmax = 12, beta = 4.2)", EXPONENTIAL, {"neighbors": 12, "trend": Trend(mean=4.2)}),
    "nearest linear drift": ("k(z ~ x + y + e, m, nmax = 32)", EXPONENTIAL, {"neighbors": 32, "trend": Trend(1)}),
    "no nugget": ('k(z ~ 1, vgm(0.2, "Exp", 5))', Variogram(0, [Structure("exponential", 0.2, 5)]), {}),
    "gaussian": ('k(z ~ 1, vgm(0.2, "Gau", 5, 0.02))', Variogram(0.02, [Structure("gaussian", 0.2, 5)]), {}),
    "spherical": ('k(z ~ 1, vgm(0.2, "Sph", 9, 0.02))', Variogram(0.02, [Structure("spherical", 0.2, 9)]), {}),
    **{
        f"matern {nu}": (
            f'k(z ~ 1, vgm(0.2, "Mat", 3, 0.02, kappa = {nu}))',
            Variogram(0.02, [Structure("matern", 0.2, 3, nu)]),
            {},
        )
        for nu in (0.8, 1.5, 2.5)
    },
    "anisotropic": (
        'k(z ~ 1, vgm(0.2, "Exp", 5, 0.02, anis = c(30, 0.4)))',
        Variogram(0.02, EXPONENTIAL.structures, Anisotropy(30, 0.4)),
        {},
    ),
    "errors": ("k(z ~ 1, m, weights = 1 / d$v)", EXPONENTIAL, {}),
    "cokriging": ("joint(z ~ 1, w ~ 1)", JOINT, {}),
    "universal cokriging": ("joint(z ~ x + y, w ~ x + y)", JOINT, {"trend": Trend(1)}),
    "nearest cokriging": ("joint(z ~ 1, w ~ 1, nmax = 14)", JOINT, {"neighbors": 14}),
}

random = np.random.default_rng(1)
STATIONS, SECONDARY = random.uniform(0, 30, (90, 2)), random.uniform(0, 30, (120, 2))
SECONDARY[:10] = STATIONS[:10]
# Fine and coarse grids and scattered places take different paths through the nearest-k search.
GRIDS = [
    np.stack(np.meshgrid(*[np.linspace(low, high, 40)] * 2), -1).reshape(-1, 2) for low, high in ((12, 15), (5, 20))
]
TARGETS = [*GRIDS, random.uniform(-5, 35, (100, 2)), STATIONS[20:25]]
Z, W = 4 + np.sin(STATIONS[:, 0] / 4) + random.normal(0, 0.2, 90), random.normal(6, 5, 120)
ERRORS = random.uniform(0.01, 0.1, 90)


def drift(xy):
    return np.cos(xy[:, 0] * xy[:, 1] / 50)


@pytest.fixture(scope="module")
def gstat(tmp_path_factory):
    if (
        not shutil.which("Rscript")
        or subprocess.run(["Rscript", "-e", "library(gstat)"], capture_output=True).returncode
    ):
        pytest.skip("R gstat is not installed")
    folder, targets = tmp_path_factory.mktemp("gstat"), np.vstack(TARGETS)
    tables = {
        "d": ("x,y,z,e,v", [STATIONS, Z, drift(STATIONS), ERRORS]),
        "s": ("x,y,w", [SECONDARY, W]),
        "t": ("x,y,e", [targets, drift(targets)]),
    }
    script = ["suppressMessages(library(gstat))", R_MODELS]
    for name, (header, columns) in tables.items():
        np.savetxt(folder / name, np.column_stack(columns), delimiter=",", header=header, comments="")
        script.append(f'{name} <- read.csv("{name}")')
    calls = {name: f"{call}[, 3:4]" for name, (call, _, _) in CASES.items()}
    calls["cv"] = "krige.cv(z ~ x + y, ~x + y, d, m, verbose = FALSE)[, 1:2]"
    calls["nearest cv"] = "krige.cv(z ~ x + y, ~x + y, d, m, nmax = 20, verbose = FALSE)[, 1:2]"
    calls["bins"] = "variogram(z ~ 1, ~x + y, d)[, 1:3]"
    calls["fit"] = "fit.variogram(variogram(z ~ 1, ~x + y, d), vgm(0.5, 'Gau', 5, 0.02))[, 2:3]"
    script += [f'write.table({call}, "{name}", row.names = FALSE, col.names = FALSE)' for name, call in calls.items()]
    subprocess.run(["Rscript", "-"], input="\n".join(script), text=True, cwd=folder, check=True)
    return {name: np.loadtxt(folder / name).T for name in calls}


@pytest.mark.parametrize("name", CASES)
def test_estimates_and_variances_match(name, gstat):
    _, variogram, options = CASES[name]
    has_drift = "drift" in name
    samples = Samples(STATIONS, Z, drift(STATIONS) if has_drift else None, ERRORS if name == "errors" else None)
    kriging = Kriging(variogram, exact=True, **options).fit(
        samples, Samples(SECONDARY, W) if "cokriging" in name else None
    )
    parts = [kriging.predict(xy, drift(xy) if has_drift else None) for xy in TARGETS]
    ours = np.hstack([[part.mean, part.variance] for part in parts])
    # A station with an error of its own is smoothed, nugget and all.
    compared = slice(-5 if name == "errors" else None)
    np.testing.assert_allclose(ours[:, compared], gstat[name][:, compared], rtol=0, atol=1e-8)


@pytest.mark.parametrize(("name", "neighbors"), [("cv", 0), ("nearest cv", 20)])
def test_leave_one_out_matches(name, neighbors, gstat):
    estimate = Kriging(EXPONENTIAL, trend=Trend(1), neighbors=neighbors).fit(Samples(STATIONS, Z)).leave_one_out()
    np.testing.assert_allclose([estimate.mean, estimate.variance], gstat[name], rtol=0, atol=1e-8)


def test_weighted_least_squares_fits_gstats_bins_at_least_as_well(gstat):
    pairs, lags, semivariance = gstat["bins"]
    (nugget, sill), (_, range_km) = gstat["fit"]
    theirs = Variogram(nugget, [Structure("gaussian", sill, range_km)])
    ours = fit_variogram(Samples(STATIONS, Z), options=FitOptions("gaussian", nugget=True, method="wls")).variogram
    misfits = [np.sum(pairs / lags**2 * (model.semivariance(lags) - semivariance) ** 2) for model in (ours, theirs)]
    assert misfits[0] <= misfits[1]
