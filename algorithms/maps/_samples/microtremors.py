"""A microtremor survey of the district around the most central station, with questionnaire intensities."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ....core.i18n import tr
from ....core.synthetic.city import City
from ....core.synthetic.microtremor import microtremor
from ....formats.microtremor.saf import saf_text
from ...framework import parameters as p
from . import write_csv

_SITES = 24
_RATE_HZ = 50.0
_SECONDS = 240.0
_REACH_KM = 3.0


def results() -> list[p.Declaration]:
    return [
        p.path_result("MICROTREMORS", tr("Folder of microtremor recordings"), is_folder=True),
        p.path_result("MICROTREMOR_SITES", tr("Microtremor sites")),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    generator = city.random("microtremors")
    recordings = folder / "microtremors"
    centre = city.stations[np.linalg.norm(city.stations, axis=1).argmin()]
    places = centre + np.vstack([[0, 0], generator.uniform(-_REACH_KM, _REACH_KM, (_SITES - 1, 2))])
    codes = [f"MT{number:02d}" for number in range(1, _SITES + 1)]
    recordings.mkdir()
    for code, site_hz in zip(codes, city.predominant_frequency(places)):
        counts = np.rint(100 * microtremor(site_hz, _RATE_HZ, _SECONDS, generator)).astype(int)
        (recordings / f"{code}.saf").write_bytes(saf_text(counts, _RATE_HZ, code, "SYNTHETIC").encode("ascii"))
    lon, lat = city.lonlat(places)
    sites = {
        "site": codes,
        "lon": lon,
        "lat": lat,
        "file": [f"{code}.saf" for code in codes],
        "vs": city.avs30(places).round(),
        "intensity": (city.intensity(places) + generator.normal(0, 0.1, _SITES)).round(1),
    }
    return {"MICROTREMORS": recordings, "MICROTREMOR_SITES": write_csv(folder / "microtremor_sites.csv", sites)}
