"""Part of the step that counts: each facility's shaking, be it a point, a line or an area, and its verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext
from scipy.special import ndtr

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geodesy import unwrap_longitudes
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.places.exposure import class_chances, counted_edges
from ...core.places.footprint_shaking import ShakenShapes, shake_shapes
from ...core.places.footprints import MESH_M, Footprints, Outlines, distinct_rows, footprints_of
from ...core.places.inspection import Inspection, counted_from
from ...core.places.reporting import LabelledZones
from ...core.places.table import FacilityTable
from ...core.possible import Limiter
from ...core.shaking.field import ShakingField
from ...gis import Grid, Locations
from ...gis.areas.zones import cells_of
from ...gis.coordinates import wgs84
from ...gis.locations import Cells
from ..inputs.facilities import Facilities
from ._read.subject import Subject

#: An area with less than this share of its cells in a town only borders on it.
_LEAST_SHARE_IN_TOWN = 0.25
#: In cells.
_WINDOW = 512
_FEWEST_FOR_A_WINDOW = 1000


def judge_facilities(
    subject: Subject, facilities: Facilities, field: ShakingField, seed: int, monitor: Monitor
) -> FacilityTable:
    """Each facility's own estimate and chances, whether or not its cell was painted."""
    is_intensity = field.measure is Measure.INTENSITY
    thresholds = np.full(len(facilities), field.scale.warned_from.start if is_intensity else np.nan)
    if subject.inspect_at:
        thresholds = subject.inspect_at.thresholds(field.measure, field.scale, monitor)
    levels = counted_from(thresholds, field.measure, field.scale)
    lon, lat = facilities.lon, facilities.lat
    shapes = None
    if outlines := facilities.placed_outlines:
        shapes = _shaken_shapes(subject, outlines, field, levels, seed, monitor)
        found = shapes.worst
        lon, lat = unwrap_longitudes(shapes.spots[:, 0], 0.0), shapes.spots[:, 1]
        chances = shapes.chances[:, :-1] if is_intensity else None
        own_chances = shapes.chances[:, -1]
    else:
        found = _at_points(facilities, field, subject.context)
        chances = class_chances(found, field.scale) if is_intensity else None
        gaps = found.mean - (np.log(levels) if found.logarithmic else levels)
        own_chances = ndtr(gaps / np.maximum(found.working_stddev, 1e-9))
    table = FacilityTable(facilities.names, lon, lat, found.value, found.stddev, chances, facilities.too_far)
    if is_intensity or subject.inspect_at:
        is_asked = subject.inspect_at is not None
        table = replace(table, inspection=Inspection(thresholds, own_chances, found.value, is_asked))
    return replace(table, shapes=shapes)


def _at_points(facilities: Facilities, field: ShakingField, context: QgsCoordinateTransformContext) -> Estimate:
    rows = np.flatnonzero(np.isfinite(facilities.lon))
    mean, variance = np.full((2, len(facilities)), np.nan)
    if len(rows) == 0:
        return Estimate(mean, variance)
    locations = Locations(facilities.lon[rows], facilities.lat[rows], context)
    found = Limiter(field.measure, field.typical).held(field.estimate(locations, with_variance=True))
    mean[rows] = found.mean
    variance[rows] = found.working_stddev**2
    return Estimate(mean, variance, found.logarithmic)


def _shaken_shapes(
    subject: Subject, outlines: Outlines, field: ShakingField, own_levels: Array, seed: int, monitor: Monitor
) -> ShakenShapes:
    def locate(lon: Array, lat: Array) -> Locations:
        return Locations(lon, lat, subject.context)

    ground_m = subject.site.cell_m(float(outlines.starts[0, 1])) if subject.site else math.inf
    footprints = footprints_of(outlines, ground_m)
    if footprints.cell_m > MESH_M:
        monitor.warn(
            tr(
                "The lines or areas are so extensive that they are judged on cells of about {metres:,.0f} m, which "
                "may miss a small spot that shook harder. For more detail, give a part of them at a time.",
                metres=footprints.cell_m,
            )
        )
    shared_levels = counted_edges(field.scale) if field.measure is Measure.INTENSITY else np.empty(0)
    at_cells = _at_cells(field, footprints, subject.context, monitor)
    if np.isnan(at_cells.mean).all():
        raise InputError(tr("The map has no value on any of the lines or areas. Check their CRS."))
    return shake_shapes(field, footprints, at_cells, shared_levels, own_levels, locate, seed, monitor)


