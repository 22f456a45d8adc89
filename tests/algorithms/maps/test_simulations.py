"""``OUTPUT_SIMULATIONS``, against the same run's estimate and standard deviation."""

import numpy as np
import planted
import pytest
from osgeo import gdal
from toolbox import TEMPORARY, Raster, points, run, write_raster

from seismic_intensity.core.scale import JMA

random = np.random.default_rng(5)
XY = random.uniform(-30, 30, (120, 2))
LON, LAT = 139.5 + XY[:, 0] / 90, 36 + XY[:, 1] / 111
INTENSITY = 5.8 - np.hypot(*XY.T) / 15 + 0.3 * planted.field(random, XY, 10) + random.normal(0, 0.2, 120)
OUTPUTS = dict.fromkeys(["OUTPUT", "OUTPUT_STDDEV", "OUTPUT_SIMULATIONS"], TEMPORARY)


def bands(path):
    dataset = gdal.Open(path)
    values = np.frombuffer(dataset.ReadRaster(), np.float32).reshape(-1, dataset.RasterYSize, dataset.RasterXSize)
    return np.where(values == -9999, np.nan, values)


def simulated(tool="kriging", field="intensity", values=INTENSITY, **parameters):
    return run(tool, INPUT=points(LON, LAT, **{field: values}), FIELD=field, **{"CELL_SIZE": 1200, **parameters})


@pytest.mark.parametrize("tool", ["kriging", "intensitymap"])
def test_the_bands_have_the_mean_and_the_spread_of_the_map(tool):
    results = simulated(tool, **OUTPUTS)
    fields = bands(results["OUTPUT_SIMULATIONS"])
    errors = (fields - Raster(results["OUTPUT"]).values) / Raster(results["OUTPUT_STDDEV"]).values
    assert len(fields) == 100
    assert np.abs(errors.mean(axis=0)).max() < 0.5
    assert errors.std() == pytest.approx(1, abs=0.03)
    assert np.mean(errors[:, :, 1:] * errors[:, :, :-1]) > 0.1
    assert len(np.unique(fields[:, 0, 0])) == 100


def test_logarithms_and_amplification_come_back_to_the_surface(tmp_path):
    factors = write_raster(tmp_path / "a.tif", np.array([[1.0, 3.0]]), 137.5, 37, 2)
    results = simulated(field="pgv", values=10 ** (INTENSITY / 2 - 1.5), AMPLIFICATION=factors, **OUTPUTS)
    ratios = np.log(bands(results["OUTPUT_SIMULATIONS"]) / Raster(results["OUTPUT"]).values)
    assert np.abs(ratios.mean(axis=0) / ratios.std(axis=0)).max() < 0.5


@pytest.mark.parametrize("tool", ["kriging", "intensitymap"])
def test_the_seed_decides_the_fields_and_no_other_output_is_needed(tool):
    first, again, other = (
        bands(
            simulated(tool, OUTPUT_SIMULATIONS=TEMPORARY, SIMULATIONS=2, SEED=seed, CELL_SIZE=220)["OUTPUT_SIMULATIONS"]
        )
        for seed in (4, 4, 5)
    )
    assert np.array_equal(first, again)
    assert np.abs(first - other).mean() > 0.1
    # Windows do not repeat one another's scatter.
    steps = np.diff(first[0])
    assert abs(np.corrcoef(steps[:16, :256].ravel(), steps[256:272, :256].ravel())[0, 1]) < 0.1


def test_a_station_keeps_its_class_in_every_field():
    classes = JMA.index_of(INTENSITY)
    results = simulated(
        "intensitymap",
        "class",
        [JMA.names[index] for index in classes],
        CLASS_FIELD="class",
        HONOR_STATIONS=True,
        TARGET_CRS="EPSG:4326",
        CELL_SIZE=250,
        SIMULATIONS=10,
        OUTPUT_SIMULATIONS=TEMPORARY,
    )
    left, width, _, top, _, height = gdal.Open(results["OUTPUT_SIMULATIONS"]).GetGeoTransform()
    found = bands(results["OUTPUT_SIMULATIONS"])[
        :, ((LAT - top) / height).astype(int), ((LON - left) / width).astype(int)
    ]
    assert (JMA.index_of(found) == classes).all()
    assert np.median(found.std(axis=0)) > 0.08


def test_a_number_without_the_output_is_named():
    assert "No simulations were made" in simulated(SIMULATIONS=5, OUTPUT=TEMPORARY).warnings
