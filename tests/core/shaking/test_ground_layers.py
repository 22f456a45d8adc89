"""The own map where it knows, then the regional one, then average ground, each with its own coefficient."""

import numpy as np
import pytest

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.measures import INTENSITY_PER_LN, Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.ground_layers import LayeredSites
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.site import pgv_amplification

FRAME = LocalFrame(136.0, 36.0)
NAN = np.nan
SOFTER = float(np.log(pgv_amplification(150.0) / pgv_amplification(450.0)))


def sites(xy, own, regional, stddev=None):
    own, regional = (np.log(pgv_amplification(np.array(avs30, float))) for avs30 in (own, regional))
    layers = LayeredSites(len(own), own, regional, None if stddev is None else np.array(stddev))
    return Sites(*FRAME.lonlat(*np.array(xy, float).T), layers.best, layers=layers)


def fitted(stations, values):
    return fit_map(Evidence(stations, values, Measure.INTENSITY), Monitor(), may_invert=False, honours_stations=False)


def at_one_spot(fit, own, regional, stddev=None):
    return fit.at_points(sites([[1, 1]] * len(own), own, regional, stddev))


@pytest.fixture(scope="module")
def four_stations():
    """None of them is on a map."""
    return fitted(sites([[0, 0], [3, 0], [0, 3], [3, 3]], [NAN] * 4, [NAN] * 4), np.full(4, 5.0))


def test_each_kind_starts_from_its_usual_coefficient(four_stations):
    soft, stiff, soft_region, stiff_region, average, unknown = at_one_spot(
        four_stations, [150, 450, NAN, NAN, 350, NAN], [NAN, NAN, 150, 450, NAN, NAN]
    ).mean
    assert soft - stiff == pytest.approx(INTENSITY_PER_LN * SOFTER)
    assert soft_region - stiff_region == pytest.approx((soft - stiff) / 2)
    assert [average, unknown] == pytest.approx([5, 5])


def test_the_deviation_is_smaller_where_the_ground_is_better_known(four_stations):
    found = at_one_spot(four_stations, [350, 350, NAN, NAN], [350, 350, 350, NAN], [0.1, 0.25, NAN, NAN])
    assert found.stddev[0] < found.stddev[1] < found.stddev[3]
    assert found.stddev[0] < found.stddev[2] < found.stddev[3]


def test_distant_stations_with_a_weak_regional_map_do_not_dilute_the_towns():
    random = np.random.default_rng(0)
    xy = np.vstack([random.uniform(0, 4, (4, 2)), random.uniform(20, 300, (300, 2))])
    own = np.append([150, 220, 330, 450], np.full(300, NAN))
    stations = sites(xy, own, np.exp(random.normal(np.log(350), 0.4, 304)))
    planted = np.where(stations.layers.is_own, 0.9, 0.2) * stations.site
    fit = fitted(stations, 4 + planted + random.normal(0, 0.1, 304))
    soft, stiff, soft_region, stiff_region = at_one_spot(fit, [150, 450, NAN, NAN], [350, 350, 150, 450]).mean
    assert (soft - stiff) / SOFTER == pytest.approx(0.9, abs=0.15)
    assert (soft_region - stiff_region) / SOFTER == pytest.approx(0.2, abs=0.05)
