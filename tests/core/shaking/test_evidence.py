"""What ``Evidence`` says beside its values: the relation, and how sure each reading is."""

from dataclasses import replace

import numpy as np

from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import DEFAULT_MONITOR
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Fault, Magnitude, Source, relations

SOURCE = Source((135.0, 35.0), 12.0, Magnitude(6.6, "Mw"), Fault.point(135.0, 35.0, 12.0))
STATIONS = Sites(np.array([135.3, 135.35, 135.4, 135.3]), np.array([35.0, 35.1, 34.95, 34.9]))


def _fitted(evidence):
    return fit_map(evidence, DEFAULT_MONITOR, may_invert=False, honours_stations=True)


def _median(relation, sites):
    ground = relations.Sites.at(SOURCE, sites.lon, sites.lat, np.full(len(sites), 350.0))
    return relation.predict(Measure.PGV, SOURCE, ground).mean


def test_stations_that_agree_with_the_given_relation_leave_its_curve_alone():
    relation = relations.Kanno2006()
    evidence = Evidence(STATIONS, _median(relation, STATIONS), Measure.PGV, SOURCE, relation=relation)
    places = Sites(np.array([135.0, 137.0]), np.array([35.0, 35.0]))
    assert np.allclose(_fitted(evidence).at_points(places).mean, _median(relation, places), atol=0.01)
    usual = _fitted(Evidence(STATIONS, evidence.values, Measure.PGV, SOURCE))
    assert np.abs(usual.at_points(places).mean - _median(relation, places)).max() > 0.1


def test_a_reading_with_an_error_of_its_own_moves_the_map_less():
    evidence = Evidence(STATIONS, np.array([5.9, 4.5, 4.4, 4.6]), Measure.INTENSITY, SOURCE)
    at_first = [
        _fitted(replace(evidence, error_variance=np.array([error, 0, 0, 0]))).at_points(STATIONS).mean[0]
        for error in (0.0, 0.25, 25.0)
    ]
    assert abs(at_first[0] - 5.9) < 0.01
    assert at_first[0] - 0.3 > at_first[1] > at_first[2] + 0.1
    assert at_first[2] < 4.9
