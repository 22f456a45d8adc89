from dataclasses import replace

import numpy as np
import pytest

from scripts.accuracy.fault_inversion import (
    DIPPING,
    FRAME,
    QUIET,
    STRIKE_SLIP,
    covers,
    generated_event,
    genetic_errors,
    paper_event,
    real_event,
)

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.source import Fault, Magnitude, Source
from seismic_intensity.core.source.fault import heading
from seismic_intensity.core.source.inversion import GeneticSettings, Shaking, invert_fault, invert_fault_genetically
from seismic_intensity.core.source.inversion.cells import AdaptiveCells
from seismic_intensity.core.source.inversion.departures import path_covariance
from seismic_intensity.core.source.inversion.errors import Errors
from seismic_intensity.core.source.inversion.result import strike_difference
from seismic_intensity.core.source.inversion.trials import Trials, prior_misfit
from seismic_intensity.core.source.relations import MorikawaFujiwara2013, Sites

SOURCE = Source((FRAME.lon, FRAME.lat), 10.0, Magnitude(6.9, "Mw"))


def planted(strike, places=None, length=50.0, noise=0.15, vs30=None):
    random = np.random.default_rng(1)
    places = random.uniform(-60, 60, (120, 2)) if places is None else places
    fault = Fault.from_trace(*FRAME.lonlat(*np.outer([-0.3, 0.7], length * heading(strike)).T), 13, top_km=2)
    lon, lat = FRAME.lonlat(*places.T)
    pga = MorikawaFujiwara2013().predict(Measure.PGA, SOURCE, Sites(fault.distance(lon, lat), vs30)).value
    return Shaking(lon, lat, pga=pga * np.exp(random.normal(0, noise, len(pga))), vs30=vs30), fault


@pytest.mark.parametrize("free_strike", [False, True])
def test_the_genetic_algorithm_recovers_a_straight_fault(free_strike):
    angle, shift = genetic_errors(bent=False, free_strike=free_strike, seeds=40).T
    assert np.quantile(angle, 0.9) < 2 and np.quantile(shift, 0.9) < 1


def test_the_genetic_algorithm_finds_a_bent_faults_axis_and_a_free_strike_fits_better():
    through, free = (genetic_errors(bent=True, free_strike=free_strike, seeds=40) for free_strike in (False, True))
    assert np.quantile(through[:, 0], 0.9) < 5 and np.quantile(free[:, 0], 0.9) < 3
    assert np.median(free[:, 1]) < np.median(through[:, 1])


def test_the_genetic_algorithm_has_the_papers_fitness_size_and_elite():
    shaking, source, _ = paper_event(bent=True)
    found = invert_fault_genetically(shaking, source, settings=GeneticSettings(generations=30))
    pairs = (shaking.pga, found.predicted[Measure.PGA]), (shaking.intensity, found.predicted[Measure.INTENSITY])
    fitness = 28 / sum((((observed - computed) / observed.max()) ** 2).sum() for observed, computed in pairs)
    assert 1 / found.progress[-1, 1] == pytest.approx(fitness, rel=0.01)
    assert (found.length_km, found.width_km, found.top_km) == pytest.approx((10**1.3, 13, 0))
    assert found.progress[-1, 0] == 1500 and (np.diff(found.progress[:, 1]) <= 0).all()
    assert found.fault.distance(*source.epicentre) < 0.01


def test_cells_integrate_a_narrow_normal_distribution():
    cells = AdaptiveCells(
        (10, 5, 1), lambda points: (((points[:, :2] - [0.43, 0.6]) / [0.01, 0.05]) ** 2).sum(axis=1)
    ).refine()
    density, x = cells.marginal(0, 1280), (np.arange(1280) + 0.5) / 1280
    assert (density.sum(), density @ x, np.sqrt(density @ (x - 0.43) ** 2)) == pytest.approx((1, 0.43, 0.01), rel=0.02)


def test_bent_trials_have_the_distances_and_the_axis_of_the_same_fault():
    random = np.random.default_rng(3)
    trials, places = (
        Trials.from_cube(random.uniform(0.05, 0.95, (8, 5)), 80.0, free_length=True),
        random.uniform(-90, 90, (50, 2)),
    )
    to_trace, _ = trials.seen_from(*places.T)
    for row, (strike, turn, half) in enumerate(zip(trials.strike, np.degrees(trials.turn), trials.length_km / 2)):
        middle = trials.along_km[row] * heading(strike) + trials.across_km[row] * heading(strike + 90)
        trace = middle + half * np.array([heading(strike + 180 - turn), [0, 0], heading(strike + turn)])
        fault = Fault.from_trace(*FRAME.lonlat(*trace.T), 13)
        assert to_trace[row] == pytest.approx(fault.distance(*FRAME.lonlat(*places.T)), abs=0.1)
        assert FRAME.xyz(*fault.centre[:2])[:2] == pytest.approx(trials.centres[row], abs=0.1)


