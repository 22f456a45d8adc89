"""Make the sheets of the ground and of liquefaction for many towns, and check them. See docs/evidence/audit.md."""

from __future__ import annotations

import argparse
import csv
import math
import sys
import tarfile
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from random import Random
from unittest.mock import patch

import numpy as np
from osgeo import gdal, ogr, osr

from scripts.audit.checker import Page
from scripts.audit.logs import TownMap, ground_faults, liquefaction_faults
from scripts.audit_sheets import audited_page
from scripts.harness import embedded
from scripts.harness.checkout import PACKAGE, SHARED_DATA

_FACILITIES = 30
_HARBOUR_DEGREES = 0.01


@dataclass
class Town:
    code: str
    shape: ogr.Geometry
    neighbours: list[ogr.Geometry]
    people: int = 0

    def holds(self, log: ogr.Geometry, *, with_overlaps: bool) -> bool:
        """Thinned outlines leave reclaimed land in the sea, and here and there overlap."""
        distance = self.shape.Distance(log)
        if distance > _HARBOUR_DEGREES:
            return False
        to_others = min((other.Distance(log) for other in self.neighbours), default=math.inf)
        return distance < to_others or (with_overlaps and distance == to_others)


@dataclass
class LogSheets:
    """Each sheet's page, with what its checker takes."""

    ground: tuple[Page, TownMap]
    liquefaction: tuple[Page, TownMap, list[list[dict]], list[float]]

    def faults(self) -> list[str]:
        return ground_faults(*self.ground) + liquefaction_faults(*self.liquefaction)


def _point(lon: float, lat: float) -> ogr.Geometry:
    return ogr.CreateGeometryFromWkt(f"POINT ({lon} {lat})")


def _rows(path: str) -> list[tuple[dict, ogr.Geometry]]:
    """Those with a shape, their values as text."""
    dataset = ogr.Open(path)
    layer = dataset.GetLayerByName("municipalities") or dataset.GetLayer(0)
    return [
        ({name: "" if value is None else str(value) for name, value in row.items().items()}, shape.Clone())
        for row in layer
        if (shape := row.GetGeometryRef())
    ]


def towns_with_logs(base_data: str, points: str, least: int) -> list[Town]:
    logs = ogr.Geometry(ogr.wkbMultiPoint)
    for _, shape in _rows(points):
        logs.AddGeometry(shape)
    shapes = {row["code"]: shape.MakeValid() for row, shape in _rows(base_data)}
    towns = []
    for code, shape in shapes.items():
        if shape.Intersection(logs).GetGeometryCount() < least:
            continue
        around = shape.Buffer(2 * _HARBOUR_DEGREES)
        neighbours = [other for other in shapes.values() if other is not shape and other.Intersects(around)]
        towns.append(Town(code, shape, neighbours))
    return towns


class _Raster:
    def __init__(self, path: Path) -> None:
        dataset = gdal.Open(str(path))
        band = dataset.GetRasterBand(1)
        content = band.ReadRaster(buf_type=gdal.GDT_Float64)
        values = np.frombuffer(content).reshape(dataset.RasterYSize, dataset.RasterXSize)
        self._values = np.where(values == band.GetNoDataValue(), np.nan, values)
        self._left, self._width, _, self._top, _, self._height = dataset.GetGeoTransform()
        degrees = osr.SpatialReference()
        degrees.SetWellKnownGeogCS("CRS84")
        self._from_degrees = osr.CoordinateTransformation(degrees, dataset.GetSpatialRef())

    def of_town(self, town: Town) -> TownMap:
        shape = town.shape.Clone()
        shape.Transform(self._from_degrees)
        known = self._values[np.isfinite(self._values)]
        return TownMap(known, abs(self._width * self._height) / 1e6, shape.GetArea() / 1e6, town.people)

    def at(self, lon: float, lat: float) -> float:
        x, y, _ = self._from_degrees.TransformPoint(lon, lat)
        return self._values[math.floor((y - self._top) / self._height), math.floor((x - self._left) / self._width)]


