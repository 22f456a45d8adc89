"""The file of a fitted microtremor intensity model."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Any

from ...core.site.microtremor import Comparison, IntensityModel
from .envelope import reading_saved, write_saved

_KIND = "microtremor-model"
_VERSION = 1


def write_model(path: str | Path, model: IntensityModel, statistics: dict[str, Any]) -> None:
    """``statistics`` are for the reader's eyes: nothing is computed from them."""
    write_saved(path, _KIND, _VERSION, {**asdict(model), "fit": statistics})


def read_model(path: str | Path) -> IntensityModel:
    with reading_saved(path, _KIND, _VERSION) as document:
        constant, error, bandwidth = (
            None if document.get(key) is None else float(document[key]) for key in ("constant", "error", "bandwidth")
        )
        band = document["comparison"]
        vs = document.get("vs_range")
        return IntensityModel(
            constant,
            float(document["slowness"]),
            float(document["similarity"]),
            Comparison(float(band["low_hz"]), float(band["high_hz"]), band["quantity"]),
            error,
            (float(vs[0]), float(vs[1])) if vs else None,
            bandwidth,
        )
