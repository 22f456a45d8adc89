import json
import shutil

import numpy as np
import pytest
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject
from toolbox import (
    TEMPORARY,
    Feedback,
    Raster,
    column,
    open_layer,
    points,
    refusal,
    reprojected,
    rows,
    run,
    write_raster,
)

from seismic_intensity.algorithms.maps._samples import write_csv
from seismic_intensity.core.motion import Record
from seismic_intensity.core.synthetic.fields import accelerogram
from seismic_intensity.core.synthetic.microtremor import microtremor
from seismic_intensity.formats.microtremor.saf import saf_text
from seismic_intensity.formats.records.nied import knet_files

COUNT = 24
SITE_HZ = np.geomspace(0.8, 8, COUNT)
RANDOM = np.random.default_rng(0)
LON, LAT, VS = (
    141.1 + RANDOM.uniform(0, 0.05, COUNT),
    39.7 + RANDOM.uniform(0, 0.05, COUNT),
    RANDOM.uniform(150, 500, COUNT),
)
CODES = [f"地点{number}" for number in range(COUNT)]


def write_record(folder, site_hz, day, lon=141.0, lat=39.7):
    time = f"2030-01-{day:02d}T05:00:00+09:00"
    motion = accelerogram(4.6, site_hz, 100.0, 40, np.random.default_rng(day))
    record = Record(motion, 100.0, "SYN001", event=time, lon=lon, lat=lat, start=time)
    folder.mkdir(parents=True)
    for name, text in knet_files(record, (142.0, 39.0, 30.0), 6.5, "SYNTHETIC").items():
        (folder / name).write_bytes(text.encode("ascii"))
    return folder


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    folder = tmp_path_factory.mktemp("survey") / "震度 データ"
    (folder / "noise").mkdir(parents=True)
    for number, (code, site_hz) in enumerate(zip(CODES, SITE_HZ)):
        rate_hz = (50.0, 100.0)[number % 2]
        counts = np.rint(100 * microtremor(site_hz, rate_hz, 300 + 5 * number, np.random.default_rng(number)))
        (folder / "noise" / f"{code}.saf").write_text(saf_text(counts, rate_hz, code, "SYNTHETIC"), "cp932")
    write_record(folder / "quakes" / "slow", 1.5, 3)
    write_record(folder / "quakes" / "fast", 5.0, 17)
    sites = points(LON, LAT, site=CODES, vs=VS)
    run("microtremorspectra", INPUT=sites, FOLDER=folder / "noise", OUTPUT=folder / "spectra.gpkg")
    return folder


def predict(survey, quake="slow", **options):
    usual = {"INPUT": survey / "spectra.gpkg", "FOLDER": survey / "quakes" / quake, "OUTPUT_SITES": TEMPORARY}
    return run("microtremorintensity", **{**usual, **options})


def changed(survey, row, **values):
    layer = reprojected(str(survey / "spectra.gpkg"), "EPSG:6678")
    feature = list(layer.getFeatures())[row]
    layer.dataProvider().changeAttributeValues(
        {feature.id(): {layer.fields().indexOf(k): v for k, v in values.items()}}
    )
    return layer


def test_planted_peaks_are_stored_and_serve_placement(survey):
    assert column(survey / "spectra.gpkg", "f0_hz") == pytest.approx(SITE_HZ, rel=0.06)
    assert max(map(len, open_layer(survey / "spectra.gpkg").fields().names())) <= 10
    assert (
        len(rows(run("optimalplacement", INPUT=survey / "spectra.gpkg", FIELD="f0_hz", OUTPUT=TEMPORARY)["OUTPUT"]))
        == 4
    )


@pytest.mark.parametrize("suffix", [None, "gpkg", "geojson", "csv", "fgb"])
def test_spectra_survive_every_format_that_is_accepted(survey, tmp_path, suffix):
    output = tmp_path / f"a.{suffix}" if suffix else TEMPORARY
    sites = points(LON[:3], LAT[:3], site=CODES[:3], vs=VS[:3])
    stored = run("microtremorspectra", INPUT=sites, FOLDER=survey / "noise", OUTPUT=output)["OUTPUT"]
    expected = column(predict(survey)["OUTPUT_SITES"], "similarity")[:3]
    assert sorted(column(predict(survey, INPUT=stored)["OUTPUT_SITES"], "similarity")) == pytest.approx(
        sorted(expected)
    )


