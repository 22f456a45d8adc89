"""The state of the self-updating attenuation relation, from which a later run resumes."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path

from ...core.geostat import Anisotropy, Structure, Variogram
from ...core.measures import Measure
from ...core.source.updating import Arrival, Prior, State
from .envelope import reading_saved, write_saved

_KIND = "attenuation-state"
_VERSION = 1


def write_state(path: str | Path, state: State) -> None:
    body = {
        "lon": state.lon,
        "lat": state.lat,
        "depth_km": state.depth_km,
        "measure": state.measure.value,
        "logarithmic": state.logarithmic,
        "prior": asdict(state.prior),
        "variogram": state.variogram and asdict(state.variogram),
        "stations": [arrival._asdict() for arrival in state.arrivals],
    }
    write_saved(path, _KIND, _VERSION, body)


def read_state(path: str | Path) -> State:
    with reading_saved(path, _KIND, _VERSION) as document:
        variogram = document["variogram"] or None
        if variogram:
            structures = tuple(Structure(**item) for item in variogram["structures"])
            anisotropy = Anisotropy(**variogram["anisotropy"])
            variogram = Variogram(variogram["nugget"], structures, anisotropy, variogram["secondary_nugget"])
        lon, lat, depth_km = (float(document[key]) for key in ("lon", "lat", "depth_km"))
        arrivals = tuple(
            Arrival(
                str(row["key"]),
                str(row["name"]),
                float(row["lon"]),
                float(row["lat"]),
                float(row["value"]),
                str(row["time"]),
            )
            for row in document["stations"]
        )
        prior = Prior(**{key: float(value) for key, value in document["prior"].items()})
        return State(
            lon, lat, depth_km, Measure(document["measure"]), bool(document["logarithmic"]), prior, variogram, arrivals
        )
