"""How intensity is distributed within each ward or city."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.network import Distribution
from ...core.scale import JMA
from ...gis import RasterInput, styles
from ...gis.areas.zonal import Zonal
from ...gis.areas.zone_names import zone_names
from ...gis.files.raster_reading import raster_metadata
from ...reports.tools.interpolation.intensity_distribution import MOST_FIGURES, Zone, distribution_report, zone_row
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.observations import observations_of
from ..inputs.stations import INTENSITY_NAMES

_STATION_NAMES = ("station_name", "観測点名", "地点名", "name", "名称")
_QUANTILES = (5, 25, 50, 75, 95)
_SHARES = [f"share_{name}" for name in JMA.field_names]
_NUMBERS = ["mean", "stddev", "map_sd", "map_min", "map_max", *(f"q{q:02d}" for q in _QUANTILES), *_SHARES]
_ENOUGH_COVERAGE = 0.95


class IntensityDistribution(Tool):
    page = "methods/network"
    keywords = "市町村 区別 集計 面積 人口 zonal municipality ward"
    needs = "map zones"
    leads_to = "mapsheet"

    def displayName(self) -> str:
        return tr("Intensity distribution by area")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Shows how intensity is distributed within each ward or city, where one station gives only one number."),
            tr(
                "Each polygon gets its mean, quantiles and the share, from 0 to 1, of its area or population in each "
                "class. The report draws its histogram, a normal curve and its stations."
            ),
            tr(
                "Give the standard-deviation raster too: a kriged map alone understates the highest and lowest classes."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            p.raster("INPUT", tr("Intensity raster"), hint=tr("A raster that one of these tools wrote.")),
            p.layer("ZONES", tr("Wards or cities"), "polygon", hint=tr("Any polygons.")),
            p.raster(
                "STDDEV",
                tr("Standard-deviation raster"),
                optional=True,
                hint=tr("From the same run as the intensity raster."),
            ),
            p.field(
                "NAME_FIELD", tr("Name field"), "ZONES", optional=True, hint=tr("What the report calls each polygon.")
            ),
            p.raster(
                "WEIGHTS",
                tr("Weight raster, such as population"),
                optional=True,
                hint=tr("With it, shares are of people and not of area."),
            ),
            p.layer(
                "STATIONS",
                tr("Stations"),
                optional=True,
                hint=tr("The report marks them in the histogram of their polygon."),
            ),
            p.field("FIELD", tr("Intensity field"), "STATIONS", optional=True, hint=tr("Of the stations.")),
            p.field(
                "STATION_FIELD",
                tr("Station name field"),
                "STATIONS",
                optional=True,
                hint=tr("What the report calls each station."),
            ),
            p.layer_output("OUTPUT", tr("Intensity by area"), "polygon"),
            p.report(),
            p.number_result("MEAN", tr("Mean intensity of all polygons")),
            p.number_result("SPREAD", tr("Standard deviation over all polygons")),
            p.number_result("MAX_MEAN", tr("Highest mean of a polygon")),
            p.number_result("SHARE_5_LOWER", tr("Share in class 5 Lower or above")),
            p.number_result("POLYGONS", tr("Number of polygons with a value")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        estimate = _checked(run, "INPUT", is_stddev=False)
        stddev = _checked(run, "STDDEV", is_stddev=True) if run.given("STDDEV") else None
        zonal = Zonal(estimate, stddev, run.raster("WEIGHTS"), run.transform_context, run)
        layer = run.features("ZONES")
        shapes = layer.geometries_in(zonal.crs)
        stations = _Stations(run, zonal)
        names = layer.row_names(run.text("NAME_FIELD")) if run.given("NAME_FIELD") else zone_names(layer)
        numbers = np.full((len(layer), len(_NUMBERS)), np.nan)
        coverage = np.zeros(len(layer))
        whole = Distribution()
        drawn = []
        rows = []
        members = [stations.inside(shape) for shape in shapes]
        for row, (shape, name) in enumerate(zip(shapes, names)):
            run.progress(0.6 * row / len(shapes))
            area, coverage[row] = zonal.distribution(shape)
            if area.weight > 0:
                whole.include(area)
                quantiles = area.quantiles(np.array(_QUANTILES) / 100)
                numbers[row] = [
                    area.mean,
                    area.stddev,
                    area.map_stddev,
                    area.low,
                    area.high,
                    *quantiles,
                    *area.class_shares(),
                ]
                if run.given("REPORT"):
                    rows.append(zone_row(name, area))
                    drawn.append(Zone(name, area, stations.marks(members[row])))
                    drawn = sorted(drawn, key=lambda zone: -zone.distribution.mean)[:MOST_FIGURES]
        has_value = np.isfinite(numbers[:, 0])
        _check(run, zonal, np.array(names), has_value, coverage)
        commonest = np.nan_to_num(numbers[:, -len(_SHARES) :]).argmax(axis=1)
        columns = {
            **dict(zip(_NUMBERS, numbers.T)),
            "class": [JMA.names[index] if known else None for index, known in zip(commonest, has_value)],
            "coverage": coverage,
            **({"stations": [len(inside) for inside in members]} if run.given("STATIONS") else {}),
        }
        run.write_layer("OUTPUT", layer.with_columns(columns), styles.by_intensity("mean"))
        if run.given("REPORT"):
            everything = Zone(tr("All polygons"), whole, stations.marks(sorted(set().union(*members))))
            rows.sort(key=lambda row: -row[1])
            run.write_report(distribution_report(everything, drawn, rows, run.given("WEIGHTS"), run.part(0.6, 1)))
        run.results.update(
            MEAN=whole.mean,
            SPREAD=whole.stddev,
            MAX_MEAN=np.nanmax(numbers[:, 0]),
            SHARE_5_LOWER=whole.class_shares()[JMA.names.index("5-") :].sum(),
            POLYGONS=has_value.sum(),
            SKIPPED=(~has_value).sum(),
        )


def _check(run: Run, zonal: Zonal, names: Array, has_value: Array, coverage: Array) -> None:
    if not has_value.any():
        raise InputError(tr("No polygon has a value. Check that the polygons and the rasters overlap."))
    if zonal.without_stddev == zonal.samples:
        raise InputError(tr("The standard-deviation raster has no value in the polygons. Check that they overlap."))
    if not has_value.all():
        run.warn(
            tr(
                "{count} polygons have no intensity or no weight, and are kept with NULL ({names}).",
                count=(~has_value).sum(),
                names=listing(names[~has_value].tolist()),
            )
        )
    if (is_partial := has_value & (coverage < _ENOUGH_COVERAGE)).any():
        shown = [f"{name} {share:.0%}" for name, share in zip(names[is_partial], coverage[is_partial])]
        run.warn(
            tr(
                "The raster covers only part of these polygons, and their figures describe that part: {names}.",
                names=listing(shown),
            )
        )
    if (share := zonal.without_stddev / zonal.samples) > 0.01:
        run.warn(tr("{share:.0%} of the cells have no standard deviation, so the spread is understated.", share=share))
    if (share := zonal.without_weight / zonal.samples) > 0.01:
        run.warn(tr("The weight raster has no value in {share:.0%} of the area, which counts as zero.", share=share))


class _Stations:
    """The stations to mark, in the raster's CRS."""

    def __init__(self, run: Run, zonal: Zonal) -> None:
        self._x = self._y = self._values = np.empty(0)
        self._names: list[str] = []
        if not run.given("STATIONS"):
            return
        layer = run.features("STATIONS")
        field = run.field("FIELD", layer, *INTENSITY_NAMES)
        if field is None:
            raise run.missing("FIELD")
        found = observations_of(run, layer, field, Measure.INTENSITY)
        labels = (
            layer.texts(name) if (name := run.field("STATION_FIELD", layer, *_STATION_NAMES)) else [""] * len(layer)
        )
        self._names = [labels[row] or code for row, code in zip(found.rows, found.names.tolist())]
        (self._x, self._y), self._values = found.locations.xy(zonal.crs), found.values

    def inside(self, shape: QgsGeometry) -> list[int]:
        box = shape.boundingBox()
        x = self._x
        y = self._y
        near = (x >= box.xMinimum()) & (x <= box.xMaximum()) & (y >= box.yMinimum()) & (y <= box.yMaximum())
        return [row for row in np.flatnonzero(near).tolist() if shape.contains(QgsPointXY(x[row], y[row]))]

    def marks(self, rows: list[int]) -> list[tuple[str, float]]:
        return [(self._names[row], float(self._values[row])) for row in rows]


def _checked(run: Run, name: str, is_stddev: bool) -> RasterInput:
    """The plugin's own rasters say what they hold, which catches a mix-up that the values alone would not."""
    layer = run.raster_layer(name)
    notes = raster_metadata(layer)
    statistic = notes.get("STATISTIC", "")
    if (
        notes.get("MEASURE") in ("pga", "pgv", "si", "mmi")
        or notes.get("TRANSFORM") == "log"
        or "probability" in statistic
        or (statistic and statistic.startswith("standard deviation") != is_stddev)
    ):
        raise InputError(
            tr(
                '"{layer}" holds something other than "{parameter}". Choose another raster.',
                layer=layer.name(),
                parameter=run.label(name),
            )
        )
    return RasterInput(layer)
