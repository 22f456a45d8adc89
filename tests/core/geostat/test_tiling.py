from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from seismic_intensity.core.geostat import Anisotropy, Kriging, Samples, Structure, Trend, Variogram
from seismic_intensity.core.geostat.solver import solution, tiling
from seismic_intensity.core.geostat.solver.factor import Factor
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.synthetic.fields import RandomField

QUIET = Monitor().muted()


@settings(max_examples=80)
@given(
    seed=st.integers(0, 1000),
    model=st.sampled_from(["exponential", "gaussian", "spherical", "matern"]),
    nugget=st.sampled_from([0.0, 1e-3, 0.3]),
    range_km=st.sampled_from([1.0, 8.0, 60.0]),
    ratio=st.sampled_from([1.0, 0.25]),
    cell_km=st.sampled_from([0.01, 0.2, 1.5]),
    cluster_km=st.sampled_from([0.3, 30.0]),
    order=st.integers(0, 2),
    has_secondary=st.booleans(),
    # With less work to a leaf, this small grid is split as deeply as a large one.
    leaf_work=st.sampled_from([50_000, tiling._LEAF_WORK]),
)
def test_a_grid_is_within_its_tolerance_of_the_direct_solution(
    seed, model, nugget, range_km, ratio, cell_km, cluster_km, order, has_secondary, leaf_work
):
    random = np.random.default_rng(seed)
    xy = np.vstack([random.normal(0, cluster_km, (90, 2)), random.uniform(-40, 40, (90, 2))])
    values = RandomField(range_km, random)(xy) + random.normal(0, nugget**0.5, 180)
    variogram = Variogram(
        nugget, (Structure(model, 1.0, range_km, secondary_sill=4.0, rho=0.6),), Anisotropy(30, ratio), 0.5
    )
    samples = [Samples(xy[::2], values[::2], random.normal(size=90)), Samples(xy[1::2], 2 * values[1::2])]
    kriging = Kriging(variogram, trend=Trend(order)).fit(*samples[: 1 + has_secondary], monitor=QUIET)
    x, y = np.meshgrid((np.arange(190) - 90) * cell_km, (np.arange(150) - 70) * cell_km * 0.8)
    cells, inside = np.dstack([x + 0.2 * y, y]), np.sin(x / cell_km / 20) + y / cell_km / 60 < 0.8
    drift = random.normal(size=inside.sum())
    with patch.object(tiling, "_LEAF_WORK", leaf_work):
        tiled = kriging.predict_grid(cells, drift, inside=inside)
    direct = kriging.predict(cells[inside], drift)
    limit = 2e-4 * kriging.variogram.total_sill**0.5
    assert np.abs(tiled.mean - direct.mean).max() <= limit and np.abs(tiled.stddev - direct.stddev).max() <= limit


@pytest.mark.parametrize("most_copied", [0, 400, tiling._MOST_COPIED])
def test_few_cells_meet_every_station(monkeypatch, most_copied):
    monkeypatch.setattr(tiling, "_MOST_COPIED", most_copied)
    random = np.random.default_rng(0)
    xy = random.uniform(0, 100, (900, 2))
    kriging = Kriging(Variogram(0.02, (Structure("exponential", 0.2, 10.0),))).fit(
        Samples(xy, RandomField(10.0, random)(xy))
    )
    cells, counts, direct = np.dstack(np.meshgrid(*[np.linspace(0, 100, 400)] * 2)), [], solution.Solution.predict
    monkeypatch.setattr(
        solution.Solution,
        "predict",
        lambda self, xyz, *more, **named: counts.append(len(xyz)) or direct(self, xyz, *more, **named),
    )
    tiled = kriging.predict_grid(cells)
    assert sum(counts) < 200
    exact = kriging.predict(cells.reshape(-1, 2)[::37])
    np.testing.assert_allclose([tiled.mean[::37], tiled.stddev[::37]], [exact.mean, exact.stddev], atol=1e-4)


@pytest.mark.parametrize("count", [1500, 100_000])
def test_the_automatic_neighbourhood_has_no_seams(count):
    random = np.random.default_rng(1)
    xy = random.uniform(0, 100, (count, 2))
    values = 0.45 * RandomField(10.0, random)(xy) + random.normal(0, 0.3, count)
    kriging = Kriging(Variogram(0.09, (Structure("exponential", 0.2, 10.0),))).fit(Samples(xy, values), monitor=QUIET)
    # Along a line, with places 0.5 m apart, a smooth map's second differences vanish and a step's do not.
    estimate = kriging.predict(np.linspace((40, 44), (55, 57), 40_000))
    assert max(np.abs(np.diff(part, 2)).max() for part in (estimate.mean, estimate.stddev)) < 1e-4


@pytest.mark.parametrize(("range_km", "width_km", "is_local"), [(10.0, 70, True), (400.0, 400, False)])
def test_a_dense_network_needs_no_inverse_unless_far_stations_matter(monkeypatch, range_km, width_km, is_local):
    random = np.random.default_rng(2)
    xy = random.uniform(0, 70, (2100, 2))
    variogram = Variogram(0.02, (Structure("exponential", 0.2, range_km),))
    kriging = Kriging(variogram).fit(Samples(xy, 0.45 * RandomField(range_km, random)(xy)))
    sizes, invert = [], Factor.inverse
    monkeypatch.setattr(Factor, "inverse", lambda self: sizes.append(len(inverse := invert(self))) or inverse)
    cells = np.dstack(np.meshgrid(*[np.linspace(0, width_km, 260)] * 2))
    tiled, direct = kriging.predict_grid(cells), kriging.predict(cells.reshape(-1, 2)[::43])
    assert (max(sizes) < len(xy)) == is_local
    np.testing.assert_allclose(
        [tiled.mean[::43], tiled.stddev[::43]], [direct.mean, direct.stddev], rtol=0, atol=2e-4 * 0.22**0.5
    )


def test_very_many_points_are_close_to_the_direct_solution():
    random = np.random.default_rng(3)
    xy = random.normal(0, 100, (700, 2))
    variogram = Variogram(0.07, (Structure("exponential", 0.04, 8.0), Structure("exponential", 0.5, 200.0)))
    kriging = Kriging(variogram, trend=Trend(1)).fit(Samples(xy, RandomField(50.0, random)(xy)))
    places = random.normal(0, 130, (20_000, 2))
    many, direct = kriging.predict_many(places), kriging.predict(places[::4])
    np.testing.assert_allclose(many.mean[::4], direct.mean, atol=1e-9)
    np.testing.assert_allclose(many.stddev[::4], direct.stddev, rtol=0, atol=1e-3 * variogram.total_sill**0.5)
