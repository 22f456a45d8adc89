"""From a report to the map, the municipalities, the people and the sheet."""

import re
import zipfile

import jma
import numpy as np
import pytest
from briefings import box, sheet_text
from qgis.PyQt.QtGui import QImage
from toolbox import TEMPORARY, Raster, points, read_csv, refusal, rows, run, shapes, write_raster

from seismic_intensity.core.japan.mesh import codes_of_cells
from seismic_intensity.core.scale import JMA

KUMAMOTO = "reports/json_2026_kumamoto/20260728163148_20260728162718_VXSE5k_1.json"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return [jma.saved(tmp_path_factory.mktemp("report") / "report.json", jma.as_json(jma.report()))]


def municipalities():
    """As N03 has them, each in two rows."""
    cells = [(x, y, half) for x in range(686, 695) for y in range(177, 184) for half in (0, 0.1)]
    return shapes(
        [box(x / 5 + half, y / 5, x / 5 + half + 0.1, y / 5 + 0.2) for x, y, half in cells],
        "EPSG:6668",
        N03_001=["長野県"] * len(cells),
        N03_004=[f"架空{x % 10}{y % 10}市" for x, y, _ in cells],
        N03_007=[f"202{x % 10}{y % 10}" for x, y, _ in cells],
    )


def at(raster, lon, lat):
    left, width, _, top, _, height = raster.transform
    row, column = (
        np.floor((np.asarray(lat) - top) / height).astype(int),
        np.floor((np.asarray(lon) - left) / width).astype(int),
    )
    is_on = (row >= 0) & (row < raster.values.shape[0]) & (column >= 0) & (column < raster.values.shape[1])
    return np.where(is_on, raster.values[row * is_on, column * is_on], np.nan)


def test_one_report_gives_the_mesh_map_through_its_stations(report):
    results = run("briefing", FILES=report, OUTPUT=TEMPORARY, OUTPUT_ZONES=TEMPORARY)
    raster, felt = Raster(results["OUTPUT"]), jma.felt()
    assert (
        raster.crs == "EPSG:6668"
        and raster.transform[1] == pytest.approx(1 / 320)
        and raster.transform[0] * 320 == pytest.approx(round(raster.transform[0] * 320))
    )
    mapped = at(raster, [row["lon"] for row in felt], [row["lat"] for row in felt])
    observed = np.array([JMA.names.index(row["class"]) for row in felt])
    assert np.isfinite(mapped[observed >= 4]).all()
    assert (JMA.index_of(mapped) >= observed)[np.isfinite(mapped)].all() and np.mean(
        (JMA.index_of(mapped) == observed)[np.isfinite(mapped)]
    ) > 0.95
    assert results["OBSERVED_CLASS"] == JMA.names[observed.max()] == JMA.names[JMA.index_of(results["OBSERVED_MAX"])]
    assert {row["name"] for row in rows(results["OUTPUT_ZONES"])} == {row["city"] for row in felt}


def test_zones_are_merged_and_never_below_what_they_observed(report):
    zones = rows(run("briefing", FILES=report, ZONES=municipalities(), OUTPUT_ZONES=TEMPORARY)["OUTPUT_ZONES"])
    assert len(zones) == 63 and any(zone["stations"] == 0 and zone["map_max"] for zone in zones)
    for zone in zones:
        own = [JMA.names.index(row["class"]) for row in jma.felt() if row["city"] == zone["name"]]
        assert zone["stations"] == len(own) and zone["obs_class"] == (JMA.names[max(own)] if own else "")
        assert JMA.names.index(zone["class"]) >= max(own, default=0) and zone["map_min"] <= zone["map_max"]
        assert sum(value for name, value in zone.items() if name.startswith("share_")) == pytest.approx(1)


