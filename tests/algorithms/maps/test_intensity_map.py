import zipfile

import numpy as np
import planted
import pytest
from mesh_codes import mesh_code
from toolbox import TEMPORARY, Raster, column, points, read_csv, refusal, rows, run, shapes, write_raster

from seismic_intensity.core.scale import JMA

random = np.random.default_rng(31)
XY = random.uniform(-60, 60, (300, 2))
XY[0], KNOWN = (1, 1), slice(200)
LON, LAT = 139.5 + XY[:, 0] / 90, 36 + XY[:, 1] / 111
SOURCE = {"EPICENTER": "139.5,36", "DEPTH": 10, "MAGNITUDE": 6.2}
SCATTER = 0.25 * planted.field(random, XY, 20) + random.normal(0, 0.15, 300)
INTENSITY = 9.6 - 3.4 * np.log10(np.hypot(np.hypot(*XY.T), 10) + 3) + SCATTER


def mapped(rows=KNOWN, field="intensity", values=INTENSITY, lon=LON, **parameters):
    layer = points(lon[rows], LAT[rows], **{field: values[rows]})
    return run("intensitymap", INPUT=layer, FIELD=field, OUTPUT_STATIONS=TEMPORARY, **parameters)


def hidden_rmse(values=INTENSITY, rows=KNOWN, **parameters):
    results = mapped(rows, values=values, POINTS=points(LON[200:], LAT[200:]), OUTPUT_POINTS=TEMPORARY, **parameters)
    return np.sqrt(np.mean((column(results["OUTPUT_POINTS"], "estimate") - values[200:]) ** 2)), results


def flagged(results):
    return {number: row["flag"] for number, row in enumerate(rows(results["OUTPUT_STATIONS"])) if row["flag"]}


