"""The earthquake's fault, the ground's AVS30, and a wider network's reports in their order of arrival."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal

from ....core.i18n import tr
from ....core.synthetic import rupture
from ....core.synthetic.city import City
from ....gis.coordinates import wgs84
from ....gis.gdal_errors import checked_gdal
from ...framework import parameters as p
from . import write_csv, write_geojson

_CELL_DEGREES = 0.005
_COLUMNS = 100
_ROWS = 72


def results() -> list[p.Declaration]:
    return [
        p.path_result("FAULT", tr("Fault")),
        p.path_result("AVS30", tr("AVS30 raster (m/s)")),
        p.path_result("ARRIVALS", tr("Regional stations with arrival times")),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    shape = {"dip": 90.0, "top_km": rupture.TOP_KM, "width_km": rupture.WIDTH_KM, "mj": city.mj}
    trace = [(rupture.trace(city), {"name": "Synthetic fault", **shape})]
    return {
        "FAULT": write_geojson(folder / "fault.geojson", city, "LineString", trace),
        "AVS30": _write_avs30(city, folder / "avs30.tif"),
        "ARRIVALS": write_csv(folder / "arrivals.csv", rupture.regional_reports(city)),
    }


def _write_avs30(city: City, path: Path) -> Path:
    left = city.frame.lon - _COLUMNS * _CELL_DEGREES / 2
    top = city.frame.lat + _ROWS * _CELL_DEGREES / 2
    row, column = (np.indices((_ROWS, _COLUMNS)).reshape(2, -1) + 0.5) * _CELL_DEGREES
    values = city.avs30(city.frame.xyz(left + column, top - row)).round().astype(np.float32)
    with checked_gdal():
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), _COLUMNS, _ROWS, 1, gdal.GDT_Float32)
        dataset.SetGeoTransform((left, _CELL_DEGREES, 0, top, 0, -_CELL_DEGREES))
        dataset.SetProjection(wgs84().toWkt())
        dataset.SetMetadata({"SOURCE": "SYNTHETIC"})
        dataset.WriteRaster(0, 0, _COLUMNS, _ROWS, values.tobytes())
        dataset.FlushCache()
    return path