def census(folder):
    """1 km cells of 160 people over 137.9 to 138.1° E and 36.1 to 36.3° N, as e-Stat writes them."""
    column, row = (axis.ravel() for axis in np.mgrid[3032:3048, 4332:4356])
    lines = ["KEY_CODE,HTKSYORI,HTKSAKI,GASSAN,T000000001,T000000002", ",,,,　人口（総数）　男,　人口（総数）"]
    lines += [f"{code},0,,,*,160" for code in codes_of_cells(column, row, 8)]
    with zipfile.ZipFile(folder / "tblT000000.zip", "w") as archive:
        archive.writestr("tblT000000.txt", "\r\n".join(lines).encode("cp932"))
    return str(folder / "tblT000000.zip")


@pytest.mark.parametrize("form", ["census", "raster", "polygon"])
def test_people_are_conserved_and_follow_the_map(report, tmp_path, form):
    total = 16 * 24 * 160
    population = {
        "census": lambda: census(tmp_path),
        "raster": lambda: write_raster(tmp_path / "people.tif", np.full((20, 20), total / 400), 137.9, 36.3, 0.01),
        "polygon": lambda: shapes([box(137.9, 36.1, 138.1, 36.3)], **{"人口": [total]}),
    }[form]()
    results = run(
        "briefing",
        FILES=report,
        ZONES=municipalities(),
        POPULATION=population,
        OUTPUT=TEMPORARY,
        OUTPUT_ZONES=TEMPORARY,
    )
    zones, raster = rows(results["OUTPUT_ZONES"]), Raster(results["OUTPUT"])
    assert results["PEOPLE"] == sum(zone["people"] for zone in zones) == total
    assert sorted(zone["people"] for zone in zones)[-4:] == pytest.approx([total / 4] * 4, rel=0.03)
    x, y = raster.centres()
    inhabited = raster.values[(abs(x - 138) < 0.1) & (abs(y - 36.2) < 0.1)]
    assert results["PEOPLE_5_LOWER"] / total == pytest.approx(np.mean(inhabited >= 4.495), abs=0.01)


def test_the_sea_is_left_out_but_no_station_and_no_inhabitant(tmp_path):
    lon, lat = np.random.default_rng(1).uniform((139.2, 35.35), (139.7, 35.6), (30, 2)).T
    layer = points([*lon, 139.4], [*lat, 35.1], intensity=np.append(5 - 2 * (lat - 35.35), 5.0))
    island = points([139.25], [35.15], population=[500])
    extent = {"EXTENT": "139.1,139.8,34.95,35.7 [EPSG:4326]", "OUTPUT": TEMPORARY}
    results = run("briefing", INPUT=layer, POPULATION=island, **extent)
    assert np.isfinite(
        at(Raster(results["OUTPUT"]), [139.4, 139.42, 139.25, 139.4, 139.3], [35.1, 35.1, 35.15, 35.5, 35.0])
    ).tolist() == [True] * 4 + [False]
    assert results["PEOPLE"] == 500
    for land_only in (False, True):
        raster = Raster(
            run("intensitymap", INPUT=layer, FIELD="intensity", MESH=1, LAND_ONLY=land_only, **extent)["OUTPUT"]
        )
        assert np.isnan(at(raster, 139.3, 35.0)) == land_only


def test_without_land_everything_is_mapped(sample):
    results = run(
        "intensitymap", INPUT=sample["STATIONS"], FIELD="intensity", LAND_ONLY=True, CELL_SIZE=1000, OUTPUT=TEMPORARY
    )
    assert np.isfinite(Raster(results["OUTPUT"]).values).all() and "no land" in results.warnings


def test_records_give_the_map_of_their_intensities(sample):
    results = run("briefing", FOLDER=sample["RECORDS"])
    assert results["OBSERVED_MAX"] == pytest.approx(
        max(float(row["intensity"]) for row in read_csv(sample["STATIONS"])), abs=0.03
    )


