"""The updating formulas against the kriging solver and brute force."""

from itertools import combinations

import numpy as np
import planted
import pytest
from scipy import optimize
from scipy.spatial.distance import pdist
from scipy.special import ndtr

from seismic_intensity.core.errors import Cancelled, InputError
from seismic_intensity.core.geostat import Anisotropy, Kriging, Samples, Structure, Variogram
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.network import Distribution, KrigingVariance, Placement, ResidualSquares, Thinning
from seismic_intensity.core.network.problem import PlacementProblem
from seismic_intensity.core.network.thinning import Curve, SubsetMaps
from seismic_intensity.core.scale import JMA

PLAIN = Variogram(0.0, (Structure("exponential", 29.3, 10.0),))
ROUGH = Variogram(3.0, (Structure("spherical", 20.0, 18.0),), Anisotropy(30, 0.6))
JOINT = Variogram(0.02, (Structure("exponential", 0.172, 10.5, secondary_sill=29.3, rho=-0.53),), secondary_nugget=1.0)


def case(count, kind, seed=0):
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 25, (count, 2))
    values = planted.yokohama(random, xy)[1]
    area = KrigingVariance(random.uniform(0, 25, (60, 2)), random.uniform(0, 1, 60))
    return xy, ResidualSquares(values) if kind == "rss" else area


def kriged(variogram, xy, criterion, stations):
    stations = list(stations)
    if isinstance(criterion, ResidualSquares):
        kriging = Kriging(variogram, exact=True).fit(Samples(xy[stations], criterion.values[stations]))
        return ((kriging.predict(xy).mean - criterion.values) ** 2).sum()
    kriging = Kriging(variogram).fit(Samples(xy[stations], np.arange(len(stations))))
    return kriging.predict(criterion.nodes).variance @ criterion.weights


@pytest.mark.parametrize("kind", ["rss", "variance"])
@pytest.mark.parametrize(
    ("variogram", "count", "fixed", "closing", "spacing"),
    [
        *((PLAIN, count, 0, False, 0) for count in (1, 2, 3, 4, 7, 9)),
        (ROUGH, 4, 0, False, 0),
        (ROUGH, 3, 2, False, 0),
        (ROUGH, 2, 1, False, 7),
        (PLAIN, 4, 0, False, 6),
        (ROUGH, 3, 0, True, 0),
        (PLAIN, 1, 2, True, 0),
        (ROUGH, 6, 1, True, 0),
        (ROUGH, 7, 2, True, 0),
    ],
)
def test_exhaustive_search_equals_brute_force(kind, variogram, count, fixed, closing, spacing):
    xy, criterion = case(9, kind)
    expected = {}
    for sites in combinations(range(fixed, 9), count):
        stations = sorted(set(range(9)) - set(sites)) if closing else [*range(fixed), *sites]
        if not spacing or pdist(xy[stations]).min() >= spacing:
            expected[sites] = kriged(variogram, xy, criterion, stations)
    placement = Placement(variogram, xy, criterion, fixed=np.arange(9) < fixed, closing=closing, spacing_km=spacing)
    choices = placement.best(count, keep=5)
    assert [choice.sites for choice in choices] == sorted(expected, key=expected.get)[:5]
    for choice in choices:
        assert choice.is_exhaustive
        assert [choice.value, placement.value(choice.sites)] == pytest.approx([expected[choice.sites]] * 2, abs=1e-8)


@pytest.mark.parametrize("kind", ["rss", "variance"])
@pytest.mark.parametrize(("fixed", "closing"), [(0, False), (2, False), (2, True)])
def test_every_exchange_is_scored_as_kriging_would(kind, fixed, closing):
    xy, criterion = case(11, kind)
    xyz, free = Samples(xy, np.zeros(11)).xyz, np.arange(fixed, 11)
    problem = PlacementProblem(ROUGH, xyz, criterion, np.arange(fixed), free, Monitor())
    chosen = np.array([5, 1, 3])
    values = (problem.closing() if closing else problem.opening()).exchanges(chosen)[1]
    for row in range(3):
        for site in (0, 2, 8):
            sites = free[[*np.delete(chosen, row), site]]
            stations = sorted(set(range(11)) - set(sites)) if closing else [*range(fixed), *sites]
            assert values[row, site] == pytest.approx(kriged(ROUGH, xy, criterion, stations))


def test_more_sites_than_one_block_are_scored_as_kriging_would():
    xy, criterion = case(1100, "rss")
    choice = Placement(ROUGH, xy, criterion, fixed=np.arange(1100) >= 1097).best(2)[0]
    assert choice.value == pytest.approx(kriged(ROUGH, xy, criterion, [*choice.sites, 1097, 1098, 1099]))


@pytest.mark.parametrize("kind", ["rss", "variance"])
@pytest.mark.parametrize(
    ("sites", "count", "options"), [(150, 4, {}), (36, 6, {"spacing_km": 4}), (40, 5, {"closing": True})]
)
def test_the_heuristic_is_within_two_percent(kind, sites, count, options):
    placement = Placement(PLAIN, *case(sites, kind, 3), **options)
    best, found = (placement.best(count, exhaustive=choice)[0] for choice in (None, False))
    assert best.is_exhaustive and not found.is_exhaustive
    assert best.value * (1 - 1e-9) <= found.value <= 1.02 * best.value


