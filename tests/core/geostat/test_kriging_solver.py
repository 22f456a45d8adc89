import numpy as np
import planted
import pytest
from hypothesis import given, strategies as st
from scipy.spatial.distance import cdist

from seismic_intensity.core import Cancelled
from seismic_intensity.core.geostat import Kriging, Samples, Structure, Trend, Variogram
from seismic_intensity.core.geostat.variogram import MODELS
from seismic_intensity.core.monitor import Monitor

MODEL = Variogram(0.05, [Structure("exponential", 0.1, 5), Structure("exponential", 0.2, 60)])


def covariance(a, b):
    return 0.1 * np.exp(-cdist(a, b) / 5) + 0.2 * np.exp(-cdist(a, b) / 60)


def clustered(random, count):
    xy = np.vstack([random.normal(0, 6, (count // 2, 2)), random.uniform(-150, 150, (count - count // 2, 2))])
    return Samples(xy, np.linalg.cholesky(covariance(xy, xy) + 0.05 * np.eye(count)) @ random.normal(size=count))


def test_the_automatic_neighbourhood_is_close_to_using_all_and_the_same_for_any_request(log):
    random = np.random.default_rng(0)
    samples, places = (
        clustered(random, 1200),
        np.vstack([random.normal(0, 8, (300, 2)), random.uniform(-200, 200, (900, 2))]),
    )
    local, whole = (Kriging(MODEL, trend=Trend(1), neighbors=n).fit(samples, monitor=log) for n in (None, 0))
    for near, exact in ((local.predict(places), whole.predict(places)), (local.leave_one_out(), whole.leave_one_out())):
        assert np.sqrt(np.mean(((near.mean - exact.mean) / exact.stddev) ** 2)) < 0.04
        np.testing.assert_allclose(near.stddev, exact.stddev, rtol=0.02)
    np.testing.assert_allclose(local.predict(places[:7]).mean, local.predict(places).mean[:7], atol=1e-10)


@pytest.mark.parametrize("neighbors", [0, 39])
def test_a_prior_on_a_drift_is_the_same_as_adding_its_covariance(neighbors):
    random = np.random.default_rng(1)
    xy, drift, values = random.uniform(0, 30, (41, 2)), random.normal(3, 2, 41), random.normal(size=41)
    xy[1] = 1e5  # So far away that leaving it out changes nothing but the trend.
    used = slice(2 if neighbors else 1, None)
    whole = covariance(xy, xy) + 0.05 * np.eye(41) + 0.3**2 * np.outer(drift, drift) + 1e6
    weights = np.linalg.solve(whole[used, used], whole[used, 0])
    kriging = Kriging(MODEL, trend=Trend(drift_sd=(0.3,)), neighbors=neighbors).fit(
        Samples(xy[1:], values[1:], drift[1:])
    )
    estimate = kriging.predict(xy[:1], drift[:1])
    assert [estimate.mean[0], estimate.variance[0]] == pytest.approx(
        [weights @ values[used], whole[0, 0] - weights @ whole[used, 0]], abs=1e-5
    )


@pytest.mark.parametrize("neighbors", [0, 39])
def test_a_known_trend_with_its_error_equals_universal_kriging(neighbors):
    random = np.random.default_rng(2)
    xy, drift, values = random.uniform(0, 30, (45, 2)), random.normal(size=45), random.normal(size=45)
    xy[5] = 1e5
    columns, inverse = (
        np.column_stack([np.ones(45), drift]),
        np.linalg.inv(covariance(xy[5:], xy[5:]) + 0.05 * np.eye(40)),
    )
    error = np.linalg.inv(columns[5:].T @ inverse @ columns[5:])
    trend = columns @ error @ columns[5:].T @ inverse @ values[5:]
    known = Kriging(MODEL, trend=Trend(mean=0.0, drift_covariance=error), neighbors=neighbors)
    ours = known.fit(Samples(xy[5:], (values - trend)[5:], columns[5:])).predict(xy[:5], columns[:5])
    expected = Kriging(MODEL).fit(Samples(xy[5:], values[5:], drift[5:])).predict(xy[:5], drift[:5])
    np.testing.assert_allclose([ours.mean + trend[:5], ours.variance], [expected.mean, expected.variance], atol=1e-9)


@pytest.mark.parametrize("step", [0.02, 0.1, 0.5])
def test_nearest_k_equals_kriging_each_place_from_its_own_neighbours(step):
    random = np.random.default_rng(3)
    samples = clustered(random, 300)
    cells = np.stack(np.meshgrid(*[8 + step * np.arange(90)] * 2), -1).reshape(-1, 2)
    cells = cells[np.sin(cells[:, 0] / step / 9) < 0.7]
    estimate = Kriging(MODEL, neighbors=20).fit(samples).predict(cells)
    for row in random.integers(0, len(cells), 40):
        nearest = np.argsort(cdist(cells[[row]], samples.xyz[:, :2])[0])[:20]
        alone = Kriging(MODEL).fit(samples.take(nearest)).predict(cells[[row]])
        assert [estimate.mean[row], estimate.variance[row]] == pytest.approx(
            [alone.mean[0], alone.variance[0]], abs=1e-8
        )


@given(
    st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6), st.floats(0, 7)), min_size=1, max_size=25),
    st.sampled_from([1e-4, 0.3, 50]),
    st.sampled_from(MODELS),
    st.sampled_from([0, 0.05]),
    st.sampled_from([None, 1, 5]),
    st.integers(0, 2),
)
def test_any_layout_gives_finite_values_that_shift_with_the_data(rows, spacing, model, nugget, neighbors, order):
    table, places = np.array(rows, float), np.array([[0.5, 0.5], [3, 3], [7, 1]]) * spacing
    kriging = Kriging(Variogram(nugget, [Structure(model, 0.3, 5)]), trend=Trend(order), neighbors=neighbors)
    first, second = (
        kriging.fit(Samples(table[:, :2] * spacing, table[:, 2] + shift), monitor=Monitor().muted()).predict(places)
        for shift in (0, 10)
    )
    assert np.isfinite([first.mean, first.variance]).all() and (first.variance >= 0).all()
    np.testing.assert_allclose(second.mean, first.mean + 10, atol=1e-3)


def test_a_smooth_model_without_a_nugget_is_left_alone_where_it_is_safe(log):
    xy = np.stack(np.meshgrid(*[np.arange(5) * 6.0] * 2), -1).reshape(-1, 2)
    values = planted.field(np.random.default_rng(4), xy, 9, "gaussian")
    kriging = Kriging(Variogram(0, [Structure("gaussian", 1, 9)])).fit(Samples(xy, values), monitor=log)
    np.testing.assert_allclose(kriging.predict(xy).mean, values, atol=1e-8)
    assert not log.warnings


def test_a_cancelled_prediction_stops():
    class Stop(Monitor):
        is_stopped = False

        def check(self):
            if self.is_stopped:
                raise Cancelled

    monitor, random = Stop(), np.random.default_rng(5)
    solvers = [Kriging(MODEL, neighbors=n).fit(clustered(random, 450), monitor=monitor) for n in (0, 8, None)]
    monitor.is_stopped = True
    for kriging in solvers:
        with pytest.raises(Cancelled):
            kriging.predict(random.uniform(0, 9, (5000, 2)))
