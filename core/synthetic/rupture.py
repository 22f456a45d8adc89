"""The synthetic earthquake's fault, and what a regional network sees of it."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..measures import Measure
from ..source import Fault, Magnitude, Source
from ..source.fault import heading
from ..source.magnitude import MJ
from ..source.relations import MorikawaFujiwara2013, Sites
from .city import City
from .fields import RandomField

STRIKE = 150.0
LENGTH_KM = 26.0
WIDTH_KM = 13.0
TOP_KM = 2.0
_STATIONS = 200
_SHEAR_KMS = 3.5


def trace(city: City) -> Array:
    return city.epicentre + np.outer([-0.4, 0.6], LENGTH_KM * heading(STRIKE))


def regional_reports(city: City) -> dict[str, Array]:
    """Stations all round the fault, which the city's own are not."""
    generator = city.random("regional")
    places = city.epicentre + heading(generator.uniform(0, 360, _STATIONS)) * generator.uniform(2, 70, (_STATIONS, 1))
    (lon, lat), vs30 = city.lonlat(places), city.avs30(places).round()
    fault = Fault.from_trace(*city.lonlat(trace(city)), WIDTH_KM, top_km=TOP_KM)
    source = Source(magnitude=Magnitude(city.mj, MJ), fault=fault)
    sites = Sites.at(source, lon, lat, vs30)
    relation = MorikawaFujiwara2013()
    common = 0.2 * RandomField(10.0, generator)(places) + generator.normal(0, 0.15, _STATIONS)
    travel_s = np.hypot(np.linalg.norm(places - city.epicentre, axis=1), city.depth_km) / _SHEAR_KMS
    intensity, pga = (
        relation.predict(measure, source, sites).mean + common + generator.normal(0, 0.1, _STATIONS)
        for measure in (Measure.INTENSITY, Measure.PGA)
    )
    return {
        "station": np.array([f"SYNR{number:03d}" for number in range(1, _STATIONS + 1)]),
        "lon": lon.round(4),
        "lat": lat.round(4),
        "arrival_s": (travel_s + 20 + generator.exponential(20, _STATIONS)).round(1),
        "intensity": intensity.round(1),
        "pga_gal": np.exp(pga).round(1),
        "avs30": vs30,
    }
