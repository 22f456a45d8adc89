"""Refits core/source/default_spectral_model.py to the real records, and prints its accuracy."""

from __future__ import annotations

import numpy as np

from scripts.harness import checkout

from seismic_intensity.core.motion import instrumental_intensity, response_spectra
from seismic_intensity.core.motion.record import SURFACE
from seismic_intensity.core.motion.spectra import PERIODS_S
from seismic_intensity.core.source.spectral_intensity import RegressionForm, fit_spectral_intensity
from seismic_intensity.formats.records import read_records

FOLDERS = ("knet-2025-hyuganada", "kiknet-2025-hyuganada", "jma-csv", "nied-misc")
# The paper's choice. AIC prefers more groups, whose alternating signs suit records but not a relation's smooth spectra.
FORM = RegressionForm(logarithmic=True, has_constant=True, groups=10)
TEMPLATE = '''"""The regression that ships with the plugin. Written by scripts/fits/default_spectral_model.py."""

from ..motion.spectra import PERIODS_S
from .spectral_intensity import SpectralModel

DEFAULT_MODEL = SpectralModel(
    periods_s=tuple(PERIODS_S.tolist()),
    logarithmic=True,
    constant={model.constant:.6f},
    coefficients=(
{coefficients}
    ),
    rmse={model.rmse:.3f},
    intensity_range=({model.intensity_range[0]:.2f}, {model.intensity_range[1]:.2f}),
    origin="{count} K-NET, KiK-net and JMA surface records, {most} of them of the 2025 Hyuganada earthquake",
)
#: In those records, the peak of the horizontal vector over the mean of the two components' peaks.
VECTOR_OVER_MEAN = {ratio:.2f}
'''


def measure_records() -> tuple[np.ndarray, ...]:
    """Each surface record's mean spectrum, vector spectrum, intensity, station and earthquake."""
    rows = []
    for record in read_records([checkout.SHARED_DATA / "waveforms" / name for name in FOLDERS], skip=lambda *_: None):
        if record.sensor == SURFACE:
            each, vector = response_spectra(record.horizontals, record.rate_hz)
            intensity = instrumental_intensity(record.acceleration, record.rate_hz)
            rows.append((each.mean(axis=0), vector, intensity, record.station, record.event))
    return tuple(map(np.array, zip(*rows)))


def main() -> None:
    spectra, vectors, intensity, stations, events = measure_records()
    fit = fit_spectral_intensity(PERIODS_S, spectra, intensity, stations, [FORM])
    by_aic = fit_spectral_intensity(PERIODS_S, spectra, intensity, stations)
    for name, one in (("Default", fit), (f"By AIC, {by_aic.candidates[0].form}", by_aic)):
        print(f"{name}: r {one.correlation(one.held_out):.4f}, RMSE {one.rmse(one.held_out):.3f} on stations left out")
    errors = (fit.held_out - intensity)[intensity >= 4.5]
    print(f"From 4.5 up: {len(errors)} records, bias {errors.mean():.2f}, RMSE {np.sqrt(np.mean(errors**2)):.2f}")
    is_main = np.char.startswith(events, "2025-01-13")
    main_only = fit_spectral_intensity(PERIODS_S, spectra[is_main], intensity[is_main], stations[is_main], [FORM])
    errors = main_only.model.predict(spectra[~is_main]) - intensity[~is_main]
    print(f"Other earthquakes: {len(errors)} records, bias {errors.mean():.2f}, RMSE {np.sqrt(np.mean(errors**2)):.2f}")
    text = TEMPLATE.format(
        model=fit.model,
        coefficients="\n".join(f"        {value:.6f}," for value in fit.model.coefficients),
        count=len(intensity),
        most=is_main.sum(),
        ratio=np.exp(np.log(vectors / spectra).mean()),
    )
    (checkout.ROOT / "core" / "source" / "default_spectral_model.py").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
