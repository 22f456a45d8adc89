import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.spatial.distance import cdist

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.geodesy import LocalFrame, ground_distance
from seismic_intensity.core.source import Fault

FRAME = LocalFrame(135.0, 35.0)


def by_brute_force(fault, frame, east, north):
    """The distance to the nearest of many points spread over the fault."""
    s, t = (share.reshape(-1, 1) for share in np.meshgrid(np.linspace(0, 1, 200), np.linspace(0, 1, 120)))
    points = []
    for segment in fault.corners:
        a, b, c, d = np.column_stack([frame.xyz(segment[:, 0], segment[:, 1])[:, :2], segment[:, 2]])
        points.append((1 - t) * (a + s * (b - a)) + t * (d + s * (c - d)))
    return cdist(np.column_stack([east, north, 0 * east]), np.vstack(points)).min(axis=1)


@given(st.integers(0, 1000), st.floats(5, 90), st.integers(2, 4), st.sampled_from([135.0, 180.0]))
def test_distance_equals_a_search_over_the_surface(seed, dip, vertices, lon):
    random, frame = np.random.default_rng(seed), LocalFrame(lon, 35.0)
    fault = Fault.from_trace(*frame.lonlat(*random.uniform(-15, 15, (2, vertices))), 12.0, dip, 1.0)
    east, north = random.uniform(-40, 40, (2, 20))
    expected = by_brute_force(fault, frame, east, north)
    assert fault.distance(*frame.lonlat(east, north)) == pytest.approx(expected, abs=0.03)


def test_a_dipping_fault_lies_to_the_right_of_its_line_or_where_it_is_told():
    trace = FRAME.lonlat([0, 0], [-10, 10])
    places = FRAME.lonlat([10, -10], [0, 0])
    assert Fault.from_trace(*trace, 20, 30).distance(*places) == pytest.approx([5, 10], abs=0.01)
    assert Fault.from_trace(*trace, 20, 30, dip_towards=280).distance(*places) == pytest.approx([10, 5], abs=0.01)
    assert Fault.from_trace(*trace, 20, 30).centre[2] == pytest.approx(5)


def test_a_twisted_segment_is_close_to_its_curved_surface():
    corners = np.column_stack([*FRAME.lonlat([0, 0, 9, 8], [-10, 10, 12, -9]), [1, 1, 12, 12]])
    east, north = np.random.default_rng(0).uniform(-30, 30, (2, 200))
    expected = by_brute_force(Fault(corners), FRAME, east, north)
    assert Fault(corners).distance(*FRAME.lonlat(east, north)) == pytest.approx(expected, abs=0.25)


def test_a_point_gives_hypocentral_distances_in_any_shape():
    lon, lat = np.meshgrid(np.linspace(125, 145, 201), np.linspace(25, 45, 101))
    lon[0, 0] = np.nan
    expected = np.hypot(ground_distance(lon, lat, 135, 35), 40)
    np.testing.assert_allclose(Fault.point(135, 35, 40).distance(lon, lat), expected, rtol=1e-9)


@pytest.mark.parametrize(("width", "dip", "top"), [(0, 90, 0), (15000, 90, 0), (10, 0, 0), (10, 91, 0), (10, 90, -1)])
def test_impossible_shapes_are_refused(width, dip, top):
    with pytest.raises(InputError):
        Fault.from_trace([135, 135], [35, 36], width, dip, top)
