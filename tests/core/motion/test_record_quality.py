"""Defects planted in a synthetic motion."""

import numpy as np
import pytest
from shaken import MOTION, RATE_HZ, ringing, rounded

from seismic_intensity.core.motion.clipping import fills_digitiser, is_clipped
from seismic_intensity.core.motion.quality import sample_flags

PEAK = np.abs(MOTION).max()


@pytest.mark.parametrize("cut", [ringing, rounded])
def test_clipping_that_rests_on_no_value_is_found_at_any_level(cut):
    assert sample_flags(MOTION, RATE_HZ) == []
    assert sample_flags(cut(MOTION, PEAK / 3.5), RATE_HZ) == ["clipped"]


def test_clipping_on_one_side_is_found():
    assert is_clipped(np.maximum(MOTION[0], ringing(MOTION[0], PEAK / 3)))


@pytest.mark.parametrize("frequency_hz", [0.3, 1, 2.5, 5, 6.25, 100 / 12, 10, 25])
def test_a_steady_sine_wave_is_not_clipped(frequency_hz):
    time = np.arange(3000) / RATE_HZ
    assert not is_clipped(100 * np.sin(2 * np.pi * frequency_hz * time + 0.16) * (1 + time / 1e4))


def test_a_digitiser_is_full_when_counts_keep_coming_to_its_end():
    counts = MOTION / PEAK * 2**23
    assert fills_digitiser(rounded(2.2 * counts, 2**23))
    assert not fills_digitiser(0.95 * counts)
    assert not fills_digitiser(1.5 * counts)


@pytest.mark.parametrize("gains", [(10, 1, 1), (1, 0.1, 1), (1, 1, 10), (1, 1, 0.01)])
def test_a_component_with_a_wrong_gain_is_out_of_line(gains):
    assert sample_flags(MOTION * np.array(gains)[:, None], RATE_HZ) == ["unbalanced"]


def test_a_spike_is_out_of_line():
    motion = MOTION.copy()
    motion[2, 100] = 8 * PEAK
    assert sample_flags(motion, RATE_HZ) == ["unbalanced"]


def test_a_component_given_twice_is_found():
    assert sample_flags(MOTION[[0, 0, 2]], RATE_HZ) == ["repeated_component"]
