"""The source speaks first, and each station moves the map as far as it should."""

from dataclasses import replace

import numpy as np
import pytest

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat import Kriging, Samples, Structure, Trend, Variogram
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Fault, Magnitude, Source, relations

FRAME = LocalFrame(135.0, 35.0)
SOURCE = Source((135.0, 35.0), 10.0, Magnitude(6.6, "Mw"), Fault.point(135.0, 35.0, 10.0))
#: As far from the source as the lone station, on its other side.
OPPOSITE = Sites(*FRAME.lonlat([-60.0], [0.0]))


def median(sites, source=SOURCE):
    places = relations.Sites.at(source, sites.lon, sites.lat)
    return relations.MorikawaFujiwara2013().predict(Measure.INTENSITY, source, places).mean


def fitted(stations, values, source=SOURCE):
    evidence = Evidence(stations, values, Measure.INTENSITY, source)
    return fit_map(evidence, Monitor(), may_invert=False, honours_stations=False)


def share_passed_on(excess, source=SOURCE):
    """How much of one station's excess over the relation the map adds 120 km away."""
    station = Sites(*FRAME.lonlat([60.0], [0.0]))
    found = fitted(station, median(station, source) + excess, source).at_points(OPPOSITE)
    return float((found.mean - median(OPPOSITE, source))[0] / excess)


def test_a_prior_on_the_level_is_the_gaussian_process_that_has_it_in_its_covariance():
    random = np.random.default_rng(0)
    xy, drift, values = random.uniform(0, 30, (9, 2)), random.normal(2, 1, 9), random.normal(1, 1, 6)
    variogram = Variogram(0.1, (Structure("exponential", 0.3, 10.0),))
    kriging = Kriging(variogram, trend=Trend(drift_sd=(0.5,), level_sd=0.4)).fit(Samples(xy[:6], values, drift[:6]))
    found = kriging.predict(xy[6:], drift[6:])
    distances = np.linalg.norm(xy[:, None] - xy, axis=2)
    covariance = 0.3 * np.exp(-distances / 10) + 0.4**2 + 0.5**2 * np.outer(drift, drift) + 0.1 * np.eye(9)
    weights = np.linalg.solve(covariance[:6, :6], covariance[:6, 6:])
    assert found.mean == pytest.approx(values @ weights)
    assert found.variance == pytest.approx(np.diag(covariance[6:, 6:] - covariance[6:, :6] @ weights))


def test_one_station_moves_the_level_part_of_the_way():
    assert 0.3 < share_passed_on(0.6) < 0.6


def test_a_station_that_the_magnitude_cannot_explain_moves_it_most_of_the_way():
    assert share_passed_on(3.0) > 0.7


@pytest.mark.parametrize("change", [{"depth_km": 400.0, "fault": None}, {"magnitude": Magnitude(3.5, "Mw")}])
def test_the_stations_alone_set_the_level_of_a_deep_or_small_earthquake(change):
    assert share_passed_on(0.6, replace(SOURCE, **change)) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("reported", [5.6, 7.6])
def test_many_stations_overrule_a_wrong_magnitude(reported):
    random = np.random.default_rng(1)
    stations = Sites(*FRAME.lonlat(random.uniform(30, 90, 60), random.uniform(-30, 30, 60)))
    values = median(stations) + random.normal(0, 0.25, 60)
    wrong = replace(SOURCE, magnitude=Magnitude(reported, "Mw"))
    assert abs(median(OPPOSITE, wrong) - median(OPPOSITE)) > 0.8
    assert fitted(stations, values, wrong).at_points(OPPOSITE).mean == pytest.approx(median(OPPOSITE), abs=0.12)
