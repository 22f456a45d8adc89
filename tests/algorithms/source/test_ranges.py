"""Relations outside their range, and values that no ground can have."""

import numpy as np
import pytest
from toolbox import TEMPORARY, Raster, column, points, run

JAPAN = {"EXTENT": "128,147,25,46 [EPSG:4326]", "CELL_SIZE": 20_000, "OUTPUT": TEMPORARY}


@pytest.mark.parametrize("plate", [0, 1, 2])
@pytest.mark.parametrize("relation", [0, 1, 2])
@pytest.mark.parametrize(("place", "depth", "mj"), [("138.404,33.128", 333, 6.8), ("140.68,27.86", 682, 8.1)])
def test_a_deep_earthquake_is_mapped_within_reason_and_warned_of(place, depth, mj, relation, plate):
    results = run("scenario", EPICENTER=place, DEPTH=depth, MAGNITUDE=mj, RELATION=relation, PLATE=plate, **JAPAN)
    assert results["MAP_MIN"] >= -3 and results["MAP_MAX"] <= 6
    assert f"the depth, {depth} km, is outside" in results.warnings and "(100 % of the places)" in results.warnings


def test_the_share_outside_the_range_is_given():
    places = points([135.1, 135.5, 136.0, 139.0], [35.0] * 4)
    common = {"EPICENTER": "135,35", "DEPTH": 10, "MAGNITUDE": 6.5, "OUTPUT_POINTS": TEMPORARY}
    assert "over 200 km (25 % of the places)" in run("scenario", POINTS=places, **common).warnings
    assert "its range" not in run("scenario", POINTS=points([135.1], [35.0]), **common).warnings


@pytest.mark.parametrize("tool", ["intensitymap", "faultinversion", "updateattenuation"])
def test_a_relation_that_is_a_trend_warns_too(tool, recipes):
    assert "its range" not in run(tool, **recipes.inputs(tool)).warnings
    assert "the depth, 160 km, is outside" in run(tool, **{**recipes.inputs(tool), "DEPTH": 160}).warnings


@pytest.mark.parametrize(("field", "low", "high"), [("intensity", -3, 7.5), ("pga", 0, 5000)])
def test_a_trend_carried_far_beyond_the_stations_is_held(field, low, high):
    x, y = np.random.default_rng(1).uniform(0, 0.1, (2, 30))
    values = 3 + 20 * x if field == "intensity" else 50 * np.exp(20 * x)
    results = run(
        "kriging",
        INPUT=points(139 + x, 35 + y, **{field: values + 0.05 * np.sin(300 * y)}),
        FIELD=field,
        TREND=2,
        EXTENT="138,140,35,35.1 [EPSG:4326]",
        CELL_SIZE=5000,
        POINTS=points([140.0], [35.0]),
        OUTPUT=TEMPORARY,
        OUTPUT_POINTS=TEMPORARY,
    )
    mapped = Raster(results["OUTPUT"]).values
    assert mapped.min() >= low and mapped.max() == pytest.approx(high) and "impossible" in results.warnings
    assert column(results["OUTPUT_POINTS"], "estimate") == pytest.approx(high)
