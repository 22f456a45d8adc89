import csv

import numpy as np
import pytest
from scipy import signal, stats

from scripts.fits.default_spectral_model import FORM, measure_records

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.motion import response_spectra
from seismic_intensity.core.motion.spectra import PERIODS_S, jma_high_pass, long_period_class, long_period_response
from seismic_intensity.core.source.default_spectral_model import DEFAULT_MODEL
from seismic_intensity.core.source.spectral_intensity import RegressionForm, fit_spectral_intensity
from seismic_intensity.formats.records import read_records


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.7])
@pytest.mark.parametrize("period", [0.04, 1.0, 10.0])
def test_spectra_equal_scipys_simulation(period, damping):
    motion, omega = np.random.default_rng(0).normal(size=(2, 600)), 2 * np.pi / period
    oscillator = [1, 2 * damping * omega, omega**2]
    systems = {
        "absolute": (np.trim_zeros(oscillator[1:], "f"), oscillator),
        "pseudo": (oscillator[2:], oscillator),
    }
    for kind, system in systems.items():
        series = np.array([signal.lsim(system, row, np.arange(600) / 100)[1] for row in motion])
        each, vector = response_spectra(motion, 100, [period], damping, kind)
        assert [*each[:, 0], *vector] == pytest.approx([*np.abs(series).max(axis=1), np.hypot(*series).max()], rel=1e-6)


def test_the_high_pass_has_jmas_coefficients():
    motion = np.random.default_rng(0).normal(size=2000)
    expected = signal.lfilter(0.997721867867 * np.array([1, -2, 1]), [1, -1.995438545842, 0.995448925627], motion)
    assert jma_high_pass(motion, 100) == pytest.approx(expected, abs=1e-6)


def test_long_period_class_of_circular_motion_at_resonance():
    time = np.arange(40_000) / 50
    ramp, omega = np.minimum(time / 100, 1), 2 * np.pi / 4
    velocity = long_period_response(10 * ramp * np.array([np.sin(omega * time), np.cos(omega * time)]), 50)
    assert velocity.max() == pytest.approx(10 / omega * np.hypot(1, 10), rel=0.002)
    assert long_period_class([4.99, 5, 15, velocity.max(), 100]).tolist() == [0, 1, 2, 3, 4]


def test_long_period_response_matches_pyshindo(shared):
    motion = np.loadtxt(shared / "models" / "intensity_motion.csv", delimiter=",", skiprows=1).T[-3:]
    assert long_period_response(motion, 100).max() == pytest.approx(96.2636, rel=1e-4)


def test_spectra_match_jmas_own(shared):
    tables = sorted((shared / "waveforms" / "jma-csv" / "official-spectra").glob("*.csv"))
    worst = 0
    for path in tables:
        (record,) = read_records(list(path.parent.parent.glob(f"acc*{path.name[:5]}.csv")))
        header, *rows = csv.reader(path.read_text("cp932").splitlines()[5:])
        periods, *columns = np.array(rows, float).T
        # JMA took five minutes. One file starts a minute earlier, and one ends while light damping still rings.
        motion = jma_high_pass(record.acceleration[:, -30_000:], record.rate_hz)
        for start in range(0 if motion.shape[1] == 30_000 else 8, 16, 4):
            damping, kind = float(header[start + 1][:5]), "velocity" if "velsp" in path.name else "absolute"
            found = np.vstack(response_spectra(motion, record.rate_hz, periods, damping, kind))
            worst = max(worst, np.abs(found / columns[start : start + 4] - 1).max())
    assert len(tables) == 6 and worst < 0.0003


def planted(count=300):
    random = np.random.default_rng(3)
    spectra = np.exp(random.normal(3, 1, (count, 1)) + random.normal(0, 0.15, (count, 81)).cumsum(axis=1))
    means = np.column_stack([part.mean(axis=1) for part in np.array_split(np.log(spectra), 5, axis=1)])
    return spectra, 0.5 + means @ [0.1, 0.3, 0.5, -0.1, 0.05] + random.normal(0, 0.02, count)


def test_aic_finds_a_planted_regression():
    spectra, intensity = planted()
    fit = fit_spectral_intensity(PERIODS_S, spectra, intensity, np.arange(300))
    assert len(fit.candidates) == 32 and fit.candidates[0].form in (
        RegressionForm(logarithmic=True, has_constant=True, groups=5),
        RegressionForm(logarithmic=True, has_constant=True, groups=10),
    )
    fit = fit_spectral_intensity(
        PERIODS_S, spectra, intensity, np.arange(300), [RegressionForm(logarithmic=True, has_constant=True, groups=5)]
    )
    errors = intensity - fit.candidates[0].fitted
    assert fit.candidates[0].aic == pytest.approx(-2 * stats.norm.logpdf(errors, 0, errors.std()).sum() + 2 * 7)
    assert fit.model.coefficients == pytest.approx([0.1, 0.3, 0.5, -0.1, 0.05], abs=0.015)
    assert fit.model.rmse == pytest.approx(0.02, rel=0.15)
    assert fit.model.predict(spectra) == pytest.approx(fit.candidates[0].fitted)


def test_a_stations_other_records_do_not_flatter_the_error():
    spectra, intensity = (np.repeat(part, 10, axis=0) for part in planted(30))
    fit = fit_spectral_intensity(
        PERIODS_S,
        spectra,
        intensity,
        np.repeat(np.arange(30), 10),
        [RegressionForm(logarithmic=True, has_constant=True, groups=40)],
    )
    assert fit.rmse(fit.candidates[0].fitted) < 1e-9 and fit.model.rmse > 0.02


def test_too_few_stations_are_refused():
    with pytest.raises(InputError, match="10 stations"):
        fit_spectral_intensity(PERIODS_S, *planted(9), np.arange(9))


def test_the_default_model_is_the_fit_to_the_real_records(shared):
    spectra, _, intensity, stations, _ = measure_records()
    for forms in (None, [FORM]):
        fit = fit_spectral_intensity(PERIODS_S, spectra, intensity, stations, forms)
        assert fit.correlation(fit.held_out) >= 0.989
    assert DEFAULT_MODEL.predict(spectra) == pytest.approx(fit.model.predict(spectra), abs=1e-4)
