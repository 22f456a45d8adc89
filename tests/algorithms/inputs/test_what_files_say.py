"""Units, orientations and layouts that a file states are followed, and nothing is dropped without a count."""

import io
import json
import re

import numpy as np
import pytest
from osgeo import gdal, ogr
from published import INFORMATION
from qgis.core import QgsProcessingContext, QgsRasterLayer
from toolbox import TEMPORARY, Raster, column, points, refusal, rows, run, shapes

from seismic_intensity.formats.microtremor import read_recordings
from seismic_intensity.formats.rupture import read_rupture
from seismic_intensity.gis import Locations, RasterInput

MODEL = {"FIELD": "intensity", "MODEL": 1, "SILL": 0.2, "RANGE": 8, "NUGGET": 0.02}
SOURCE = {"EPICENTER": "139.6,35.4 [EPSG:4326]", "DEPTH": 10, "MAGNITUDE": 6}


def stations():
    return points([139.5, 139.6, 139.55], [35.4, 35.4, 35.5], intensity=[4.0, 5.0, 4.5])


def written(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ("depth,vs", "0,120 4,120 4,200 16,200 16,350 40,350 40,700"),
        ("Thickness (ft),Vs (ft/s)", "13.123,393.7 39.37,656.17 78.74,1148.3 ,2296.6"),
        ("層厚（cm）,Vs (km/s)", "400,0.12 1200,0.2 2400,0.35 ,0.7"),
        ("thickness,vs,Damping (%)", "4,120,0.5 12,200,0.5 24,350,0.5 ,700,0.5"),
    ],
)
def test_a_profile_is_the_same_however_it_is_written(header, body, tmp_path):
    text = f"boring,lon,lat,{header}\n" + "".join(f"B,139.5,35.4,{row}\n" for row in body.split())
    (found,) = rows(run("siteresponse", INPUT=written(tmp_path / "b.csv", text), OUTPUT=TEMPORARY)["OUTPUT"])
    assert found["avs30"] == pytest.approx(30 / (4 / 120 + 12 / 200 + 14 / 350), rel=1e-3)
    assert (found["base_m"], found["f0_hz"]) == pytest.approx((40, 2.14), rel=3e-3)


def test_a_row_of_totals_is_no_boring(tmp_path):
    text = "boring,lon,lat,thickness,vs\nB,139.5,35.4,4,120\nB,139.5,35.4,30,400\n合 計,279,70.8,34,520\n"
    results = run("siteresponse", INPUT=written(tmp_path / "b.csv", text), OUTPUT=TEMPORARY)
    assert [row["boring"] for row in rows(results["OUTPUT"])] == ["B"] and "合 計" in results.warnings


def test_a_unit_that_is_not_understood_is_named(tmp_path):
    path = written(tmp_path / "b.csv", "boring,lon,lat,thickness,Vs (mi/h)\nB,139.5,35.4,4,300\nB,139.5,35.4,,1500\n")
    assert "mi/h" in refusal("siteresponse", INPUT=path, OUTPUT=TEMPORARY)


@pytest.mark.parametrize(
    "affine",
    [(139, 0.03, 0, 35, 0, 0.02), (139.6, -0.03, 0, 35.4, 0, -0.02), (139, 0.03, 0.01, 35.4, 0.005, -0.02)],
    ids=["south up", "mirrored", "rotated"],
)
def test_cells_are_read_as_gdal_describes_them(affine, tmp_path):
    stored = np.random.default_rng(0).integers(1, 999, (20, 20)).astype("i2")
    stored[0, 0], mask = -1, np.full((20, 20), 255, "u1")
    mask[3, 4] = 0
    file = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "r.tif"), 20, 20, 1, gdal.GDT_Int16)
    file.SetGeoTransform(affine)
    file.SetProjection(stations().crs().toWkt())
    band = file.GetRasterBand(1)
    band.WriteRaster(0, 0, 20, 20, stored.tobytes())
    band.SetScale(0.5), band.SetOffset(100), band.SetNoDataValue(-1), file.CreateMaskBand(gdal.GMF_PER_DATASET)
    band.GetMaskBand().WriteRaster(0, 0, 20, 20, mask.tobytes())
    file = band = None
    row, col = np.indices((20, 20)).reshape(2, -1) + 0.5
    locations = Locations(
        *(np.reshape(affine, (2, 3)) @ [np.ones(400), col, row]), QgsProcessingContext().transformContext()
    )
    expected = np.where((stored > 0) & (mask > 0), 100 + stored / 2, np.nan).ravel()
    np.testing.assert_array_equal(RasterInput(QgsRasterLayer(str(tmp_path / "r.tif"))).at(locations), expected)


def test_a_format_that_loses_the_result_is_refused_or_warned_of(tmp_path):
    assert ".vrt" in refusal("kriging", INPUT=stations(), OUTPUT=tmp_path / "map.vrt", **MODEL)
    assert not list(tmp_path.iterdir())
    warnings = run("kriging", INPUT=stations(), OUTPUT=tmp_path / "map.xyz", CELL_SIZE=1000, **MODEL).warnings
    assert "CRS" in warnings and "-9999" in warnings


