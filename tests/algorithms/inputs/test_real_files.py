"""Tables as people save them give the results of clean ones, or a message."""

import csv
import io
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QUrl
from toolbox import TEMPORARY, column, points, read_csv, refusal, rows, run, write_raster

RANDOM = np.random.default_rng(3)
LON, LAT = (139.3 + RANDOM.integers(0, 120, 12) / 400).round(4), (35.3 + RANDOM.integers(0, 120, 12) / 400).round(4)
VALUES = RANDOM.uniform(4, 6, 12).round(2)
CODES = [f"{number:04d}" for number in range(1, 13)]
STATIONS = [["station", "name", "lon", "lat", "intensity"], *zip(CODES, ["横浜 中区"] * 12, LON, LAT, VALUES)]
BORINGS = [["boring", "lon", "lat"], ["001", 139.51, 35.41], ["002", 139.61, 35.51]]
LAYERS = [["boring", "thickness", "N値", "soil"], ["001", 4.5, 3, "砂"], ["001", 9.5, 50, "礫"], ["002", 7.5, 12, "砂"]]
RECORD = [["time", "NS (gal)", "EW (gal)", "UD (gal)"]]
RECORD += [[step / 100, *RANDOM.normal(0, 90, 3).round(2)] for step in range(200)]
SOURCE = {"EPICENTER": "139.4,35.2", "DEPTH": 10, "MAGNITUDE": 6.8}


def text_of(table, separator=",", mark="."):
    stream = io.StringIO()
    cells = [[str(cell).replace(".", mark) if isinstance(cell, float) else cell for cell in row] for row in table]
    csv.writer(stream, delimiter=separator).writerows(cells)
    return stream.getvalue()


def saved(path, table):
    path.write_bytes(text_of(table).encode())
    return str(path)


FORMS = {
    "cp932": lambda table: text_of(table).encode("cp932"),
    "bom and capitals": lambda table: text_of([[name.upper() for name in table[0]], *table[1:]]).encode("utf-8-sig"),
    "unicode text": lambda table: text_of(table, "\t").encode("utf-16"),
    "decimal commas": lambda table: text_of(table, ";", ",").encode(),
    "full width": lambda table: re.sub(r"[\d.]", lambda m: chr(ord(m[0]) + 0xFEE0), text_of(table)).encode("cp932"),
    "title and blanks": lambda table: text_of(
        [["一覧表"], [], *([*row, ""] for row in table[:2]), ["", ""], *table[2:]]
    ).encode(),
}


def estimates(tool, source, **more):
    more = {"FIELD": "intensity", "POINTS": points([139.4, 139.5], [35.4, 35.5]), **more}
    results = run(tool, INPUT=source, OUTPUT_POINTS=TEMPORARY, **more)
    return column(results["OUTPUT_POINTS"], "estimate").tolist(), results.warnings


def output(tool, field, name="OUTPUT", **parameters):
    return column(run(tool, **parameters, **{name: TEMPORARY})[name], field).tolist()


def positions(path):
    record = saved(path.with_name("2.csv"), RECORD)
    layer = run("instrumentalintensity", FILES=[record], STATIONS=path, OUTPUT=TEMPORARY)["OUTPUT"]
    return next(layer.getFeatures()).geometry().asPoint().toString(5)


def mapped(path, name):
    return estimates("intensitymap", saved(path.with_name("s.csv"), STATIONS), **{name: path})


