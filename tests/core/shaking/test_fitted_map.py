"""The step that fits, on small and awkward reports, and what it says of its own worth."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat import Samples, Structure, Trend, Variogram
from seismic_intensity.core.geostat.fitting.refining import refine
from seismic_intensity.core.geostat.solver.likelihood import Likelihood
from seismic_intensity.core.geostat.solver.system import System
from seismic_intensity.core.geostat.validation import Accuracy
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.scale import JMA, LOWER_5, class_bounds, middle_of_bounds
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.shaking.trust import trust_of
from seismic_intensity.core.source import Magnitude, Source

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
FRAME = LocalFrame(130.0, 30.0)
SMALL = Source((130.0, 30.0), 10.0, Magnitude(4.0, "Mj"))
#: Islands 25 km and more from the origin, and a mainland from 150 km on.
ISLANDS = np.array([[25, 5], [-20, -18], [40, 30], [-45, -30], [10, 60], [-30, 45]])
MAINLAND = np.random.default_rng(0).uniform((100, 110), (1200, 900), (3000, 2))


def places(xy):
    return Sites(*FRAME.lonlat(*np.array(xy, float).T))


def report(xy, classes, source, silent=()):
    bounds = np.array([class_bounds(name) for name in [*classes, *["0"] * len(silent)]])
    stations = places([*xy, *silent])
    return Evidence(stations, middle_of_bounds(bounds), Measure.INTENSITY, source, classes=bounds, is_official=True)


def fitted(evidence):
    return fit_map(evidence, Monitor(), may_invert=False, honours_stations=True)


@pytest.mark.parametrize("silent", [(), MAINLAND], ids=["alone", "listed"])
@pytest.mark.parametrize("source", [None, SMALL, replace(SMALL, epicentre=(136.0, 25.0), depth_km=600.0)])
@pytest.mark.parametrize("classes", [["4"], ["7"], [">=5-"], [">=5-"] * 5, ["3", "2", "3", "3", "2"]], ids=" ".join)
def test_stations_at_one_place_give_a_map_of_their_class(classes, source, silent):
    evidence = report([[5, 0]] * len(classes), classes, source, silent)
    found = fitted(evidence).at_points(places([[5, 0], [7, 0], [60, 0]]))
    assert JMA.index_of(found.mean[0]) in (JMA.index_of(evidence.values[0]), JMA.index_of(evidence.values[0]) + 1)
    assert abs(found.mean[1] - evidence.values[0]) < 1.5
    assert np.isfinite(found.stddev).all() and found.stddev[2] > found.stddev[0] > 0.1


def test_one_station_is_enough_from_any_provider():
    evidence = replace(report([[5, 0]], ["4"], SMALL), is_official=False)
    assert JMA.index_of(fitted(evidence).at_points(places([[5, 0]])).mean[0]) == 4
    with pytest.raises(InputError, match="at least two"):
        fitted(replace(evidence, measure=Measure.OTHER, source=None, classes=None))


def test_a_tiny_shallow_earthquake_has_no_spike_at_its_epicentre():
    tiny = Source((130.0, 30.0), 0.0, Magnitude(1.5, "Mj"))
    assert fitted(report([[7, 0]], ["1"], tiny)).at_points(places([[0, 0]])).mean[0] < 1.5


@pytest.mark.parametrize("is_official", [True, False])
def test_a_remote_island_is_a_slip_only_if_jma_did_not_give_it(is_official):
    xy = [[0, -900], [0, 0], [10, 5], [20, -5], [5, 20], [-10, 10]]
    evidence = replace(report(xy, "421211", None), is_official=is_official)
    assert fitted(evidence).shaking.screening.is_used.tolist() == [is_official, *[True] * 5]


def test_a_class_that_jma_gave_is_kept_however_odd_and_is_called_lone():
    xy = np.random.default_rng(1).uniform(-40, 40, (80, 2))
    evidence = report(xy, ["6+", *"21" * 39, "2"], None)
    found = fitted(evidence)
    assert found.shaking.screening.is_used.all()
    assert found.lone_stations.tolist() == [0]
    assert fitted(replace(evidence, is_official=False)).shaking.screening.is_outlier[0]


@pytest.mark.parametrize("others", ["332211", "000000"])
def test_an_island_shares_most_of_what_its_only_station_observed(others):
    found = fitted(report([[3, 0], *ISLANDS], ["5+", *others], SMALL, MAINLAND))
    shore = found.at_points(places([[3, 1]])).mean[0]
    far = found.at_points(places([[3, 15]])).mean[0]
    assert shore - far > (5.25 - far) / 2
    assert found.lone_stations.tolist() == ([0] if JMA.index_of(shore) <= JMA.index_of(5.25) - 2 else [])


@pytest.fixture(scope="module")
def strong():
    """A strong earthquake's classes without, and with, its silent stations."""
    random = np.random.default_rng(2)
    xy = np.vstack([random.normal(0, 40, (250, 2)), random.uniform(-900, 900, (2500, 2))])
    distance = np.hypot(*xy.T)
    true = 11 - 3.6 * np.log10(distance + 15) - 0.006 * distance + random.normal(0, 0.3, len(xy))
    classes = np.array(JMA.names)[JMA.index_of(true)]
    source = replace(SMALL, magnitude=Magnitude(6.8, "Mj"))
    is_felt = classes != "0"
    return [fitted(report(xy[is_felt], classes[is_felt], source, silent)) for silent in ((), xy[~is_felt])]