def test_every_output_from_the_sample_data(sample, tmp_path):
    known = {name: sample[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE", "AVS30")}
    terms = run("stationterms", INPUT=sample["HISTORY"], FIELD="intensity", OUTPUT=TEMPORARY)["OUTPUT"]
    outputs = dict.fromkeys(
        ["OUTPUT", "OUTPUT_STDDEV", "OUTPUT_PROBABILITY", "OUTPUT_CONTOURS", "OUTPUT_STATIONS"], TEMPORARY
    )
    common = {"INPUT": sample["STATIONS"], "FIELD": "intensity", "MASK": sample["BOUNDARY"], "CELL_SIZE": 300}
    results = run("intensitymap", STATION_TERMS=terms, REPORT=tmp_path / "r.html", **common, **known, **outputs)
    assert results["MODEL"].endswith("+site+terms") and not results.warnings
    assert results["STATION_RMSE"] < results["RMSE"] < run("intensitymap", **common)["RMSE"]
    assert np.nanmin(Raster(results["OUTPUT_STDDEV"]).values) > 0.05 and len(rows(results["OUTPUT_CONTOURS"])) > 2
    assert "station terms at 60 stations" in (tmp_path / "r.html").read_text("utf-8")


def test_the_reported_accuracy_is_that_at_new_places():
    rmse, results = hidden_rmse(**SOURCE)
    assert results["MODEL"] == "hypocentre" and results["RMSE"] == pytest.approx(rmse, rel=0.2)
    assert not results.warnings


@pytest.mark.parametrize("count", [3, 4, 8])
def test_a_few_stations_give_a_sensible_map_to_its_edges(count):
    wide = {
        "EXTENT": "137,142,34,38 [EPSG:4326]",
        "CELL_SIZE": 5000,
        "OUTPUT": TEMPORARY,
        "OUTPUT_STDDEV": TEMPORARY,
        "REPORT": TEMPORARY,
    }
    rmse, results = hidden_rmse(rows=slice(1, 1 + count), **SOURCE, **wide)
    values, spread = Raster(results["OUTPUT"]).values, Raster(results["OUTPUT_STDDEV"]).values
    assert rmse < 0.45 and 5 < values.max() < 7 and -1 < values[0, 0] < 2.5
    assert spread.min() > 0.2 and spread.max() < 1
    alone = Raster(mapped(slice(1, 1 + count), **wide)["OUTPUT"]).values
    assert alone.min() > INTENSITY[1 : 1 + count].min() - 0.2 and alone.max() < INTENSITY[1 : 1 + count].max() + 0.2


@pytest.mark.parametrize("source", [SOURCE, {}])
@pytest.mark.parametrize("count", [12, 200])
def test_wrong_units_are_left_out(source, count):
    pga = 10 ** (INTENSITY / 2 - 0.3)
    pga[[5, 6]] *= [1 / 980, 100]
    assert flagged(mapped(slice(count), "pga", pga, **source)) == {5: "outlier", 6: "outlier"}


def test_a_wrong_position_is_left_out_and_does_not_stretch_the_map():
    far = int(np.argmax(np.hypot(*XY[:200].T)))
    assert flagged(mapped(values=np.where(np.arange(300) == far, 6.0, INTENSITY), **SOURCE)) == {far: "outlier"}
    results = mapped(lon=np.where(np.arange(300) == 7, 13.95, LON), OUTPUT=TEMPORARY, CELL_SIZE=2000)
    assert flagged(results) == {7: "outlier"} and Raster(results["OUTPUT"]).values.size < 6000


@pytest.mark.parametrize("source", [SOURCE, {}])
def test_a_strong_station_near_the_fault_is_kept(source):
    values = INTENSITY - 1.2
    values[0] = 7.2
    results = mapped(values=values, **source)
    assert flagged(results) == {0: "strong"} and results["OUTLIERS"] == 0 and "near the fault" in results.warnings


def test_a_strong_station_is_told_by_its_name_not_its_code():
    values = INTENSITY[KNOWN] - 1.2
    values[0] = 7.2
    codes = [f"C{number:03}" for number in range(len(values))]
    names = [f"Hall {number}" for number in range(len(values))]
    layer = points(LON[KNOWN], LAT[KNOWN], station=codes, name=names, intensity=values)
    assert "near the fault: Hall 0." in run("intensitymap", INPUT=layer, FIELD="intensity", **SOURCE).warnings


def test_a_wrong_epicentre_is_not_used_or_does_no_harm():
    rmse, _ = hidden_rmse(**{**SOURCE, "EPICENTER": "139.9,36.3"})
    assert rmse < 1.05 * hidden_rmse()[0]


def test_a_given_or_an_inverted_fault_beats_the_hypocentre():
    distance = np.hypot(np.hypot(np.maximum(np.abs(XY[:, 0] - 15) - 25, 0), XY[:, 1]), 3)
    values, source = 9.6 - 2.9 * np.log10(distance + 7) + SCATTER, {**SOURCE, "MAGNITUDE": 7.4}
    fault = shapes([f"LINESTRING({139.5 - 10 / 90} 36, {139.5 + 40 / 90} 36)"], kind="LineString", width_km=[15.0])
    given, inverted, point = (
        hidden_rmse(values, **source, **more) for more in ({"FAULT": fault}, {}, {"INVERT_FAULT": False})
    )
    assert (given[1]["MODEL"], inverted[1]["MODEL"]) == ("fault", "inverted")
    assert max(given[0], inverted[0]) < point[0]


def test_avs30_from_a_raster_or_a_mesh_table_on_the_standard_mesh(tmp_path):
    avs30 = np.exp(random.normal(5.8, 0.5, (160, 160))).round(1)
    values = INTENSITY - 1.48 * np.log10(
        avs30[((36.8 - LAT) * 100).astype(int), ((LON - 138.7) * 100).astype(int)] / 330
    )
    raster = write_raster(tmp_path / "avs30.tif", avs30, 138.7, 36.8, 0.01)
    assert hidden_rmse(values, AVS30=raster, **SOURCE)[0] < 1.05 * hidden_rmse(INTENSITY, **SOURCE)[0]
    grid = {"EXTENT": "139.5,139.55,36,36.05 [EPSG:6668]", "MESH": 3, "OUTPUT": TEMPORARY, **SOURCE}
    expected = Raster(mapped(values=values, AVS30=raster, **grid)["OUTPUT"])
    assert expected.crs == "EPSG:6668" and expected.values.shape == (24, 16)
    assert expected.transform == pytest.approx((139.5, 11.25 / 3600, 0, 36.05, 0, -7.5 / 3600))
    lon, lat = (np.append(own[:200], cells.ravel()[1:]) for own, cells in zip((LON, LAT), expected.centres()))
    lines = [
        f"{mesh_code(x, y)}, 8, {avs30[int((36.8 - y) * 100), int((x - 138.7) * 100)]}, 1.0, -, 0"
        for x, y in zip(lon, lat)
    ]
    with zipfile.ZipFile(tmp_path / "mesh.zip", "w") as archive:
        archive.writestr(
            "Z/synthetic.csv", "\n".join(["#", "# VER. = 1.0", "# CODE, JCODE, AVS, ARV, AVS_EB, AVS_REF", *lines])
        )
    found = Raster(mapped(values=values, MESH_TABLE=tmp_path / "mesh.zip", **grid)["OUTPUT"]).values.ravel()
    assert np.isnan(found[0])
    np.testing.assert_allclose(found[1:], expected.values.ravel()[1:], atol=0.01)
    assert "look wrong" in refusal(
        "intensitymap", INPUT=points(LON, LAT, intensity=values), FIELD="intensity", AMPLIFICATION=raster
    )


def test_the_same_ground_gives_the_same_map_in_every_form(tmp_path):
    cells = np.meshgrid(139.5 + (np.arange(16) + 0.5) / 320, 36.05 - (np.arange(24) + 0.5) / 480)
    lon, lat = (np.append(own[:200], part.ravel()) for own, part in zip((LON, LAT), cells))
    codes = [mesh_code(x, y) for x, y in zip(lon, lat)]
    avs30 = np.array([200.0 + int(code) % 97 * 5 for code in codes])
    forms = {"AVS": avs30, "ARV": (400 / avs30) ** 0.852, "amp": (600 / avs30) ** 0.852}
    for name, column_values in forms.items():
        lines = [f"{code},{value}" for code, value in zip(codes, column_values)]
        (tmp_path / f"{name}.csv").write_text("\n".join([f"CODE,{name}", *lines]))
    own = {name: column_values[:200] for name, column_values in forms.items()}
    layer = points(LON[:200], LAT[:200], intensity=INTENSITY[:200] + 1.7 * np.log10(own["amp"]), **own)

    def drawn(table, **more):
        grid = {"EXTENT": "139.5,139.55,36,36.05 [EPSG:6668]", "MESH": 3, "OUTPUT": TEMPORARY, **SOURCE}
        results = run("intensitymap", INPUT=layer, FIELD="intensity", MESH_TABLE=tmp_path / table, **grid, **more)
        return Raster(results["OUTPUT"]).values, results.warnings

    right = drawn("AVS.csv")[0]
    assert np.ptp(right) > 0.5
    for table, more in [
        ("ARV.csv", {}),
        ("ARV.csv", {"AMPLIFICATION_FIELD": "amp"}),
        ("ARV.csv", {"AVS30_FIELD": "AVS"}),
        ("AVS.csv", {"AMPLIFICATION_FIELD": "amp"}),
        ("amp.csv", {"AMPLIFICATION_FIELD": "ARV", "AMPLIFICATION_FIELD_VS": 400}),
    ]:
        values, warnings = drawn(table, **more)
        np.testing.assert_allclose(values, right, atol=0.01)
        assert "times that" not in warnings
    assert "0.71 times that" in drawn("amp.csv", AMPLIFICATION_FIELD="ARV")[1]
    assert "1.41 times that" in drawn("ARV.csv", AMPLIFICATION_FIELD="amp", AMPLIFICATION_VS=600)[1]


@pytest.mark.parametrize("line", ["{}N,300", "300,{}N"])
def test_mesh_codes_on_the_tokyo_datum_are_moved(tmp_path, line):
    header = "CODE,AVS" if line.endswith("300") else "AVS,CODE"
    (tmp_path / "mesh.csv").write_text(f"{header}\n{line.format(mesh_code(139.521, 36.021))}\n")
    grid = {"EXTENT": "139.51,139.53,36.01,36.03 [EPSG:6668]", "CELL_SIZE": 20, "TARGET_CRS": "EPSG:6668"}
    results = mapped(MESH_TABLE=tmp_path / "mesh.csv", OUTPUT=TEMPORARY, **grid)
    raster = Raster(results["OUTPUT"])
    lon, lat = (axis[np.isfinite(raster.values)].mean() for axis in raster.centres())
    # In Kanto the world datum's longitudes are 11.6″ less, and its latitudes 11.5″ more.
    centre = (np.floor(139.521 * 320) + 0.5) / 320, (np.floor(36.021 * 480) + 0.5) / 480
    assert (3600 * (lon - centre[0]), 3600 * (lat - centre[1])) == pytest.approx((-11.6, 11.5), abs=0.8)
    assert "Tokyo datum" in results.warnings


@pytest.mark.parametrize("count", [8, 60])
def test_borings_help_as_a_secondary_variable(count):
    ground = planted.field(np.random.default_rng(count), XY, 8)
    values, borings = 4 + 0.5 * ground + 0.3 * SCATTER, points(LON, LAT, f0_hz=5 - ground)
    rmse, results = hidden_rmse(values, slice(count), SECONDARY=borings, SECONDARY_FIELD="f0_hz")
    assert results["MODEL"] == "none+secondary" and rmse < 0.75 * hidden_rmse(values, slice(count))[0]


def test_no_real_station_is_thrown_out_near_its_earthquake(shared):
    for name in ("2016_kumamoto_knet", "2011_tohoku_knet", "2018_iburi_knet", "1995_kobe", "world_2004_parkfield"):
        results = run(
            "intensitymap",
            INPUT=shared / "observations" / name / "stations.csv",
            FIELD="pga_gal",
            OUTPUT_STATIONS=TEMPORARY,
        )
        assert not [row for row in rows(results["OUTPUT_STATIONS"]) if not row["used"] and row["observed"] > 300], name
        assert results["OUTLIERS"] <= 0.01 * len(read_csv(shared / "observations" / name / "stations.csv")), name


def test_decimals_and_classes_mix_in_one_field_or_two():
    classes = np.array(JMA.names)[JMA.index_of(INTENSITY)].tolist()
    has_decimal = np.arange(len(LON)) % 2 == 0
    decimals = [float(f"{value:.1f}") if own else None for value, own in zip(INTENSITY, has_decimal)]
    texts = [name if value is None else f"{value:.1f}" for value, name in zip(decimals, classes)]
    layer = points(LON, LAT, intensity=decimals, grade=classes, both=texts)
    two, one = (
        run("intensitymap", INPUT=layer, FIELD=field, CLASS_FIELD=other, OUTPUT_STATIONS=TEMPORARY, **SOURCE)
        for field, other in (("intensity", "grade"), ("both", "both"))
    )
    assert two["STATIONS"] == len(LON) and one["RMSE"] == pytest.approx(two["RMSE"], abs=1e-9)
    assert two["RMSE"] == pytest.approx(
        np.sqrt(np.mean((column(two["OUTPUT_STATIONS"], "estimate") - INTENSITY) ** 2)), abs=0.03
    )
    assert "cannot be mixed" in refusal("intensitymap", INPUT=layer, FIELD="intensity", MEASURE=2, CLASS_FIELD="grade")


def test_honouring_shows_the_higher_station_of_a_cell_and_fades():
    layer = points([*LON, 139.5015, 139.5016], [*LAT, 36.001, 36.0011], intensity=np.append(INTENSITY, [6.1, 5.2]))
    grid = {"EXTENT": "139.475,139.525,35.98,36.02 [EPSG:6668]", "MESH": 3, "OUTPUT": TEMPORARY, **SOURCE}
    smooth, honoured = (
        Raster(run("intensitymap", INPUT=layer, FIELD="intensity", HONOR_STATIONS=on, **grid)["OUTPUT"])
        for on in (False, True)
    )
    x, y = honoured.centres()
    km = np.hypot(90 * (x - 139.5015625), 111 * (y - 36.0010417))
    gain = honoured.values - smooth.values
    assert honoured.values[km < 0.01] == pytest.approx(6.1, abs=1e-3) and gain[km < 0.01] > 0.2
    assert (np.diff([gain[(km >= low) & (km < low + 0.3)].max() for low in (0, 0.2, 0.4, 0.6)]) < 0).all()
    others_km = np.hypot(90 * (x[..., None] - LON), 111 * (y[..., None] - LAT)).min(axis=-1)
    assert np.abs(gain[(km > 0.91) & (others_km > 1.1)]).max() < 1e-3
