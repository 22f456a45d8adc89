"""The variogram file."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.geostat import Anisotropy, Structure, Variogram
from ...core.geostat.attenuation_trend import AttenuationTrend
from ...core.i18n import tr
from .envelope import reading_saved, write_saved

_KIND = "variogram"
_VERSION = 1
_TRANSFORMS = {"none": False, "log": True}


@dataclass(frozen=True)
class VariogramFile:
    """A variogram and what it was fitted to; None where the file does not say.

    ``trend`` is a polynomial's order or an attenuation relation. ``drifts`` counts the external drifts.
    """

    variogram: Variogram
    logarithmic: bool | None = None
    secondary_logarithmic: bool | None = None
    trend: int | AttenuationTrend | None = None
    drifts: int = 0
    fit: dict[str, Any] | None = None


def _keys(structure: Structure, *, has_secondary: bool) -> list[str]:
    keys = ["model", "sill", "range_km"]
    if structure.model == "matern":
        keys.append("smoothness")
    if has_secondary:
        keys += ["secondary_sill", "rho"]
    return keys


def write_variogram(path: str | Path, content: VariogramFile | Variogram) -> None:
    content = content if isinstance(content, VariogramFile) else VariogramFile(content)
    variogram = content.variogram
    has_secondary = variogram.secondary_total_sill > 0
    body: dict[str, Any] = {"nugget": variogram.nugget, "structures": []}
    for item in variogram.structures:
        body["structures"].append({key: getattr(item, key) for key in _keys(item, has_secondary=has_secondary)})
    if has_secondary:
        body["secondary_nugget"] = variogram.secondary_nugget
    if variogram.anisotropy.ratio < 1:
        body["anisotropy"] = asdict(variogram.anisotropy)
    for key, is_log in (("transform", content.logarithmic), ("secondary_transform", content.secondary_logarithmic)):
        if is_log is not None:
            body[key] = "log" if is_log else "none"
    if isinstance(content.trend, AttenuationTrend):
        body["trend"] = {"kind": "attenuation", **asdict(content.trend)}
    elif content.trend is not None:
        body["trend"] = {"kind": "polynomial", "order": content.trend, "drifts": content.drifts}
    if content.fit:
        body["fit"] = content.fit
    write_saved(path, _KIND, _VERSION, body)


def read_variogram(path: str | Path) -> VariogramFile:
    with reading_saved(path, _KIND, _VERSION) as document:
        structures = tuple(
            Structure(
                item["model"].lower().replace("é", "e"),
                float(item["sill"]),
                float(item["range_km"]),
                **{key: float(item[key]) for key in ("smoothness", "secondary_sill", "rho") if key in item},
            )
            for item in document["structures"]
        )
        stretch = document.get("anisotropy")
        anisotropy = Anisotropy(float(stretch["azimuth"]), float(stretch["ratio"])) if stretch else Anisotropy()
        nuggets = [float(document.get(key, 0.0)) for key in ("nugget", "secondary_nugget")]
        trend = document.get("trend") or {}
        return VariogramFile(
            Variogram(nuggets[0], structures, anisotropy, nuggets[1]),
            _is_log(document.get("transform")),
            _is_log(document.get("secondary_transform")),
            _trend(trend) if trend else None,
            int(trend.get("drifts", 0)),
            document.get("fit"),
        )


def _is_log(transform: str | None) -> bool | None:
    if transform is not None and transform not in _TRANSFORMS:
        raise InputError(tr('The transform "{name}" is unknown. Use "none" or "log".', name=transform))
    return None if transform is None else _TRANSFORMS[transform]


def _trend(entry: dict[str, Any]) -> int | AttenuationTrend:
    if entry["kind"] == "polynomial" and entry["order"] in (0, 1, 2):
        return int(entry["order"])
    if entry["kind"] != "attenuation":
        raise InputError(tr('The trend must be "attenuation", or "polynomial" of order 0, 1 or 2.'))
    numbers = {key: float(entry[key]) for key in ("lon", "lat", "depth_km", "b0", "b1", "saturation_km")}
    return AttenuationTrend(**numbers, covariance=tuple(tuple(map(float, row)) for row in entry["covariance"]))
