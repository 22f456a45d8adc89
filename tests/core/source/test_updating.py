from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import least_squares
from scipy.spatial.distance import cdist
from scipy.special import expit, logit, softmax

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat import Structure, Variogram
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.source.updating import Arrival, Prior, State, update_attenuation
from seismic_intensity.core.source.updating.history import batch_fit

FRAME = LocalFrame(132.7, 34.1)
VARIOGRAM = Variogram(0.08, (Structure("exponential", 0.22, 12.0),))
VAGUE, USUAL = Prior(0.0, 0.0, 1e7, 1e7), Prior(9.0, -0.005, 1.0, 0.01)


def covariance(state):
    return 0.22 * np.exp(-cdist(state.xyz, state.xyz) / 12) + 0.08 * np.eye(len(state.xyz))


def planted(count, prior, variogram=VARIOGRAM, saturation=0.0, seed=0):
    random = np.random.default_rng(seed)
    places = np.column_stack(FRAME.lonlat(*random.normal(0, 45, (2, count))))
    arrivals = [Arrival(str(number), "", *place, 1.0) for number, place in enumerate(places)]
    state = State(
        FRAME.lon,
        FRAME.lat,
        8.0,
        Measure.PGA,
        logarithmic=True,
        prior=prior,
        variogram=variogram,
        arrivals=tuple(arrivals),
    )
    r, noise = state.distance_km, np.linalg.cholesky(covariance(state)) @ random.normal(size=count)
    values = np.exp(10 - 0.012 * r - np.log(r + saturation) + noise)
    return replace(state, arrivals=tuple(item._replace(value=value) for item, value in zip(arrivals, values)))


def shuffled(state, seed):
    return replace(
        state,
        arrivals=tuple(state.arrivals[row] for row in np.random.default_rng(seed).permutation(len(state.arrivals))),
    )


def generalised_least_squares(state, precision=(0, 0)):
    r = state.distance_km
    design = np.column_stack([np.ones_like(r), r])
    weighted = np.linalg.solve(covariance(state), design).T
    errors = np.linalg.inv(weighted @ design + np.diag(precision))
    return errors @ (
        weighted @ (state.working + np.log(r)) + np.multiply(precision, (state.prior.b0, state.prior.b1))
    ), errors


@pytest.mark.parametrize("order", range(5))
@pytest.mark.parametrize(("prior", "precision"), [(VAGUE, (0, 0)), (USUAL, (1, 1e4))])
def test_the_filter_ends_at_generalised_least_squares_in_any_order(prior, precision, order):
    state = planted(150, prior)
    history = update_attenuation(shuffled(state, order))
    coefficients, errors = generalised_least_squares(state, precision)
    np.testing.assert_allclose(history.coefficients[-1], coefficients, rtol=1e-8)
    np.testing.assert_allclose(history.covariance[-1], errors, rtol=1e-8)


@pytest.mark.parametrize("variogram", [VARIOGRAM, None])
def test_no_step_sees_a_later_station(variogram):
    state = planted(60, replace(USUAL, saturation_km=10.0), variogram)
    whole, start = (update_attenuation(one) for one in (state, replace(state, arrivals=state.arrivals[:25])))
    for name in ("coefficients", "covariance", "nugget", "sill", "range_km"):
        np.testing.assert_allclose(getattr(whole, name)[:25], getattr(start, name), rtol=1e-7)


@pytest.mark.parametrize("start", [4.0, 60.0])
def test_the_iterated_filter_ends_at_nonlinear_least_squares(start):
    state = planted(300, replace(USUAL, saturation_km=start), saturation=20.0)
    whitener, r = np.linalg.inv(np.linalg.cholesky(covariance(state))), state.distance_km

    def residuals(x):
        misfit = whitener @ (state.working - x[0] - x[1] * r + np.log(r + x[2]))
        return [*misfit, x[0] - 9, (x[1] + 0.005) / 0.01, np.log(x[2] / start) / 0.7]

    best = least_squares(residuals, [9, -0.005, start], "3-point", x_scale=[1, 0.01, 10], xtol=1e-14, ftol=1e-14)
    history = update_attenuation(state)
    np.testing.assert_allclose(history.coefficients[-1], best.x, rtol=1e-4)
    np.testing.assert_allclose(history.covariance[-1], np.linalg.inv(best.jac.T @ best.jac), rtol=1e-3)


