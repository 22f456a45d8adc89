"""The city's outline, and its stations' records of the earthquake."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ....core.i18n import tr
from ....core.motion.record import Record
from ....core.synthetic.city import City
from ....core.synthetic.fields import accelerogram
from ....core.synthetic.people import ward_name
from ....formats.records.nied import knet_files
from ...framework import parameters as p
from . import write_csv, write_geojson

_RATE_HZ = 100.0
_SECONDS = 30.0


def results() -> list[p.Declaration]:
    return [
        p.path_result("RECORDS", tr("Folder of records"), is_folder=True),
        p.path_result("STATIONS", tr("Stations")),
        p.path_result("SITES", tr("Ground at survey sites")),
        p.path_result("BOUNDARY", tr("City boundary")),
        p.path_result("WARDS", tr("Wards")),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    angles = np.linspace(0, 2 * np.pi, 20 * city.wards + 1)
    wards = [(city.ward_outline(index), {"name": ward_name(index).name}) for index in range(city.wards)]
    outline = [(city.boundary(angles[:-1]), {"name": "Synthetic city"})]
    sites = city.scatter(150, city.random("sites"))
    stations = {"station": city.codes, **_ground(city, city.stations), "intensity": city.station_intensity().round(2)}
    return {
        "RECORDS": _write_records(city, folder / "records"),
        "STATIONS": write_csv(folder / "stations.csv", stations),
        "SITES": write_csv(
            folder / "sites.csv", {"site": [f"SITE{n:03d}" for n in range(1, 151)], **_ground(city, sites)}
        ),
        "BOUNDARY": write_geojson(folder / "boundary.geojson", city, "Polygon", outline),
        "WARDS": write_geojson(folder / "wards.geojson", city, "Polygon", wards),
    }


def _ground(city: City, places: Any) -> dict[str, Any]:
    lon, lat = city.lonlat(places)
    return {
        "lon": lon.round(4),
        "lat": lat.round(4),
        "f0_hz": city.predominant_frequency(places).round(2),
        "avs30": city.avs30(places).round(),
    }


def _write_records(city: City, folder: Path) -> Path:
    folder.mkdir()
    generator = city.random("records")
    lon, lat = city.lonlat(city.epicentre)
    sites = zip(
        city.codes, *city.lonlat(city.stations), city.station_intensity(), city.predominant_frequency(city.stations)
    )
    for code, x, y, intensity, site_hz in sites:
        motion = accelerogram(intensity, site_hz, _RATE_HZ, _SECONDS, generator)
        record = Record(motion, _RATE_HZ, code, event=city.origin_time, lon=x, lat=y, start=city.origin_time)
        for name, text in knet_files(record, (float(lon), float(lat), city.depth_km), city.mj, "SYNTHETIC").items():
            (folder / name).write_bytes(text.encode("ascii"))
    return folder