def test_an_even_bow_tie_masks_its_two_triangles(tmp_path):
    mask = shapes(["POLYGON((-30000 -70000,-20000 -60000,-20000 -70000,-30000 -60000,-30000 -70000))"], "EPSG:6677")
    run(
        "kriging",
        INPUT=stations(),
        MASK=mask,
        TARGET_CRS="EPSG:6677",
        CELL_SIZE=100,
        OUTPUT=tmp_path / "m.tif",
        **MODEL,
    )
    assert np.isfinite(Raster(tmp_path / "m.tif").values).sum() == pytest.approx(5000, rel=0.03)


def test_a_decimal_comma_in_a_list_is_named():
    given = {**SOURCE, "POINTS": stations(), "OUTPUT_POINTS": TEMPORARY}
    assert "1.5" in run("scenario", PERIODS="1,5", **given).warnings
    assert "0.2" in refusal("scenario", PERIODS="0,2; 1,5", **given)
    assert "comma" not in run("scenario", PERIODS="1,2,3", **given).warnings


def test_xml_is_not_called_a_bad_table(tmp_path):
    assert "XML" in refusal("kriging", INPUT=written(tmp_path / "s.csv", '<?xml version="1.0"?><a b="1,2"/>'), **MODEL)


def test_a_workbook_with_a_cover_and_a_two_row_header(tmp_path):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "s.xlsx"))
    body = [["観測点", "緯度", "", "", "経度", "", "", "計測震度"], ["", *"度分秒度分秒", ""]]
    body += [[f"S{n}", 35, 20 + n, 30, 139, 40 - n * n, 0, 4 + n / 4] for n in range(5)]
    for name, cells in (("表紙", [["合成データ", "注"], ["説明", "なし"]]), ("観測", body)):
        sheet = book.CreateLayer(name)
        for number in range(len(cells[0])):
            sheet.CreateField(ogr.FieldDefn(f"Field{number + 1}"))
        for row in cells:
            feature = ogr.Feature(sheet.GetLayerDefn())
            [feature.SetField(number, str(cell)) for number, cell in enumerate(row) if cell != ""]
            sheet.CreateFeature(feature)
    book = sheet = None
    at = points([139 + 36 / 60], [35 + 22.5 / 60])
    given = {**MODEL, "FIELD": "計測震度", "NUGGET": 0}
    results = run("kriging", INPUT=tmp_path / "s.xlsx", POINTS=at, OUTPUT_POINTS=TEMPORARY, **given)
    assert column(results["OUTPUT_POINTS"], "estimate") == pytest.approx([4.5], abs=1e-4) and "観測" in results.warnings


def imported(folder):
    results = run("importobservations", FOLDER=folder, OUTPUT=TEMPORARY)
    read, kept, *left_out = map(int, re.findall(r"\d+", re.search("Rows read.*", results.log)[0]))
    found = {row["station"]: row for row in rows(results["OUTPUT"])}
    assert read == kept + sum(left_out) and kept == len(found)
    return read, found, results.warnings


def test_gems_folders_are_one_earthquake_and_every_row_is_counted(tmp_path):
    header = "STATION_ID,LONGITUDE,LATITUDE,STATION_TYPE,PGA_VALUE\n"
    written(tmp_path / "earthquake_information.csv", INFORMATION.decode())
    written(tmp_path / "3_Recording_Stations/Stations_A.csv", header + "A,139,35,seismic,0.1\nA,139,42,seismic,0.11\n")
    others = "A,139,35,seismic,0.1\nB,,,seismic,0.2\nC,139,36,macroseismic,0.2\nD,139,36,seismic,\n"
    written(tmp_path / "3_Recording_Stations/Stations_Unique.csv", header + others)
    read, found, warnings = imported(tmp_path)
    assert (read, list(found)) == (6, ["A", "A (2)", "D"])
    assert len({row["event"] for row in found.values()}) == 1 and found["A"]["ev_lon"] is not None
    assert "one code" in warnings and re.search(r"no PGA.*\(1: D\)", warnings)


def test_derived_and_vertical_channels_do_not_empty_a_station(tmp_path):
    def station(code, *channels):
        listed = [
            {"name": name, "amplitudes": [{"name": "pga", "value": g, "flag": flag}]} for name, g, flag in channels
        ]
        return {"geometry": {"coordinates": [139, 35]}, "properties": {"code": code, "channels": listed}}

    features = [
        station(
            "A", ("H1", 50, "0"), ("H2", 40, "0"), ("GREATER_OF_TWO_HORIZONTALS", 50, "UnknownOrientation,Outlier")
        ),
        station("B", ("HNN", 10, "0"), ("HNS", 20, "UnknownOrientation,0"), ("V", 90, "0")),
        station("C", ("HNN", 10, "0"), ("HNE", 20, "Outlier")),
        station("D", ("HNN", 10, "0"), ("HNE", 5, "0"), ("HHN", 3, "Clipped"), ("HHE", 3, "0")),
    ]
    written(tmp_path / "stationlist.json", json.dumps({"features": features}))
    _, found, warnings = imported(tmp_path)
    assert [round((row["pga_gal"] or 0) / 9.80665) for row in found.values()] == [50, 20, 0, 10]
    assert "(1: C)" in warnings


