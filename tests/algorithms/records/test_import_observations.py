import json
import zipfile

import numpy as np
import pytest
from published import GEM, INFORMATION, STATION_LIST, bulletin, station_json
from toolbox import TEMPORARY, open_layer, read_csv, refusal, rows, run


def imported(**parameters):
    results = run("importobservations", OUTPUT=TEMPORARY, OUTPUT_EVENTS=TEMPORARY, **parameters)
    return results, rows(results["OUTPUT"])


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "震度 データ"
    path.mkdir()
    with zipfile.ZipFile(path / "i2030.zip", "w") as archive:
        archive.writestr("i2030.dat", bulletin())
    (path / "code_p.dat").write_bytes(STATION_LIST)
    return path


def test_a_zipped_bulletin_gives_a_row_per_station_and_earthquake(folder):
    results, found = imported(FOLDER=folder)
    assert (results["EVENTS"], results["OBSERVATIONS"], results["STATIONS"]) == (3, 5, 2)
    first = found[0]
    assert (first["station"], first["name"], first["class"]) == ("0100001", "合成市一丁目＊", "5+")
    assert (first["intensity"], first["pga_gal"], first["pgv_cms"]) == (5.2, 476.5, None)
    assert (first["ev_time"], first["ev_depth"], first["ev_mag"]) == ("2030-01-17T05:00:01.50+09:00", 12.34, 6.8)
    assert (first["ev_lon"], first["ev_lat"], first["ev_region"]) == (138.25, 33.5, "合成沖")
    assert next(open_layer(results["OUTPUT"]).getFeatures()).geometry().asPoint().y() == pytest.approx(33 + 40 / 60)
    assert "0100009" in results.warnings
    events = rows(results["OUTPUT_EVENTS"])
    assert [row["ev_flag"] for row in events] == ["", "several_shocks", "no_hypocentre"]
    assert [row["ev_depth"] for row in events] == [12.34, 10, None]
    assert (found[-1]["intensity"], found[-1]["class"]) == (None, "3")


@pytest.mark.parametrize(
    ("limits", "events", "observations"),
    [
        ({"START_DATE": "2030/2/1"}, 2, 3),
        ({"END_DATE": "2030-02"}, 2, 4),
        ({"START_DATE": "2030-01-17", "END_DATE": "2030-01-17"}, 1, 2),
        ({"MIN_MAGNITUDE": 6.8}, 1, 2),
        ({"MAX_MAGNITUDE": 5}, 1, 2),
        ({"MIN_STATIONS": 2}, 2, 4),
        ({"EXTENT": "138.05,139,33,34"}, 2, 2),
        ({"EXTENT": "15367000,15470000,3890000,4030000 [EPSG:3857]"}, 2, 2),
        ({"EPICENTER_EXTENT": "138,138.5,33,34 [EPSG:4326]"}, 1, 2),
    ],
)
def test_limits(folder, limits, events, observations):
    results, _ = imported(FOLDER=folder, **limits)
    assert (results["EVENTS"], results["OBSERVATIONS"]) == (events, observations)


def test_refusals_name_the_cure(folder):
    files = [str(folder / "i2030.zip")]
    assert "code_p.dat" in refusal("importobservations", FILES=files)
    assert imported(FILES=files, STATION_LIST=folder / "code_p.dat")[0]["EVENTS"] == 3
    assert "None of the 3" in refusal("importobservations", FOLDER=folder, MIN_MAGNITUDE=9)
    assert "not a date" in refusal("importobservations", FOLDER=folder, START_DATE="2030-13-01")
    assert "Nothing usable" in refusal("importobservations", FILES=[str(folder / "code_p.dat")])


def test_the_same_bulletin_twice_adds_nothing(folder):
    (folder / "copy.dat").write_bytes(bulletin().decode("cp932").encode("utf-8-sig"))
    assert imported(FOLDER=folder)[0]["OBSERVATIONS"] == 5


def test_shakemap_gives_the_larger_horizontal_and_keeps_mmi_out_of_intensity(tmp_path):
    (tmp_path / "stationlist.json").write_bytes(station_json())
    results, (good, flagged) = imported(FOLDER=tmp_path)
    assert (good["pga_gal"], good["pgv_cms"], good["mmi"]) == (pytest.approx(196.133), 12, 6.5)
    assert (good["intensity"], good["event"], flagged["pga_gal"]) == (None, "syn1", None)
    assert "Felt reports" in results.log
    assert "without a hypocentre" in results.warnings


def test_files_of_one_earthquake_are_merged_and_other_folders_are_not(tmp_path):
    for name in ("a", "b"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "Stations.csv").write_bytes(GEM)
    (tmp_path / "a" / "stationlist.json").write_bytes(station_json())
    (tmp_path / "a" / "earthquake_information.csv").write_bytes(INFORMATION)
    _, found = imported(FILES=[str(path) for path in sorted(tmp_path.glob("*/*"))], MIN_MAGNITUDE=6)
    assert [(row["station"], row["ev_time"]) for row in found] == [
        (code, "2030-01-17T05:00:00") for code in ("S1", "S2")
    ]
    assert (found[0]["pga_gal"], found[0]["pgv_cms"], found[0]["intensity"]) == (pytest.approx(205.93965), 12, None)
    assert imported(FOLDER=tmp_path)[0]["EVENTS"] == 2


def assert_same(found, folder, fields):
    found, expected = {row["station"]: row for row in found}, read_csv(folder / "stations.csv")
    for wanted in expected:
        # The tidy tables leave out a few PGVs that the providers give.
        for field in (field for field in fields if wanted[field] or field != "pgv_cms"):
            value = found[wanted["station"]][field]
            np.testing.assert_allclose(np.nan if value is None else value, float(wanted[field] or "nan"), atol=1e-3)
    return len(expected)


def test_real_bulletins_match_the_tidy_tables(shared, tmp_path):
    root = shared / "observations"
    cuts = sorted(root.glob("*/raw/i2*_cut.dat"))
    assert len(cuts) > 5
    for path in cuts:
        _, found = imported(FILES=[str(path)], STATION_LIST=root / "_sites/raw/code_p.dat")
        assert assert_same(found, path.parents[1], ("intensity", "pga_gal")) == len(found)
        event = json.loads((path.parents[1] / "event.json").read_text("utf-8"))
        assert found[0]["ev_time"] == event["origin_time"]
        origin = [found[0][f"ev_{name}"] for name in ("lon", "lat", "depth", "mag")]
        assert origin == pytest.approx([event[name] for name in ("lon", "lat", "depth_km", "mj")], abs=1e-4)


@pytest.mark.parametrize("name", ["world_2010_darfield", "world_2023_turkiye", "2011_tohoku_knet", "2018_osaka_knet"])
def test_real_gem_folders_match_the_tidy_tables(shared, name):
    folder = shared / "observations" / name
    results, found = imported(FOLDER=folder / "raw")
    assert results["EVENTS"] == 1
    assert assert_same(found, folder, ("intensity", "pga_gal", "pgv_cms")) > 100


def test_a_real_shakemap_list_matches_its_gem_table(shared):
    raw = shared / "observations/2016_kumamoto_knet/raw"
    _, found = imported(FILES=[str(raw / "stationlist.json")])
    expected = {row["STATION_ID"]: row for row in read_csv(raw / "Stations_USGS.csv")}
    measured = [row for row in found if row["pga_gal"]]
    assert len(measured) > 340
    for row in measured:
        assert row["pga_gal"] == pytest.approx(980.665 * float(expected[row["station"]]["PGA_VALUE"]), abs=1e-3)