def test_a_tight_spacing_is_kept_or_refused():
    xy = np.array([(x, y) for x in range(9) for y in range(9)], float)
    placement = Placement(PLAIN, xy, KrigingVariance(xy), spacing_km=1.9)
    assert pdist(xy[list(placement.best(25)[0].sites)]).min() >= 1.9
    with pytest.raises(InputError, match="minimum spacing"):
        Placement(PLAIN, xy, KrigingVariance(xy), spacing_km=9).best(3)


@pytest.mark.parametrize("model", ["exponential", "gaussian"])
def test_of_two_stations_at_one_place_one_is_closed_first(model, log):
    xy = np.array([[0, 0], [9, 1], [2, 8], [9, 1], [7, 7]], float)
    variogram = Variogram(0.0, (Structure(model, 1.0, 6.0),))
    placement = Placement(variogram, xy, case(5, "variance")[1], closing=True, monitor=log)
    assert placement.best(1)[0].sites in ((1,), (3,))
    assert "nugget" in log.infos[0]


def test_impossible_requests_are_refused():
    placement = Placement(PLAIN, *case(200, "variance"), closing=True)
    with pytest.raises(InputError, match="at most 199"):
        placement.best(200)
    with pytest.raises(InputError, match="too many combinations"):
        placement.best(12, exhaustive=True)


def test_a_search_can_be_cancelled():
    class Stop(Monitor):
        def progress(self, fraction):
            raise Cancelled

    with pytest.raises(Cancelled):
        Placement(PLAIN, *case(150, "rss"), monitor=Stop()).best(4)


def network(count=30):
    random = np.random.default_rng(5)
    xy = random.uniform(0, 25, (count + 40, 2))
    intensity, frequency = planted.yokohama(random, xy)
    nodes = Samples(random.uniform(0, 25, (80, 2)), np.zeros(80)).xyz
    return Samples(xy[:count], intensity[:count]), Samples(xy[10:], frequency[10:]), nodes


@pytest.mark.parametrize("with_secondary", [False, True])
@pytest.mark.parametrize("rows", [[12], [3, 20, 11], list(range(29))])
def test_subset_maps_equal_the_solver(with_secondary, rows):
    samples, secondary, nodes = network()
    secondary = secondary if with_secondary else None
    expected = Kriging(JOINT).fit(samples.take(rows), secondary).predict(nodes).mean
    assert SubsetMaps(JOINT, samples, secondary, nodes, Monitor())(np.array([rows]))[0] == pytest.approx(expected)


def test_thinning_scores_are_those_of_real_subsets():
    samples, _, nodes = network(5)
    curve = Thinning(JOINT, samples, nodes).kriging(200)
    maps = [Kriging(JOINT).fit(samples.take(list(rows))).predict(nodes).mean for rows in combinations(range(5), 3)]
    reference = Kriging(JOINT).fit(samples).predict(nodes).mean
    assert np.unique(curve.correlation[2].round(9)) == pytest.approx(sorted(np.corrcoef(maps, reference)[-1, :-1]))
    assert np.unique(curve.rmse[2].round(9)) == pytest.approx(sorted(np.sqrt(((maps - reference) ** 2).mean(axis=1))))
    assert (curve.correlation[0] == 0).all() and curve.correlation[-1] == pytest.approx(1)


def test_the_number_needed_must_hold_for_every_larger_network():
    correlation = np.array([[0.95, 0.95], [0.8, 0.8], [0.85, 0.99], [0.97, 0.97]])
    curve = Curve(np.arange(1, 5), correlation, 1 - correlation)
    assert [curve.needed(0.9), curve.needed(0.9, share=0.9), curve.needed(0.9, 0.05)] == [3, 4, 4]
    assert curve.needed(0.99) is None


def test_a_distribution_equals_the_mixture_of_its_cells():
    random = np.random.default_rng(1)
    values, weights, stddev = random.normal(4.8, 0.3, 3000), random.uniform(0, 9, 3000), random.uniform(0.01, 0.5, 3000)
    whole, part = Distribution(), Distribution()
    whole.add(values[:900], weights[:900], stddev[:900])
    part.add(values[900:], weights[900:], stddev[900:])
    whole.include(part)

    def below(level):
        return np.average(ndtr((level - values) / stddev), weights=weights)

    assert whole.class_shares() == pytest.approx(np.diff([0, *map(below, JMA.starts), 1]), abs=3e-4)
    expected = [optimize.brentq(lambda level, share=share: below(level) - share, 0, 9) for share in (0.05, 0.5, 0.95)]
    assert whole.quantiles([0.05, 0.5, 0.95]) == pytest.approx(expected, abs=1e-3)


def test_classes_follow_jma_rounding():
    area = Distribution()
    area.add([4.494, 4.495, 4.99, 5.0])
    assert area.class_shares()[4:7].tolist() == [0.25, 0.5, 0.25]


def test_the_added_spread_restores_that_of_the_true_field():
    random = np.random.default_rng(2)
    xy = random.uniform(0, 40, (430, 2))
    variogram, area = Variogram(0.0, (Structure("exponential", 0.25, 4.0),)), Distribution()
    fields = 4 + 0.5 * planted.field(random, xy, 4.0, count=60)
    for field in fields:
        estimate = Kriging(variogram).fit(Samples(xy[:30], field[:30])).predict(xy[30:])
        area.add(estimate.mean, stddev=estimate.stddev)
    assert area.map_stddev < 0.7 * fields.std()
    assert area.stddev == pytest.approx(fields.std(), rel=0.05)
