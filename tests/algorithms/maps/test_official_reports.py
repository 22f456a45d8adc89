"""What JMA published is believed, however few or odd its stations, and brings no warning about the model."""

import jma
import pytest
from toolbox import TEMPORARY, points, run

MODEL_WARNINGS = ("outside its range", "rough", "Check", "stronger than", "taken as missing")


def station(number, lon, lat, observed):
    place = {"city": "架空村", "city_code": "2020100", "lon": lon, "lat": lat}
    return {"name": f"架空村観測点{number}", "code": f"9{number:06d}", "class": observed, **place}


def saved_report(tmp_path, rows, **options):
    return [jma.saved(tmp_path / "report.json", jma.as_json(jma.report(rows, **options)))]


@pytest.mark.parametrize("observed", ["4", jma.UNHEARD])
@pytest.mark.parametrize("place", ["+36.2+138.0-10000/", "+27.9+140.7-590000/", "-20.0-175.0-10000/", ""])
def test_one_station_gets_a_map(observed, place, tmp_path):
    files = saved_report(tmp_path, [station(1, 138.05, 36.2, observed)], place=place)
    outputs = {"OUTPUT": TEMPORARY, "OUTPUT_STATIONS": TEMPORARY, "REPORT": tmp_path / "report.html"}
    results = run("briefing", FILES=files, **outputs)
    assert results["STATIONS"] == 1 and 3.49 < results["MAP_MAX"] < 5.2
    assert not any(words in results.warnings for words in MODEL_WARNINGS)


def test_a_remote_island_is_kept_in_an_imported_layer_and_not_in_the_users_own(tmp_path):
    mainland = [station(number, 140 + number / 10, 35 + number % 3 / 10, "121"[number % 3]) for number in range(6)]
    rows = [station(9, 142.16, 26.64, "4"), *mainland]
    files = saved_report(tmp_path, rows, place="+26.9+141.0-400000/")
    imported = run("importobservations", FILES=files, OUTPUT=TEMPORARY)["OUTPUT"]
    columns = {name: [row[name] for row in rows] for name in ("lon", "lat", "class")}
    own = points(columns["lon"], columns["lat"], shindo=columns["class"])
    common = {"OUTPUT_STATIONS": TEMPORARY}
    assert run("intensitymap", INPUT=imported, FIELD="intensity", **common)["OUTLIERS"] == 0
    assert run("intensitymap", INPUT=own, FIELD="shindo", CLASS_FIELD="shindo", **common)["OUTLIERS"] == 1


def test_a_report_felt_far_away_brings_no_warning_of_the_relations_range(tmp_path):
    files = saved_report(tmp_path, [*jma.felt(), station(999, 141.0, 38.3, "1")])
    results = run("briefing", FILES=files, OUTPUT_STATIONS=TEMPORARY, EXTENT="138,138.1,36.1,36.2 [EPSG:4326]")
    assert not any(words in results.warnings for words in MODEL_WARNINGS)