READERS = {
    "kriging": (STATIONS, lambda path: estimates("kriging", path)),
    "intensitymap": (STATIONS, lambda path: estimates("intensitymap", path)),
    "positions": (STATIONS, positions),
    "terms": (
        [["station", "term"], *zip(range(1, 13), (VALUES - 5).round(2))],
        lambda path: mapped(path, "STATION_TERMS"),
    ),
    "mesh": (
        [
            ["CODE", "AVS"],
            *(
                [f"{a}39{b}{c}{d:02d}", 150.5 + 3 * d]
                for a, b in ((52, 7), *((53, n) for n in range(4)))
                for c in range(2, 5)
                for d in range(100)
            ),
        ],
        lambda path: mapped(path, "MESH_TABLE"),
    ),
    "history": (
        [
            [*STATIONS[0], "event"],
            *([*row[:4], round(row[4] - RANDOM.random(), 1), f"E{n}"] for n in range(4) for row in STATIONS[1:]),
        ],
        lambda path: output("stationterms", "term", INPUT=path, FIELD="intensity"),
    ),
    "arrivals": (
        [[*STATIONS[0], "time"], *([*row, f"2001/3/24 9:05:{59 - n}"] for n, row in enumerate(STATIONS[1:]))],
        lambda path: output("updateattenuation", "observed", "OUTPUT_HISTORY", INPUT=path, FIELD="intensity", **SOURCE),
    ),
    "borings": (
        BORINGS,
        lambda path: output("siteresponse", "f0_hz", INPUT=path, LAYERS=saved(path.with_name("l.csv"), LAYERS)),
    ),
    "layers": (
        LAYERS,
        lambda path: output("siteresponse", "f0_hz", INPUT=saved(path.with_name("b.csv"), BORINGS), LAYERS=path),
    ),
    "record": (RECORD, lambda path: output("instrumentalintensity", "i_raw", FILES=[str(path)])),
}


@pytest.mark.parametrize("reader", READERS)
def test_every_form_of_a_table_gives_the_clean_result(reader, tmp_path):
    table, result = READERS[reader]
    saved(tmp_path / "clean.csv", table)
    clean = result(tmp_path / "clean.csv")
    for name, form in FORMS.items():
        (tmp_path / f"{name}.csv").write_bytes(form(table))
        assert result(tmp_path / f"{name}.csv") == clean, name


@pytest.fixture
def clean(tmp_path):
    return estimates("kriging", saved(tmp_path / "clean.csv", STATIONS))


def delimited_layer(path, options):
    return core.QgsVectorLayer(
        f"{bytes(QUrl.fromLocalFile(str(path)).toEncoded()).decode()}?{options}", "table", "delimitedtext"
    )


@pytest.mark.parametrize("form", FORMS)
def test_a_table_that_was_loaded_as_a_layer(form, clean, tmp_path):
    (tmp_path / "震度.csv").write_bytes(FORMS[form](STATIONS))
    for layer in (
        core.QgsVectorLayer(str(tmp_path / "震度.csv")),
        delimited_layer(tmp_path / "震度.csv", "type=csv&geomType=none"),
    ):
        assert estimates("kriging", layer) == clean


def test_rows_that_a_delimited_text_layer_drops_are_warned_of(clean, tmp_path):
    options = "type=csv&xField=lon&yField=lat&crs=EPSG:4326"
    assert estimates("kriging", delimited_layer(tmp_path / "clean.csv", options)) == clean
    path = saved(tmp_path / "a.csv", [*STATIONS, ["13", "x", "１３９．５", 35.5, 6.0]])
    assert "12 of the 13 rows" in estimates("kriging", delimited_layer(path, options))[1]


@pytest.mark.parametrize("title", [[], [["震度一覧", "", "", "", ""]]])
def test_an_excel_workbook(title, clean, tmp_path):
    source = gdal.OpenEx(
        saved(tmp_path / "a.csv", title + STATIONS),
        open_options=["AUTODETECT_TYPE=YES", "HEADERS=" + ("NO" if title else "YES")],
    )
    # GDAL writes no header for fields that are named so.
    query = "SELECT " + (", ".join(f"field_{n} AS Field{n}" for n in range(1, 6)) if title else "*") + " FROM a"
    gdal.VectorTranslate(str(tmp_path / "a.xlsx"), source, format="XLSX", SQLStatement=query)
    assert estimates("kriging", tmp_path / "a.xlsx") == clean


