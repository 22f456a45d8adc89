"""The city's base data, and its facilities."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.japan.mesh import FIRST_LEVEL_CELLS, centres_of_cells
from ....core.monitor import Monitor
from ....core.synthetic.city import City
from ....core.synthetic.people import PREFECTURE_CODE, census, facilities, ward_name
from ....formats.observations.event import Observation
from ....formats.observations.jma_stations import ListedStation
from ....gis.base_data.contents import BaseContents, BasePart, CreditLine, Municipality, Provenance
from ....gis.base_data.writer import write_base_data
from ...framework import parameters as p
from . import write_csv

_CREDIT = CreditLine("境界・人口・地盤は合成データ", "Boundaries, people and ground are synthetic")


def results() -> list[p.Declaration]:
    return [p.path_result("BASE_DATA", tr("Base data")), p.path_result("FACILITIES", tr("Facilities"))]


def write(city: City, folder: Path) -> dict[str, Path]:
    table = census(city)
    meshes = table[0] // 10**5
    contents = BaseContents(
        municipalities={PREFECTURE_CODE: [_ward(city, index) for index in range(city.wards)]},
        census={str(mesh): table[:, meshes == mesh] for mesh in np.unique(meshes)},
        ground={mesh: _ground(city, mesh) for mesh in np.unique(meshes).tolist()},
        stations=_stations(city),
    )
    for part in BasePart:
        contents.provenance[part, ""] = Provenance("synthetic", f"seed {city.seed}", city.origin_time[:10], _CREDIT)
    write_base_data(folder / "base_data.gpkg", contents, Monitor())
    names, places = facilities(city)
    lon, lat = city.lonlat(places)
    columns = {"name": names, "lon": lon.round(5), "lat": lat.round(5)}
    return {"BASE_DATA": folder / "base_data.gpkg", "FACILITIES": write_csv(folder / "facilities.csv", columns)}


def _ward(city: City, index: int) -> Municipality:
    ring = [QgsPointXY(lon, lat) for lon, lat in zip(*city.lonlat(city.ward_outline(index)))]
    return Municipality(ward_name(index), QgsGeometry.fromMultiPolygonXY([[ring]]))


def _ground(city: City, mesh: int) -> Array:
    """AVS30 in the city and a little beyond it."""
    row, column = np.indices((FIRST_LEVEL_CELLS, FIRST_LEVEL_CELLS)).reshape(2, -1)
    lon, lat = centres_of_cells(mesh % 100 * FIRST_LEVEL_CELLS + column, mesh // 100 * FIRST_LEVEL_CELLS + row, 10)
    places = city.frame.xyz(lon, lat)[:, :2]
    is_near = city.reach(places) < 1.1
    avs30 = np.full(len(places), np.nan)
    avs30[is_near] = city.avs30(places[is_near]).round()
    return avs30.reshape(FIRST_LEVEL_CELLS, FIRST_LEVEL_CELLS)


def _stations(city: City) -> list[ListedStation]:
    listed = []
    for code, lon, lat, index in zip(city.codes, *city.lonlat(city.stations), city.ward(city.stations)):
        ward = ward_name(index)
        station = Observation(code, f"Synthetic {code}", round(float(lon), 2), round(float(lat), 2))
        listed.append(ListedStation(station._replace(city=ward.name, city_code=f"{ward.code}00")))
    return listed
