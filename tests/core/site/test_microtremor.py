import shutil
import subprocess

import numpy as np
import pytest
from scipy import signal

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.site.microtremor import (
    PUBLISHED,
    Comparison,
    FrequencyGrid,
    Recording,
    Settings,
    Spectrum,
    analyse,
    fit_intensity,
)
from seismic_intensity.core.site.microtremor.model import ranks
from seismic_intensity.core.site.microtremor.peak import find_peak
from seismic_intensity.core.site.microtremor.similarity import Similarity
from seismic_intensity.core.site.microtremor.windows import detrended, tukey
from seismic_intensity.core.synthetic.fields import accelerogram
from seismic_intensity.core.synthetic.microtremor import microtremor


def noise(site_hz=2.0, rate_hz=100.0, seconds=600, seed=0):
    return microtremor(site_hz, rate_hz, seconds, np.random.default_rng(seed))


def quake(site_hz=2.0):
    return accelerogram(5.0, site_hz, 100.0, 60, np.random.default_rng(1))


@pytest.mark.parametrize("share", [0, 0.1, 1])
def test_taper_and_detrending_equal_scipys(share):
    assert tukey(501, share) == pytest.approx(signal.windows.tukey(501, share), abs=1e-12)
    assert detrended(noise(seconds=3)) == pytest.approx(signal.detrend(noise(seconds=3)))


def test_smoothing_equals_the_formula():
    grid, lines = FrequencyGrid(count=30), np.fft.rfftfreq(8192, 0.01)
    amplitudes = np.random.default_rng(0).uniform(1, 2, len(lines))
    x = 40 * np.log10(lines[1:] / grid.frequencies[:, None])
    weights = (np.sin(x) / x) ** 4
    assert grid.smooth(amplitudes, 8192, 100.0) == pytest.approx(weights @ amplitudes[1:] / weights.sum(1), rel=2e-3)


@pytest.mark.parametrize(("site_hz", "rate_hz"), [(0.8, 50), (3.0, 100), (9.0, 200)])
def test_a_planted_peak_is_found_whatever_the_rate(site_hz, rate_hz):
    result = analyse(Recording(noise(site_hz, rate_hz, 1200) + 1e4, rate_hz))
    assert result.peak.frequency_hz == pytest.approx(site_hz, rel=0.035)
    assert result.peak.is_reliable and result.peak.is_clear and result.rejected == 0


def test_amplitude_is_the_root_of_the_power_density():
    for rate_hz, window_s in ((50, 20), (200, 80)):
        white = np.random.default_rng(0).normal(size=(3, 800 * rate_hz)) * np.sqrt(rate_hz / 2)
        result = analyse(Recording(white, rate_hz), Settings(window_s=window_s))
        # The mean of a chi variable with four degrees of freedom is 0.94 of its RMS.
        assert result.spectrum.amplitude[100:].mean() == pytest.approx(0.94, rel=0.02)
        assert not result.peak.is_clear


def test_transients_and_gaps_are_left_out():
    samples = noise()
    clean = analyse(Recording(samples, 100))
    for start in (5000, 21000, 45000):
        samples[0, start : start + 100] += 50 * samples.std() * np.sin(np.arange(100) * 0.5)
    samples[2, 30000] = np.nan
    result, kept = (analyse(Recording(samples, 100), Settings(rejection=limit)) for limit in (4, 0))
    assert (result.rejected, kept.rejected, result.flags) == (4, 1, ("gaps",))
    assert result.spectrum.ratio[160] == pytest.approx(clean.spectrum.ratio[160], rel=0.05)
    assert kept.spectrum.ratio[160] > 1.2 * clean.spectrum.ratio[160]


def test_what_was_not_recorded_is_not_invented():
    slow = analyse(Recording(noise(rate_hz=20, seconds=30), 20))
    frequencies = slow.spectrum.grid.frequencies
    assert np.array_equal(np.isnan(slow.spectrum.ratio), frequencies > 10)
    assert slow.flags == ("short",) and not slow.peak.is_reliable
    assert not Similarity([slow.spectrum], Comparison()).is_covered[0]
    flat = analyse(Recording(noise() * [[1], [1], [0]] + 7, 100))
    assert flat.peak is None and flat.flags == ("no_vertical",)
    for samples in (noise(seconds=5), noise() * [[0], [1], [1]]):
        with pytest.raises(InputError):
            analyse(Recording(samples, 100))


def test_each_sesame_check_can_fail_alone():
    frequencies = np.geomspace(0.1, 20, 400)

    def failed(f0=1.5, height=4.0, floors=(1.0, 1.0), spread=0.1, window_s=60, shift=0.0, count=20):
        def curve(centre):
            floor = np.where(frequencies < centre, *floors)
            return np.log(floor + (height - floor) * np.exp(-(np.log(frequencies / centre) ** 2) / 0.2))

        logs = np.array([curve(f0 * (1 + shift * (-1) ** row)) for row in range(count)])
        peak = find_peak(frequencies, logs, spread + 0 * frequencies, window_s, frequencies > 0)
        return [number for number, passed in enumerate(peak.reliability + peak.clarity, 1) if not passed]

    assert failed() == []
    assert failed(window_s=6, count=40) == [1]
    assert failed(count=2) == [2]
    assert failed(spread=0.7) == [3, 9]
    assert (failed(floors=(2.5, 1)), failed(floors=(1, 2.5))) == ([4], [5])
    assert failed(height=1.9, floors=(0.5, 0.5)) == [6]
    assert failed(spread=np.clip(0.25 + np.log(frequencies / 1.5), 0, 0.5)) == [7]
    assert failed(shift=0.12) == [8]
    assert failed(spread=0.6) == [9]