def test_the_covariance_is_learnt_whatever_the_order_and_the_start():
    state = planted(500, USUAL, None)
    history = update_attenuation(state)
    learnt = [history.nugget[-1], history.sill[-1], history.range_km[-1]]
    assert learnt == pytest.approx([0.08, 0.22, 12.0], rel=0.35)
    batch = batch_fit(history)
    assert (np.abs(history.coefficients[-1] - batch.coefficients[-1]) < 0.5 * batch.stddev[-1]).all()
    other = update_attenuation(shuffled(state, 1))
    assert [*other.coefficients[-1], other.range_km[-1]] == pytest.approx(
        [*history.coefficients[-1], learnt[2]], rel=1e-8
    )
    astray = update_attenuation(replace(state, prior=Prior(5.0, 0.01, 5.0, 0.05)))
    assert (np.abs(astray.coefficients[-1] - history.coefficients[-1]) < 0.3 * history.stddev[-1]).all()


def test_the_learnt_covariance_is_the_posterior_mean():
    state = planted(100, USUAL, None)
    r, spacing = state.distance_km, cdist(state.xyz, state.xyz)
    departure = state.working - 9 + 0.005 * r + np.log(r)
    ln_range, odds = (axis.ravel() for axis in np.meshgrid(np.linspace(0.4, 5.9, 20), np.linspace(-4, 2.5, 20)))
    density = stats.norm.logpdf(ln_range, np.log(15)) + stats.norm.logpdf(odds, logit(0.35), 1.2)
    for node, (range_km, share) in enumerate(zip(np.exp(ln_range), expit(odds))):
        field = 0.55**2 * ((1 - share) * np.exp(-spacing / range_km) + share * np.eye(100)) + 1 + 1e-4 * np.outer(r, r)
        squares = departure @ np.linalg.solve(field, departure)
        density[node] -= np.linalg.slogdet(field)[1] / 2 + (4 + 100) / 2 * np.log1p(squares / 4)
    history = update_attenuation(state)
    found = np.log([history.range_km[-1], history.nugget[-1] / history.sill[-1]])
    assert found == pytest.approx([softmax(density) @ ln_range, softmax(density) @ odds], abs=0.02)


def test_stations_at_one_place_without_a_nugget_act_as_their_mean(log):
    state = planted(5, USUAL, replace(VARIOGRAM, nugget=0.0))
    first, *rest = state.arrivals
    pair = (first._replace(value=first.value * 2), first._replace(key="twin", value=first.value / 2))
    history = update_attenuation(replace(state, arrivals=(*pair, *rest)), log)
    assert history.coefficients[-1] == pytest.approx(update_attenuation(state).coefficients[-1], rel=1e-4)
    assert "their mean" in log.infos[0]


def test_repeats_are_told_by_code_or_else_by_place_and_value():
    state = replace(planted(1, USUAL), arrivals=(Arrival("a", "A", 133, 34, 50), Arrival("", "", 134, 34, 20)))
    repeats = [Arrival("a", "", 133.001, 34, 55), Arrival("", "", 134, 34, 20), Arrival("", "", 133, 34, 50)]
    new = [Arrival("b", "", 133, 34, 50), Arrival("a", "", 135, 35, 9), Arrival("", "", 134, 34, 21)]
    after, found = state.taking(repeats + new)
    assert list(after.arrivals[2:]) == new and [pair[0] for pair in found] == repeats
