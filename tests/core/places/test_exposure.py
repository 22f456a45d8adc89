"""Expected counts and their ranges, on a synthetic earthquake."""

import numpy as np
import pytest
from scipy.stats import norm

from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.places.exposure import class_chances, count_exposure
from seismic_intensity.core.scale import JMA
from seismic_intensity.core.shaking.fields.fitted_field import FittedField
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites

QUIET = Monitor().muted()


def places(count, seed, width=1.0):
    lon, lat = np.random.default_rng(seed).uniform(-width, width, (2, count))
    return Sites(135 + lon, 35 + lat)


def fitted_to(count):
    stations = places(count, 0)
    smooth = 6.2 - 2.5 * np.hypot(stations.lon - 135, stations.lat - 35)
    values = smooth + np.random.default_rng(1).normal(0, 0.3, count)
    return fit_map(Evidence(stations, values, Measure.INTENSITY), QUIET, may_invert=False, honours_stations=True)


@pytest.fixture(scope="module")
def fitted():
    return fitted_to(150)


def count(fitted, locations, *, are_facilities, weights=None, groups=None, seed=1):
    weights = np.ones((1, len(locations))) if weights is None else weights
    groups = np.zeros(len(locations), int) if groups is None else groups
    estimate = fitted.at_points(locations)
    return count_exposure(
        FittedField(fitted),
        locations,
        estimate,
        weights,
        groups,
        groups.max(initial=0) + 2,
        seed,
        QUIET,
        are_facilities=are_facilities,
    )


def test_chances_are_normal_but_for_class_7(fitted):
    chances = class_chances(Estimate(np.array([5.8]), np.array([0.16])), JMA)[0]
    normal = norm.sf([3.495, 4.495, 4.995, 5.495, 5.995, 6.495], 5.8, 0.4)
    assert chances[:5] == pytest.approx(normal[:5])
    assert 0 < chances[5] < normal[5]


@pytest.mark.parametrize("are_facilities", [True, False])
def test_the_draws_of_each_group_average_to_the_sum_of_its_chances(fitted, are_facilities):
    locations = places(20_000, 2, width=1.5)
    weights = np.random.default_rng(3).lognormal(3, 1, (2, 20_000))
    groups = (locations.lon > 135) + 2 * (locations.lat > 35.1)
    exposure = count(fitted, locations, are_facilities=are_facilities, weights=weights, groups=groups)
    chances = class_chances(fitted.at_points(locations), JMA)
    for group in range(4):
        expected = weights[:, groups == group] @ chances[groups == group]
        assert exposure.expected[group] == pytest.approx(expected, rel=1e-3, abs=0.1)
        draws = exposure.draws[:, group]
        assert (np.abs(draws.mean(axis=0) - expected) <= 0.3 * draws.std(axis=0) + 1)[:, :5].all()
    total = exposure.total(range(5))
    assert (total.low <= total.expected).all()
    assert (total.expected <= total.high).all()
    assert (np.diff(total, axis=2) <= 0).all()
    assert (total.high - total.low < sum(exposure.total([g]).high - exposure.total([g]).low for g in range(4)))[0, 1]
    assert not np.any(exposure.total([4]))
    assert not np.any(exposure.total([]))


def test_one_site_is_reached_or_not_as_often_as_its_chance(fitted):
    exposure = count(fitted, places(60, 4, width=0.6), are_facilities=True, groups=np.arange(60))
    assert np.mean(np.isin(exposure.draws, (0, 1))) > 0.999
    assert np.abs(exposure.draws.mean(axis=0) - exposure.expected).max() < 0.15


def test_neighbours_err_together(fitted):
    town = places(3000, 5, width=0.02)
    town = Sites(town.lon + 0.45, town.lat)
    exposure = count(fitted, town, are_facilities=True)
    chances = class_chances(fitted.at_points(town), JMA)[:, 2]
    assert exposure.draws[:, 0, 0, 2].var() > 20 * np.sum(chances * (1 - chances))


def test_the_seed_decides_the_draws(fitted):
    first, again, other = (count(fitted, places(500, 6), are_facilities=False, seed=seed).draws for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("are_facilities", [True, False])
@pytest.mark.parametrize("size", [0, 1, 300])
def test_two_stations_and_few_places(size, are_facilities):
    total = count(fitted_to(2), places(size, 7), are_facilities=are_facilities).total([0])
    assert np.isfinite(total).all()
    assert total.high.max() <= size + 1e-3
    assert (total.high[0, 0] > 0) == (size > 0)


def test_a_place_without_an_estimate_or_a_weight_counts_nothing(fitted):
    estimate = Estimate(np.array([7.0, np.nan, 7.0]), np.array([0.1, np.nan, 0.1]))
    weights, groups = np.array([[1, 10, np.nan]]), np.zeros(3, int)
    exposure = count_exposure(
        FittedField(fitted), places(3, 8), estimate, weights, groups, 1, 0, QUIET, are_facilities=False
    )
    assert np.array(exposure.total([0]))[:, 0, 0] == pytest.approx(1)
