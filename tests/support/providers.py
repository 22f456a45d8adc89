"""Synthetic base data in the providers' layouts, and a site on loopback that serves them.

Two rectangular prefectures stand where Gunma (10) and Tochigi (09) meet. Their border splits a column of census cells
in the middle, and Tochigi reaches into a second first-level mesh.
"""

import io
import json
import tempfile
import uuid
import zipfile
from contextlib import contextmanager
from pathlib import Path

import jma
import numpy as np
from osgeo import ogr, osr

from seismic_intensity.core.japan.mesh import codes_of_cells
from seismic_intensity.gis.base_data import providers
from seismic_intensity.gis.web import download

BORDER = 139.4 + 1 / 320
#: Code, prefecture, municipality, ward, and west, south, east and north.
TOWNS = [
    ("10101", "群馬県", "架空市", "西区", (139.3, 36.5, 139.35, 36.6)),
    ("10102", "群馬県", "架空市", "東区", (139.35, 36.5, BORDER, 36.6)),
    ("09301", "栃木県", "合成町", "", (BORDER, 36.5, 139.5, 36.7)),
]
#: Each cell has 100 people, 40 households, and 30 of 65 and over. The wards have 8 and 8.5 columns of 24 cells.
PEOPLE = {"10101": 19_200, "10102": 20_400, "09301": 15.5 * 24 * 100 + 15 * 24 * 100}
AVS30 = {5439: 180.5, 5539: 520.0}


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def geojson(rows):
    """``rows`` are fields and a box."""
    features = []
    for fields, (west, south, east, north) in rows:
        ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
        features.append(
            {"type": "Feature", "properties": fields, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        )
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False).encode()


def shapefile(stem, rows, encoding="UTF-8"):
    """Its three files by name, with nothing that states the encoding."""
    with tempfile.TemporaryDirectory() as folder:
        dataset = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(f"{folder}/a.shp")
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(6668)
        layer = dataset.CreateLayer("a", crs, ogr.wkbPolygon, [f"ENCODING={encoding}"])
        for name in rows[0][0]:
            layer.CreateField(ogr.FieldDefn(name, ogr.OFTString))
        for item in json.loads(geojson(rows))["features"]:
            feature = ogr.Feature(layer.GetLayerDefn())
            for name, text in item["properties"].items():
                feature.SetField(name, text)
            feature.SetGeometry(ogr.CreateGeometryFromJson(json.dumps(item["geometry"])))
            layer.CreateFeature(feature)
        dataset = layer = None
        return {stem + suffix: Path(folder, "a" + suffix).read_bytes() for suffix in (".shp", ".shx", ".dbf")}


def n03_rows(prefecture=""):
    return [
        ({"N03_001": name, "N03_003": "", "N03_004": city, "N03_005": ward, "N03_007": code}, box)
        for code, name, city, ward, box in TOWNS
        if code.startswith(prefecture)
    ]


def n03_zip(prefecture):
    stem = f"N03-20250101_{prefecture}"
    region = [({**fields, "N03_004": "振興局"}, box) for fields, box in n03_rows(prefecture)]
    return zipped(
        {
            f"KS-META-{stem}.xml": "<note/>",
            **shapefile(f"{stem}_subprefecture", region),
            **shapefile(stem, n03_rows(prefecture)),
            f"{stem}.geojson": geojson(n03_rows(prefecture)),
        }
    )


def census_text(codes, people=100):
    lines = [
        "KEY_CODE,HTKSYORI,HTKSAKI,GASSAN,T001141001,T001141002,T001141019,T001141034,T001141035",
        ",,,,　人口（総数）,　人口（総数）　男,　６５歳以上人口　総数,　世帯総数,　一般世帯数",
        *(f"{code},0,,,{people},49,30,40,39" for code in codes),
    ]
    return "".join(f"{line}\r\n" for line in lines).encode("cp932")


def census_codes(mesh):
    column, row = np.mgrid[6288:6320, 8760:8808].reshape(2, -1)
    codes = codes_of_cells(column, row, 9)[(row < 8784) | (column > 6304)]
    return codes[codes // 10**5 == mesh]


def census_zip(mesh):
    return zipped({".nfs0001": b"KEY_CODE,stray", f"tblT001141H{mesh}.txt": census_text(census_codes(mesh))})


def ground_zip(mesh):
    rows = [f"{code}{quarter}, 5, {AVS30[mesh]}, 1.0, -, 0" for code in census_codes(mesh) for quarter in "1234"]
    text = "\n".join(["# SYNTHETIC", "# CODE, JCODE, AVS, ARV, AVS_EB, AVS_REF", *rows, ""])
    return zipped({f"Z-V4-JAPAN-AMP-VS400_M250-{mesh}/Z-V4-JAPAN-AMP-VS400_M250-{mesh}.csv": text})


STATIONS = json.dumps(
    [
        {"name": "架空西区本町", "lat": "36.55", "lon": "139.32", "pref": "10", "affi": "0"},
        {"name": "合成町役場", "lat": 36.62, "lon": 139.45, "pref": "9", "affi": "1"},
    ]
).encode()
AREAS = json.dumps(
    {
        "class20s": {
            "0930101": {"name": "合成町北", "enName": "Kita, Gosei Town", "kana": "ごうせいまちきた"},
            "0930102": {"name": "合成町南", "enName": "Gosei Town (South)", "kana": "ごうせいまちみなみ"},
        }
    }
).encode()


def pages():
    return {
        **{f"N03-20250101_{code}_GML.zip": n03_zip(code) for code in ("09", "10")},
        **{f"data?code={mesh}": census_zip(mesh) for mesh in AVS30},
        **{f"ground-{mesh}.zip": ground_zip(mesh) for mesh in AVS30},
        "stations.json": STATIONS,
        "common/const/area.json": AREAS,
    }


def folder(path, files=None):
    """As downloaded by hand: all the pages but the ground, or else ``files``."""
    if files is None:
        files = {f"download {n}": page for n, (name, page) in enumerate(pages().items()) if "ground" not in name}
    path.mkdir(exist_ok=True)
    for name, content in files.items():
        (path / name).write_bytes(content)
    return str(path)


@contextmanager
def serving(monkeypatch, changes=None):
    """Points the settings at the site, and gives a function that lists what has been asked for."""
    root = f"/{uuid.uuid4().hex}/"  # So that nothing of it has been kept before.
    monkeypatch.setattr(providers, "PAUSE_S", 0.0)
    monkeypatch.setattr(download, "RETRY_PAUSES_S", (0.01, 0.01))
    with jma.site({root + name: page for name, page in {**pages(), **(changes or {})}.items()}) as (address, asked):
        for name, tail in {
            "BOUNDARIES": "N03-20250101_{code}_GML.zip",
            "CENSUS": "data?code={code}",
            "GROUND": "ground-{code}.zip",
            "JMA_STATIONS": "stations.json",
            "JMA_REPORTS": "quake/data/list.json",
        }.items():
            monkeypatch.setenv(f"SEISMIC_INTENSITY_{name}", address + root + tail)
        yield lambda: [path.removeprefix(root) for path in asked]
