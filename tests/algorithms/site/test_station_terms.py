import json
from pathlib import Path

import numpy as np
import planted
import pytest
from toolbox import TEMPORARY, Raster, column, points, refusal, rows, run

random = np.random.default_rng(21)
XY = random.uniform(0, 120, (200, 2))
LON, LAT = 139 + XY[:, 0] / 90, 35.5 + XY[:, 1] / 111
CODES = np.array([f"{number:05d}" for number in range(200)])
TERMS, SLOPES = random.normal(0, 0.3, 200), random.normal(0, 0.15, 200)
STORED = Path(__file__).parents[2] / "stored" / "station_terms_v1.geojson"


def earthquake(magnitude, slopes=0.0):
    source = random.uniform(-40, 160, 2)
    distance = np.hypot(np.linalg.norm(XY - source, axis=1), 30)
    values = (
        1.2 * magnitude
        + 2
        - 3 * np.log10(distance)
        + 0.25 * planted.field(random, XY, 30)
        + random.normal(0, 0.12, 200)
    )
    return (139 + source[0] / 90, 35.5 + source[1] / 111, 30.0, magnitude), values + TERMS + slopes * (magnitude - 5.5)


def history(events=20, slopes=0.0, with_sources=True, field="intensity"):
    sources, values = zip(*(earthquake(magnitude, slopes) for magnitude in np.linspace(4, 7, events)))
    event, station = np.nonzero(random.random((events, 200)) < 0.7)
    values = np.array(values)[event, station]
    columns = {"station": CODES[station], "event": event, field: values if field == "intensity" else np.exp(values)}
    if with_sources:
        columns.update(zip(("ev_lon", "ev_lat", "ev_depth", "ev_mag"), np.array(sources)[event].T))
    return points(LON[station], LAT[station], **columns)


def hidden_errors(terms, source, values, **parameters):
    known, hidden = (
        points(LON[part], LAT[part], station=CODES[part], intensity=values[part])
        for part in (slice(120), slice(120, None))
    )
    given = {
        "EPICENTER": f"{source[0]},{source[1]}",
        "DEPTH": source[2],
        "MAGNITUDE": source[3],
        "STATION_TERMS": terms,
    }
    results = run(
        "intensitymap", INPUT=known, FIELD="intensity", POINTS=hidden, OUTPUT_POINTS=TEMPORARY, **given, **parameters
    )
    return (
        column(results["OUTPUT_POINTS"], "estimate") - values[120:],
        column(results["OUTPUT_POINTS"], "stddev"),
        results,
    )


@pytest.fixture(scope="module")
def learnt(plugin, tmp_path_factory):
    folder = tmp_path_factory.mktemp("terms")
    outputs = {"OUTPUT": folder / "terms.gpkg", "OUTPUT_RASTER": folder / "term.tif", "OUTPUT_AMPLIFICATION": TEMPORARY}
    return run("stationterms", INPUT=history(), FIELD="intensity", REPORT=TEMPORARY, CELL_SIZE=2000, **outputs)


@pytest.mark.parametrize(("with_sources", "field"), [(True, "intensity"), (False, "intensity"), (True, "pga")])
def test_planted_terms_are_recovered_within_their_deviations(with_sources, field):
    output = run("stationterms", INPUT=history(20, 0.0, with_sources, field), FIELD=field, OUTPUT=TEMPORARY)["OUTPUT"]
    assert [row["station"] for row in rows(output)] == CODES.tolist()
    errors = column(output, "term") - (TERMS - TERMS.mean())
    assert 0.6 < np.std(errors / column(output, "term_sd")) < 1.4
    if not with_sources:
        # The middle of the network is nearer to the average source, which looks like a broad site effect.
        broad = np.column_stack([np.ones(200), XY, XY**2])
        errors -= broad @ np.linalg.lstsq(broad, errors, rcond=None)[0]
    assert np.sqrt(np.mean(errors**2)) < 0.1
    assert column(output, "events").mean() == pytest.approx(14, abs=0.5)


def test_the_rasters_hold_the_term_and_its_amplitude_ratio(learnt):
    term, factor = (Raster(learnt[name]).values for name in ("OUTPUT_RASTER", "OUTPUT_AMPLIFICATION"))
    np.testing.assert_allclose(2 * np.log10(factor), term, atol=1e-5)
    assert 0 < term.std() < TERMS.std()


