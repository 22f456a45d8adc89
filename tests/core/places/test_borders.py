import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.spatial import cKDTree

from seismic_intensity.core.japan.neighbours import NEIGHBOURS
from seismic_intensity.core.places.borders import TOLERANCE_DEGREES, junctions, ring_keys, ring_points, thinned


def winding_border(seed):
    """Northwards from 135° E, 35° N, with a vertex every few metres."""
    steps = np.random.default_rng(seed).normal([0, 2e-5], [6e-5, 5e-6], (1500, 2))
    return np.array([135, 35]) + np.cumsum(steps, axis=0)


@given(st.integers(0, 1000), st.integers(0, 1500), st.integers(1, 1498))
def test_neighbours_keep_the_same_vertices_of_their_border(seed, start, split):
    border = winding_border(seed)
    west = ring_keys(np.roll(np.vstack([border, [134.9, 35.1], [134.9, 34.9]]), start, axis=0))
    south_east = ring_keys(np.vstack([border[split::-1], [135.1, 34.9], [135.1, 35.01]]))
    north_east = ring_keys(np.vstack([border[: split - 1 : -1], [135.1, 35.01], [135.1, 35.1]]))
    meeting = junctions([west, south_east, north_east])
    on_border = set(ring_keys(border))
    kept = [set(thinned(ring, meeting)) & on_border for ring in (west, south_east, north_east)]
    assert kept[0] == kept[1] | kept[2]
    assert len(kept[0]) < len(border) / 4


@pytest.mark.parametrize("seed", range(3))
def test_no_vertex_is_left_further_off_than_the_tolerance(seed):
    border = winding_border(seed)
    outline = ring_points(thinned(ring_keys(np.vstack([border, [134.99, 35.02]])), np.empty(0, np.int64)))
    along = np.linspace(outline[:-1], outline[1:], 4000).reshape(-1, 2)
    assert cKDTree(along).query(border)[0].max() < 1.02 * TOLERANCE_DEGREES


def test_an_islet_below_the_tolerance_goes_and_a_larger_one_stays():
    turn = np.linspace(0, 2 * np.pi, 50)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    rock, islet = (ring_keys(radius * circle + (135.002, 35.002)) for radius in (1e-4, 1e-3))
    assert len(thinned(rock, junctions([rock]))) < 3 <= len(thinned(islet, junctions([islet])))


def test_every_prefecture_has_neighbours_that_have_it_too():
    assert NEIGHBOURS["20"] == ("10", "11", "15", "16", "19", "21", "22", "23")
    assert all(others and all(code in NEIGHBOURS[other] for other in others) for code, others in NEIGHBOURS.items())
