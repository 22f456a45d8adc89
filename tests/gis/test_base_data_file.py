"""The stored form of base data, and the tools that take their land and ground from it."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import providers
import pytest
from qgis.core import QgsApplication, QgsVectorLayer
from toolbox import TEMPORARY, Raster, column, points, read_csv, refusal, run

from seismic_intensity.algorithms.inputs.base_data import default_base_data_path
from seismic_intensity.core.errors import FormatError
from seismic_intensity.gis.areas import land
from seismic_intensity.gis.base_data import BaseData
from seismic_intensity.gis.base_data.coverage import land_with_fallback

#: The tool wrote it from all the synthetic pages of ``providers``. Never write it again.
STORED = Path(__file__).parent.parent / "stored" / "base-data-1.gpkg"


def test_version_1_is_read():
    base = BaseData(STORED)
    assert base.prefectures == base.people_prefectures == {"09", "10"}
    assert base.places()[0].name_en == "Gosei Town"
    zones = base.municipalities((139.31, 36.51, 139.32, 36.52), codes=["0930100"])
    assert [place.name for place in zones.places] == ["合成町", "架空市西区"]
    assert zones.shapes[1].area() == pytest.approx(0.005)
    people = base.people((139.3, 36.5, 139.35, 36.6))
    assert people.counts.sum(axis=1).tolist() == [19_200, 7_680, 5_760] and set(people.codes) == {10101}
    assert base.avs30(np.array([139.32]), np.array([36.52])) == [180.5]
    assert base.stations()[1].station[1:4] == ("合成町役場", 139.45, 36.62)
    assert base.credits(japanese=False)[-1] == "Ground: edited from NIED's J-SHIS"


def test_version_1_is_added_to_and_opens_in_qgis(tmp_path):
    copy = shutil.copy(STORED, tmp_path)
    folder = providers.folder(tmp_path / "files", {"stations.json": providers.STATIONS})
    assert run("basedata", FOLDER=folder, OUTPUT=copy)["PEOPLE"] == sum(providers.PEOPLE.values())
    assert BaseData(Path(copy)).has_ground
    layer = QgsVectorLayer(f"{copy}|layername=municipalities")
    assert layer.crs().authid() == "EPSG:6668" and layer.featureCount() == 3


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("UPDATE about SET version = 2", "version 2"),
        ("DROP TABLE about", "not base data"),
        ("UPDATE people SET cells = substr(cells, 1, 100)", "cannot be read"),
    ],
)
def test_a_newer_or_damaged_file_is_refused(tmp_path, change, cause):
    copy = Path(shutil.copy(STORED, tmp_path))
    with closing(sqlite3.connect(copy)) as database, database:
        database.execute(change)
    with pytest.raises(FormatError, match=cause):
        BaseData(copy).people((139, 36, 140, 37))


def test_the_dialog_is_offered_the_profiles_file_once_it_exists(tmp_path):
    def declared():
        tool = QgsApplication.processingRegistry().createAlgorithmById("seismic:scenario")
        parameter = tool.parameterDefinition("BASE_DATA")
        return parameter.defaultValue(), parameter.defaultValueForGui()

    assert not any(declared())
    try:
        written = run("basedata", FOLDER=providers.folder(tmp_path / "files"))["OUTPUT"]
        assert declared() == (None, written)
    finally:
        default_base_data_path().unlink()


def test_uncovered_land_comes_from_the_world_map():
    box = (138.5, 34.5, 141.5, 37.5)
    shapes = land_with_fallback(BaseData(STORED), box, np.array([141.2]), np.array([36.0]))
    # A covered town, uncovered Mito and the coast near it, a station at sea, and the open sea.
    lon, lat = np.array([(139.32, 36.55), (140.45, 36.37), (140.58, 36.35), (141.2, 36.0), (141.2, 35.0)]).T
    assert land.is_within(shapes, box, lon, lat).tolist() == [True, True, True, True, False]
    assert land_with_fallback(BaseData(STORED), (130, 32, 131, 33), lon, lat) == []


def test_a_scenario_takes_land_and_ground_from_base_data(sample):
    source = {name: sample[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE")}
    results = run("scenario", **source, BASE_DATA=sample["BASE_DATA"], CELL_SIZE=1000, OUTPUT=TEMPORARY)
    assert "No ground" not in results.warnings
    city_km2 = np.pi * 17 * 13
    assert np.isfinite(Raster(results["OUTPUT"]).values).sum() == pytest.approx(city_km2, rel=0.05)
    assert "not base data" in refusal("scenario", **source, BASE_DATA=sample["WARDS"], OUTPUT=TEMPORARY)


def test_a_typed_avs30_comes_before_base_data_and_other_places_get_none():
    def intensities(epicentre="139.4,36.5", **ground):
        places = points([139.32, 139.1], [36.52, 36.52])
        results = run("scenario", EPICENTER=epicentre, MAGNITUDE=6, POINTS=places, OUTPUT_POINTS=TEMPORARY, **ground)
        return column(results["OUTPUT_POINTS"], "intensity"), results.warnings

    (covered, uncovered), warnings = intensities(BASE_DATA=STORED)
    soft, _ = intensities(AVS30_VALUE=180.5)
    hard, _ = intensities(AVS30_VALUE=520)
    assert covered == pytest.approx(soft[0]) and hard[1] < uncovered < soft[1] and "ground" not in warnings
    assert intensities(BASE_DATA=STORED, AVS30_VALUE=520)[0] == pytest.approx(hard)
    assert "No ground" in intensities("141,38", BASE_DATA=STORED)[1]


def test_the_sample_has_the_same_people_and_wards_in_every_form(sample):
    base = BaseData(Path(sample["BASE_DATA"]))
    people = base.people((137, 33, 139, 34))
    assert people.counts[0].sum() == pytest.approx(
        sum(int(row["population"]) for row in read_csv(sample["POPULATION"]))
    )
    assert {str(code) for code in people.codes} == {place.code for place in base.places()}
    report = Path(sample["JMA_REPORT"]).read_text("utf-8")
    assert all(f'"{place.code}00"' in report for place in base.places())
    lon, lat = np.array([(row["lon"], row["lat"]) for row in read_csv(sample["FACILITIES"])], float).T
    assert land.is_within(base.municipalities().shapes, (137, 33, 139, 34), lon, lat).all()
