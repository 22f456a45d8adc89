"""Borings in a scenario: past the range of their analysis, and at the end of their reach."""

import numpy as np
import pytest

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.source import Magnitude, NodalPlane, Source
from seismic_intensity.core.source.default_spectral_model import DEFAULT_MODEL
from seismic_intensity.core.source.relations import MorikawaFujiwara2013, Sites
from seismic_intensity.core.source.relations.through_spectrum import ThroughSpectrum
from seismic_intensity.core.source.scenario import Scenario
from seismic_intensity.core.source.site_terms import SiteTerms, SoilColumn
from seismic_intensity.core.source.sized_fault import sized_fault

RELATION = MorikawaFujiwara2013()
SOURCE = Source((136.2, 36.1), 10.0, Magnitude(7.1, "Mj"))
BORING = np.array([136.22]), np.array([36.1])


def scenario(log, strain, avs30=165.0):
    """A boring whose soil halves the shaking at every period."""
    periods = np.array([0.02, 10.0])
    levels = np.array([100.0, 800.0])
    strains = strain * levels / 400
    column = SoilColumn(BORING[0][0], BORING[1][0], 400.0, levels, periods, np.full((2, 2), 0.5), strains, avs30)
    route = ThroughSpectrum(RELATION, DEFAULT_MODEL)
    return Scenario(SOURCE, RELATION, SiteTerms([column], SOURCE, RELATION, route, [Measure.INTENSITY], log), 5.0)


def by_avs30(vs30, lon=BORING[0], lat=BORING[1]):
    return RELATION.predict(Measure.INTENSITY, SOURCE, Sites.at(SOURCE, lon, lat, np.full(len(lon), vs30))).mean


@pytest.mark.parametrize(("avs30", "taken"), [(165.0, 165.0), (np.nan, 200.0)])
def test_an_overstrained_boring_goes_by_its_avs30(log, avs30, taken):
    (estimate,) = scenario(log, 0.04, avs30).predict([Measure.INTENSITY], *BORING, np.array([np.nan]))
    assert estimate.mean == pytest.approx(by_avs30(taken), abs=1e-6) and estimate.mean > by_avs30(400.0)
    assert "At 1 of 1 borings" in log.warnings[0] and len(log.warnings) == 1 + np.isnan(avs30)


def test_within_its_range_a_boring_keeps_its_own_amplification(log):
    (estimate,) = scenario(log, 0.002).predict([Measure.INTENSITY], *BORING, np.array([np.nan]))
    assert estimate.mean == pytest.approx(by_avs30(400.0) + 2 * np.log10(0.5), abs=0.05) and not log.warnings


def test_there_is_no_ring_where_the_borings_end(log):
    north = np.linspace(0, 7, 701)
    lon, lat = LocalFrame(136.22, 36.1).lonlat(0 * north, north)
    (estimate,) = scenario(log, 0.002).predict([Measure.INTENSITY], lon, lat, np.full(len(lon), 200.0))
    gain = estimate.mean - by_avs30(200.0, lon, lat)
    assert gain[0] < -0.8 and np.abs(np.diff(gain)).max() < 0.01 and not gain[north > 5.01].any()


@pytest.mark.parametrize(
    ("source", "length", "width", "dip"),
    [
        (Source((135.0, 35.0), 10.0, Magnitude(7.0, "Mj")), 20.0, 13.0, 90),
        (Source((143.0, 38.0), 30.0, Magnitude(9.0, "Mw")), 614.0, 189.0, 0),
        (Source((143.0, 38.0), 30.0, Magnitude(9.0, "Mw"), mechanism=NodalPlane(200, 12, 90)), 614.0, 189.0, 12),
    ],
)
def test_a_fault_has_its_earthquakes_size_and_lies_beneath_the_epicentre(source, length, width, dip):
    fault = sized_fault(source)
    assert fault.length_km == pytest.approx(length, rel=0.01) and fault.dip == pytest.approx(dip, abs=0.1)
    assert fault.bottom_km - fault.top_km == pytest.approx(width * np.sin(np.radians(dip)), abs=0.2)
    assert fault.centre == pytest.approx((*source.epicentre, source.depth_km), abs=0.02)
