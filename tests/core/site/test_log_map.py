"""Maps of logs, against planted ground."""

import numpy as np
import pytest

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.site import resonances
from seismic_intensity.core.site.ground import Assumptions, Layer, model_ground
from seismic_intensity.core.site.mapping import avs30_bounds, frequency_bounds, map_avs30, map_frequency
from seismic_intensity.formats.saved.ground_map import GroundMapFacts, ground_map_metadata, read_ground_map_facts

FRAME = LocalFrame(136.0, 36.0)
USUAL = Assumptions()


def hole(clay_m, drilled_m=np.inf):
    """Clay of 120 m/s on rock of 400."""
    layers = [Layer(min(clay_m, drilled_m), vs=120.0, soil="clay")]
    if drilled_m > clay_m:
        layers.append(Layer(5.0, vs=400.0))
    return model_ground(layers, USUAL)


def first_peaks(grounds):
    return resonances([ground.profile for ground in grounds])[:, 0]


def test_a_short_log_is_a_bound_that_holds_the_truth():
    grounds = [hole(20), hole(20, drilled_m=6)]
    true = 30 / (20 / 120 + 10 / 400)
    deep, short = avs30_bounds(grounds, USUAL)
    assert deep == pytest.approx([true, true])
    assert short == pytest.approx([30 / (6 / 120 + 24 / 120), 30 / (6 / 120 + 24 / 400)])
    deep, short = frequency_bounds(grounds, first_peaks(grounds))
    assert deep == pytest.approx([1.5, 1.5], rel=0.02)
    assert short == pytest.approx([1 / (0.2 + 2), 5], rel=0.02)


def test_short_logs_do_not_make_deep_clay_stiff():
    rng = np.random.default_rng(1)
    lon, lat = FRAME.lonlat(*rng.uniform(0, 2, (2, 60)))
    grounds = [hole(rng.uniform(19, 21), drilled_m=5 if row % 3 else np.inf) for row in range(60)]
    frequency = map_frequency(lon, lat, grounds, first_peaks(grounds)).at(lon, lat).value
    assert frequency == pytest.approx(1.5, rel=0.15)


def test_the_map_follows_a_planted_valley_and_ends_with_the_logs():
    rng = np.random.default_rng(2)
    east, north = rng.uniform(0, 6, (2, 150))
    mapped = map_avs30(*FRAME.lonlat(east, north), [hole(2 + 4 * x) for x in east], USUAL)
    found = mapped.at(*FRAME.lonlat([1, 5, 7.1], [3, 3, 3]))
    assert found.value[:2] == pytest.approx([30 / (6 / 120 + 24 / 400), 30 / (22 / 120 + 8 / 400)], rel=0.04)
    assert np.isnan(found.value[2])
    assert np.isnan(found.stddev[2])


def test_hiding_clusters_is_not_flattered_by_a_neighbour():
    rng = np.random.default_rng(3)
    centres = np.repeat(np.mgrid[:7, :7].reshape(2, -1) * 0.7, 4, axis=1)
    grounds = [hole(depth) for depth in np.repeat(rng.uniform(2, 28, 49), 4)]
    mapped = map_avs30(*FRAME.lonlat(*(centres + rng.normal(0, 0.01, centres.shape))), grounds, USUAL)
    accuracy = mapped.hiding_clusters()
    assert accuracy.count > 150
    # The clusters are independent, so nothing can beat their own scatter.
    assert accuracy.rmse > 0.95 * np.log([ground.avs30 for ground in grounds]).std()


def test_one_log_makes_a_map_and_a_mistyped_depth_does_not():
    lon, lat = np.array([[136.0], [36.0]])
    mapped = map_avs30(lon, lat, [hole(30)], USUAL)
    assert mapped.at(lon, lat).value == pytest.approx(120)
    assert mapped.hiding_clusters().count == 0
    mistyped = [model_ground([Layer(7000.0, n_value=10.0, soil="sand")], USUAL)]
    with pytest.raises(InputError, match="No log gives"):
        map_frequency(lon, lat, mistyped, first_peaks(mistyped))


def test_the_metadata_tell_a_ground_map_from_a_plain_raster():
    metadata = ground_map_metadata(GroundMapFacts(12, 1.0))
    assert read_ground_map_facts(metadata, "a.tif") == (12, 1.0)
    assert read_ground_map_facts({"UNIT": "m/s"}, "a.tif") is None
    newer = {key: text.replace('"version": 1', '"version": 2') for key, text in metadata.items()}
    with pytest.raises(FormatError, match="version 2"):
        read_ground_map_facts(newer, "a.tif")
