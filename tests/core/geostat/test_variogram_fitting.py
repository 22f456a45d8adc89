import numpy as np
import planted
import pytest
from scipy.spatial.distance import cdist
from scipy.stats import multivariate_normal

from seismic_intensity.core.geostat import FitOptions, Kriging, Samples, Structure, Variogram, fit_variogram
from seismic_intensity.core.geostat.fitting.pair_correlation import PairSums, fit_correlation
from seismic_intensity.core.geostat.trend import Trend


def parameters(variogram):
    return [variogram.nugget, variogram.structures[0].sill, variogram.structures[0].range_km]


@pytest.mark.parametrize("count", [250, 1200])
@pytest.mark.parametrize("model", planted.CORRELATIONS)
def test_planted_parameters_are_recovered(model, count, log):
    random, range_km = np.random.default_rng(count), {"spherical": 12, "matern": 3}.get(model, 6)
    xy = random.uniform(0, 3 * count**0.5, (count, 2))
    fields = planted.field(random, xy, range_km, model, 30 if count < 500 else 8)
    samples = (Samples(xy, 0.5 * values + random.normal(0, 0.25, count)) for values in fields)
    fits = [
        parameters(fit_variogram(item, options=FitOptions(model, nugget=True), monitor=log).variogram)
        for item in samples
    ]
    assert np.median(fits, axis=0) == pytest.approx([0.0625, 0.25, range_km], rel=0.15)


def test_maximum_likelihood_is_the_maximum_of_the_normal_density(log):
    random = np.random.default_rng(1)
    xy = random.uniform(0, 40, (120, 2))
    values = 3 + planted.field(random, xy, 6) + random.normal(0, 0.5, 120)

    def density(nugget, sill, range_km):
        matrix = sill * np.exp(-cdist(xy, xy) / range_km) + nugget * np.eye(120)
        weights = np.linalg.solve(matrix, np.ones(120))
        return multivariate_normal.logpdf(values, np.full(120, weights @ values / weights.sum()), matrix)

    (best,) = fit_variogram(
        Samples(xy, values), options=FitOptions("exponential", nugget=True, method="ml"), monitor=log
    ).candidates
    found = np.array(parameters(best.variogram))
    assert best.aic == pytest.approx(8 - 2 * density(*found), abs=1e-6)
    assert all(density(*found * (1 + step)) < density(*found) for step in np.vstack([np.eye(3), -np.eye(3)]) * 0.03)


def test_aic_finds_a_nested_pair_and_a_fitted_anisotropy_its_direction(log):
    random = np.random.default_rng(2)
    xy = np.repeat(random.uniform(0, 300, (150, 2)), 8, axis=0) + random.normal(0, 2, (1200, 2))
    fields = planted.field(random, xy, 1.5, count=5) + planted.field(random, xy, 60, count=5)
    fits = [fit_variogram(Samples(xy, values), monitor=log).variogram.structures for values in fields]
    short, long = np.median([[item.range_km for item in structures] for structures in fits], axis=0)
    assert 0.8 < short < 2.5 and 25 < long < 150
    xy, (sine, cosine) = random.uniform(0, 60, (700, 2)), (np.sin(np.radians(60)), np.cos(np.radians(60)))
    fields = planted.field(random, xy @ [[sine, 3 * cosine], [cosine, -3 * sine]], 9, count=5)
    options = FitOptions("exponential", anisotropy=None)
    found = [fit_variogram(Samples(xy, values), options=options, monitor=log).variogram.anisotropy for values in fields]
    assert np.median([item.azimuth for item in found]) == pytest.approx(60, abs=6)
    assert np.median([item.ratio for item in found]) == pytest.approx(1 / 3, abs=0.07)


@pytest.mark.parametrize("shared", [True, False])
def test_planted_cokriging_parameters_are_recovered(shared, log):
    random, found = np.random.default_rng(3), []
    for _ in range(12):
        xy = random.uniform(0, 70, (300, 2))
        intensity, frequency = planted.yokohama(random, xy)
        options = FitOptions("exponential", not shared, shared=shared)
        model = fit_variogram(
            Samples(xy[:150], intensity[:150]), Samples(xy[80:], frequency[80:]), options=options, monitor=log
        ).variogram
        found.append([model.total_sill, model.secondary_total_sill, model.structures[0].range_km, model.rho])
    assert np.median(found, axis=0) == pytest.approx([0.172, 29.3, 10.5, -0.53], rel=0.18)


@pytest.mark.parametrize(("stations", "rho", "seeds"), [(4, None, 150), (4, -0.53, 150)])
def test_cokriging_from_few_stations_beats_kriging_with_honest_intervals(stations, rho, seeds, log):
    squares, covered = np.zeros(2), []
    for seed in range(seeds):
        random = np.random.default_rng(seed)
        xy = random.uniform(0, 1, (210, 2)) * [21, 27]
        intensity, frequency = planted.yokohama(random, xy)
        primary, secondary = Samples(xy[:stations], intensity[:stations]), Samples(xy[:150], frequency[:150])
        joint = fit_variogram(
            primary, secondary, options=FitOptions("exponential", nugget=False, rho=rho), monitor=log
        ).variogram
        both = Kriging(joint).fit(primary, secondary).predict(xy[150:])
        # Kriging is even given the true variogram.
        alone = Kriging(Variogram(0, [Structure("exponential", 0.172, 10.5)])).fit(primary).predict(xy[150:])
        squares += [np.mean((item.mean - intensity[150:]) ** 2) for item in (both, alone)]
        low, high = both.interval90()
        covered.append(np.mean((low < intensity[150:]) & (intensity[150:] < high)))
    assert squares[0] < squares[1]
    assert 0.87 <= np.mean(covered) <= 0.93
    assert "assumed" in log.warnings[-1 if rho else -2]


@pytest.mark.parametrize(("published", "side"), [(False, 45), (True, 300)])
def test_pair_correlation_recovers_a_planted_distance(published, side, log):
    random = np.random.default_rng(5)
    xy = random.uniform(0, side, (900, 2))
    events = [
        PairSums.of(Samples(xy, values), Trend(), 1, 30, log) for values in planted.field(random, xy, 9, "gaussian", 30)
    ]
    assert fit_correlation(PairSums.pooled(events), 25, "gaussian", published).distance_km == pytest.approx(9, rel=0.05)
    first, second = np.nonzero((cdist(xy, xy) >= 4) & (cdist(xy, xy) < 5))
    sums = PairSums.of(Samples(xy, xy[:, 0] % 7), Trend(), 1, 30, log)
    assert sums.pairs[4] == len(first) / 2
    assert sums.correlation[4] == pytest.approx(np.corrcoef(xy[first, 0] % 7, xy[second, 0] % 7)[0, 1])
