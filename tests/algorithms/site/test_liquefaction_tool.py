import re
from pathlib import Path

import numpy as np
import pytest
from briefings import box, sheet_text
from logs import log_text, results_text, water
from osgeo import gdal
from recipes import every_output
from toolbox import TEMPORARY, Raster, column, points, refusal, rows, run, shapes, write_raster

LAYERS = {"OUTPUT": TEMPORARY, "OUTPUT_TESTS": TEMPORARY}


def table(**columns):
    return shapes([""] * len(columns["boring"]), None, "None", **columns)


def one_layer(**more):
    """Sand from 3 to 5 m in clay, so that PL is 16 times its 1 − FL."""
    layers = {"thickness": [3.0, 2.0, 15.0], "n_value": [2.0, 5.0, 8.0], "soil": ["粘土", "砂", "粘土"]}
    layers.update(boring=["A"] * 3, density=[18.0] * 3, fines_pct=[None, 5.0, None], water_m=[1.0, None, None])
    return {"INPUT": points([136.2], [36.1], boring=["A"]), "LAYERS": table(**{**layers, **more}), **LAYERS}


def by_hand(pga_gal, type_ii=False):
    effective = 72 - 3 * 9.80665
    r_l = 0.0882 * ((0.85 * 170 * 5 / (effective + 70) + 2.1) / 1.7) ** 0.5
    return (3.3 * r_l + 0.67 if type_ii else 1) * r_l / (0.94 * pga_gal / 980.665 * 72 / effective)


def test_a_row_is_one_test_at_its_middle():
    results = run("liquefaction", **one_layer(), PGA=350)
    tests = rows(results["OUTPUT_TESTS"])
    assert [(row["depth_m"], row["exempt"]) for row in tests] == [(1.5, "plastic"), (4, ""), (12.5, "plastic")]
    assert (tests[1]["fl"], tests[1]["assumed"]) == (pytest.approx(by_hand(350)), "d50,ip")
    (log,) = rows(results["OUTPUT"])
    assert (log["pl"], log["pl_class"]) == (pytest.approx(16 * (1 - by_hand(350))), "high")
    assert "taken as type I" in results.warnings


@pytest.mark.parametrize(("magnitude", "type_ii"), [(6.8, True), (8.3, False)])
@pytest.mark.parametrize("output", ["OUTPUT", "OUTPUT_PGA"])
def test_a_scenario_brings_its_shaking_and_its_type_of_motion(tmp_path, output, magnitude, type_ii):
    source = {"EPICENTER": "136.25,36.1", "DEPTH": 10, "MAGNITUDE": magnitude}
    area = {"EXTENT": "136.19,136.21,36.09,36.11 [EPSG:4326]", "CELL_SIZE": 3000}
    shaking = run("scenario", **source, **area, **{output: tmp_path / "shaking.tif"})[output]
    results = run("liquefaction", **one_layer(), SHAKING=shaking)
    pga = column(results["OUTPUT"], "pga_gal")[0]
    value = pga if output == "OUTPUT_PGA" else 0.59 + 1.89 * np.log10(pga)
    assert np.nanmin(np.abs(Raster(shaking).values / value - 1)) < 1e-5
    assert column(results["OUTPUT_TESTS"], "fl")[1] == pytest.approx(by_hand(pga, type_ii))
    assert ("Tong & Yamazaki" in results.log) == (output == "OUTPUT")


def test_shaking_that_cannot_serve_is_refused(tmp_path):
    def raster(value, left=136.1):
        return write_raster(tmp_path / f"{value}_{left}.tif", np.full((2, 2), value), left, 36.3, 0.2)

    assert "either" in refusal("liquefaction", **one_layer())
    assert "either" in refusal("liquefaction", **one_layer(), PGA=300, SHAKING=raster(300))
    assert "not a map of intensity" in refusal("liquefaction", **one_layer(), SHAKING=raster(0.3))
    assert "no value at any log" in refusal("liquefaction", **one_layer(), SHAKING=raster(300, 140))
    assert "taken as PGA in gal" in run("liquefaction", **one_layer(), SHAKING=raster(300)).warnings


@pytest.mark.parametrize(("measure", "value", "pga"), [("pga", 300, 300), ("mmi", 8, 10 ** (9.6 / 3.7))])
def test_a_log_just_off_the_coast_of_our_map_takes_the_shaking_beside_it(tmp_path, measure, value, pga):
    path = write_raster(tmp_path / "map.tif", [[value, np.nan]] * 2, 136.098, 36.2, 0.1)
    gdal.Open(path, gdal.GA_Update).SetMetadata({"MEASURE": measure})
    results = run("liquefaction", **one_layer(), SHAKING=path)
    assert column(results["OUTPUT"], "pga_gal") == pytest.approx([pga]) and "harbour" in results.warnings
    offshore = {**one_layer(), "INPUT": points([136.22], [36.1], boring=["A"])}
    assert "no value at any log" in refusal("liquefaction", **offshore, SHAKING=path)


