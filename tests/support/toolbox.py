"""Running tools through Processing, and making and reading their layers."""

import csv
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis import core

from seismic_intensity.gis.compat import make_field, none_if_null

TEMPORARY = "TEMPORARY_OUTPUT"


class Feedback(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings = [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        pass


class Results(dict):
    """A tool's outputs, with ``warnings`` and the whole ``log`` as text."""


def run(tool, feedback=None, **parameters):
    import processing

    feedback = feedback or Feedback()
    values = {name: str(value) if isinstance(value, Path) else value for name, value in parameters.items()}
    results = Results(processing.run(f"seismic:{tool}", values, feedback=feedback))
    results.warnings, results.log = "\n".join(feedback.warnings), "\n".join(feedback.infos + feedback.warnings)
    return results


def refusal(tool, **parameters):
    """The message with which a tool fails, which must not be a traceback."""
    with pytest.raises(core.QgsProcessingException) as caught:
        run(tool, **parameters)
    assert "Traceback" not in str(caught.value), str(caught.value)
    return str(caught.value)


def shapes(wkts, crs="EPSG:4326", kind="Polygon", **columns):
    """A memory layer. A column's first value that is not None gives its type."""
    layer = core.QgsVectorLayer(kind, "layer", "memory")
    layer.setCrs(core.QgsCoordinateReferenceSystem(crs) if crs else core.QgsCoordinateReferenceSystem())
    columns = {name: values.tolist() if isinstance(values, np.ndarray) else values for name, values in columns.items()}
    kinds = [next((type(value) for value in values if value is not None), float) for values in columns.values()]
    layer.dataProvider().addAttributes([make_field(name, kind) for name, kind in zip(columns, kinds)])
    layer.updateFields()
    features = [core.QgsFeature(layer.fields()) for _ in wkts]
    for row, (feature, wkt) in enumerate(zip(features, wkts)):
        feature.setGeometry(core.QgsGeometry.fromWkt(wkt))
        feature.setAttributes([values[row] for values in columns.values()])
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def points(x, y, crs="EPSG:4326", **columns):
    return shapes([f"POINT({float(a)!r} {float(b)!r})" for a, b in zip(x, y)], crs, "Point", **columns)


def reprojected(layer, crs):
    import processing

    return processing.run("native:reprojectlayer", {"INPUT": layer, "TARGET_CRS": crs, "OUTPUT": TEMPORARY})["OUTPUT"]


def open_layer(output):
    return output if isinstance(output, core.QgsVectorLayer) else core.QgsVectorLayer(str(output))


def rows(output):
    """Each feature's attributes by name, with None for NULL."""
    layer = open_layer(output)
    return [dict(zip(layer.fields().names(), map(none_if_null, item.attributes()))) for item in layer.getFeatures()]


def column(output, name):
    return np.array([row[name] for row in rows(output)], dtype=float)


def read_csv(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


class Raster:
    """``values`` has NaN for NoData."""

    def __init__(self, path, band=1):
        dataset = gdal.Open(str(path))
        data = dataset.GetRasterBand(band).ReadRaster(buf_type=gdal.GDT_Float64)
        values = np.frombuffer(data, float).reshape(dataset.RasterYSize, dataset.RasterXSize)
        self.values = np.where(values == dataset.GetRasterBand(band).GetNoDataValue(), np.nan, values)
        self.transform, self.metadata = dataset.GetGeoTransform(), dataset.GetMetadata()
        self.structure = dataset.GetMetadata("IMAGE_STRUCTURE")
        self.crs = core.QgsCoordinateReferenceSystem.fromWkt(dataset.GetProjection()).authid()

    def centres(self):
        left, width, _, top, _, height = self.transform
        row, col = np.indices(self.values.shape)
        return left + (col + 0.5) * width, top + (row + 0.5) * height


def write_raster(path, values, left, top, cell, epsg=4326):
    values = np.nan_to_num(np.asarray(values, np.float32), nan=-9999)
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), values.shape[1], values.shape[0], 1, gdal.GDT_Float32)
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(epsg)
    dataset.SetProjection(reference.ExportToWkt())
    dataset.SetGeoTransform((left, cell, 0, top, 0, -cell))
    dataset.GetRasterBand(1).SetNoDataValue(-9999)
    dataset.WriteRaster(0, 0, values.shape[1], values.shape[0], values.tobytes())
    return str(path)
