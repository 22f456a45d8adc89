"""The regression that ships with the plugin. Written by scripts/fits/default_spectral_model.py."""

from ..motion.spectra import PERIODS_S
from .spectral_intensity import SpectralModel

DEFAULT_MODEL = SpectralModel(
    periods_s=tuple(PERIODS_S.tolist()),
    logarithmic=True,
    constant=0.471800,
    coefficients=(
        0.738459,
        -0.283178,
        -0.103442,
        0.097019,
        0.089454,
        0.201825,
        0.079507,
        0.035903,
        0.062049,
        -0.061791,
    ),
    rmse=0.131,
    intensity_range=(-0.85, 6.48),
    origin="256 K-NET, KiK-net and JMA surface records, 236 of them of the 2025 Hyuganada earthquake",
)
#: In those records, the peak of the horizontal vector over the mean of the two components' peaks.
VECTOR_OVER_MEAN = 1.22
