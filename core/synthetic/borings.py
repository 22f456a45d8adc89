"""Boring logs of the synthetic city."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..site.boring_log import BoringLog, PenetrationTest, Stratum
from ..site.velocity import VsRelation
from .city import City, frequency_of

#: The ward that has borings of its own, counted from 0.
TOWN_WARD = 3
#: From the top: each stratum's name, class, share of the soil's travel time, and N-value on average ground.
_STRATA = (
    ("盛土（砂質土）", "sand", 0.2, 7.0),
    ("砂質シルト", "silt", 0.45, 4.0),
    ("シルト混り砂", "sand", 0.35, 17.0),
)
#: The first mode of ground that stiffens downward is about this much above the quarter-wavelength frequency.
_STIFFENING = 1.13


def boring_logs(city: City, count: int = 150) -> Iterator[BoringLog]:
    """Soil on gravel at the survey sites, as deep as it must be to resonate near the city's own frequency."""
    sites = city.scatter(count, city.random("sites"))
    return _logs(city, "SITE", sites, city.softness(sites), city.random("borings"))


def town_logs(city: City, count: int = 320) -> Iterator[BoringLog]:
    """One ward's own dense logs. They find a buried river and a terrace, which the city's coarser ground lacks."""
    generator = city.random("town")
    sites = city.scatter(2 * count * city.wards, generator)
    sites = sites[city.ward(sites) == TOWN_WARD][:count]
    east, north = sites.T
    from_river = north - (0.45 * east + 1.1 * np.sin(east / 1.3))
    from_terrace = np.hypot(east + 7, north + 7.5)
    detail = 2.4 * np.exp(-((from_river / 0.8) ** 2)) - 1.8 * np.exp(-((from_terrace / 1.8) ** 4))
    return _logs(city, "TOWN", sites, city.softness(sites) + detail, generator)


def _logs(
    city: City, name: str, sites: Array, softnesses: Array, generator: np.random.Generator
) -> Iterator[BoringLog]:
    ground = zip(*city.lonlat(sites), frequency_of(softnesses), softnesses)
    for number, (lon, lat, f0_hz, softness) in enumerate(ground, 1):
        log = BoringLog(f"{name}{number:03d}", lon, lat, elevation_m=round(12 - 3 * softness, 2), water_m=1.5)
        top = 0.0
        for stratum, soil, share, usual_n in _STRATA:
            n = max(round(usual_n * np.exp(generator.normal(-0.2 * softness, 0.15))), 1)
            bottom = round(top + VsRelation.ROAD_BRIDGE.vs(n, soil, top) * share * _STIFFENING / (4 * f0_hz), 2)
            depths = np.linspace(top, bottom, 2 * max(round(bottom - top), 1) + 1)[1::2]
            blows = np.maximum(n + generator.integers(-1, 2, len(depths)), 1).tolist()
            log.strata.append(Stratum(bottom, stratum))
            log.tests += [PenetrationTest(depth, value, value) for depth, value in zip(depths, blows)]
            top = bottom
        log.strata.append(Stratum(max(round(top + 5), 30), "砂礫"))
        log.tests += [PenetrationTest(float(depth), 50, 50) for depth in np.arange(top + 0.5, log.strata[-1].bottom_m)]
        yield log
