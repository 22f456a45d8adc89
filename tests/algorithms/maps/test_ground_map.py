"""From logs to a ground map, on planted ground and on the sample town."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer
from qgis.PyQt.QtGui import QImage
from toolbox import TEMPORARY, Raster, column, points, refusal, rows, run, shapes

from scripts.harness import checkout

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.synthetic.city import City
from seismic_intensity.formats.saved.ground_map import LN_STDDEV_BAND, read_ground_map_facts
from seismic_intensity.gis import Locations, RasterInput
from seismic_intensity.gis.base_data import BaseData
from seismic_intensity.gis.base_data.writer import write_base_data
from seismic_intensity.gis.files.raster_reading import raster_metadata

FRAME = LocalFrame(136.0, 36.0)


def valley(east, north, clay_m, drilled_m=40, frame=FRAME):
    """One table with a row a layer: clay of 120 m/s on rock of 400."""
    table = []
    for number, (lon, lat, clay, drilled) in enumerate(np.broadcast(*frame.lonlat(east, north), clay_m, drilled_m)):
        table.append((lon, lat, f"B{number}", float(min(clay, drilled)), 120.0))
        if drilled > clay:
            table.append((lon, lat, f"B{number}", 10.0, 400.0))
    lon, lat, names, thickness, vs = map(list, zip(*table))
    return points(lon, lat, boring=names, thickness=thickness, vs=vs)


def value_at(path, east, north, band=1, frame=FRAME):
    locations = Locations(*frame.lonlat(east, north), QgsCoordinateTransformContext())
    return RasterInput(QgsRasterLayer(str(path)), band).at(locations)


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """Clay thickens eastward, and every fourth log stops in it at 3 m."""
    east, north = np.random.default_rng(1).uniform(0, 5, (2, 120))
    logs = valley(east, north, 5 + 4 * east, np.where(np.arange(120) % 4, 40, 3))
    outputs = dict.fromkeys(["OUTPUT", "OUTPUT_FREQUENCY", "OUTPUT_BORINGS"], TEMPORARY)
    return run("groundmap", INPUT=logs, CELL_SIZE=100, **outputs)


def test_both_maps_follow_the_planted_ground_and_end_with_the_logs(planted):
    clay_m = np.array([9, 21])
    avs30 = value_at(planted["OUTPUT"], [1, 4], [2.5, 2.5])
    assert avs30 == pytest.approx(30 / (clay_m / 120 + (30 - clay_m) / 400), rel=0.04)
    assert value_at(planted["OUTPUT_FREQUENCY"], [1, 4], [2.5, 2.5]) == pytest.approx(120 / 4 / clay_m, rel=0.08)
    assert np.isnan(value_at(planted["OUTPUT"], [5.9], [5.9])).all()
    inside, outside = value_at(planted["OUTPUT"], [2.5, 5.6], [2.5, 2.5], LN_STDDEV_BAND)
    assert 0 < inside < outside < 0.3
    assert not planted.warnings


def test_a_short_log_is_written_as_bounds_and_never_as_a_value(planted):
    assert (planted["BORINGS"], planted["NO_BEDROCK"]) == (120, 30)
    short = [row for row in rows(planted["OUTPUT_BORINGS"]) if "no_bedrock" in (row["flags"] or "")]
    assert len(short) == 30
    assert all(row["avs30"] is None and row["f0_hz"] is None and row["avs30_min"] < row["avs30_max"] for row in short)
    assert np.isfinite(column(planted["OUTPUT_BORINGS"], "avs30")).sum() == 90


def test_a_new_map_and_the_stored_one_say_what_they_are(planted):
    for path, logs in ((planted["OUTPUT"], 120), (checkout.ROOT / "tests/stored/ground-map-1.tif", 150)):
        assert read_ground_map_facts(raster_metadata(QgsRasterLayer(str(path))), "") == (logs, 1.0)
        avs30, stddev = (Raster(path, band).values for band in (1, LN_STDDEV_BAND))
        assert (np.isnan(avs30) == np.isnan(stddev)).all()
        assert 100 < np.nanmedian(avs30) < 500
        assert 0 < np.nanmedian(stddev) < 0.5


def test_a_town_is_mapped_to_its_border_and_all_its_people_are_told_of(sample, tmp_path):
    results = run(
        "groundmap",
        FOLDER=sample["BORINGS"],
        BASE_DATA=sample["BASE_DATA"],
        FOCUS="Synthetic ward 4",
        CELL_SIZE=200,
        OUTPUT=tmp_path / "a.tif",
        REPORT=tmp_path / "r.html",
    )
    city = City(1)
    sites = city.scatter(150, city.random("sites"))
    is_mapped = np.isfinite(value_at(results["OUTPUT"], *sites.T, frame=city.frame))
    assert np.mean(is_mapped == (city.ward(sites) == 3)) > 0.97
    base = BaseData(Path(sample["BASE_DATA"]))
    people = base.people((137, 33, 139, 34))
    living = people.counts[0, people.codes == int(base.places()[3].code[:5])].sum()
    table = (tmp_path / "r.html").read_text("utf-8").split("<tbody>")[1].split("</tbody>")[0]
    told = [int(line.split("<td>")[-1].split("<")[0].replace(",", "")) for line in table.splitlines()]
    assert sum(told) == pytest.approx(living, rel=0.03)
    assert "the ground is unknown" in results["FINDING"]


def test_a_hill_in_the_base_data_is_not_given_the_soil_of_a_log_below_it(sample, tmp_path):
    contents = BaseData(Path(sample["BASE_DATA"])).contents()
    # The hill begins one cell of the mesh, 290 m, east of the city's centre.
    contents.ground = {mesh: np.full_like(cells, 200.0) for mesh, cells in contents.ground.items()}
    contents.ground[5038][:, 1:] = 700.0
    write_base_data(tmp_path / "base.gpkg", contents, Monitor())
    logs = valley([0.05], [0.0], 25, frame=City.frame)
    made = run("groundmap", INPUT=logs, BASE_DATA=tmp_path / "base.gpkg", OUTPUT=tmp_path / "a.tif")["OUTPUT"]
    assert np.isfinite(value_at(made, [-0.7, 0.2, 0.7], [0, 0, 0], frame=City.frame)).tolist() == [True, True, False]


def test_logs_that_all_stop_short_give_avs30_and_no_frequency():
    logs = valley([0, 0.3], [0, 0], 30, drilled_m=20)
    results = run("groundmap", INPUT=logs, OUTPUT=TEMPORARY, OUTPUT_FREQUENCY=TEMPORARY, REPORT=TEMPORARY)
    assert 30 / (20 / 120 + 10 / 100) < value_at(results["OUTPUT"], [0], [0])[0] < 30 / (20 / 120 + 10 / 400)
    assert "No log reaches bedrock" in results.warnings
    assert "too few" in results.log


def test_what_cannot_be_mapped_is_refused_by_name(sample):
    logs = valley([0.0], [0.0], 10)
    far = shapes(["POLYGON((137 36,137.1 36,137.1 36.1,137 36))"])
    assert "Give a folder" in refusal("groundmap")
    assert "not both" in refusal("groundmap", INPUT=logs, FOLDER=sample["BORINGS"])
    assert "needs base data" in refusal("groundmap", INPUT=logs, FOCUS="Fukui")
    assert "No log lies in the area" in refusal("groundmap", INPUT=logs, MASK=far)
    assert "larger cells" in refusal("groundmap", INPUT=logs, CELL_SIZE=0.3)


def words_on(sheet):
    return " ".join(subprocess.run(["pdftotext", "-raw", sheet, "-"], capture_output=True, text=True).stdout.split())


def test_the_sheet_tells_the_town_its_people_and_its_logs_in_japanese(sample, tmp_path):
    inputs = {"FOLDER": sample["TOWN_BORINGS"], "BASE_DATA": sample["BASE_DATA"], "FOCUS": "Synthetic ward 4"}
    run("groundmap", **inputs, CELL_SIZE=200, LANGUAGE=2, SHEET=tmp_path / "a.pdf")
    words = words_on(tmp_path / "a.pdf").replace(" ", "")
    assert all(
        part in words for part in ("揺れやすさマップ", "人が住んでいます", "柱状図320本", "地盤の区分ごとの人口")
    )


@pytest.mark.parametrize(("field", "low", "high"), [("avs30", 140.0, 480.0), ("f0_hz", 0.8, 12.0)])
def test_mapsheet_draws_soft_ground_dark_and_names_the_softest_place(field, low, high, tmp_path):
    sites = points([136.15, 136.15, 136.3, 136.3], [36.05, 36.1] * 2, **{field: [low, low, high, high]})
    raster = run("kriging", INPUT=sites, FIELD=field, SILL=1, RANGE=30, NUGGET=0, CELL_SIZE=500, OUTPUT=TEMPORARY)
    halves = [f"POLYGON(({w} 36,{e} 36,{e} 36.2,{w} 36.2,{w} 36))" for w, e in ((136.1, 136.22), (136.22, 136.4))]
    zones = shapes(halves, name=["Marsh", "Ridge"])
    run("mapsheet", INPUT=raster["OUTPUT"], ZONES=zones, LANGUAGE=1, SHEET=tmp_path / "a.pdf")
    words = words_on(tmp_path / "a.pdf")
    assert "in Marsh" in words and "Worst" not in words and ("m/s" if field == "avs30" else "Hz") in words
    subprocess.run(["pdftoppm", "-r", "30", "-png", "-singlefile", tmp_path / "a.pdf", tmp_path / "a"], check=True)
    picture = QImage(str(tmp_path / "a.png"))
    west, east = (picture.pixelColor(x, 140).lightness() for x in (25, 175))
    assert west < 110 and east > 190