def test_a_peak_abroad_gets_a_plane_grid_and_provinces(tmp_path):
    lon, lat = np.random.default_rng(2).uniform((36, 37), (38, 38.5), (40, 2)).T
    layer = points(lon, lat, pga=900 / (1 + 30 * np.hypot(lon - 37, lat - 37.6) ** 2))
    results = run("briefing", INPUT=layer, OUTPUT=TEMPORARY, SHEET=tmp_path / "sheet.pdf")
    assert Raster(results["OUTPUT"]).crs == "EPSG:32637" and re.search(
        r"PGA \d+ gal was observed in \w", results["FINDING"]
    )


@pytest.mark.parametrize("language", [1, 2])
def test_the_sheet_says_it_all(report, tmp_path, language):
    run(
        "briefing",
        FILES=report,
        ZONES=municipalities(),
        POPULATION=census(tmp_path),
        LANGUAGE=language,
        SHEET=tmp_path / "sheet.pdf",
    )
    text = sheet_text(tmp_path / "sheet.pdf")
    wanted = (
        ["2030-01-0112:00", "notanannouncementbyJMA", "reportno.1", "peopleareestimatedtolive"]
        if language == 1
        else ["2030年1月1日12時00分", "気象庁の発表ではありません", "第1報", "人口"]
    )
    assert [part for part in [*wanted, "架空地方", "M6.2", "NaturalEarth"] if part not in text] == []


def test_the_sheet_names_a_station_that_was_left_out(tmp_path):
    lon, lat = np.random.default_rng(3).uniform((138, 36), (138.4, 36.3), (60, 2)).T
    values = 5.5 - 2 * (lon - 138)
    values[7] = 0.5
    layer = points(lon, lat, intensity=values, name=[f"Site{row}" for row in range(60)])
    assert run("briefing", INPUT=layer, SHEET=tmp_path / "sheet.pdf")["OUTLIERS"] == 1
    assert "unliketheotherstations:Site7." in sheet_text(tmp_path / "sheet.pdf")


def test_a_sheet_can_be_a_picture(report, tmp_path):
    image = QImage(run("briefing", FILES=report, SHEET=tmp_path / "sheet.png")["SHEET"])
    assert image.height() / image.width() == pytest.approx(297 / 210, abs=0.002)
    assert list(tmp_path.iterdir()) == [tmp_path / "sheet.png"]


def test_markup_in_a_name_stays_text(tmp_path):
    name = "<b>[%1+1%]$CURRENT_DATE"
    tree = jma.report([{**row, "city": name} for row in jma.felt()], region=name)
    outputs = {"SHEET": tmp_path / "sheet.pdf", "REPORT": tmp_path / "report.html"}
    run("briefing", FILES=[jma.saved(tmp_path / "a.json", jma.as_json(tree))], TITLE="[%2*3%]", **outputs)
    assert sheet_text(outputs["SHEET"]).count(name) >= 3 and "[%2*3%]" in sheet_text(outputs["SHEET"])
    assert "<b>" not in outputs["REPORT"].read_text("utf-8")