def test_the_spread_is_the_sum_of_energy_along_the_fault():
    east, north = np.random.default_rng(4).uniform(-60, 60, (2, 30))
    to_trace, spread = Trials(*np.array([[90.0], [0.0], [0.0], [50.0], [0.0]])).seen_from(east, north)
    energy = np.mean(1 / ((east - np.linspace(-25, 25, 20001)[:, None]) ** 2 + north**2 + 8**2), axis=0)
    assert spread[0] == pytest.approx(np.log(energy * (to_trace[0] ** 2 + 8**2)) / 2, abs=1e-3)


def test_the_cube_with_its_density_gives_the_documented_prior_of_the_length():
    points = np.random.default_rng(5).random((200_000, 5))
    weights, size = (
        np.exp(-prior_misfit(points) / 2),
        np.log(Trials.from_cube(points, 40.0, free_length=True).length_km / 40),
    )
    moments = np.exp(np.average(size, weights=weights)), np.sqrt(np.cov(size, aweights=weights))
    assert moments == pytest.approx((0.9, 0.5), rel=0.01)


@pytest.mark.parametrize(("length", "degrees"), [(40.0, 12), (300.0, 26)])
def test_the_prior_of_the_bend_grows_with_the_length_up_to_its_limit(length, degrees):
    points = np.random.default_rng(5).random((200_000, 5))
    weights, bend = (
        np.exp(-prior_misfit(points) / 2),
        2 * np.degrees(Trials.from_cube(points, length, free_length=True).turn),
    )
    assert np.sqrt(np.cov(bend, aweights=weights)) == pytest.approx(degrees, rel=0.01)


def test_the_misfit_is_students_t_with_each_trials_own_columns_in_the_covariance():
    random = np.random.default_rng(6)
    places, (residuals, near, lobes) = random.uniform(-50, 50, (40, 2)), random.normal(0, 0.5, (3, 5, 40))
    spacing, paths = np.linalg.norm(places - places[:, None], axis=-1), path_covariance(*places.T)
    errors = Errors(spacing, paths, np.ones((40, 1)), np.ones(40), QUIET, range_km=10.0, nugget_share=0.3)
    shared, expected = 0.55**2 * (0.7 * np.exp(-spacing / 10) + 0.3 * np.eye(40) + paths) + 1, []
    for residual, one, other in zip(residuals, near, lobes):
        scale = shared + np.outer(one, one) + np.outer(other, other)
        expected.append(np.linalg.slogdet(scale)[1] + 44 * np.log1p(residual @ np.linalg.solve(scale, residual) / 4))
    assert np.diff(errors.misfit(residuals, near, lobes)) == pytest.approx(np.diff(expected), abs=0.01)


def test_a_long_bent_faults_main_axis_is_found_from_stations_along_one_half():
    random, source = np.random.default_rng(7), replace(SOURCE, magnitude=Magnitude(7.7, "Mw"))
    fault = Fault.from_trace(*FRAME.lonlat(*np.array([-90 * heading(25), [0, 0], 90 * heading(65)]).T), 13, top_km=2)
    along_one_half = np.outer(np.linspace(-90, 0, 60), heading(25)) + random.normal(0, 6, (60, 2))
    lon, lat = FRAME.lonlat(*np.vstack([along_one_half, random.uniform(-160, 160, (120, 2))]).T)
    pga = MorikawaFujiwara2013().predict(Measure.PGA, source, Sites(fault.distance(lon, lat))).value
    found = invert_fault(Shaking(lon, lat, pga=pga * np.exp(random.normal(0, 0.2, 180))), source)
    assert abs(found.strike - 45) < 4 and covers(found.interval, 45) and found.fault.distance(*fault.centre[:2]) < 5


def test_a_station_with_pgv_is_judged_by_it_and_one_without_by_its_pga():
    (by_pga, _), (by_pgv, _) = planted(140), planted(60)
    pgv = by_pgv.pga / 12
    both = invert_fault(replace(by_pga, pgv=pgv), SOURCE)
    assert abs(both.strike - 60) < 5 and set(both.predicted) == {Measure.PGA, Measure.PGV}
    few = invert_fault(replace(by_pga, pgv=np.where(np.arange(120) < 4, pgv, np.nan)), SOURCE)
    assert abs(few.strike - 140) < 5


@pytest.mark.parametrize("strike", [0, 37, 92, 178, 250])
def test_a_planted_fault_is_found_at_any_strike(strike):
    shaking, fault = planted(strike, noise=0.05)
    found = invert_fault(shaking, SOURCE)
    assert found.is_resolved and covers(found.interval, strike) and abs(strike_difference(found.strike, strike)) < 5
    assert found.fault.distance(*fault.centre[:2]) < 4 and found.length_km == pytest.approx(50, rel=0.2)


def test_the_length_is_free_or_follows_the_magnitude():
    shaking, _ = planted(60, length=85)
    assert invert_fault(shaking, SOURCE).length_km == pytest.approx(85, rel=0.15)
    assert invert_fault(shaking, SOURCE, free_length=False).length_km == pytest.approx(10 ** (0.62 * 6.9 - 2.57))