def _at_cells(
    field: ShakingField, footprints: Footprints, context: QgsCoordinateTransformContext, monitor: Monitor
) -> Estimate:
    """The field as a map of that mesh shows it, so that a station's cell has the station's value."""

    def cells_at(lon: Array, lat: Array) -> tuple[Array, Locations]:
        centres = footprints.centres_around(np.column_stack([lon, lat]))
        return np.arange(len(lon)), Locations(centres[:, 0], centres[:, 1], context)

    on_cells = field.on_cells(cells_at)
    limiter = Limiter(field.measure, field.typical)
    mean, variance = np.empty((2, len(footprints.indices)))
    for rows, locations in _batches(footprints, context):
        monitor.check()
        found = limiter.held(on_cells.estimate(locations, with_variance=True))
        mean[rows] = found.mean
        variance[rows] = found.working_stddev**2
    return Estimate(mean, variance, found.logarithmic)


def _batches(footprints: Footprints, context: QgsCoordinateTransformContext) -> Iterator[tuple[Array, Locations]]:
    """The cells, by row. Where many lie together they are a window of a grid, which is kriged much faster."""
    windows = distinct_rows(footprints.indices // _WINDOW)[1]
    sizes = np.bincount(windows)
    for window in np.flatnonzero(sizes >= _FEWEST_FOR_A_WINDOW):
        rows = np.flatnonzero(windows == window)
        rows = rows[np.argsort(footprints.indices[rows, 1], kind="stable")]
        corner = footprints.indices[rows].min(axis=0)
        across, up = (footprints.indices[rows] - corner).T
        inside = np.zeros((up.max() + 1, across.max() + 1), bool)
        inside[up, across] = True
        x = (corner[0] + np.arange(inside.shape[1]) + 0.5) * footprints.step[0]
        y = (corner[1] + np.arange(inside.shape[0]) + 0.5) * footprints.step[1]
        yield rows, Cells(x, y, inside, wgs84(), context)
    scattered = np.flatnonzero(sizes[windows] < _FEWEST_FOR_A_WINDOW)
    for start in range(0, len(scattered), _FEWEST_FOR_A_WINDOW):
        rows = scattered[start : start + _FEWEST_FOR_A_WINDOW]
        yield rows, Locations(footprints.centres[rows, 0], footprints.centres[rows, 1], context)


def drawn_into_town(
    shapes: ShakenShapes,
    facility_zones: Array,
    members: tuple[int, ...],
    zones: LabelledZones,
    grid: Grid,
    context: QgsCoordinateTransformContext,
) -> Array:
    """The facilities' zones, where a line or an area that reaches into the town is its own, wherever it shook worst."""
    footprints = shapes.footprints
    cells = cells_of(grid, footprints.spots[:, 0], footprints.spots[:, 1], context)
    of_pieces = zones.of_cells.flat[cells]
    is_inside = (cells >= 0) & np.isin(of_pieces, members)
    count = len(facility_zones)
    shares = np.bincount(footprints.owners[is_inside], minlength=count) / np.maximum(
        np.bincount(footprints.owners, minlength=count), 1
    )
    is_moved = ~np.isin(facility_zones, members) & ((shapes.km > 0) | (shares >= _LEAST_SHARE_IN_TOWN))
    pieces = np.flatnonzero(is_inside & is_moved[footprints.owners])
    moved = facility_zones.copy()
    moved[footprints.owners[pieces]] = of_pieces[pieces]
    return moved