def test_a_shapefile_is_refused_on_writing_and_on_reading(survey, tmp_path):
    import processing

    path, spectra = tmp_path / "a.shp", str(survey / "spectra.gpkg")
    assert "GeoPackage" in refusal("microtremorspectra", INPUT=spectra, FOLDER=survey / "noise", OUTPUT=path)
    assert not list(tmp_path.iterdir())
    processing.run("native:savefeatures", {"INPUT": spectra, "OUTPUT": str(path)}, feedback=Feedback())
    assert "cut short" in refusal("microtremorintensity", INPUT=path, FOLDER=survey / "quakes" / "slow")


def test_a_newer_spectrum_stops_the_run(survey):
    newer = rows(survey / "spectra.gpkg")[0]["spectrum"].replace('"version":1', '"version":7')
    message = refusal(
        "microtremorintensity", INPUT=changed(survey, 0, spectrum=newer), FOLDER=survey / "quakes" / "slow"
    )
    assert "version 7" in message


def test_sites_without_a_recording_are_named_and_kept(survey, tmp_path):
    for name in ("good.saf", "a/twin.saf", "b/twin.saf"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(survey / "noise" / "地点5.saf", tmp_path / name)
    (tmp_path / "bad.saf").write_text("rubbish", "ascii")
    files = ["good", "bad.saf", "absent", None, "twin.saf", "b/twin"]
    sites = points(LON[:6], LAT[:6], site=list("ABCDEF"), file=files, vs=VS[:6])
    result = run(
        "microtremorspectra", INPUT=sites, FOLDER=tmp_path, OUTPUT=TEMPORARY, OUTPUT_CURVES=TEMPORARY, REPORT=TEMPORARY
    )
    assert [row["source"] for row in rows(result["OUTPUT"])] == ["good.saf", None, None, None, None, "b/twin.saf"]
    assert (result["SITES"], result["MISSING"], result["SKIPPED"], len(rows(result["OUTPUT_CURVES"]))) == (2, 4, 1, 400)
    assert "(B, C, D)" in result.warnings and "several recordings" in result.warnings
    scored = predict(survey, INPUT=result["OUTPUT"])
    assert [row["class"] is None for row in rows(scored["OUTPUT_SITES"])] == [False, True, True, True, True, False]
    assert "(B, C, D, E)" in scored.warnings
    assert "fits a file" in refusal("microtremorspectra", INPUT=sites, FILE_FIELD="vs", FOLDER=tmp_path)


def test_an_unknown_quantity_is_warned_of_until_it_is_set(survey, tmp_path):
    north, east, up = microtremor(2.0, 50.0, 200, np.random.default_rng(0))
    path = write_csv(tmp_path / "a.csv", {"time": np.arange(len(up)) / 50, "x": east, "y": north, "z": up})
    sites = points(LON[:1], LAT[:1], file=[str(path)], vs=VS[:1])
    for quantity, is_warned in ((0, True), (1, False)):
        stored = run("microtremorspectra", INPUT=sites, QUANTITY=quantity, OUTPUT=TEMPORARY)["OUTPUT"]
        assert ("velocity or acceleration" in predict(survey, INPUT=stored).warnings) == is_warned


def test_the_published_equation_and_its_anchors(survey, tmp_path):
    published = predict(survey, LEVEL=2)
    similarity, raw = (column(published["OUTPUT_SITES"], name) for name in ("similarity", "i_raw"))
    assert raw == pytest.approx(3.3741 + 138.4248 / VS + 0.4811 * similarity, abs=1e-12)
    assert column(published["OUTPUT_SITES"], "rank")[np.argsort(-raw)].tolist() == list(range(1, COUNT + 1))
    assert "spectrum" not in rows(published["OUTPUT_SITES"])[0] and "0.44" in published.warnings
    usual = predict(survey)
    assert usual["RECORD_INTENSITY"] == pytest.approx(4.6, abs=0.002) and "anchored" in usual.warnings
    assert column(usual["OUTPUT_SITES"], "i_raw") == pytest.approx(raw - raw.mean() + usual["RECORD_INTENSITY"])
    expected = 4.6 + 138.4248 * (1 / VS - 1 / 700) + 0.4811 * (similarity - similarity.mean())
    assert column(predict(survey, RECORD_VS=700)["OUTPUT_SITES"], "i_raw") == pytest.approx(expected, abs=0.002)
    beside = predict(survey, FOLDER=write_record(tmp_path / "a", 1.5, 3, LON[7], LAT[7]))
    assert (beside["ANCHOR"], column(beside["OUTPUT_SITES"], "i_raw")[7]) == ("site", pytest.approx(4.6, abs=0.002))
    assert "km from the nearest" in predict(survey, FOLDER=write_record(tmp_path / "b", 1.5, 3, 140.0)).warnings


@pytest.mark.parametrize(("quake", "quake_hz"), [("slow", 1.5), ("fast", 5.0)])
def test_a_planted_resonance_is_recovered(survey, quake, quake_hz):
    similarity = column(predict(survey, quake)["OUTPUT_SITES"], "similarity")
    assert SITE_HZ[similarity.argmax()] == pytest.approx(quake_hz, rel=0.3)


def test_a_missing_vs_is_null_unless_a_raster_has_it(survey, tmp_path):
    layer = changed(survey, 2, vs=None)
    result = predict(survey, INPUT=layer)
    assert rows(result["OUTPUT_SITES"])[2]["rank"] is None and "地点2" in result.warnings and result["MISSING"] == 1
    raster = write_raster(tmp_path / "vs.tif", [[333.0]], 141, 40, 1)
    filled = column(predict(survey, INPUT=layer, VS_FIELD="vs", VS_RASTER=raster)["OUTPUT_SITES"], "vs_ms")
    assert filled[1:3] == pytest.approx([VS[1], 333])


def test_selected_sites_alone_are_scored(survey):
    layer = QgsProject.instance().addMapLayer(open_layer(survey / "spectra.gpkg"))
    layer.selectByIds([1, 2, 3])
    import processing

    chosen = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    assert (
        processing.run("seismic:microtremorintensity", {"INPUT": chosen, "FOLDER": str(survey / "quakes" / "slow")})[
            "SITES"
        ]
        == 3
    )
    QgsProject.instance().removeMapLayer(layer)


def intensities(survey, tmp_path, effect):
    """Resonance is planted from the true frequencies, which the tools never see."""
    closeness = [np.exp(-(np.log(SITE_HZ / quake_hz) ** 2) / 0.6) for quake_hz in (1.5, 5.0)]
    values = np.concatenate([level + 140 / VS + effect * near for level, near in zip((2.5, 4.0), closeness)])
    values += np.random.default_rng(1).normal(0, 0.04, 2 * COUNT)
    table = {"site": CODES * 2, "event": ["2030/1/3"] * COUNT + ["fast"] * COUNT, "震度": values}
    table = {
        name: [*cells, *extra]
        for (name, cells), extra in zip(table.items(), (["none", CODES[0]], ["fast", "1999-01-01"], [4, 4]))
    }
    return {
        "INPUT": survey / "spectra.gpkg",
        "FOLDER": survey / "quakes",
        "OBSERVATIONS": write_csv(tmp_path / "i.csv", table),
    }


def test_a_fit_over_two_earthquakes_finds_the_resonance_and_predicts(survey, tmp_path):
    model = tmp_path / "model.json"
    fit = run(
        "fitmicrotremorintensity",
        **intensities(survey, tmp_path, 0.5),
        OUTPUT=model,
        OUTPUT_RESIDUALS=TEMPORARY,
        REPORT=TEMPORARY,
    )
    assert (fit["SIMILARITY_HELPS"], fit["EVENTS"], fit["USED"], fit["SKIPPED"], fit["CONSTANT"]) == (1, 2, 48, 2, None)
    assert fit["COEF_VS"] == pytest.approx(140, rel=0.15) and fit["LOO_RMSE"] < fit["LOO_RMSE_VS"]
    assert "1999-01-01" in fit.warnings and len(json.loads(model.read_text("utf-8"))["fit"]["constants"]) == 2
    outputs = {"OUTPUT": tmp_path / "i.tif", "OUTPUT_STDDEV": tmp_path / "s.tif", "OUTPUT_POINTS": TEMPORARY}
    result = predict(survey, "fast", MODEL=model, CELL_SIZE=200, POINTS=points(LON, LAT), REPORT=TEMPORARY, **outputs)
    raw = column(result["OUTPUT_SITES"], "i_raw")
    assert np.ptp(raw - column(fit["OUTPUT_RESIDUALS"], "fitted")[COUNT:]) < 1e-9
    assert raw.min() <= Raster(outputs["OUTPUT"]).values.min() and Raster(outputs["OUTPUT"]).values.max() <= raw.max()
    assert Raster(outputs["OUTPUT_STDDEV"]).values.min() > fit["LOO_RMSE"]
    common = {"INPUT": survey / "spectra.gpkg", "MODEL": model}
    assert "no constant" in refusal("microtremorintensity", **common, FOLDER=survey / "quakes" / "fast", LEVEL=2)
    assert "several earthquakes" in refusal("microtremorintensity", **common, FOLDER=survey / "quakes")


def test_planted_coefficients_are_recovered_exactly(survey, tmp_path):
    similarity = column(predict(survey)["OUTPUT_SITES"], "similarity")
    table = write_csv(tmp_path / "i.csv", {"site": CODES, "felt": 3.3741 + 138.4248 / VS + 0.4811 * similarity})
    inputs = {"INPUT": survey / "spectra.gpkg", "FOLDER": survey / "quakes" / "slow", "OBSERVATIONS": table}
    fit = run("fitmicrotremorintensity", **inputs, OBSERVATIONS_FIELD="felt")
    assert [fit["CONSTANT"], fit["COEF_VS"], fit["COEF_SIMILARITY"]] == pytest.approx(
        [3.3741, 138.4248, 0.4811], rel=1e-5
    )


def test_the_fit_says_when_the_similarity_adds_nothing(survey, tmp_path):
    fit = run("fitmicrotremorintensity", **intensities(survey, tmp_path, 0.0))
    assert fit["SIMILARITY_HELPS"] == 0 and "adds nothing" in fit.warnings


def test_the_sample_data_go_through_all_three_tools(sample):
    spectra = run(
        "microtremorspectra", INPUT=sample["MICROTREMOR_SITES"], FOLDER=sample["MICROTREMORS"], OUTPUT=TEMPORARY
    )
    common = {"INPUT": spectra["OUTPUT"], "FOLDER": sample["RECORDS"]}
    model = run("fitmicrotremorintensity", **common, OUTPUT=TEMPORARY)["OUTPUT"]
    result = run("microtremorintensity", **common, MODEL=model, OUTPUT_SITES=TEMPORARY)
    assert (result["SITES"], result["ANCHOR"]) == (24, "site")
    assert np.corrcoef(column(result["OUTPUT_SITES"], "i_raw"), column(spectra["OUTPUT"], "intensity"))[0, 1] > 0.7


def test_every_real_recording_is_matched_and_read(shared):
    pytest.importorskip("obspy")
    files = [
        "UT.STN11.A2_C50",
        "mseed_individual",
        "sac_big_endian/ut.stn11.a2_c50",
        "sac_little_endian/ut.stn11.a2_c50_z.sac",
    ]
    sites = points(LON[:6], LAT[:6], file=[*files, "mt_20211122_133110.saf", "*MT-01.csv"])
    folder = shared / "waveforms" / "microtremor"
    result = run(
        "microtremorspectra", INPUT=sites, FOLDER=folder, WINDOW=100, MAX_FREQUENCY=50, REJECTION=0, OUTPUT=TEMPORARY
    )
    assert result["SITES"] == 6
    assert column(result["OUTPUT"], "f0_hz")[:4] == pytest.approx(0.678, rel=0.02)
    assert column(result["OUTPUT"], "hv_peak")[:4] == pytest.approx(3.739, rel=0.02)
