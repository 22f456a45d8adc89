"""A third coordinate changes nothing, in any input that takes a layer."""

import json

import numpy as np
import pytest
from toolbox import TEMPORARY, Raster, column, run

MODEL = {"FIELD": "intensity", "MODEL": 1, "SILL": 0.2, "RANGE": 8, "NUGGET": 0.02}
PLACES = [(139.5, 35.4), (139.6, 35.41), (139.55, 35.5), (139.52, 35.45), (139.58, 35.47)]
RING = [(139.49, 35.39), (139.61, 35.39), (139.61, 35.51), (139.49, 35.39)]


def layers(folder, height):
    """Synthetic points, an area and a line as GeoJSON."""

    def saved(name, kind, shapes):
        features = [
            {
                "type": "Feature",
                "properties": {"name": f"N{n}", "intensity": 4 + n / 4, "population": 100},
                "geometry": {"type": kind, "coordinates": shape},
            }
            for n, shape in enumerate(shapes)
        ]
        (folder / name).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return folder / name

    folder.mkdir()
    ring = [[*corner, *height] for corner in RING]
    points = saved("points.geojson", "Point", [[*place, *height] for place in PLACES])
    return points, saved("area.geojson", "Polygon", [[ring]]), saved("line.geojson", "LineString", [ring[:2]])


def kriging(points, area, _):
    return {"INPUT": points, "MASK": area, "POINTS": points, "OUTPUT_POINTS": points.with_name("out.gpkg"), **MODEL}


def briefing(points, area, _):
    return {"INPUT": points, "FIELD": "intensity", "ZONES": area, "FACILITIES": points, "POPULATION": area}


def scenario(points, area, line):
    return {"FAULT": line, "MAGNITUDE": 6.5, "MASK": area, "POINTS": points, "OUTPUT_POINTS": TEMPORARY}


@pytest.mark.parametrize("inputs", [kriging, briefing, scenario])
def test_heights_change_nothing(tmp_path, inputs):
    flat, high = (
        run(
            inputs.__name__, OUTPUT=tmp_path / f"{name}.tif", CELL_SIZE=1000, **inputs(*layers(tmp_path / name, height))
        )
        for name, height in (("flat", []), ("high", [25.0]))
    )
    np.testing.assert_allclose(Raster(high["OUTPUT"]).values, Raster(flat["OUTPUT"]).values, atol=1e-5)
    assert Raster(high["OUTPUT"]).crs == Raster(flat["OUTPUT"]).crs and high.get("PEOPLE") == flat.get("PEOPLE")
    if inputs is kriging:
        assert column(high["OUTPUT_POINTS"], "estimate") == pytest.approx(column(flat["OUTPUT_POINTS"], "estimate"))