def sexagesimal(angle):
    return [int(angle), *divmod(round(angle % 1 * 3600), 60)]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("経度(度),経度(分),経度(秒),緯度(度),緯度(分),緯度(秒)", lambda x, y: sexagesimal(x) + sexagesimal(y)),
        ("経度,,,緯度,,", lambda x, y: sexagesimal(x) + sexagesimal(y)),
        ("lat_deg,lat_min,lon_deg,lon_min", lambda x, y: [35, (y - 35) * 60, 139, (x - 139) * 60]),
        ("東経,北緯", lambda x, y: ["{}°{}'{}\"".format(*sexagesimal(angle)) for angle in (x, y)]),
        (
            "経度(日本測地系),緯度(日本測地系),経度(世界測地系),緯度(世界測地系)",
            lambda x, y: [x + 0.003, y - 0.003, x, y],
        ),
    ],
)
def test_positions_as_japanese_lists_give_them(header, cells, tmp_path):
    table = [["station", "name", "kind", *header.split(","), "a", "b", "c", "d", "e", "f", "intensity"]]
    table += [[code, "x", "y", *cells(x, y), *"abcdef", value] for code, _, x, y, value in STATIONS[1:]]
    saved(tmp_path / "a.csv", table)
    assert positions(tmp_path / "a.csv") == core.QgsPointXY(LON[1], LAT[1]).toString(5)


def test_the_tokyo_datum_is_shifted(tmp_path):
    saved(tmp_path / "a.csv", [["station", "経度(日本測地系)", "緯度(日本測地系)"], [2, 139.75, 35.65]])
    # Near Tokyo the shift is about 12 seconds west and 12 seconds north.
    assert list(map(float, positions(tmp_path / "a.csv").split(","))) == pytest.approx([139.7468, 35.6533], abs=2e-4)


def test_an_average_row_and_a_code_for_no_data_are_not_stations(tmp_path):
    table = [[*STATIONS[0][:4], "pga"], *STATIONS[1:]]
    expected, _ = estimates("kriging", saved(tmp_path / "a.csv", table), FIELD="pga")
    table += [["平均", "", 139.45, 35.45, 5.0], ["13", "", 139.41, 35.41, 9999.9]]
    found, warnings = estimates("kriging", saved(tmp_path / "b.csv", table), FIELD="pga")
    assert found == expected and "an average" in warnings and "code for no data" in warnings


def test_a_raster_that_is_cut_short_is_refused(tmp_path):
    path = tmp_path / "amplification.tif"
    write_raster(path, np.full((400, 400), 1.5), 139.25, 35.65, 0.001)
    path.write_bytes(path.read_bytes()[:400_000])
    stations = saved(tmp_path / "a.csv", STATIONS)
    assert "whole" in refusal("kriging", INPUT=stations, FIELD="intensity", AMPLIFICATION=path, OUTPUT=TEMPORARY)


NAMES = ["<script>", "=1+1", "@SUM(A1)", "$x^$", "+1+1"]


@pytest.fixture(scope="module")
def renamed(sample, tmp_path_factory):
    """The sample's tables and records, with stations, earthquakes and zones named like markup and formulas."""
    folder, paths = tmp_path_factory.mktemp("renamed"), dict(sample)

    def rename(text):
        return re.sub(
            r"(?:SYNR?|SITE|MT|synthetic-|Synthetic ward )0*(\d+)(?![\d.])", lambda m: NAMES[int(m[1]) % 5] + m[1], text
        )

    for key in ("STATIONS", "HISTORY", "ARRIVALS", "WARDS", "SITES"):
        paths[key] = folder / Path(sample[key]).name
        paths[key].write_text(rename(Path(sample[key]).read_text("utf-8")), "utf-8")
    paths["RECORDS"] = folder / "records"
    paths["RECORDS"].mkdir()
    for path in Path(sample["RECORDS"]).glob("SYN00[1-5]*"):
        (paths["RECORDS"] / path.name).write_text(rename(path.read_text("ascii")), "ascii")
    paths["BORINGS"] = saved(
        folder / "b.csv",
        [["boring", "lon", "lat", "thickness", "vs"], *([name, 138.0, 33.5, 9.0, 150] for name in NAMES)],
    )
    paths["MAP"] = run(
        "kriging", INPUT=paths["STATIONS"], FIELD="intensity", CELL_SIZE=1000, OUTPUT=folder / "map.tif"
    )["OUTPUT"]
    spectra = read_csv(sample["MICROTREMOR_SITES"])[:5]
    paths["MICROTREMOR_SITES"] = saved(
        folder / "m.csv",
        [
            ["station", "lon", "lat", "file"],
            *([name, row["lon"], row["lat"], row["file"]] for name, row in zip(NAMES, spectra)),
        ],
    )
    return paths


