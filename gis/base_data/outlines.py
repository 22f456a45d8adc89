"""Municipal boundaries as their providers give them, MLIT's N03 and JMA's, and their thinning."""

from __future__ import annotations

import re
import struct
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.errors import FormatError, OutputError
from ...core.i18n import tr
from ...core.japan import prefectures
from ...core.monitor import Monitor
from ...core.place_name import PlaceName
from ...core.places.borders import junctions, ring_keys, ring_points, thinned
from ...formats.members import Member
from ...formats.text import decode
from ...formats.tree import nodes, read_json, text_at
from ..features import is_polygon
from ..gdal_errors import checked_gdal
from .contents import Municipality

#: The fields by which the two kinds are known.
N03_CODE = "N03_007"
JMA_CODE = "regioncode"
_FIELDS = (N03_CODE, "N03_003", "N03_004", "N03_005", JMA_CODE, "regionname", "name", "namekana")
_SOUTH_WEST = (122, 20)
_NORTH_EAST = (155, 46)


class OutlineRow(NamedTuple):
    """A row of a boundary file. A polygon is its rings, as rows of longitude and latitude."""

    fields: Mapping[str, str]
    polygons: list[list[Array]]


@dataclass
class Outlines:
    """One prefecture's municipalities at full detail, by their five digits. Rings are as in ``core.borders``."""

    is_from_jma: bool
    places: dict[str, PlaceName] = field(default_factory=dict)
    polygons: dict[str, list[list[Array]]] = field(default_factory=dict)

    def rings(self) -> list[Array]:
        return [ring for own in self.polygons.values() for polygon in own for ring in polygon]


def geojson_rows(content: bytes) -> Iterator[OutlineRow]:
    tree = read_json(content)
    for feature in nodes(tree, "features"):
        kind = text_at(feature, "geometry", "type")
        coordinates = nodes(feature, "geometry", "coordinates")
        parts = {"Polygon": [coordinates], "MultiPolygon": coordinates}.get(kind, [])
        try:
            polygons = [[np.array(ring, float)[:, :2] for ring in part] for part in parts]
        except (ValueError, TypeError, IndexError) as error:
            raise _damaged() from error
        yield OutlineRow({name: text_at(feature, "properties", name) for name in _FIELDS}, polygons)


def shapefile_rows(parts: Mapping[str, Member], monitor: Monitor) -> Iterator[OutlineRow]:
    """``parts`` are the files of one shapefile, by their suffixes in lower case."""
    if not parts.keys() >= {".shp", ".shx", ".dbf"}:
        raise FormatError(tr("A shapefile needs its .shp, .shx and .dbf files together."))
    if ".prj" in parts and b"tokyo" in parts[".prj"].head().lower():
        raise _not_in_degrees()
    with tempfile.TemporaryDirectory() as scratch:
        for suffix in (".shp", ".shx", ".dbf"):
            parts[suffix].save(Path(scratch) / f"outlines{suffix}", monitor)
        rows = _shapefile_as_stored(Path(scratch) / "outlines.shp", monitor)
    # JMA's file does not state its encoding, and N03's changed in 2024, so the text of all rows together settles it.
    texts = iter(decode(b"\n".join(text for own, _ in rows for text in own.values())).split("\n"))
    for own, shape in rows:
        yield OutlineRow({name: next(texts) for name in own}, _polygons_of_wkb(shape))


def _shapefile_as_stored(path: Path, monitor: Monitor) -> list[tuple[dict[str, bytes], bytes]]:
    """Each row's undecoded fields, and its multipolygon as WKB."""
    rows = []
    dataset = layer = None
    try:
        with checked_gdal():
            flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR
            dataset = gdal.OpenEx(str(path), flags, ["ESRI Shapefile"], ["ENCODING="])
            layer = dataset.GetLayer(0)
            names = [item.name for item in layer.schema if item.name in _FIELDS]
            for feature in layer:
                monitor.check()
                texts = {name: bytes(feature.GetFieldAsBinary(name) or b"").replace(b"\n", b" ") for name in names}
                rows.append((texts, _multipolygon_wkb(feature.GetGeometryRef())))
    except OutputError as error:
        raise _damaged() from error
    finally:
        dataset = layer = None  # Windows cannot delete an open file.
    return rows


def _multipolygon_wkb(shape: ogr.Geometry | None) -> bytes:
    if shape is None or shape.GetDimension() < 2:
        shape = ogr.Geometry(ogr.wkbMultiPolygon)
    shape = ogr.ForceToMultiPolygon(shape)
    shape.FlattenTo2D()
    return bytes(shape.ExportToWkb(ogr.wkbNDR))


def _polygons_of_wkb(wkb: bytes) -> list[list[Array]]:
    """Straight into arrays, since a Python object for each of Japan's vertices would not fit in memory."""
    (polygon_count,) = struct.unpack_from("<I", wkb, 5)
    offset = 9
    polygons = []
    for _ in range(polygon_count):
        (ring_count,) = struct.unpack_from("<I", wkb, offset + 5)
        offset += 9
        rings = []
        for _ in range(ring_count):
            (point_count,) = struct.unpack_from("<I", wkb, offset)
            rings.append(np.frombuffer(wkb, "<f8", 2 * point_count, offset + 4).reshape(-1, 2))
            offset += 4 + 16 * point_count
        polygons.append(rings)
    return polygons