def test_shakemaps_older_inputs(tmp_path):
    written(tmp_path / "event.xml", '<earthquake id="x" lat="40.7" lon="29.9" mag="7.4" depth="15"/>')
    component = '<comp name="HN{}"><acc value="{}"/><vel value="8"/></comp>'.format
    listed = f'<station code="A" lat="40" lon="30">{component("E", 12)}{component("Z", 30)}</station>'
    written(tmp_path / "a_dat.xml", f"<stationlist>{listed}</stationlist>")
    found = imported(tmp_path)[1]["A"]
    assert (found["pga_gal"], found["pgv_cms"], found["ev_mag"]) == pytest.approx((117.68, 8, 7.4), abs=0.01)
    ring = [(29.5, 40.7, 0), (30.5, 40.7, 0), (30.5, 40.7, 20), (29.5, 40.7, 20), (29.5, 40.7, 0)]
    for order in ("{0} {1} {2}", "{1} {0} {2}"):
        source = read_rupture(written(tmp_path / "fault.txt", "# x\n>\n" + "\n".join(order.format(*c) for c in ring)))
        assert source.distance(30.0, 40.8) == pytest.approx(11.1, abs=0.3) and source.magnitude.value == 7.4
    (tmp_path / "event.xml").unlink()
    assert "latitude or longitude" in refusal("scenario", RUPTURE=tmp_path / "fault.txt", POINTS=stations())
    point = {"geometry": {"type": "Point", "coordinates": [[[29.5, 40.7, 20]]]}}
    source = read_rupture(written(tmp_path / "r.json", json.dumps({"metadata": {"magnitude": 7}, "features": [point]})))
    assert (source.epicentre, source.depth_km, source.magnitude.value) == ((29.5, 40.7), 20, 7)


@pytest.mark.parametrize(
    ("codes", "is_assumed"),
    [("?HN ?HE ?HZ", False), ("EH1 EH2 EHZ", False), ("EH1 EH2 EH3", True), ("EHN EHE EHZ ENN ENE ENZ", False)],
)
def test_a_microtremors_channels(codes, is_assumed, tmp_path):
    obspy = pytest.importorskip("obspy")
    counts = np.random.default_rng(0).integers(-999, 999, (6, 500)).astype("i4")
    traces = [obspy.Trace(row, {"channel": code, "sampling_rate": 100}) for row, code in zip(counts, codes.split())]
    obspy.Stream(traces[::-1]).write(stream := io.BytesIO(), "MSEED")
    (tmp_path / "a.mseed").write_bytes(stream.getvalue())
    (recording,) = read_recordings(tmp_path)
    assert np.array_equal(recording.samples, counts[:3]) and recording.is_order_assumed == is_assumed


def test_a_lone_named_vertical_is_honoured_in_a_microtremor(tmp_path):
    counts = np.random.default_rng(0).integers(-999, 999, (3, 100))
    body = "".join(f"{step / 100},{z},{a},{b}\n" for step, (a, b, z) in enumerate(counts.T))
    (recording,) = read_recordings(written(tmp_path / "a.csv", "Time,Z,H1,H2\n" + body))
    assert np.array_equal(recording.samples, counts) and not recording.is_order_assumed


def test_a_briefing_converts_peaks_to_gal(tmp_path):
    path = written(tmp_path / "s.csv", "lon,lat,PGA (g)\n139.5,35.6,0.1\n139.6,35.6,0.2\n139.55,35.7,0.15\n")
    results = run("briefing", INPUT=path, FIELD="PGA (g)", OUTPUT=tmp_path / "m.tif")
    assert results["OBSERVED_MAX"] == pytest.approx(196.13, abs=0.01)


@pytest.mark.parametrize("transform", [(139, 0.1, 0, 36, 0, -0.1), (0, 1, 0, 10, 0, -1), (3e5, 0.1, 0, 4e6, 0, -0.1)])
def test_a_vs30_grid_without_a_crs_is_taken_as_degrees_only_if_it_looks_so(transform, tmp_path):
    dataset = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "vs30.tif"), 10, 10, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform(transform)
    dataset.GetRasterBand(1).Fill(200)
    dataset = None
    given = {**SOURCE, "POINTS": stations(), "OUTPUT_POINTS": TEMPORARY}
    if transform[0] != 139:
        assert "no coordinate reference system" in refusal("scenario", **given, AVS30=tmp_path / "vs30.tif")
        return
    found = column(run("scenario", **given, AVS30=tmp_path / "vs30.tif")["OUTPUT_POINTS"], "pgv_cms")
    assert found == pytest.approx(column(run("scenario", **given, AVS30_VALUE=200)["OUTPUT_POINTS"], "pgv_cms"))
