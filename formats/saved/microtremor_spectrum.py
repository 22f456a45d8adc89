"""A site's spectrum as the text of one attribute, which any layer with long text fields can hold."""

from __future__ import annotations

import base64
import json
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ...core.site.microtremor import FrequencyGrid, Spectrum

_FORMAT = "seismic-intensity/microtremor-spectrum"
_VERSION = 1
_GRID_KEYS = ("low_hz", "high_hz", "count", "bandwidth")
_grid = lru_cache(maxsize=16)(FrequencyGrid)


class NewerSpectrum(FormatError):
    """Written by a later release. Unlike a damaged row, it is no reason to carry on with the others."""


def _packed(values: Array) -> str:
    return base64.b64encode(np.minimum(values, 1e38).astype("<f4").tobytes()).decode("ascii")


def encode_spectrum(spectrum: Spectrum) -> str:
    """JSON in which each curve is little-endian 32-bit floats in Base64."""
    document = {
        "format": _FORMAT,
        "version": _VERSION,
        **{key: getattr(spectrum.grid, key) for key in _GRID_KEYS},
        "quantity": spectrum.quantity,
        "amplitude": _packed(spectrum.amplitude),
        "hv": _packed(spectrum.ratio),
    }
    return json.dumps(document, separators=(",", ":"))


def decode_spectrum(value: Any) -> Spectrum:
    """``value`` is the text, or the mapping into which some providers parse it."""
    try:
        document = json.loads(value) if isinstance(value, str) else value
        version = document["version"] if document["format"] == _FORMAT else 0
        if 1 <= version <= _VERSION:
            *band, count, bandwidth = (float(document[key]) for key in _GRID_KEYS)
            amplitude, ratio = (np.frombuffer(base64.b64decode(document[key]), "<f4") for key in ("amplitude", "hv"))
            if not (amplitude < 0).any():
                return Spectrum(_grid(*band, int(count), bandwidth), amplitude, ratio, document["quantity"])
    except (InputError, KeyError, TypeError, ValueError, OverflowError, RecursionError):
        version = 0
    if version > _VERSION:
        raise NewerSpectrum(
            tr(
                "The spectra have format version {version}, and this plugin reads up to version {newest}. Update the "
                "plugin.",
                version=version,
                newest=_VERSION,
            )
        )
    raise FormatError(
        tr("The stored spectrum is damaged or cut short, as by a shapefile. Compute it again, and save as GeoPackage.")
    )
