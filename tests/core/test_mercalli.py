"""Mercalli intensity from the peaks."""

import numpy as np
import pytest

from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.mercalli import PEAKS, MercalliConversion
from seismic_intensity.core.shaking.field import FieldErrors, ShakingField
from seismic_intensity.core.shaking.fields.mercalli_field import MercalliField
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.formats.rupture import read_rupture


def test_it_matches_usgs_at_every_station(shared):
    differences = []
    for folder in (shared / "world").glob("*_*"):
        table = np.genfromtxt(folder / "stations.csv", delimiter=",", names=True)
        conversion = MercalliConversion(Measure.PGV, read_rupture(folder / "rupture.json").mw)
        differences += (conversion.intensity(np.log(table["pgv_cms"])) - table["usgs_mmi"]).tolist()
    assert np.isfinite(differences).sum() > 732
    assert np.nanmax(np.abs(differences)) < 0.06


@pytest.mark.parametrize(
    ("peak", "mw", "value", "expected"),
    [
        (Measure.PGV, None, 100, 2.89 + 2 * 3.16),
        (Measure.PGV, 8.0, 1, 3.78 + 0.9 - 0.18 * 7.3),
        (Measure.PGA, 8.0, 10, 1.78 + 1.55),
        (Measure.PGA, None, 1000, -1.6 + 3 * 3.7),
        (Measure.PGA, None, 4000, 10),
        (Measure.PGA, None, 0.01, 1),
    ],
)
def test_the_published_lines(peak, mw, value, expected):
    assert MercalliConversion(peak, mw).intensity(np.log(value)) == pytest.approx(expected)


@pytest.mark.parametrize("peak", PEAKS)
def test_the_inverse(peak):
    conversion = MercalliConversion(peak, 6.5)
    intensities = np.linspace(1, 10, 91)
    assert conversion.intensity(conversion.ln_peak(intensities)) == pytest.approx(intensities)


@pytest.mark.parametrize("pgv", [0.7, 3.4, 20])
def test_the_deviation_is_that_of_converted_draws(pgv):
    random = np.random.default_rng(0)
    conversion = MercalliConversion(Measure.PGV)
    draws = conversion.intensity(random.normal(np.log(pgv), 0.5, 20_000)) + random.normal(0, 0.63, 20_000)
    estimate = conversion.estimate(Estimate(np.log([pgv]), np.array([0.25]), logarithmic=True), conversion.scatter)
    assert estimate.stddev == pytest.approx(draws.std(), rel=0.03)


class ExactPeaks(ShakingField):
    """20 cm/s everywhere, without any error."""

    measure = Measure.PGV

    def estimate(self, locations, *, with_variance):
        return Estimate(np.full(len(locations), np.log(20)), np.zeros(len(locations)), logarithmic=True)

    def errors(self, locations, count, generator):
        return FieldErrors(np.zeros((count, len(locations))), np.zeros(len(locations)))


def test_neighbours_share_the_conversions_scatter_and_distant_places_a_third_of_it():
    field = MercalliField(ExactPeaks(), MercalliConversion(Measure.PGV))
    locations = Sites(np.array([30.0, 30.002, 33.0]), np.zeros(3))
    assert field.estimate(locations, with_variance=True).stddev == pytest.approx(0.63)
    draws = field.errors(locations, 2000, np.random.default_rng(0)).shared
    assert draws.std(axis=0) == pytest.approx(0.63, rel=0.1)
    assert np.corrcoef(draws.T)[0, 1:] == pytest.approx([1, 1 / 3], abs=0.1)


def test_observed_intensities_have_that_scatter_in_them_already():
    field = MercalliField(ExactPeaks(), MercalliConversion(Measure.PGV), of_intensities=True)
    assert field.estimate(Sites(np.zeros(1), np.zeros(1)), with_variance=True).stddev == 0
