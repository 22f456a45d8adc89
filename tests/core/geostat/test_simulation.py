"""Conditional simulation against the closed form of kriging's errors."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from seismic_intensity.core.geostat import Anisotropy, Kriging, Samples, Structure, Trend, Variogram, kriging
from seismic_intensity.core.geostat.simulation import KrigingErrors, simulate
from seismic_intensity.core.geostat.waves import WaveFields

COUNT = 2000
#: Five standard errors of a variance from that many fields.
SAMPLING = 5 * (2 / COUNT) ** 0.5
NESTED = Variogram(0.03, (Structure("exponential", 0.05, 6.0), Structure("exponential", 0.2, 60.0)))
STRUCTURES = [
    Structure("exponential", 0.3, 10.0),
    Structure("gaussian", 0.3, 10.0),
    Structure("spherical", 0.3, 25.0),
    Structure("matern", 0.3, 6.0, 1.5),
    Structure("matern", 0.3, 20.0, 0.3),
]


def scattered(count, seed):
    return np.random.default_rng(seed).uniform(0, 60, (count, 2))


def drift_at(xy):
    return np.sin(xy[:, :1] / 9)


def stations(count=50, seed=0):
    xy, random = scattered(count, seed), np.random.default_rng(seed + 1)
    return Samples(xy, random.normal(4, 0.5, count), drift_at(xy), random.choice([0, 0.02, 0.5], count))


def fields(model, places, drift=None):
    return np.array(list(simulate(model, places, drift, count=COUNT, seed=3)))


def assert_like_prediction(model, places, drift=None):
    found, expected = fields(model, places, drift), model.predict(places, drift)
    assert np.abs((found.mean(axis=0) - expected.mean) / expected.stddev).max() < 5 / COUNT**0.5
    assert found.var(axis=0) == pytest.approx(expected.variance, rel=SAMPLING)
    assert np.mean(found.var(axis=0) / expected.variance) == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("structure", STRUCTURES, ids=lambda item: item.model)
def test_unconditional_fields_have_the_variogram(structure):
    variogram, lags = Variogram(0.0, (structure,)), np.array([0.3, 1, 3, 10, 20, 50])
    starts = np.column_stack([scattered(300, 0) * 20, np.zeros(300)])
    waves = WaveFields(variogram, starts / 10, 200, np.random.default_rng(1))
    for direction in ([1, 0, 0], [0.6, 0.8, 0]):
        found = [np.mean((waves.at(starts + lag * np.array(direction)) - waves.at(starts)) ** 2) / 2 for lag in lags]
        assert found == pytest.approx(variogram.semivariance(lags), rel=0.08)


@pytest.mark.parametrize("structure", STRUCTURES, ids=lambda item: item.model)
def test_conditional_fields_have_the_covariance_of_universal_kriging(structure):
    variogram, samples = Variogram(0.01, (structure,), Anisotropy(30, 0.5)), stations()
    places = np.column_stack([np.linspace(-20, 40, 40), np.linspace(10, 30, 40), np.zeros(40)])
    xyz = variogram.anisotropy.stretch(np.vstack([samples.xyz, places]))
    whole = variogram.covariance(cdist(xyz, xyz)) + 0.01 * np.eye(90)
    columns = np.column_stack([np.ones(90), xyz[:, :2], np.vstack([samples.drift, drift_at(places)])])
    matrix = np.block(
        [[whole[:50, :50] + np.diag(samples.error_variance), columns[:50]], [columns[:50].T, np.zeros((4, 4))]]
    )
    sides = np.vstack([whole[:50, 50:], columns[50:].T])
    expected = whole[50:, 50:] - sides.T @ np.linalg.solve(matrix, sides)

    found = fields(Kriging(variogram, trend=Trend(1)).fit(samples), places, drift_at(places))

    deviations = np.sqrt(np.diag(expected))
    assert np.abs((np.cov(found.T) - expected) / np.outer(deviations, deviations)).max() < SAMPLING
    steps = np.diff(np.eye(40), axis=0)
    assert np.diff(found).var(axis=0).mean() == pytest.approx(np.diag(steps @ expected @ steps.T).mean(), rel=0.04)


@pytest.mark.parametrize("neighbors", [0, 6])
@pytest.mark.parametrize(
    "trend", [Trend(), Trend(drift_sd=(0.1,)), Trend(mean=4.0, drift_covariance=np.array([[0.2]]))]
)
def test_mean_and_variance_are_those_of_the_kriging(trend, neighbors):
    places = scattered(30, 5) * 1.5
    model = Kriging(NESTED, trend=trend, neighbors=neighbors).fit(stations())
    assert_like_prediction(model, places, drift_at(places))


def test_automatic_neighbourhood(monkeypatch):
    monkeypatch.setattr(kriging, "MOST_AUTOMATIC_ALL", 100)
    places = scattered(30, 5)
    assert_like_prediction(Kriging(NESTED).fit(stations(400)), places, drift_at(places))


@pytest.mark.parametrize("neighbors", [0, 6])
def test_cokriging(neighbors):
    variogram = Variogram(0.01, (Structure("exponential", 0.3, 15, secondary_sill=2, rho=-0.9),), secondary_nugget=0.1)
    primary, secondary = (Samples(scattered(count, count), np.arange(count) % 3) for count in (10, 80))
    assert_like_prediction(Kriging(variogram, neighbors=neighbors).fit(primary, secondary), scattered(30, 5))


def test_pure_nugget_and_one_station():
    assert_like_prediction(Kriging(Variogram(0.2, ())).fit(Samples([[0, 0]], [3.0])), scattered(30, 5))
    assert_like_prediction(Kriging(NESTED).fit(Samples([[0, 0]], [3.0])), scattered(30, 5))


@pytest.mark.parametrize(("nugget", "exact"), [(0.0, False), (0.1, True)])
def test_fields_pass_through_the_stations(nugget, exact):
    samples = Samples(scattered(40, 0), np.arange(40) % 5)
    model = Kriging(Variogram(nugget, NESTED.structures), exact=exact).fit(samples)
    for field in simulate(model, samples.xyz, count=3, seed=0):
        assert field == pytest.approx(samples.values, abs=1e-3)


def test_a_grid_has_the_errors_of_its_cells_and_the_seed_decides_them():
    model = Kriging(NESTED).fit(stations(200))
    grid = np.dstack([*np.meshgrid(np.linspace(0, 60, 90), np.linspace(0, 50, 70)), np.zeros((70, 90))])
    inside = grid[:, :, 0] + grid[:, :, 1] > 20
    drift = drift_at(grid[inside])
    first, again, other = (KrigingErrors(model, 4, np.random.default_rng(seed)) for seed in (1, 1, 2))
    on_grid = first.on_grid(grid, drift, inside)
    assert np.abs(on_grid[:, ::7] - again.at(grid[inside][::7], drift[::7])).max() < 2e-3
    assert np.abs(on_grid - other.on_grid(grid, drift, inside)).mean() > 0.1
