import numpy as np
import pytest
from scipy import stats

from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat import Kriging, Samples, Structure, Trend, Variogram
from seismic_intensity.core.geostat.intervals import IntervalValues, truncated
from seismic_intensity.core.geostat.solver.local_validation import LocalValidation
from seismic_intensity.core.geostat.solver.system import System
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.scale import JMA, class_bounds, middle_of_bounds
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.selection import ShakingMap
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Magnitude, Source
from seismic_intensity.core.synthetic.fields import RandomField

VARIOGRAM = Variogram(0.08, (Structure("exponential", 0.5, 10.0),))


@pytest.mark.parametrize(("low", "high"), [(0, 1), (-np.inf, -1), (3, np.inf), (8, 9), (-30, -29.5), (-np.inf, 12)])
def test_truncation_matches_scipy(low, high):
    cut = truncated(Estimate(np.array([0.5]), np.array([4.0])), 0.5 + 2 * np.array([[low, high]], float))
    peer = stats.truncnorm(low, high, 0.5, 2)
    assert [cut.mean[0], cut.variance[0]] == pytest.approx([peer.mean(), peer.var()], rel=1e-4)


def test_the_posterior_matches_monte_carlo(log):
    xy = np.array([[0, 0], [3, 1], [5, 5], [8, 2], [9, 6], [4, 3], [12, 4]], float)
    bounds = np.array([[0, 1], [0.3, np.inf], [-0.5, 0.5], [-np.inf, -0.2], [-np.inf, -0.2]])
    covariance = VARIOGRAM.covariance(np.linalg.norm(xy[:, None] - xy, axis=2)) + VARIOGRAM.nugget * np.eye(7)
    draws = np.random.default_rng(0).multivariate_normal(np.zeros(7), covariance, 2_000_000)
    kept = draws[((draws[:, :5] > bounds[:, 0]) & (draws[:, :5] < bounds[:, 1])).all(axis=1), 5:]
    stand_ins, trend = IntervalValues(bounds, np.zeros(5), VARIOGRAM.total_sill), Trend(mean=0.0)
    stand_ins.settle(LocalValidation(System(Samples(xy[:5], stand_ins.values), None, trend, log), log), VARIOGRAM, 1e-4)
    found = (
        Kriging(VARIOGRAM, trend=trend).fit(Samples(xy[:5], stand_ins.values, None, stand_ins.errors)).predict(xy[5:])
    )
    assert len(kept) > 8000
    np.testing.assert_allclose([found.mean, found.stddev], [kept.mean(axis=0), kept.std(axis=0)], atol=0.015)


def test_local_validation_is_close_to_the_exact_one(log):
    random = np.random.default_rng(1)
    xy = random.uniform(0, 100, (900, 2))
    samples = Samples(xy, 0.7 * RandomField(10.0, random)(xy) + random.normal(0, 0.28, 900))
    mean, variance = LocalValidation(System(samples, None, Trend(), log), log).leave_one_out(
        VARIOGRAM, samples.values, np.zeros(900)
    )
    exact = Kriging(VARIOGRAM, neighbors=0).fit(samples).leave_one_out()
    assert np.std(mean - exact.mean) < 0.01 and variance == pytest.approx(exact.variance, rel=0.01)


@pytest.fixture(scope="module")
def planted():
    random = np.random.default_rng(3)
    xy = random.uniform(-300, 300, (1200, 2))
    true = (
        9.8
        - 3.4 * np.log10(np.hypot(*xy.T) + 15)
        - 0.004 * np.hypot(*xy.T)
        + 0.3 * RandomField(40.0, random)(xy)
        + random.normal(0, 0.3, 1200)
    )
    return xy, true


def mapped(xy, classes, log):
    bounds = np.array(list(map(class_bounds, classes)))
    places = Sites(*LocalFrame(138, 36).lonlat(*xy.T))
    evidence = Evidence(
        places, middle_of_bounds(bounds), Measure.INTENSITY, Source((138, 36), 10, Magnitude(6.4, "Mj")), classes=bounds
    )
    shaking = ShakingMap(evidence, may_invert=False, monitor=log)
    return shaking, shaking.predict(places).mean


def test_classes_and_silence_give_the_planted_noise_and_the_true_error(planted, log):
    xy, true = planted
    shaking, _ = mapped(xy, np.array(JMA.names)[JMA.index_of(true)], log)
    accuracy, felt = shaking.accuracy(shaking.anywhere), true[shaking.rows] >= 0.495
    assert 0.06 < shaking.variogram.nugget < 0.11 and (true < 0.495).sum() > 150
    assert accuracy.rmse == pytest.approx(
        np.sqrt(np.mean((shaking.anywhere.mean - true[shaking.rows])[felt] ** 2)), abs=0.02
    )
    assert np.mean(shaking.anywhere.mean[true[shaking.rows] < 0.1] > 0.495) < 0.2


@pytest.mark.parametrize("lost", ["a tenth near the source", "a district"])
def test_missing_stations_dig_no_hole_and_are_named(planted, log, lost):
    xy, true = planted
    classes = np.array(JMA.names)[JMA.index_of(true)]
    near = (np.hypot(*xy.T) < 120) & (np.arange(len(xy)) % 10 == 0)
    gone = near if lost.startswith("a tenth") else (np.abs(xy - (70, 20)) < 50).all(axis=1)
    shaking, values = mapped(xy, np.where(gone, "0", classes), log)
    assert gone.sum() > 10 and shaking.screening.is_missing[gone].all()
    assert shaking.screening.is_missing[~gone].mean() < 0.01
    assert abs(np.mean(values[gone] - true[gone])) < 0.25 and (values - true)[gone].min() > -1.2


def test_stations_that_are_not_received_raise_the_map(planted, log):
    xy, true = planted
    classes, is_unheard = np.array(JMA.names, object)[JMA.index_of(true)], np.hypot(*(xy - (60, 0)).T) < 25
    without = (
        mapped(xy[~is_unheard], classes[~is_unheard], log)[0]
        .predict(Sites(*LocalFrame(138, 36).lonlat(*xy[is_unheard].T)))
        .mean
    )
    with_them = mapped(xy, np.where(is_unheard, ">=5-", classes), log)[1][is_unheard]
    assert (with_them > without + 0.2).all()
