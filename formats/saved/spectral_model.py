"""The file of a regression of intensity on spectra."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path

from ...core.source.spectral_intensity import SpectralModel
from .envelope import reading_saved, write_saved

_KIND = "spectral-intensity"
_VERSION = 1


def write_spectral_model(path: str | Path, model: SpectralModel) -> None:
    write_saved(path, _KIND, _VERSION, asdict(model))


def read_spectral_model(path: str | Path) -> SpectralModel:
    with reading_saved(path, _KIND, _VERSION) as document:
        low, high = map(float, document["intensity_range"])
        return SpectralModel(
            tuple(map(float, document["periods_s"])),
            {True: True, False: False}[document["logarithmic"]],
            float(document["constant"]),
            tuple(map(float, document["coefficients"])),
            float(document["rmse"]),
            (low, high),
            str(document.get("origin", "")),
        )