def _damaged() -> FormatError:
    return FormatError(tr("The boundaries are damaged or cut short. Get the file again."))


def _not_in_degrees() -> FormatError:
    return FormatError(tr("The boundaries are not in Japan in degrees of JGD2011. Give the provider's own file."))


def outlines_by_prefecture(rows: Iterable[OutlineRow], monitor: Monitor) -> dict[str, Outlines]:
    """The rows of a municipality are gathered: N03 has one for each island, and JMA splits two cities."""
    found: dict[str, Outlines] = {}
    for fields, polygons in rows:
        monitor.check()
        is_from_jma = bool(fields.get(JMA_CODE))
        place = _jma_place(fields) if is_from_jma else _n03_place(fields)
        # Rocks and new land that belong to no municipality have no code, or the prefecture's own.
        if not (place.prefecture and re.fullmatch(r"\d\d(?!000)\d{3}", place.code, re.ASCII)):
            continue
        if not place.name:
            raise FormatError(tr("Municipality {code} has no name. Give the provider's own file.", code=place.code))
        outlines = found.setdefault(place.code[:2], Outlines(is_from_jma))
        known = outlines.places.get(place.code, place)
        outlines.places[place.code] = min(
            known, place, key=lambda item: len(item.name)
        )  # 佐世保市, not 佐世保市宇久島.
        outlines.polygons.setdefault(place.code, []).extend([_ring(ring) for ring in own] for own in polygons)
    return found


def _ring(points: Array) -> Array:
    if not ((points >= _SOUTH_WEST) & (points <= _NORTH_EAST)).all():
        raise _not_in_degrees()
    return ring_keys(points)


def _n03_place(fields: Mapping[str, str]) -> PlaceName:
    name = fields.get("N03_004", "") + fields.get("N03_005", "")
    # Until 2023 a large city's name stood in the field of the county, and its ward's in that of the municipality.
    county = fields.get("N03_003", "")
    if county.endswith("市") and not name.startswith(county):
        name = county + name
    return _place(fields.get(N03_CODE, "").zfill(5), name)


def _jma_place(fields: Mapping[str, str]) -> PlaceName:
    """JMA's short names, such as 熊本中央区 and 東京府中市, are its own. The official one is in the long name."""
    code = fields[JMA_CODE].zfill(7)[:5]
    prefecture = prefectures.BY_CODE.get(code[:2], "")
    long_name = fields.get("regionname", "")
    name = fields.get("name", "")
    if long_name.startswith(prefecture):
        name = long_name.removeprefix(prefecture).replace("のうち", "")
    return _place(code, name, fields.get("namekana", ""))


def _place(code: str, name: str, kana: str = "") -> PlaceName:
    prefecture = prefectures.BY_CODE.get(code[:2], "")
    return PlaceName(name, prefecture, code, prefecture_en=prefectures.IN_ENGLISH.get(prefecture, ""), kana=kana)


def thinned_municipalities(outlines: Mapping[str, Outlines], monitor: Monitor) -> dict[str, list[Municipality]]:
    """The prefectures are thinned together, so that the borders between them stay shared too."""
    rings = [ring for own in outlines.values() for ring in own.rings()]
    junction_keys = junctions(rings, monitor) if rings else np.empty(0, np.int64)
    municipalities: dict[str, list[Municipality]] = {}
    for done, (prefecture, own) in enumerate(outlines.items()):
        monitor.progress(done / len(outlines))
        municipalities[prefecture] = [
            Municipality(place, _thinned_shape(own.polygons[code], junction_keys, monitor))
            for code, place in sorted(own.places.items())
        ]
    return municipalities


def _thinned_shape(polygons: list[list[Array]], junction_keys: Array, monitor: Monitor) -> QgsGeometry:
    parts: list[QgsGeometry] = []
    for polygon in polygons:
        monitor.check()
        rings = [thinned(ring, junction_keys) if len(ring) else ring for ring in polygon]
        if rings and len(rings[0]) >= 3:
            part = _polygon([ring for ring in rings if len(ring) >= 3])
            # Thinning can make an outline cross itself where a spit is narrow.
            parts += filter(is_polygon, part.makeValid().asGeometryCollection())
    if not parts:
        return QgsGeometry()
    shape = QgsGeometry.unaryUnion(parts)
    shape.convertToMultiType()
    return shape


def _polygon(rings: list[Array]) -> QgsGeometry:
    wkb = struct.pack("<BII", ogr.wkbNDR, ogr.wkbPolygon, len(rings))
    for points in map(ring_points, rings):
        wkb += struct.pack("<I", len(points)) + points.astype("<f8").tobytes()
    shape = QgsGeometry()
    shape.fromWkb(wkb)
    return shape
