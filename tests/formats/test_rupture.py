import contextlib
import json

import numpy as np
import pytest
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import FormatError
from seismic_intensity.core.origin import Origin
from seismic_intensity.formats.rupture import find_rupture, read_rupture

RING = [[135, 35, 2], [135, 35.2, 2], [135.1, 35.4, 2], [135.1, 35.4, 15], [135, 35.2, 15], [135, 35, 15]]


def document(ring):
    geometry = {"type": "MultiPolygon", "coordinates": [[[*ring, ring[0]]]]}
    metadata = {"lon": 135, "lat": 35.1, "depth": 12, "mag": 6.9}
    return json.dumps({"type": "FeatureCollection", "metadata": metadata, "features": [{"geometry": geometry}]})


@pytest.mark.parametrize("start", range(6))
def test_a_ring_may_start_at_any_corner(tmp_path, start):
    (tmp_path / "rupture.json").write_text(document(RING[start:] + RING[:start]))
    source = read_rupture(tmp_path / "rupture.json")
    assert (source.epicentre, source.depth_km, str(source.magnitude)) == ((135, 35.1), 12, "Mw 6.9")
    assert source.distance([135, 135.05], [35.1, 35.3]) == pytest.approx([2, 2], abs=0.01)


def test_published_files(shared):
    sources = {path.parts[-3]: read_rupture(path) for path in (shared / "observations").glob("*/raw/*rupture*.json")}
    assert len(sources) >= 9 and sources["2018_osaka_knet"].fault is None
    assert sources["1995_kobe"].fault.strike == pytest.approx(49, abs=2)


def test_distances_match_those_that_shakemap_lists(shared):
    folder = shared / "observations" / "2016_kumamoto_knet" / "raw"
    stations = json.loads((folder / "stationlist.json").read_text("utf-8"))["features"]
    lon, lat = np.array([station["geometry"]["coordinates"][:2] for station in stations]).T
    listed = [station["properties"]["distances"]["rrup"] for station in stations]
    assert read_rupture(folder / "rupture_USGS.json").distance(lon, lat) == pytest.approx(listed, rel=0.005, abs=0.3)


def test_a_garbled_file_is_refused_or_read(tmp_path_factory, tmp_path):
    (tmp_path / "whole.json").write_text(document(RING))
    assert read_rupture(tmp_path / "whole.json").distance(135.0, 35.0) == pytest.approx(2, abs=0.01)

    @given(
        st.integers(0, 300), st.integers(0, 12), st.sampled_from(["", "null", "NaN", "[]", "1e999", '"x"', "-", "{}"])
    )
    def check(start, length, patch):
        path, text = tmp_path_factory.getbasetemp() / "garbled.json", document(RING)
        path.write_text(text[:start] + patch + text[start + length :])
        with contextlib.suppress(FormatError):
            assert np.isfinite(read_rupture(path).distance(135.0, 35.0))

    check()


def described(**facts):
    tree = json.loads(document(RING))
    tree["metadata"].update(facts)
    return json.dumps(tree)


@pytest.mark.parametrize(
    ("facts", "rake"),
    [
        ({}, None),
        ({"mech": "ALL", "rake": 0}, None),
        ({"mech": "RS", "rake": 0}, 90),
        ({"mech": "NM"}, -90),
        ({"mech": "ALL", "rake": 110}, 110),
        ({"rake": 0}, 0),
    ],
)
def test_the_slip_is_read_where_it_is_known(tmp_path, facts, rake):
    (tmp_path / "rupture.json").write_text(described(**facts))
    assert read_rupture(tmp_path / "rupture.json").rake == rake


def test_a_folder_gives_the_fault_of_its_own_earthquake_only(tmp_path):
    (tmp_path / "rupture.json").write_text(described(id="main", mech="RS"))
    found = find_rupture([tmp_path], Origin("main", lon=135, lat=35.1, magnitude=6.9))
    assert (len(found.fault.corners), found.rake) == (2, 90)
    assert find_rupture([tmp_path], Origin("foreshock", lon=135, lat=35.1, magnitude=6.0)).fault is None
    assert find_rupture([tmp_path], Origin("elsewhere", lon=140, lat=35.1, magnitude=6.9)).fault is None


def test_an_old_event_folder_gives_its_fault_text_and_slip(shared):
    folder = shared / "more_earthquakes" / "1994_northridge"
    given = read_rupture(folder / "northridge_fault.txt")
    found = find_rupture([folder], given.origin)
    assert (found.fault.corners == given.fault.corners).all()
    assert (found.rake, given.rake, given.origin.region) == (90, 90, "Northridge")
