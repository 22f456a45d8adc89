import csv

import numpy as np
import pytest

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.motion.intensity import instrumental_intensity
from seismic_intensity.core.motion.peaks import Components, ground_velocity, peak, si_value
from seismic_intensity.core.motion.quality import sample_flags
from seismic_intensity.core.scale import JMA, reported_intensity


def circle(hz, rate_hz, seconds=60):
    phase = 2 * np.pi * hz * np.arange(seconds * rate_hz) / rate_hz
    return 100 * np.array([np.sin(phase), np.cos(phase)])


def test_the_reference_measures(shared):
    motion = np.loadtxt(shared / "models/intensity_motion.csv", delimiter=",", skiprows=1)[:, 1:].T
    rows = list(csv.DictReader((shared / "models/ref_intensity_measures.csv").read_text("utf-8").splitlines()))
    assert len(rows) >= 5
    for row in rows:
        scaled = motion * float(row["scale_factor"])
        raw = instrumental_intensity(scaled, 100)
        assert raw == pytest.approx(float(row["intensity_raw"]), abs=1e-5)
        assert (reported_intensity(raw), JMA.names[JMA.index_of(raw)]) == (
            float(row["intensity_reported"]),
            row["class"],
        )
        for index, name in enumerate(("si_ns_cms", "si_ew_cms")):
            assert si_value(scaled[[index, index]], 100, Components.LARGER) == pytest.approx(
                float(row[name]), rel=0.002
            )


@pytest.mark.parametrize("rate_hz", [50, 100, 200])
@pytest.mark.parametrize("hz", [0.2, 0.5, 2, 10])
def test_circular_motion_has_the_intensity_of_the_filter_s_gain(hz, rate_hz):
    y = hz / 10
    high = 1 + 0.694 * y**2 + 0.241 * y**4 + 0.0557 * y**6 + 0.009664 * y**8 + 0.00134 * y**10 + 0.000155 * y**12
    gain = np.sqrt((1 - np.exp(-((hz / 0.5) ** 3))) / hz / high)
    assert instrumental_intensity(circle(hz, rate_hz), rate_hz) == pytest.approx(2 * np.log10(100 * gain) + 0.94)


def test_the_conventions_for_components():
    series = np.outer([3, -4, 12], [0, 1, -0.5])
    assert [peak(series, convention) for convention in Components] == pytest.approx([4, 5, 13, 12**0.5])


def test_velocity_is_the_integral_of_acceleration():
    time = np.arange(-2000, 2000) / 100
    velocity = np.exp(-(time**2) / 4) * np.sin(6 * time)
    acceleration = np.exp(-(time**2) / 4) * 6 * np.cos(6 * time) - time / 2 * velocity
    np.testing.assert_allclose(ground_velocity(acceleration, 100), velocity, atol=1e-6)


@pytest.mark.parametrize("motion", [np.zeros((3, 500)), np.ones((3, 20)), np.full((3, 500), np.nan)])
def test_a_record_without_motion_has_no_intensity(motion):
    with pytest.raises(InputError):
        instrumental_intensity(motion, 100)


def test_flags():
    motion = np.random.default_rng(0).normal(0, 100, (3, 3000))
    assert sample_flags(motion, 100) == []
    assert sample_flags(motion.clip(-250, 250), 100) == ["clipped"]
    assert sample_flags(motion * [[1], [0], [1]], 100) == ["dead_component"]
    assert sample_flags(100 * motion[:2], 10) == ["no_vertical", "low_rate", "implausible"]