#: Values in capitals are keys of ``renamed``.
NAMING_TOOLS = {
    "instrumentalintensity": ("OUTPUT", {"FOLDER": "RECORDS"}),
    "responsespectra": ("OUTPUT", {"FOLDER": "RECORDS"}),
    "siteresponse": ("OUTPUT", {"INPUT": "BORINGS"}),
    "microtremorspectra": ("OUTPUT", {"INPUT": "MICROTREMOR_SITES", "FOLDER": "MICROTREMORS"}),
    "stationterms": ("OUTPUT", {"INPUT": "HISTORY", "FIELD": "intensity"}),
    "distancecorrelation": ("OUTPUT_EVENTS", {"INPUT": "HISTORY", "FIELD": "intensity", "EVENT_FIELD": "event"}),
    "kriging": ("OUTPUT_POINTS", {"INPUT": "STATIONS", "FIELD": "intensity", "POINTS": "SITES"}),
    "validate": ("OUTPUT", {"INPUT": "STATIONS", "FIELD": "intensity"}),
    "intensitymap": ("OUTPUT_STATIONS", {"INPUT": "STATIONS", "FIELD": "intensity"}),
    "intensitydistribution": ("OUTPUT", {"INPUT": "MAP", "ZONES": "WARDS", "NAME_FIELD": "name"}),
    "optimalplacement": ("OUTPUT", {"INPUT": "STATIONS", "FIELD": "intensity", "COUNT": 8}),
    "networkthinning": ("OUTPUT", {"INPUT": "STATIONS", "FIELD": "intensity", "SUBSETS": 10}),
    "updateattenuation": (
        "OUTPUT_HISTORY",
        {"INPUT": "ARRIVALS", "FIELD": "intensity", **{key: key for key in SOURCE}},
    ),
    "faultinversion": (
        "OUTPUT_RESIDUALS",
        {"INPUT": "ARRIVALS", "INTENSITY_FIELD": "intensity", **{key: key for key in SOURCE}},
    ),
}


@pytest.mark.parametrize("tool", NAMING_TOOLS)
def test_names_stay_text_in_reports_and_tables(tool, renamed, tmp_path):
    name, parameters = NAMING_TOOLS[tool]
    parameters = {key: renamed.get(value, value) for key, value in parameters.items()}
    run(tool, **parameters, **{name: tmp_path / "out.csv"}, REPORT=tmp_path / "report.html")
    assert "<script" not in (tmp_path / "report.html").read_text("utf-8")
    cells = [cell for row in read_csv(tmp_path / "out.csv") for cell in row.values()]
    assert not any(cell.startswith(("=", "@", "+")) for cell in cells)
    assert tool == "networkthinning" or any(cell.startswith(("'=1+1", "'@SUM", "'+1+1")) for cell in cells)


def test_a_shielded_name_is_itself_again_when_read_back(renamed, tmp_path):
    first = run("validate", INPUT=renamed["STATIONS"], FIELD="intensity", OUTPUT=tmp_path / "a.csv")["OUTPUT"]
    second = run("validate", INPUT=first, FIELD="intensity", OUTPUT=TEMPORARY)["OUTPUT"]
    assert [row["station"] for row in rows(second)] == [row["station"] for row in read_csv(renamed["STATIONS"])]