def test_a_table_without_water_is_assessed_only_with_an_assumed_level():
    dry = one_layer(water_m=[None] * 3)
    results = run("liquefaction", **dry, PGA=350, SHEET=TEMPORARY, REPORT=TEMPORARY)
    assert [(row["pl"], row["reason"]) for row in rows(results["OUTPUT"])] == [(None, "no_water_level")]
    assert "no map and no sheet" in results.warnings and "SHEET" not in results
    for inputs in ({**dry, "WATER_DEPTH": 1}, one_layer(water_m=[-1.0] * 3)):
        assert column(run("liquefaction", **inputs, PGA=350)["OUTPUT_TESTS"], "fl")[1] == pytest.approx(by_hand(350))


@pytest.fixture(scope="module")
def delivery(tmp_path_factory):
    """Five logs at one spot: whole, short, without water, without tests, and with a laboratory's plastic soil."""
    folder = tmp_path_factory.mktemp("delivery")
    whole = {
        "strata": [(6, "シルト混り砂"), (12, "砂"), (21, "粘土")],
        "tests": [(z, 4 + z % 3, 30) for z in range(1, 21)],
    }
    wet = {"more": water((1.5, 12))}
    short = {"strata": [(6, "シルト混り砂")], "tests": whole["tests"][:5]}
    for number, log in enumerate([whole | wet, short | wet, whole, whole | wet | {"tests": []}, whole | wet], 1):
        (folder / f"BED000{number}.XML").write_bytes(log_text(**log).encode("cp932"))
    plastic = results_text("", "BRG0005", (8, {"礫分": 0, "砂分": 40, "塑性指数": 25}))
    (folder / "STB0005.XML").write_bytes(plastic.encode("cp932"))
    return folder


def test_every_log_is_assessed_or_says_why(delivery):
    results = run("liquefaction", FOLDER=delivery, PGA=300, DRAW="BED0004, nowhere", REPORT=TEMPORARY, **LAYERS)
    whole, short, dry, untested, plastic = rows(results["OUTPUT"])
    assert short["pl"] == pytest.approx(plastic["pl"]) and short["pl"] < whole["pl"] == dry["pl"] < short["pl_max"]
    assert ("lower_bound" in short["pl_flags"], "neighbours" in dry["pl_flags"]) == (True, True)
    assert (untested["pl"], untested["reason"]) == (None, "no_tests")
    assert [results[name] for name in ("BORINGS", "ASSESSED", "LOWER_BOUNDS", "NOT_ASSESSED")] == [5, 4, 1, 1]
    report = Path(results["REPORT"]).read_text("utf-8")
    assert f"≥ {short['pl']:.1f}" in report and "nowhere" in results.warnings
    assert report.count("<figure>") == 4 and "<h2>BED0004</h2>" in report
    first = re.search(r"<td>2\.15</td>.*?</tr>", report)[0]
    assert f">{rows(results['OUTPUT_TESTS'])[1]['fl']:.3g}<" in first


def test_the_imported_tables_give_what_the_files_give(delivery):
    tables = run("importborings", FOLDER=delivery, OUTPUT_LAYERS=TEMPORARY, **LAYERS)
    inputs = {"INPUT": tables["OUTPUT"], "LAYERS": tables["OUTPUT_LAYERS"], "PGA": 300, "METHOD": 1, **LAYERS}
    direct = run("liquefaction", FOLDER=delivery, PGA=300, METHOD=1, **LAYERS)
    tables["OUTPUT"].selectByExpression("boring = 'BED0004'")
    joined = run("liquefaction", **inputs, TESTS=tables["OUTPUT_TESTS"], REPORT=TEMPORARY)
    np.testing.assert_allclose(column(joined["OUTPUT"], "pl"), column(direct["OUTPUT"], "pl"))
    assert "<h2>BED0004</h2>" in Path(joined["REPORT"]).read_text("utf-8")
    assert "mean N-value" in run("liquefaction", **inputs).warnings