def cosine(spectrum, motion, rate_hz=100.0, comparison=None):
    return Similarity([spectrum], comparison or Comparison()).to(motion, rate_hz)[0]


def test_the_cosine_is_that_over_evenly_spaced_frequencies():
    grid, impulse = FrequencyGrid(), np.zeros((2, 6000))
    impulse[:, 3000] = 1
    even = np.linspace(0.5, 10, 20001)
    for quantity, power in (("acceleration", -1), ("velocity", 0), ("displacement", 1)):
        spectrum = Spectrum(grid, 1 / grid.frequencies, grid.frequencies, quantity)
        expected = np.mean(even**power) / np.sqrt(np.mean(even ** (2 * power)))
        assert cosine(spectrum, impulse) == pytest.approx(expected, abs=1e-3)


def test_rate_length_grid_and_quantity_do_not_change_the_similarity():
    samples, motion = noise(), quake()
    spectrum = analyse(Recording(samples, 100, "velocity")).spectrum
    expected = cosine(spectrum, motion)
    derivative = np.fft.irfft(np.fft.rfft(samples) * 2j * np.pi * np.fft.rfftfreq(samples.shape[1], 0.01))
    others = [
        analyse(Recording(derivative, 100, "acceleration")),
        analyse(Recording(signal.resample(samples, 30000, axis=1), 50, "velocity")),
        analyse(Recording(samples, 100, "velocity"), Settings(FrequencyGrid(0.3, 30, 90), 20)),
    ]
    mixed = Similarity([other.spectrum for other in others] + [None], Comparison()).to(motion, 100.0)
    assert mixed[:3] == pytest.approx(expected, abs=0.004) and np.isnan(mixed[3])
    assert cosine(spectrum, signal.resample(motion, 12000, axis=1), 200.0) == pytest.approx(expected, abs=1e-3)
    assert cosine(spectrum, np.pad(motion, ((0, 0), (0, 20000)))) == pytest.approx(expected, abs=1e-3)
    assert abs(cosine(analyse(Recording(samples, 100)).spectrum, motion) - expected) > 0.02
    with pytest.raises(InputError, match="coarsely"):
        cosine(spectrum, motion, 20.0)


def test_the_published_equation():
    assert PUBLISHED.predict(250.0, 0.8) == 3.3741 + 138.4248 / 250 + 0.4811 * 0.8
    assert PUBLISHED.anchored(5.0, [200, 400], [0.2, 0.9]).predict([200, 400], [0.2, 0.9]).mean() == pytest.approx(5)
    assert ranks(np.array([4.0, np.nan, 5.0, 4.0])) == [2, None, 1, 2]


def observations(events, effect=0.5):
    random = np.random.default_rng(4)
    vs, cosines, event = random.uniform(120, 600, 45), random.uniform(0.3, 1, 45), np.arange(45) % events
    return 3 + event + 140 / vs + effect * cosines + random.normal(0, 0.1, 45), vs, cosines, event


@pytest.mark.parametrize("events", [1, 3])
def test_the_regression_equals_r(events, tmp_path):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    data = observations(events)
    np.savetxt(tmp_path / "data.txt", np.column_stack(data))
    script = """
        d <- read.table("data.txt"); e <- 1 * outer(d$V4, sort(unique(d$V4)), "==")
        m <- lm(V1 ~ 0 + I(1 / V2) + V3 + e, d); alone <- lm(V1 ~ 0 + I(1 / V2) + e, d)
        loo <- function(m) sqrt(mean(rstandard(m, type = "predictive")^2))
        r2 <- 1 - deviance(m) / deviance(lm(V1 ~ 0 + e, d))
        cat(sprintf("%.15g", c(coef(summary(m)), r2, loo(m), loo(alone))))"""
    (tmp_path / "fit.R").write_text(script, encoding="ascii")
    output = subprocess.run(["Rscript", "fit.R"], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    fit = fit_intensity(*data)
    full = fit.full
    ours = [*full.coefficients, *full.standard_errors, *full.t, *full.p, full.r2, full.loo_rmse, fit.vs_only.loo_rmse]
    assert ours == pytest.approx([float(word) for word in output.split()], rel=1e-9)
    assert fit.similarity_helps


def test_a_useless_similarity_is_called_so():
    intensity, vs, cosines, _ = observations(1, effect=0)
    assert not fit_intensity(intensity, vs, cosines).similarity_helps
    assert fit_intensity(intensity, vs, 0 * cosines + 0.7).full is None
    for data, cause in (
        ((intensity, 0 * vs + 300, cosines), "Vs is the same"),
        ((intensity[:4], vs[:4], cosines[:4]), "too few"),
    ):
        with pytest.raises(InputError, match=cause):
            fit_intensity(*data)
