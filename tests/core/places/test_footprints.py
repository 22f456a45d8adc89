"""Lines and areas on planted fields, against brute force."""

import numpy as np
import pytest
from matplotlib.path import Path
from scipy.stats import norm

from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.geodesy import earth_centred, ground_distance
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import DEFAULT_MONITOR as QUIET
from seismic_intensity.core.places.footprint_shaking import shake_shapes
from seismic_intensity.core.places.footprints import NO_RING, Outlines, footprints_of
from seismic_intensity.core.shaking.field import FieldErrors, ShakingField
from seismic_intensity.core.shaking.site_effects import Sites

SHARED, OWN, RANGE_KM = 0.3, 0.25, 6.0
LEVELS = np.array([4.5, 5.0, 5.5, 6.0])
STEP = np.array([1 / 320, 1 / 480])
MAIN = np.array([(138.0, 36.0), (138.05, 36.025), (138.1, 36.025), (138.13, 36.071)])
BLOCK = np.array([(138.02, 36.05), (138.051, 36.043), (138.06, 36.07), (138.03, 36.06), (138.02, 36.05)])


def gaps_km(lon, lat):
    xyz = earth_centred(lon, lat)
    return np.linalg.norm(xyz[:, None] - xyz, axis=-1)


def truth(lon, lat):
    return 4.3 + 1.1 * np.exp(-((ground_distance(lon, lat, 138.08, 36.03) / 4) ** 2))


class Hill(ShakingField):
    def __init__(self, measure=Measure.INTENSITY):
        self.measure = measure

    def estimate(self, locations, *, with_variance):
        mean = truth(locations.lon, locations.lat)
        return Estimate(mean, np.full(len(mean), SHARED**2 + OWN**2), self.measure.logarithmic)

    def errors(self, locations, count, generator):
        root = np.linalg.cholesky(SHARED**2 * np.exp(-gaps_km(locations.lon, locations.lat) / RANGE_KM))
        return FieldErrors(generator.standard_normal((count, len(root))) @ root.T, np.full(len(root), OWN**2))


def outlines(paths, owners=None, polygons=None):
    owners = range(len(paths)) if owners is None else owners
    sizes = [len(path) - 1 for path in paths]
    starts, ends = np.vstack([path[:-1] for path in paths]), np.vstack([path[1:] for path in paths])
    return Outlines(starts, ends, np.repeat(owners, sizes), np.repeat(polygons or [NO_RING] * len(paths), sizes))


def shaken(shapes, field=None, levels=LEVELS, own=5.2):
    field = field or Hill()
    footprints = footprints_of(shapes)
    at_cells = field.estimate(Sites(*footprints.centres.T), with_variance=True)
    own_levels = np.broadcast_to(own, shapes.owners.max() + 1)
    return shake_shapes(field, footprints, at_cells, levels, own_levels, Sites, 1, QUIET)


def densified(path, parts):
    shares = np.linspace(0, len(path) - 1, (len(path) - 1) * parts + 1)
    return np.column_stack([np.interp(shares, range(len(path)), axis) for axis in path.T])


def brute_force(points):
    """20,000 fields of the whole covariance at the points."""
    gaps = gaps_km(*points.T)
    near = np.minimum(gaps / 0.9, 1)
    covariance = SHARED**2 * np.exp(-gaps / RANGE_KM) + OWN**2 * (1 - 1.5 * near + 0.5 * near**3)
    normal = np.random.default_rng(0).standard_normal((20_000, len(points)))
    return truth(*points.T) + normal @ np.linalg.cholesky(covariance).T


@pytest.fixture(scope="module")
def main():
    return shaken(outlines([MAIN]))


def test_a_line_agrees_with_brute_force_along_it(main):
    fine = densified(MAIN, 2000)
    along = np.append(0, np.cumsum(ground_distance(*fine[:-1].T, *fine[1:].T)))
    marks = (np.arange(80) + 0.5) / 80 * along[-1]
    fields = brute_force(np.column_stack([np.interp(marks, along, axis) for axis in fine.T]))
    levels = np.append(LEVELS, 5.2)
    km = (fields[:, :, None] >= levels).mean(axis=1) * along[-1]
    assert main.km[0] == pytest.approx(along[-1], rel=1e-6)
    assert main.worst.mean[0] == pytest.approx(truth(*fine.T).max(), abs=0.02)
    assert truth(*main.spots[0]) == pytest.approx(truth(*fine.T).max(), abs=0.01)
    assert ground_distance(*fine.T, *main.spots[0]).min() < 0.005
    # 300 fields leave a chance uncertain by up to 0.03.
    assert main.chances[0] == pytest.approx((fields.max(axis=1)[:, None] >= levels).mean(axis=0), abs=0.06)
    assert main.km_reached[0] == pytest.approx(km.mean(axis=0), abs=0.1)
    assert np.vstack(main.network[1:]) == pytest.approx(np.quantile(km, [0.05, 0.95], axis=0), abs=0.8)
    assert main.chances[0, 3] > 3 * norm.sf(6.0, main.worst.mean[0], np.hypot(SHARED, OWN))


