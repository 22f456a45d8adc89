"""Refusals under a memory cap, a full disk, and an ASCII locale, in a process of their own."""

import gzip
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import gdal
from toolbox import TEMPORARY, read_csv, rows

from scripts.harness.headless import Profile

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the limits are set as on Linux")
MB = 2**20
ASCII_LOCALE = {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.fixture(scope="module")
def attempt():
    """Runs a tool and gives its error, or None."""
    with subprocess.Popen(
        [sys.executable, Path(__file__).parent.parent / "support" / "constrained.py"],
        env={**os.environ, **ASCII_LOCALE},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as process:

        def ask(tool, *largest_file, **parameters):
            print(json.dumps([tool, parameters, *largest_file], default=str), file=process.stdin, flush=True)
            message = json.loads(process.stdout.readline())
            assert "Traceback" not in (message or ""), message
            return message

        yield ask


def sparse(path, size):
    with path.open("wb") as stream:
        stream.truncate(size)


def many_members(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(3):
            archive.writestr(f"{number}.csv", bytes(90 * MB))


def endless_name(path):
    entry = tarfile.TarInfo("name")
    entry.type, entry.size = tarfile.GNUTYPE_LONGNAME, 4000 * MB
    path.write_bytes(gzip.compress(entry.tobuf(tarfile.GNU_FORMAT)) + gzip.compress(b"a" * 10 * MB) * 400)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda path: sparse(path, 8000 * MB), "limit of 256 MB"),
        (lambda path: path.write_bytes(b"12,34,56\n" * 8 * MB), "limit of 64 MB"),
        (lambda path: path.write_bytes(gzip.compress(bytes(10 * MB)) * 400), "limit of 256 MB"),
        (many_members, "200 times"),
        (endless_name, "damaged"),
    ],
    ids=["file", "record", "gzip", "zip", "tar"],
)
def test_files_past_a_limit(attempt, tmp_path, write, message):
    write(tmp_path / "a")
    refused = attempt("instrumentalintensity", FOLDER=tmp_path, OUTPUT=TEMPORARY)
    (tmp_path / "a").unlink()
    assert message in refused


@pytest.mark.parametrize(
    ("header", "row", "count", "message"),
    [
        ("lon,lat,v", "139,35,4", 2_100_000, "2,000,000 rows"),
        ("lon,lat,v" + ",a" * 97, "139,35,4" + ",1" * 97, 310_000, "30,000,000 cells"),
        ("lon,lat,v" + ",a" * 5000, "139,35,4", 3, "1,990 columns"),
    ],
    ids=["rows", "cells", "columns"],
)
def test_tables_past_a_limit(attempt, tmp_path, header, row, count, message):
    (tmp_path / "a.csv").write_text(f"{header}\n" + f"{row}\n" * count, "ascii")
    assert message in attempt("kriging", INPUT=tmp_path / "a.csv", FIELD="v", OUTPUT=TEMPORARY)


def test_grids_and_xml_past_a_limit(attempt, sample, tmp_path):
    assert "cells" in attempt("kriging", INPUT=sample["STATIONS"], FIELD="intensity", CELL_SIZE=0.1, OUTPUT=TEMPORARY)
    (tmp_path / "a.xml").write_text("<ボーリング情報>" + "<a>" * 3_000_000, "utf-8")
    assert "500,000 tags" in attempt("importborings", FOLDER=tmp_path, OUTPUT=TEMPORARY)


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("OUTPUT", "a.tif"),
        *(("OUTPUT_POINTS", f"a.{suffix}") for suffix in ("gpkg", "csv", "shp", "geojson", "xlsx")),
        ("OUTPUT_VARIOGRAM", "a.json"),
        ("REPORT", "a.html"),
    ],
)
def test_a_full_disk_leaves_the_earlier_output_whole(attempt, sample, tmp_path, name, file):
    job = {"INPUT": sample["STATIONS"], "FIELD": "intensity", "POINTS": sample["SITES"], name: tmp_path / file}
    assert attempt("kriging", **job, CELL_SIZE=200) is None
    before = contents(tmp_path)
    size = max(map(len, before.values()))
    for room in (0, size // 10, size // 2, size * 9 // 10, size - 8):
        assert "disk" in (attempt("kriging", room, **job, CELL_SIZE=200) or ""), room
        assert contents(tmp_path) == before, room


def test_a_full_disk_leaves_a_shared_geopackage_whole(attempt, sample, tmp_path):
    package = tmp_path / "city.gpkg"
    gdal.VectorTranslate(str(package), sample["HISTORY"], format="GPKG", layerName="history")
    gdal.VectorTranslate(str(package), sample["WARDS"], accessMode="update", layerName="city")

    def dump():
        with closing(sqlite3.connect(package)) as database:
            return list(database.iterdump())

    before, size = dump(), package.stat().st_size
    job = {"INPUT": sample["STATIONS"], "FIELD": "intensity", "POINTS": sample["HISTORY"], "OUTPUT_POINTS": package}
    for room in range(size, 3 * size, 16_384):
        if attempt("kriging", room, **job) is None:
            break
        assert dump() == before and list(tmp_path.iterdir()) == [package], room
    assert room > size and len(rows(f"{package}|layername=city")) == len(rows(f"{package}|layername=history"))


@pytest.fixture
def japanese(sample, tmp_path):
    folder = tmp_path / "震度 データ"
    folder.mkdir()
    for path in Path(sample["RECORDS"]).glob("SYN001*"):
        shutil.copy(path, folder / f"記録{path.suffix}")
    (folder / "観測点.csv").write_text(Path(sample["STATIONS"]).read_text("utf-8-sig").replace("SYN", "横浜"), "cp932")
    return folder


def test_japanese_text_in_a_python_that_knows_only_ascii(attempt, japanese, tmp_path):
    outputs = {"OUTPUT": tmp_path / "a.csv", "REPORT": tmp_path / "a.html"}
    assert attempt("instrumentalintensity", FOLDER=tmp_path, **outputs) is None
    assert read_csv(tmp_path / "a.csv")[0]["source"] == "震度 データ/記録.NS"
    assert "観測点.csv" in (tmp_path / "a.html").read_text("utf-8")
    assert "ascii" in attempt("instrumentalintensity", FOLDER=tmp_path, OUTPUT=japanese / "a.csv")


def test_japanese_paths_through_qgis_process_in_an_ascii_locale(japanese, tmp_path):
    profile = Profile(tmp_path / "profile")
    profile.environment.update(ASCII_LOCALE)
    outputs = {"OUTPUT": "地図.tif", "OUTPUT_POINTS": "点.gpkg", "OUTPUT_VARIOGRAM": "型.json", "REPORT": "報告.html"}
    job = {"INPUT": japanese / "観測点.csv", "POINTS": japanese / "観測点.csv", "FIELD": "intensity"}
    profile.run("kriging", **job, **{name: japanese / file for name, file in outputs.items()})
    assert all((japanese / file).is_file() for file in outputs.values())
    assert rows(japanese / "点.gpkg")[0]["station"] == "横浜001"