def test_a_drill_is_marked_on_everything(tmp_path):
    files = [jma.saved(tmp_path / "a.json", jma.as_json(jma.report(status="訓練")))]
    layers = dict.fromkeys(("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_STATIONS", "OUTPUT_ZONES"), TEMPORARY)
    results = run("briefing", FILES=files, SHEET=tmp_path / "a.pdf", REPORT=tmp_path / "a.html", **layers)
    assert results["DRILL"] == 1 and "DRILL" in results.warnings and "DRILL" in results["FINDING"]
    assert {Raster(results[name]).metadata["STATUS"] for name in ("OUTPUT", "OUTPUT_STDDEV")} == {"drill"}
    assert {row["ev_flag"] for name in ("OUTPUT_STATIONS", "OUTPUT_ZONES") for row in rows(results[name])} == {"drill"}
    run("mapsheet", INPUT=results["OUTPUT"], SHEET=tmp_path / "b.pdf")
    assert all("DRILL" in sheet_text(tmp_path / name) for name in ("a.pdf", "b.pdf"))
    assert "<h1>[DRILL]" in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("output", "title"),
    [
        ("OUTPUT", "Scenario:Estimatedseismicintensity"),
        ("OUTPUT_PGA", "Scenario:EstimatedPGA"),
        ("OUTPUT_STDDEV", "standarddeviation"),
    ],
)
def test_any_raster_goes_to_a_sheet(tmp_path, output, title):
    raster = run("scenario", EPICENTER="138,36", DEPTH=10, MAGNITUDE=6.5, CELL_SIZE=2000, **{output: TEMPORARY})[output]
    text = sheet_text(run("mapsheet", INPUT=raster, SHEET=tmp_path / "sheet.pdf")["SHEET"])
    assert title in text and "M6.5" in text and "wasobservedin" not in text


def test_what_cannot_give_a_map_is_refused_by_name(report, tmp_path):
    assert "Give one of these" in refusal("briefing")
    assert ".pdf or .png" in refusal("briefing", FILES=report, SHEET=tmp_path / "sheet.docx")
    cancelled = jma.saved(tmp_path / "b.json", jma.as_json(jma.report([], kind="取消", minute=9)))
    assert "cancelled" in refusal("briefing", FILES=[*report, cancelled], OUTPUT=tmp_path / "map.tif")
    assert "cut short" in refusal("briefing", FILES=[jma.saved(tmp_path / "c.xml", jma.as_xml(jma.report())[:900])])
    assert not (tmp_path / "map.tif").exists()


def test_the_reports_lead_with_the_finding(report, tmp_path):
    stations = run("importobservations", FILES=report, OUTPUT=TEMPORARY)["OUTPUT"]
    found = run("briefing", FILES=report, REPORT=tmp_path / "a.html")["FINDING"]
    run("intensitymap", INPUT=stations, FIELD="intensity", CLASS_FIELD="class", REPORT=tmp_path / "b.html")
    for name in ("a.html", "b.html"):
        text = (tmp_path / name).read_text("utf-8")
        assert text.index(found.split(".")[0]) < text.index("<img") < text.index("RMSE")


def test_kumamoto_2026_shows_class_7(shared):
    results = run(
        "briefing",
        FILES=[str(shared / KUMAMOTO)],
        STATION_LIST=shared / "reports/stations/stations_2026.json",
        OUTPUT=TEMPORARY,
        OUTPUT_STATIONS=TEMPORARY,
    )
    strong = [item for item in results["OUTPUT_STATIONS"].getFeatures() if item["class"] in (*JMA.names[5:], ">=5-")]
    mapped = at(Raster(results["OUTPUT"]), *np.array([list(item.geometry().asPoint()) for item in strong]).T)
    assert len(strong) > 80 and np.isfinite(mapped).all() and results["MAP_MAX"] >= 6.495
    assert (JMA.index_of(mapped) >= [JMA.names.index(item["class"].lstrip(">=")) for item in strong]).all()


def test_kumamoto_2016_shows_class_7(shared):
    (table,) = shared.glob("more_earthquakes/*kumamoto*/*.csv")
    results = run("briefing", INPUT=table, EPICENTER="130.763,32.755", DEPTH=12, MAGNITUDE=7.3, OUTPUT=TEMPORARY)
    strong = np.array(
        [
            (row["lon"], row["lat"], row["intensity"])
            for row in read_csv(table)
            if row["lon"] and float(row["intensity"]) >= 4.5
        ],
        float,
    )
    assert results["MAP_MAX"] == pytest.approx(6.7, abs=0.01) and results["OBSERVED_MAX"] == 6.7
    assert (JMA.index_of(at(Raster(results["OUTPUT"]), *strong.T[:2])) >= JMA.index_of(strong[:, 2])).all()