def test_terms_halve_the_error_at_stations_and_intervals_stay_honest(learnt):
    events = [earthquake(6.5) for _ in range(8)]
    for options, limits in (({"POINTS_STATION_FIELD": "station"}, (0.12, 0.22)), ({}, (0.25, 0.4))):
        errors, deviations = np.hstack([hidden_errors(learnt["OUTPUT"], *event, **options)[:2] for event in events])
        assert limits[0] < np.sqrt(np.mean(errors**2)) < limits[1]
        assert 0.85 < np.mean(np.abs(errors) < 1.645 * deviations) < 0.95


def test_terms_follow_the_magnitude_unless_a_shapefile_cut_their_history(tmp_path):
    past, event = history(30, SLOPES), earthquake(4.0, SLOPES)
    rmse = {}
    for name in ("terms.gpkg", "terms.csv", "terms.shp"):
        terms = run("stationterms", INPUT=past, FIELD="intensity", OUTPUT=tmp_path / name)["OUTPUT"]
        errors, _, results = hidden_errors(terms, *event, POINTS_STATION_FIELD="station")
        rmse[name] = np.sqrt(np.mean(errors**2))
        assert ("cut short" in results.warnings) == (name == "terms.shp")
    assert rmse["terms.csv"] == pytest.approx(rmse["terms.gpkg"], abs=1e-4)
    assert rmse["terms.gpkg"] < 0.75 * rmse["terms.shp"]


def test_a_table_of_the_users_own_without_positions_or_leading_zeros(tmp_path):
    (tmp_path / "own.csv").write_text(
        "Station,Term\n" + "".join(f"{int(code)},{term}\n" for code, term in zip(CODES, TERMS))
    )
    errors, *_ = hidden_errors(str(tmp_path / "own.csv"), *earthquake(6.0), POINTS_STATION_FIELD="station")
    assert np.sqrt(np.mean(errors**2)) < 0.22


def test_a_term_that_is_not_a_number_is_named():
    terms = points(LON, LAT, station=CODES, term=["(0.3)", *map(str, TERMS[1:])])
    assert "Skipped: 1 (00000)" in hidden_errors(terms, *earthquake(6.0))[2].warnings


def test_a_code_at_another_place_gets_no_term():
    terms = points(LON + (np.arange(200) == 3), LAT, station=CODES, term=TERMS)
    assert "not used: 00003." in hidden_errors(terms, *earthquake(6.0))[2].warnings


def test_a_damaged_byte_in_a_station_code_is_named(tmp_path):
    lines = [
        f"観測{code},{event},{lon},{lat},{value}"
        for event in range(4)
        for code, lon, lat, value in zip(CODES, LON, LAT, earthquake(6.0)[1])
    ]
    content = "\n".join(["station,event,lon,lat,intensity", *lines]).encode()
    (tmp_path / "history.csv").write_bytes(content.replace(b"00007,2,", b"00\xff07,2,"))
    results = run("stationterms", INPUT=str(tmp_path / "history.csv"), FIELD="intensity", OUTPUT=TEMPORARY)
    assert "count as other stations: 観測00\ufffd07." in results.warnings


def test_one_earthquake_is_refused():
    layer = points(LON, LAT, station=CODES, event=["a"] * 200, intensity=earthquake(6)[1])
    assert "two or more earthquakes" in refusal("stationterms", INPUT=layer, FIELD="intensity", OUTPUT=TEMPORARY)


def test_a_stored_layer_opens_whole_and_a_newer_one_is_refused(tmp_path):
    def terms_used(path):
        layer = points([139.0, 139.1, 139.2], [35.0, 35.1, 35.0], station=["A", "B", "C"], intensity=[4.0, 4.5, 4.2])
        given = {"EPICENTER": "139.5,35.5", "DEPTH": 20, "MAGNITUDE": 5.0, "STATION_TERMS": str(path)}
        return column(
            run("intensitymap", INPUT=layer, FIELD="intensity", OUTPUT_STATIONS=TEMPORARY, **given)["OUTPUT_STATIONS"],
            "term",
        )

    # Each has one past event, the same as this one, with weight 2 and only a path part of 0.05; and a slope of 0.1.
    plain = np.array([item["properties"]["term"] for item in json.loads(STORED.read_text())["features"]])
    np.testing.assert_allclose(terms_used(STORED), plain + 2 * 0.05 + 0.1 * (5.0 - 6.5), atol=1e-6)
    (tmp_path / "newer.geojson").write_text(STORED.read_text().replace('version\\":1', 'version\\":2'))
    with pytest.raises(Exception, match="version 2"):
        terms_used(tmp_path / "newer.geojson")