def screen_town(folder, facilities):
    """Loose sand in the west and dense in the east, with no log in the north."""
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(136.2, 136.26, 12), np.linspace(36.1, 36.12, 4)))
    names = [f"B{number}" for number in range(48)]
    logs = points(lon, lat, boring=names, thickness=[20.0] * 48, n=np.where(lon < 136.23, 4, 45), water_m=[1.0] * 48)
    return run(
        "liquefaction",
        INPUT=logs,
        PGA=300,
        MASK=shapes(["POLYGON((136.2 36.095, 136.265 36.095, 136.265 36.16, 136.2 36.16, 136.2 36.095))"]),
        FACILITIES=facilities,
        CELL_SIZE=200,
        TARGET_CRS="EPSG:4326",
        OUTPUT_MAP=folder / "chance.tif",
        OUTPUT_FACILITIES=TEMPORARY,
        SHEET=folder / "sheet.pdf",
    )


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    names = ["West", "East", "North", "Far"]
    facilities = points([136.21, 136.25, 136.21, 137], [36.11, 36.11, 36.15, 36], name=names)
    return screen_town(tmp_path_factory.mktemp("town"), facilities)


def test_a_line_is_judged_at_its_worst_spot_and_is_not_safe_where_partly_unknown(tmp_path):
    pipes = {
        "From the loose sand": "LINESTRING(136.21 36.11, 136.3 36.11)",
        "Mostly beyond the border": "LINESTRING(136.0 36.11, 136.21 36.11)",
        "Dense, and out of the area": "LINESTRING(136.25 36.11, 136.25 36.05)",
        "Dense, and past the logs": "LINESTRING(136.25 36.1, 136.25 36.14)",
        "Far": "LINESTRING(137 36, 137.01 36)",
        "Unplaced": "",
    }
    results = screen_town(tmp_path, shapes(list(pipes.values()), kind="LineString", name=list(pipes)))
    loose, entering, dense, *unknown = column(results["OUTPUT_FACILITIES"], "p_pl5")
    raster = Raster(results["OUTPUT_MAP"])
    lon, lat = raster.centres()
    is_along = (lat == lat.flat[np.abs(lat - 36.11).argmin()]) & (lon > 136.209)
    assert loose == pytest.approx(np.nanmax(raster.values[is_along]), abs=0.02)
    assert entering > 0.8 and dense < 0.3 and np.isnan(unknown).all()
    assert "2 of 5, and not known for 2" in results["FINDING"]
    assert "its worst spot" in results.log and "itsworstspot" in sheet_text(results["SHEET"])


def test_an_area_is_judged_by_what_lies_inside_it(tmp_path):
    block = box(136.215, 36.105, 136.262, 36.115)
    results = screen_town(tmp_path, shapes([block, box(136.245, 36.105, 136.255, 36.115)], name=["Wide", "East"]))
    wide, east = column(results["OUTPUT_FACILITIES"], "p_pl5")
    assert wide > 0.8 and east < 0.2


def test_the_map_is_a_chance_within_reach_of_the_logs(town):
    chance = Raster(town["OUTPUT_MAP"])
    lon, lat = chance.centres()
    assert np.isnan(chance.values[lat > 36.13]).all()
    is_among = (lat > 36.1) & (lat < 36.12) & (lon < 136.26)
    assert np.nanmin(chance.values[is_among & (lon < 136.215)]) > 0.8
    assert np.nanmax(chance.values[is_among & (lon > 136.245)]) < 0.2
    west, east, north, far = column(town["OUTPUT_FACILITIES"], "p_pl5")
    assert west > 0.8 and east < 0.2 and np.isnan([north, far]).all()


def test_the_sheet_says_what_it_is_and_what_is_not_known(town):
    text = sheet_text(town["SHEET"])
    for words in (
        "not a design calculation, and not an observation",
        "Assumed shaking: 300 gal",
        "1 of 3, and not known for 1",
        "PL is above 5 at 24 of 48 logs",
        "not known, which does not mean safe",
        "Very high (PL > 15)",
        "1. West",
    ):
        assert "".join(words.split()) in text


def test_the_model_makes_three_sheets_of_one_scenario(sample, tmp_path):
    for path in sorted(Path(sample["TOWN_BORINGS"]).iterdir())[:12]:
        (tmp_path / path.name).write_bytes(path.read_bytes())
    outputs = {name: value for name, value in every_output("boringstosheets").items() if "REPORT" not in name}
    results = run(
        "boringstosheets", FOLDER=tmp_path, BASE_DATA=sample["BASE_DATA"], FOCUS="Synthetic ward 4", **outputs
    )
    ground, scenario, liquefaction = (
        sheet_text(results[f"{step}:SHEET"]) for step in ("ground", "scenario", "liquefaction")
    )
    assert "Howeasily" in ground and "Mw6.8" in scenario
    assert all(words in liquefaction for words in ("SCENARIO", "Mw6.8", "typeIImotion", "of12logs"))


def test_values_that_cannot_be_used_are_named():
    results = run("liquefaction", **one_layer(fines_pct=["", "a little", "180"], water_m=["1", "dry", ""]), PGA=350)
    assert all(words in results.warnings for words in ("a little", "dry", "Impossible"))
    assert column(results["OUTPUT_TESTS"], "fines_pct").tolist() == [90, 10, 90]
