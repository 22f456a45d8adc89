"""From a report, a layer or records to the map, the municipalities, the people and the sheet."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsRasterLayer, QgsRectangle, QgsReferencedRectangle

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.geodesy import ground_distance
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.scale import CLASS_FIELD_NAMES, CLASS_NAMES, LOWER_5, NOT_RECEIVED
from ..core.shaking import impact as impacts
from ..core.shaking.mesh import is_in_japan, step_degrees
from ..core.shaking.outliers import is_remote
from ..gis import Area, Features, Grid, Places, RasterInput, land, styles
from ..gis.coordinates import wgs84
from ..gis.features import is_polygon
from ..gis.grid import box_around, squared, units_per_metre, widened
from ..gis.layer_group import LayerGroup
from ..gis.people import People, nearest_cells
from ..gis.sheet.layers import strongest_part
from ..gis.zones import Zones, provinces
from ..reports import finding
from ._briefing_input import read_people, read_stations, station_source
from ._made_map import MadeMap, made_map_results
from ._map_input import MapInput
from ._marks import station_marks, with_unplaced
from ._sheet import check_sheet_path, language_parameter, working_folder, write_sheet
from .framework import Run, SkippedFiles, Tool, parameters as p
from .inputs import earthquake
from .inputs.earthquake import read_source, source_of
from .inputs.grid import on_land, read_grid, with_mask
from .inputs.published import download_parameter, origin_of, station_list_parameter
from .inputs.site import mesh_table_parameter
from .inputs.stations import event_parameter
from .outputs import maps

_MOST_CELLS = 8_000_000
#: People this far outside the zones are on a coast that the outline has cut, if they are near the sea.
_CUT_COAST_KM, _NEAR_SEA_KM = 1.0, 3.0


class Briefing(Tool):
    page = "task-earthquake"
    keywords = "推計震度 震度分布 市町村 地震情報 気象庁 速報 人口 shindo JMA report sheet municipality population P2P"
    needs = "report zones people"
    leads_to = "mapsheet"

    def displayName(self) -> str:
        return tr("Briefing: from a report to a sheet")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes a one-page sheet of an earthquake: where it shook, how hard, in which municipalities, and for "
                "how many people."
            ),
            tr(
                'One report from JMA is enough. Type "latest" to download it, or give its file (JSON, XML or P2P). A '
                "layer of "
                "stations or a folder of strong-motion records works too, in any country."
            ),
            tr(
                "Municipal boundaries give each municipality its range of intensity, and a population gives the people "
                "by class."
            ),
        ]

    def declare(self) -> list[Any]:
        folder, files = p.folder_or_files(tr("Folder of reports or records"), tr("Report files"))
        zones = tr("JMA's boundaries, the national N03 files, or any polygons. Only they are mapped.")
        people = tr("A raster of people per cell, polygons with a count, or e-Stat's mesh table as downloaded.")
        return [
            p.checked(download_parameter(), station_source),
            files,
            station_list_parameter(),
            p.layer("ZONES", tr("Municipal boundaries"), "polygon", optional=True, hint=zones),
            p.any_layer("POPULATION", tr("Population"), optional=True, hint=people),
            p.layer(
                "INPUT",
                tr("Stations, in place of a report"),
                optional=True,
                hint=tr("Leave it empty if you give a report."),
            ),
            p.field(
                "FIELD",
                tr("Value field"),
                optional=True,
                hint=tr("By default the intensity, or else the class, PGV or PGA."),
            ),
            p.advanced(folder),
            event_parameter(advanced=True, hint=tr("Its id, where there are several. By default the strongest.")),
            p.text(
                "POPULATION_FIELD",
                tr("Population field"),
                advanced=True,
                hint=tr("For polygons or a table. By default the usual name of the total."),
            ),
            mesh_table_parameter(),
            p.layer(
                "STATION_TERMS",
                tr("Station terms"),
                optional=True,
                advanced=True,
                hint=tr('From "Station terms from past earthquakes".'),
            ),
            p.extent(
                "EXTENT",
                tr("Extent"),
                optional=True,
                advanced=True,
                hint=tr("By default where it reached class 4, or the highest classes."),
            ),
            *map(
                p.advanced,
                [
                    *earthquake.hypocentre_parameters(),
                    *earthquake.magnitude_parameters(),
                    *earthquake.fault_parameters(),
                    earthquake.mechanism_parameter(),
                ],
            ),
            p.text("TITLE", tr("Title"), advanced=True),
            language_parameter(),
            p.sheet_output(),
            p.raster_output("OUTPUT", tr("Map")),
            p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), by_default=False),
            p.layer_output("OUTPUT_STATIONS", tr("Stations")),
            p.layer_output("OUTPUT_ZONES", tr("Municipalities"), "any"),
            p.report(),
            *made_map_results(),
            p.text_result("OBSERVED_CLASS", tr("Highest observed class")),
            p.text_result("FINDING", tr("The finding, in a few sentences")),
            p.number_result("PEOPLE", tr("People on the map")),
            p.number_result("PEOPLE_5_LOWER", tr("People at 5 Lower or more")),
            p.number_result("DRILL", tr("1 for a drill or a test")),
        ]

    def execute(self, run: Run) -> None:
        check_sheet_path(run)
        skipped = SkippedFiles(run)
        stations, unplaced = read_stations(run, skipped)
        data = MapInput(run, stations, read_source(run, known=source_of(origin_of(stations.features))))
        zones = Zones.of(run.features("ZONES")) if run.given("ZONES") else None
        grid = _grid(run, data, zones)
        people = read_people(run, grid.degrees(run.transform_context)) if run.given("POPULATION") else None
        if people and stations.measure is not Measure.INTENSITY:
            run.warn(tr("People are counted by class of intensity, so the population is not used for this field."))
            people = None
        grid = _on_land(run, grid, data, zones, people)
        made = MadeMap(run, data, grid, True, True, run.part(0.05, 0.45))
        with working_folder() as folder:
            maps.write_grid(run, grid, made.surface, run.part(0.45, 0.8), folder / "map.tif")
            values = RasterInput(QgsRasterLayer(str(folder / "map.tif"), "", "gdal")).read(grid.whole)
            made.marks = with_unplaced(made.marks, unplaced)
            made.finish()
            found, by_class, is_partial = _zones_and_people(run, grid, values, made.marks, zones, people)
            found = found or provinces(grid, values, made.marks, run.transform_context)
            ranked = impacts.worst_first(found, stations.measure)
            impact = impacts.Impact(
                made.origin,
                stations.measure,
                made.quantity,
                run.results["MAP_MAX"],
                made.marks,
                ranked,
                by_class,
                is_partial,
            )
            shown = strongest_part(grid, values, impact, run.transform_context)
            run.progress(0.85)
            if run.given("SHEET"):
                source = made.shaking.chosen.model.source
                write_sheet(
                    run, folder / "map.tif", values, shown, impact, made.trust, zones, source.fault if source else None
                )
        _write_zones(run, made, found if zones else ranked, zones)
        if run.given("REPORT"):
            made.write_report(impact, skipped)
        name = finding.marked(
            " ".join(finding.earthquake_name(made.origin).split()) or stations.features.label, made.origin
        )
        order, hidden = (
            ["OUTPUT_STATIONS", "OUTPUT_ZONES", "OUTPUT_STDDEV", "OUTPUT"],
            {"OUTPUT_STDDEV", *["OUTPUT_ZONES"] * (not zones)},
        )
        view = QgsReferencedRectangle(QgsRectangle(*shown), wgs84())
        run.group = LayerGroup(name, order, hidden, view, "" if zones else tr("Coast"))
        run.info(finding.finding(impact))
        run.results.update(
            FINDING=finding.marked(finding.finding(impact), made.origin),
            DRILL=int(bool(finding.exercise_label(made.origin.flag))),
        )
        run.results["SKIPPED"] += len(skipped.files) + len(unplaced)
        if stations.measure is Measure.INTENSITY:
            run.results["OBSERVED_CLASS"] = _class_text(impacts.class_or_none(made.marks.highest))
        if by_class is not None:
            run.results.update(PEOPLE=by_class.sum(), PEOPLE_5_LOWER=by_class[LOWER_5:].sum())


def _grid(run: Run, data: MapInput, zones: Zones | None) -> Grid:
    stations = data.observations
    stations = stations.take(~is_remote(stations.lon, stations.lat))
    strong = stations.take(impacts.is_where_it_matters(stations.values, stations.measure))
    # A city's own network is not mapped far beyond itself.
    box = widened(
        box_around(strong.lon, strong.lat),
        0.04,
        min(20.0, 0.1 * float(ground_distance(*box_around(stations.lon, stations.lat)))),
    )
    box = squared(box)
    if zones:
        whole = QgsRectangle(next(shape for shape in zones.shapes if not shape.isEmpty()).boundingBox())
        for shape in filter(is_polygon, zones.shapes):
            whole.combineExtentWith(shape.boundingBox())
        # A town's or a prefecture's zones are mapped whole, and the country's where it matters.
        part = (
            whole
            if whole.area() < 9 or not whole.intersects(QgsRectangle(*box))
            else whole.intersect(QgsRectangle(*box))
        )
        box = part.xMinimum(), part.yMinimum(), part.xMaximum(), part.yMaximum()
        if ground_distance(
            stations.lon, stations.lat, part.center().x(), part.center().y()
        ).min() > 100 + ground_distance(*box):
            raise InputError(tr("The municipal boundaries are far from every station. Check them and their CRS."))
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(box[0], box[2], 3), np.linspace(box[1], box[3], 3)))
    step = step_degrees(10) if is_in_japan(float(np.median(strong.lon)), float(np.median(strong.lat))) else None
    return read_grid(run, Area(lon, lat), step, _MOST_CELLS)


def _on_land(run: Run, grid: Grid, data: MapInput, zones: Zones | None, people: People | None) -> Grid:
    stations, context = data.observations, run.transform_context
    if zones:
        # The outline may have cut off a station's coast, or left out its municipality.
        is_cut_off = zones.of_stations(station_marks(stations)) >= 0
        is_cut_off &= zones.holding(np.where(is_cut_off, stations.lon, np.nan), stations.lat) < 0
        near = QgsRectangle(*grid.degrees(context))
        shapes = [shape for shape in zones.shapes if shape.boundingBox().intersects(near)]
        if not shapes:
            raise InputError(tr("No cell has a value. Check that the extent, the mask and the input rasters overlap."))
        return with_mask(
            run, grid, shapes + land.discs(stations.lon[is_cut_off], stations.lat[is_cut_off], _CUT_COAST_KM)
        )
    if data.has_own_land:
        return grid
    kept = grid.cells_at(*Places(people.lon, people.lat, context).xy(grid.crs))[1:] if people else None
    return replace(on_land(run, grid, stations.lon, stations.lat), kept=kept)


def _zones_and_people(
    run: Run, grid: Grid, values: Array, marks: impacts.StationMarks, zones: Zones | None, people: People | None
) -> tuple[list[impacts.ZoneImpact], Array, bool]:
    """The municipalities, everyone on the map by class, and whether the population covers only part of the shaking."""
    context = run.transform_context
    labels = zones.labels(grid, context) if zones else np.full(values.shape, -1, np.int8)
    found = zones.impacts(grid, values, labels, marks, context) if zones else impacts.municipalities(marks)
    if people is None:
        return found, None, False
    covered, rows, columns = grid.cells_at(*Places(people.lon, people.lat, context).xy(grid.crs))
    is_valued = np.isfinite(values) & ((labels >= 0) | (zones is None))
    box = widened(grid.degrees(context), 0.05, 2 * _NEAR_SEA_KM)
    inland = land.moved_out(land.world_shapes(box).geometries or [], -_NEAR_SEA_KM)
    coastal = np.flatnonzero(~land.is_within(inland, box, people.lon[covered], people.lat[covered]) & bool(inland))
    reach = math.ceil(1000 * _CUT_COAST_KM * units_per_metre(grid.crs, box[1])[1] / grid.cell_height - 0.5)
    rows[coastal], columns[coastal] = nearest_cells(is_valued, rows[coastal], columns[coastal], min(reach, 8))
    is_mapped = is_valued[rows, columns]
    cells = rows[is_mapped], columns[is_mapped]
    table = impacts.whole_people(
        impacts.by_zone_and_class(
            labels[cells].astype(int), values[cells], people.counts[covered][is_mapped], len(found) * bool(zones)
        )
    )
    if not table.any():
        run.warn(
            tr("Nobody of the population lives on the map, so no people are given. Check that it covers the area.")
        )
        return found, None, False
    run.info(
        tr(
            "People on the map: {count:,}. Outside it: {others:,}.",
            count=table.sum(),
            others=round(people.counts.sum()) - table.sum(),
        )
    )
    if is_partial := impacts.share_uncovered(values, *cells) > 0.2:
        run.warn(finding.partial_population_notice())
    return (
        [replace(zone, people=own) for zone, own in zip(found, table)] if zones else found,
        table.sum(axis=0),
        is_partial,
    )


def _class_text(index: int) -> str | None:
    return None if index == impacts.NO_CLASS else CLASS_NAMES[index]


def _write_zones(run: Run, made: MadeMap, found: list[impacts.ZoneImpact], zones: Zones | None) -> None:
    """Polygons, or without boundaries a point at each municipality's strongest station."""
    is_intensity = made.surface.measure is Measure.INTENSITY
    columns: dict[str, Any] = {
        "name": np.array([zone.place.name for zone in found], str),
        "pref": np.array([zone.place.prefecture for zone in found], str),
        "code": np.array([zone.place.code for zone in found], str),
        "stations": np.array([zone.stations for zone in found], int),
        "not_recvd": np.array([zone.not_received for zone in found], int),
        "observed": [float(zone.observed) for zone in found],
        "map_min": [float(zone.low) for zone in found],
        "map_max": [float(zone.highest if math.isfinite(zone.high) else math.nan) for zone in found],
        "ev_flag": np.array([made.origin.flag] * len(found), str),
    }
    if is_intensity:
        columns["class"] = np.array([_class_text(zone.highest_class) or "" for zone in found], str)
        columns["obs_class"] = np.array(
            [
                _class_text(impacts.class_or_none(zone.observed)) or NOT_RECEIVED * bool(zone.not_received)
                for zone in found
            ],
            str,
        )
        columns.update(
            {
                f"share_{name}": [float(zone.shares[index]) for zone in found]
                for index, name in enumerate(CLASS_FIELD_NAMES)
            }
        )
    if found and found[0].people is not None:
        columns["people"] = [int(zone.people.sum()) for zone in found]
        columns.update(
            {
                f"people_{name}": [int(zone.people[index]) for zone in found]
                for index, name in enumerate(CLASS_FIELD_NAMES)
            }
        )
    if zones:
        layer, style = land.polygons_in_degrees(zones.shapes, columns), styles.outlines()
    else:
        layer = Features.points([zone.lon for zone in found], [zone.lat for zone in found], columns)
        style = styles.by_class("class") if is_intensity else styles.by_value("observed", layer.numbers("observed"))
    run.write_layer("OUTPUT_ZONES", layer, style)
