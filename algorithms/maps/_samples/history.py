"""Past earthquakes at the city's stations."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ....core.i18n import tr
from ....core.synthetic.city import City
from ...framework import parameters as p
from . import write_csv

_EVENTS = 20


def results() -> list[p.Declaration]:
    return [p.path_result("HISTORY", tr("Past observations"))]


def write(city: City, folder: Path) -> dict[str, Path]:
    sources, intensity = city.past_earthquakes(_EVENTS)
    event, station = np.nonzero(city.random("outages").random((_EVENTS, len(city.stations))) < 0.9)
    lon, lat = city.lonlat(city.stations[station])
    source_lon, source_lat = city.lonlat(sources[event])
    columns = {
        "station": np.array(city.codes)[station],
        "event": [f"synthetic-{number + 1:02d}" for number in event],
        "lon": lon.round(4),
        "lat": lat.round(4),
        "intensity": intensity[event, station].round(1),
        "ev_lon": source_lon.round(3),
        "ev_lat": source_lat.round(3),
        "ev_depth": sources[event, 2].round(),
        "ev_mag": sources[event, 3].round(1),
    }
    return {"HISTORY": write_csv(folder / "history.csv", columns)}
