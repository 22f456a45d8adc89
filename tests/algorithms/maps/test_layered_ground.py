"""The own ground where it knows, then the base data's, then average ground, through the tools."""

import numpy as np
import pytest
from briefings import nine_towns, outlines, report, sheet_text
from mesh_codes import mesh_code
from osgeo import gdal
from toolbox import TEMPORARY, Raster, column, points, refusal, run, write_raster

from seismic_intensity.algorithms.maps._read.close_up import finer_grid, mesh_grid
from seismic_intensity.core.site.ground_use import GroundKind
from seismic_intensity.formats.saved.ground_map import GroundMapFacts, ground_map_metadata
from seismic_intensity.reports.sheet.ground_used import ground_sentences

TOWNS = nine_towns(["4", "5-", "4", "5+", "6-", "5+", "4", "5-", "4"])
#: Soft and stiff ground in the middle town's north, and a place in its south, which the map lacks.
SOFT, STIFF, UNKNOWN = (137.97, 36.23), (138.03, 36.23), (138.0, 36.17)
CELL = 0.0005


def ground_map(path, stddev=0.15):
    """The north half of the middle town, 150 m/s in the west and 500 in the east."""
    avs30 = np.tile(np.repeat([150.0, 500.0], 100), (100, 1))
    plain = write_raster(path.with_name("plain.tif"), avs30, 137.95, 36.25, CELL)
    dataset = gdal.Translate(str(path), plain, bandList=[1, 1])
    dataset.GetRasterBand(2).Fill(stddev)
    dataset.SetMetadata(ground_map_metadata(GroundMapFacts(40, 1.0)))
    return str(path)


@pytest.fixture(scope="module")
def given(plugin, tmp_path_factory):
    folder = tmp_path_factory.mktemp("towns")
    people = write_raster(folder / "people.tif", np.full((30, 30), 100.0), 137.85, 36.35, 0.01)
    places = points(*np.transpose([SOFT, STIFF, UNKNOWN]), name=["soft", "stiff", "unknown"])
    inputs = {"FILES": report(folder, TOWNS), "ZONES": outlines(TOWNS), "POPULATION": people, "FACILITIES": places}
    return {**inputs, "OUTPUT": TEMPORARY, "OUTPUT_FACILITIES": TEMPORARY}


@pytest.fixture(scope="module")
def briefed(given, tmp_path_factory):
    folder = tmp_path_factory.mktemp("briefed")
    return run("briefing", **given, FOCUS="第5町", AVS30=ground_map(folder / "ground.tif"), SHEET=folder / "a.pdf")


def test_soft_ground_shakes_harder_and_known_ground_is_surer(briefed):
    soft, stiff, _ = column(briefed["OUTPUT_FACILITIES"], "estimate")
    assert soft - stiff == pytest.approx(1.7 * np.log10(500 / 150), abs=0.25)
    *known, unknown = column(briefed["OUTPUT_FACILITIES"], "stddev")
    assert min(known) < unknown


def test_the_towns_page_says_which_ground_it_used(briefed):
    assert "boringlogs50%,averageground50%" in sheet_text(briefed["SHEET"], 2)


@pytest.mark.parametrize(("cell_m", "parts"), [(1000, 1), (250, 1), (100, 3), (50, 5), (1, 17)])
def test_a_towns_page_has_the_ground_maps_cells_as_far_as_it_can_show_them(plugin, cell_m, parts):
    coarse = mesh_grid((137.9, 36.1, 138.1, 36.26), 10**6)
    fine = finer_grid(coarse, cell_m)
    assert fine.box == pytest.approx(coarse.box)
    for own, of_mesh in zip(fine.centres(fine.whole), coarse.centres(coarse.whole)):
        assert own[parts // 2 :: parts] == pytest.approx(of_mesh, abs=1e-9)


def test_a_towns_table_does_not_shrink_the_earthquake(given, briefed, tmp_path):
    (tmp_path / "mesh.csv").write_text(f"CODE,AVS\n{mesh_code(*SOFT)},300\n{mesh_code(*STIFF)},400\n")
    plain = run("briefing", **given)
    with_table = run("briefing", **given, MESH_TABLE=tmp_path / "mesh.csv")
    assert with_table["PEOPLE"] == briefed["PEOPLE"] == plain["PEOPLE"] == 90_000
    assert with_table["PEOPLE_5_LOWER"] == pytest.approx(plain["PEOPLE_5_LOWER"], rel=0.02)
    stations = points([town.lon for town in TOWNS], [town.lat for town in TOWNS], intensity=np.linspace(4, 5, 9))
    mapped = run("intensitymap", INPUT=stations, FIELD="intensity", MESH_TABLE=tmp_path / "mesh.csv", OUTPUT=TEMPORARY)
    assert np.isfinite(Raster(mapped["OUTPUT"]).values).all()


def test_a_raster_of_something_else_is_refused_though_no_station_is_on_it(given, tmp_path):
    factors = write_raster(tmp_path / "factors.tif", np.full((4, 4), 1.5), 137.96, 36.24, CELL)
    assert "look wrong" in refusal("briefing", **given, AVS30=factors)


def test_a_scenario_takes_the_own_map_then_the_base_data_then_average_ground(sample, tmp_path):
    lon, lat = (float(part) for part in sample["EPICENTER"].split(" ")[0].split(","))
    base = {"BASE_DATA": sample["BASE_DATA"]}
    facility = column(sample["FACILITIES"], "lon")[0], column(sample["FACILITIES"], "lat")[0]
    places = points([lon + 1, facility[0], lon - 1], [lat, facility[1], lat])
    own = {"AVS30": write_raster(tmp_path / "own.tif", [[120.0]], lon + 0.99, lat + 0.01, 0.02)}

    def intensities(**ground):
        source = {"EPICENTER": sample["EPICENTER"], "MAGNITUDE": 6}
        return column(
            run("scenario", **source, POINTS=places, OUTPUT_POINTS=TEMPORARY, **ground)["OUTPUT_POINTS"], "intensity"
        )

    layered = intensities(**own, **base)
    assert layered[0] == pytest.approx(intensities(AVS30_VALUE=120)[0])
    assert layered[1:] == pytest.approx(intensities(**base)[1:])
    assert intensities(**own)[1:] == pytest.approx(intensities(AVS30_VALUE=350)[1:])


def test_the_shares_of_the_ground_add_up_and_a_sliver_is_not_named():
    thirds = {GroundKind.LOGS: 0.334, GroundKind.JSHIS: 0.333, GroundKind.AVERAGE: 0.333}
    assert (
        "logs 34 %, J-SHIS's ground map 33 %, average ground 33 %"
        in ground_sentences(thirds, is_of_facilities=False)[0]
    )
    nearly = {GroundKind.JSHIS: 0.999, GroundKind.AVERAGE: 0.001}
    assert ground_sentences(nearly, is_of_facilities=False) == ["The ground is taken from J-SHIS's ground map."]
