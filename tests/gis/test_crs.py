"""A CRS that QGIS has emptied is made again or refused, and never gives a map."""

import threading

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext
from toolbox import TEMPORARY, Raster, run

from seismic_intensity.core.errors import InputError
from seismic_intensity.gis import coordinates

CONTEXT = QgsCoordinateTransformContext()


def outliving_its_thread(make):
    """A CRS that this thread has used, and whose own thread has ended."""
    made, is_made, is_used = [], threading.Event(), threading.Event()
    coordinates.clear_crs_caches()
    thread = threading.Thread(target=lambda: (made.append(make()), is_made.set(), is_used.wait()))
    thread.start()
    is_made.wait()
    assert made[0].toWkt()
    is_used.set()
    thread.join()
    threading.Event().wait(0.3)  # The thread's own clean-up follows the join.
    return made[0]


def emptied(name):
    crs = outliving_its_thread(lambda: QgsCoordinateReferenceSystem(name))
    if crs.toWkt():
        pytest.skip("this QGIS keeps the definition of a CRS whose thread has ended")
    return crs


def test_our_own_crs_outlives_its_thread():
    crs = outliving_its_thread(lambda: coordinates.crs_named("EPSG:6670"))
    x, y = coordinates.transform([131.0], [33.0], coordinates.wgs84(), crs, CONTEXT)
    assert np.hypot(x, y) < 1  # The zone's origin.


def test_an_emptied_crs_is_refused_by_the_transform():
    with pytest.raises(InputError, match="no working definition of the CRS EPSG:6671"):
        coordinates.transform([131.0], [33.0], coordinates.wgs84(), emptied("EPSG:6671"), CONTEXT)


def test_a_users_emptied_crs_is_made_again(sample):
    common = {"INPUT": sample["STATIONS"], "FIELD": "intensity", "CELL_SIZE": 1000, "OUTPUT": TEMPORARY}
    right = Raster(run("kriging", TARGET_CRS="EPSG:6675", **common)["OUTPUT"])
    found = Raster(run("kriging", TARGET_CRS=emptied("EPSG:6675"), **common)["OUTPUT"])
    assert (found.crs, found.transform) == ("EPSG:6675", right.transform)
    np.testing.assert_array_equal(found.values, right.values)


def test_a_transform_may_move_nothing_only_between_like_systems(monkeypatch):
    named = coordinates.crs_named
    assert coordinates.transform([139.0], [35.0], named("EPSG:6668"), named("EPSG:4326"), CONTEXT)[0] == 139
    assert coordinates.transform([500.0], [900.0], named("EPSG:2451"), named("EPSG:6677"), CONTEXT)[0] == pytest.approx(
        500, abs=2
    )
    monkeypatch.setattr(coordinates, "_transform_line", lambda x, y, _: np.column_stack([x, y]))
    with pytest.raises(InputError, match="did not transform"):
        coordinates.transform([139.0], [35.0], named("EPSG:4326"), named("EPSG:6677"), CONTEXT)


@pytest.mark.parametrize(("old", "new"), [("EPSG:4301", "EPSG:6668"), ("EPSG:30169", "EPSG:6677")])
def test_the_tokyo_datum_is_shifted_to_jgd2011(old, new):
    named = coordinates.crs_named
    x, y = coordinates.transform([139.75], [35.65], named("EPSG:4301"), named(old), CONTEXT)
    x, y = coordinates.transform(x, y, named(old), named(new), CONTEXT)
    lon, lat = coordinates.transform(x, y, named(new), named("EPSG:6668"), CONTEXT)
    assert [3600 * (lon[0] - 139.75), 3600 * (lat[0] - 35.65)] == pytest.approx([-11.6, 11.7], abs=0.3)
