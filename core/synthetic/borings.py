"""Boring logs of the synthetic city."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..site.boring_log import BoringLog, PenetrationTest, Stratum
from ..site.velocity import VsRelation
from .city import City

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
    generator = city.random("borings")
    ground = zip(*city.lonlat(sites), city.predominant_frequency(sites), city.softness(sites))
    for number, (lon, lat, f0_hz, softness) in enumerate(ground, 1):
        log = BoringLog(f"SITE{number:03d}", lon, lat, elevation_m=round(12 - 3 * softness, 2), water_m=1.5)
        top = 0.0
        for name, soil, share, usual_n in _STRATA:
            n = max(round(usual_n * np.exp(generator.normal(-0.2 * softness, 0.15))), 1)
            bottom = round(top + VsRelation.ROAD_BRIDGE.vs(n, soil, top) * share * _STIFFENING / (4 * f0_hz), 2)
            depths = np.linspace(top, bottom, 2 * max(round(bottom - top), 1) + 1)[1::2]
            blows = np.maximum(n + generator.integers(-1, 2, len(depths)), 1).tolist()
            log.strata.append(Stratum(bottom, name))
            log.tests += [PenetrationTest(depth, value, value) for depth, value in zip(depths, blows)]
            top = bottom
        log.strata.append(Stratum(max(round(top + 5), 30), "砂礫"))
        log.tests += [PenetrationTest(float(depth), 50, 50) for depth in np.arange(top + 0.5, log.strata[-1].bottom_m)]
        yield log