def _facilities(town: Town, logs: str, random: Random) -> list[tuple[float, float]]:
    """Near the town's logs, though not always within their reach, and clear of its border."""
    inner = town.shape.Buffer(-0.002)
    centres = [shape.GetPoint_2D() for _, shape in _rows(logs) if town.shape.Contains(shape)]
    spots = [
        (round(random.gauss(lon, 0.008), 5), round(random.gauss(lat, 0.008), 5))
        for lon, lat in random.choices(centres, k=_FACILITIES)
    ]
    return [spot for spot in spots if inner.Contains(_point(*spot))]


def _page_of(tool: str, module: str, run: Callable[..., dict], **parameters: object) -> Page:
    """The sheet's words, taken on their way to the layout."""
    with patch.object(import_module(f"{PACKAGE}.algorithms.{module}"), "write_sheet", return_value=None) as write:
        run(tool, **{name: str(value) if isinstance(value, Path) else value for name, value in parameters.items()})
    return audited_page(write.call_args.args[1].sheet.pages[0])


def make_sheets(town: Town, given: dict, folder: Path, run: Callable[..., dict], pga: float | None) -> LogSheets:
    """``given`` has the logs' tables, the base data and the language. Without ``pga``, ``whatif`` shakes the town."""
    given = {**given, "FOCUS": town.code, "SHEET": folder / "sheet.pdf"}
    avs30, shaking, chance = (folder / f"{name}.tif" for name in ("avs30", "shaking", "chance"))
    ground = _page_of("groundmap", "maps.ground_map", run, **given, OUTPUT=avs30)
    if pga is None:
        run("whatif", BASE_DATA=given["BASE_DATA"], FOCUS=town.code, AVS30=str(avs30), OUTPUT=str(shaking))
    spots = _facilities(town, given["INPUT"], Random(town.code))
    lines = [f"Hall {number},{lon},{lat}" for number, (lon, lat) in enumerate(spots)]
    (folder / "halls.csv").write_text("\n".join(["name,lon,lat", *lines]))
    given.update({"SHAKING": shaking} if pga is None else {"PGA": pga})
    given["WATER_DEPTH"] = 2  # No log of some towns has a water level.
    given.update(FACILITIES=folder / "halls.csv", OUTPUT=folder / "pl.gpkg", OUTPUT_MAP=chance)
    page = _page_of("liquefaction", "site.liquefaction", run, **given)
    raster = _Raster(chance)
    rows = _rows(str(folder / "pl.gpkg"))
    logs = [[row for row, log in rows if town.holds(log, with_overlaps=overlaps)] for overlaps in (False, True)]
    return LogSheets(
        (ground, _Raster(avs30).of_town(town)), (page, raster.of_town(town), logs, [raster.at(*spot) for spot in spots])
    )


def _census() -> dict[str, int]:
    rows = csv.DictReader((SHARED_DATA / "japan/census/municipalities_2020.csv").read_text("utf-8-sig").splitlines())
    return {row["code"]: int(row["people"]) for row in rows if row["people"].isdecimal()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("base_data", help="base data of all Japan")
    parser.add_argument("--least-logs", type=int, default=20, help="of a town that is audited")
    options = parser.parse_args()
    census = _census()
    faults = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with tarfile.open(SHARED_DATA / "ground/logs.tar.xz") as archive:
            archive.extractall(folder / "logs")
        given = {"INPUT": str(folder / "points.gpkg"), "LAYERS": str(folder / "layers.gpkg")}
        embedded.run("importborings", FOLDER=str(folder / "logs"), OUTPUT=given["INPUT"], OUTPUT_LAYERS=given["LAYERS"])
        towns = towns_with_logs(options.base_data, given["INPUT"], options.least_logs)
        for number, town in enumerate(towns):
            town.people = census.get(town.code, 0)
            (folder / town.code).mkdir()
            given.update(BASE_DATA=options.base_data, LANGUAGE=1 + number % 2)
            found = make_sheets(town, given, folder / town.code, embedded.run, (None, 150, 350)[number % 3]).faults()
            faults += len(found)
            print(f"{number + 1} {town.code}", *found, sep="\n    ", flush=True)
    print(f"Towns: {len(towns)}. Faults: {faults}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