def test_far_silent_stations_are_thinned_and_still_count(strong):
    listed = strong[1]
    is_left_out = np.ones(len(listed.evidence.values), bool)
    is_left_out[listed.shaking.rows] = False
    assert is_left_out.sum() > 1500 and listed.evidence.is_silent[is_left_out].all()
    assert listed.shaking.station_count > 0.99 * len(is_left_out)
    assert np.mean(listed.stations_from_the_others().mean[is_left_out] < 0.495) > 0.99


def test_silent_stations_do_not_change_the_trust(strong):
    alone, listed = (item.trust for item in strong)
    assert alone.least_class == listed.least_class == LOWER_5
    assert listed.right_class == pytest.approx(alone.right_class, abs=0.03)
    assert listed.right_class < strong[1].anywhere.class_share(0) - 0.05


@pytest.mark.parametrize(("highest", "least_class"), [(6.4, LOWER_5), (3.2, 3)])
def test_the_trust_is_the_share_in_the_strong_zone(highest, least_class):
    random = np.random.default_rng(3)
    mean = random.uniform(1, highest, 5000)
    observed = mean + random.normal(0, 0.35, len(mean))
    trust = trust_of(Accuracy(observed, Estimate(mean, np.full(len(mean), 0.35**2)), Measure.INTENSITY))
    if least_class < LOWER_5:  # Class 4 is observed here and there, and never shown.
        assert (JMA.index_of(observed) == 4).sum() > 10
    gaps = np.abs(JMA.index_of(mean) - JMA.index_of(observed))[JMA.index_of(mean) >= least_class]
    assert trust.least_class == least_class
    assert (trust.right_class, trust.within_one_class) == pytest.approx(
        (np.mean(gaps == 0), np.mean(gaps <= 1)), abs=0.01
    )


def test_a_few_lucky_stations_do_not_make_a_map_perfect():
    values = np.full(12, 5.25)
    trust = trust_of(Accuracy(values, Estimate(values, np.full(12, 0.4**2)), Measure.INTENSITY))
    assert 0.47 < trust.right_class < 0.7


@pytest.mark.parametrize("count", [3, 40, 500])
def test_refining_finds_what_a_general_optimiser_finds(count):
    random = np.random.default_rng(count)
    xy = random.uniform(0, 100, (count, 2))
    values = np.sin(xy[:, 0] / 12) + random.normal(0, 0.4, count)
    likelihood = Likelihood(System(Samples(xy, values), None, Trend(), Monitor()))
    usual = np.array([0.05, 0.1, 10.0])

    def variogram(numbers):
        return Variogram(numbers[0], (Structure("exponential", *numbers[1:]),))

    def deviance(logs):
        prior = np.sum((logs / [0.9, 0.9, 0.6]) ** 2)
        return likelihood.score(variogram(usual * np.exp(logs)), restricted=True).deviance + prior

    found = refine(variogram(usual), likelihood, Monitor())
    numbers = [found.nugget, found.structures[0].sill, found.structures[0].range_km]
    assert deviance(np.log(numbers / usual)) < optimize.minimize(deviance, np.zeros(3), method="L-BFGS-B").fun + 0.05