def test_an_area_agrees_with_brute_force_within_it():
    lattice = np.stack(np.meshgrid(np.arange(138, 138.1, 0.002), np.arange(36, 36.1, 0.0016)), -1).reshape(-1, 2)
    points = np.vstack([lattice[Path(BLOCK).contains_points(lattice)], densified(BLOCK, 12)[:-1]])
    block = shaken(outlines([BLOCK], polygons=[0]))
    highest = brute_force(points).max(axis=1)
    assert block.chances[0, :4] == pytest.approx((highest[:, None] >= LEVELS).mean(axis=0), abs=0.06)
    assert block.km[0] == 0 and not block.has_lines


@pytest.mark.parametrize("parts", [2, 7, 500])
def test_densifying_or_reversing_changes_nothing(main, parts):
    dense = shaken(outlines([densified(MAIN, parts)[::-1]]))
    assert dense.worst.mean == main.worst.mean and dense.chances == pytest.approx(main.chances, abs=1e-12)
    assert dense.km_reached == pytest.approx(main.km_reached, rel=1e-6)


def test_splitting_changes_nothing(main):
    path = densified(MAIN, 101)
    segments = [path[start : start + 2] for start in range(len(path) - 1)]
    assert shaken(outlines(segments, [0] * len(segments))).chances == pytest.approx(main.chances, abs=1e-12)
    split = shaken(outlines(segments))
    assert split.worst.mean.max() == main.worst.mean[0]
    assert np.vstack(split.network) == pytest.approx(np.vstack(main.network), rel=1e-5)
    assert split.km_reached.sum(axis=0) == pytest.approx(main.km_reached[0], rel=1e-6)
    assert (split.chances <= main.chances + 0.03).all()
    counts = split.exposure(np.zeros(len(segments), int), 1, len(LEVELS))
    # The fields come in pairs of opposite sign.
    standard_error = counts.draws.std(axis=0) / np.sqrt(len(counts.draws) / 2)
    assert (np.abs(counts.draws.mean(axis=0) - counts.expected) < 3 * standard_error).all()


def test_a_shape_within_one_cell_has_the_chance_of_a_point():
    centre = (np.floor(np.array([138.07, 36.03]) / STEP) + 0.5) * STEP
    found = shaken(outlines([centre + np.array([(-1e-4, 0), (1e-4, 0)]), np.array([centre, centre])]), own=[5.2, 4.8])
    exact = norm.sf([[*LEVELS, 5.2], [*LEVELS, 4.8]], truth(*centre), np.hypot(SHARED, OWN))
    assert found.chances == pytest.approx(exact)


def test_a_measure_in_logs_takes_its_levels_in_its_own_unit(main):
    found = shaken(outlines([MAIN]), Hill(Measure.SI), np.empty(0), np.exp(5.2))
    assert found.worst.value == pytest.approx(np.exp(main.worst.mean))
    assert (found.chances[0, 0], found.km_reached[0, 0]) == pytest.approx((main.chances[0, -1], main.km_reached[0, -1]))


@pytest.mark.parametrize("seed", range(3))
def test_a_polygon_covers_the_cells_within_it_and_on_its_rings(seed):
    random = np.random.default_rng(seed)
    turns = np.sort(np.append(random.uniform(0, 2 * np.pi, 6), np.arange(6)))
    ring = (-70.5, -33.4) + random.uniform(0.02, 0.05, (12, 1)) * np.column_stack([np.cos(turns), np.sin(turns)])
    ring = np.vstack([ring, ring[:1]])
    hole = (-70.5, -33.4) + 0.3 * (ring - (-70.5, -33.4))
    found = footprints_of(outlines([ring, hole], [0, 0], [0, 0]))
    near = np.stack(np.meshgrid(np.arange(-22600, -22500), np.arange(-16080, -15990)), -1).reshape(-1, 2)
    centres = (near + 0.5) * STEP
    inner = near[Path(ring).contains_points(centres) & ~Path(hole).contains_points(centres)]
    on_rings = np.floor(np.vstack([densified(ring, 20_000), densified(hole, 20_000)]) / STEP).astype(int)
    on_rings = on_rings[np.diff(on_rings, axis=0, prepend=0).any(axis=1)]
    assert np.array_equal(found.indices, np.unique(np.vstack([inner, on_rings]), axis=0))


def test_a_square_of_the_mesh_covers_only_its_own_cells():
    square = np.array([(138.0, 36.0), (138.0125, 36.0), (138.0125, 36.025), (138.0, 36.025), (138.0, 36.0)])
    assert len(footprints_of(outlines([square], polygons=[0])).indices) == 4 * 12


def test_a_line_across_180_degrees_stays_short():
    found = footprints_of(outlines([np.array([(179.99, -17.0), (-179.99, -17.0)])]))
    assert found.km.sum() == pytest.approx(2.13, abs=0.01)


def test_the_cells_follow_finer_ground_and_grow_for_a_whole_country():
    country = np.array([(130.0, 30), (140, 30), (140, 40), (130, 40), (130, 30)])
    found = footprints_of(outlines([country], polygons=[0]))
    assert found.cell_m == 4000 and len(found.indices) < 150_000
    assert [footprints_of(outlines([MAIN]), ground_m).cell_m for ground_m in (10, 100, 1000)] == [50, 83, 250]