def test_an_event_term_leaves_the_fault_where_it_was():
    shaking, _ = planted(60)
    plain, doubled = (invert_fault(replace(shaking, pga=factor * shaking.pga), SOURCE) for factor in (1, 2))
    assert doubled.strike == plain.strike
    assert doubled.event_terms[Measure.PGA] - plain.event_terms[Measure.PGA] == pytest.approx(np.log(2))


def test_calculated_values_follow_a_slower_loss_with_distance_than_the_relations():
    shaking, fault = planted(60, np.random.default_rng(8).uniform(-150, 150, (300, 2)), noise=0.05)
    distance = fault.distance(shaking.lon, shaking.lat)
    observed = shaking.pga * np.exp(0.007 * distance)
    found = invert_fault(replace(shaking, pga=observed), SOURCE)
    residuals = np.log(observed / found.predicted[Measure.PGA])
    assert abs(residuals[distance < 30].mean()) < 0.05 and abs(residuals[distance > 130].mean()) < 0.05
    assert found.event_terms[Measure.PGA] == pytest.approx(0.007 * distance.mean(), abs=0.05)


def test_broken_instruments_are_weighted_down():
    shaking, _ = planted(60)
    broken = np.argsort(Fault.point(FRAME.lon, FRAME.lat, 0).distance(shaking.lon, shaking.lat))[[0, 4, 9]]
    shaking.pga[broken] *= [0.01, 30, 0.02]
    found = invert_fault(shaking, SOURCE)
    assert abs(found.strike - 60) < 5 and found.weights[broken].max() < 0.05 and np.median(found.weights) == 1


def test_a_dense_city_on_soft_ground_does_not_outvote_the_rest():
    random = np.random.default_rng(2)
    places = np.vstack([random.uniform(-60, 60, (100, 2)), random.normal([20, -20], 2.5, (1400, 2))])
    shaking, _ = planted(30, places)
    shaking.pga[100:] *= 2
    found = invert_fault(shaking, SOURCE)
    assert abs(found.strike - 30) < 6 and np.count_nonzero(found.weights[:100]) > 90
    assert invert_fault(shaking.take(random.permutation(1500)), SOURCE).strike == found.strike
    assert abs(strike_difference(invert_fault_genetically(shaking, SOURCE).strike, 30)) > 30


def test_known_ground_narrows_the_interval():
    shaking, _ = planted(60, vs30=350 * np.exp(np.random.default_rng(4).normal(0, 0.7, 120)))
    known, unknown, even = (invert_fault(one, SOURCE) for one in (shaking, replace(shaking, vs30=None), planted(60)[0]))
    assert known.interval == even.interval and known.interval_width < unknown.interval_width


@pytest.mark.parametrize("noise", [0.0, 0.5])
def test_values_that_do_not_fall_with_distance_leave_the_strike_unresolved(noise, log):
    shaking, _ = planted(60)
    unrelated = 100 * np.exp(np.random.default_rng(6).normal(0, noise, 120))
    assert not invert_fault(replace(shaking, pga=unrelated), SOURCE, monitor=log).is_resolved
    assert "do not fall" in log.warnings[0]


def test_far_stations_on_one_side_leave_the_strike_unresolved():
    shaking, _ = planted(60, np.random.default_rng(5).uniform([100, -20], [140, 20], (25, 2)), noise=0.5)
    assert not invert_fault(shaking, SOURCE).is_resolved
    with pytest.raises(InputError, match="Check the epicentre"):
        invert_fault(shaking, replace(SOURCE, epicentre=(130.0, 33.0)))


def test_the_interval_covers_the_truth_nine_times_in_ten(is_full):
    """An event takes half a second, so the everyday run has the first 30 of the 200, and sees only a gross fault."""
    events = (generated_event(seed, stations=50) for seed in range(1000, 1200 if is_full else 1030))
    covered = [
        covers(invert_fault(shaking, source, monitor=QUIET).interval, truth) for shaking, source, truth in events
    ]
    if is_full:
        assert 0.85 <= np.mean(covered) <= 0.95
    else:
        assert sum(covered) >= 24  # Honest intervals give fewer in 3 % of samples.


def test_no_dipping_fault_is_resolved_with_a_wrong_strike(shared):
    for name in DIPPING:
        _, shaking, source, truth = real_event(shared / "observations" / name)
        found = invert_fault(shaking, source)
        assert not found.is_resolved or covers(found.interval, truth), name


def test_real_strike_slip_earthquakes_do_no_worse_than_documented(shared):
    errors = []
    for name in STRIKE_SLIP:
        _, shaking, source, truth = real_event(shared / "observations" / name)
        strikes = np.array([invert_fault(one, source).strike for one in (replace(shaking, pgv=None), shaking)])
        errors.append(np.abs(strike_difference(strikes, truth)))
    without_pgv, with_pgv = np.median(errors, axis=0)
    assert without_pgv <= 9.5 and with_pgv <= 8
