"""A fault as a line layer: each line is a top edge, and fields give the rest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import tr
from ....core.source import Fault, Magnitude
from ....core.source.magnitude import MJ, MW, fault_width_km, width_of_depths
from ....formats.text import parse_number, plain
from ....formats.units import LENGTH, factor_of
from ....gis import Features
from ....gis.coordinates import wgs84
from ...framework import Run

#: The ``status`` of a fault whose strike an inversion could not tell.
UNRESOLVED = "unresolved"
_FIELDS = {
    "dip": ("dip", "dip_deg", "dip_angle", "傾斜角", "傾斜"),
    "width_km": ("width_km", "width", "断層幅", "幅"),
    "top_km": ("top_km", "ztor", "ztor_km", "top", "top_depth", "upper_depth", "上端深さ", "上端深度"),
    "bottom_km": ("bottom_km", "zbot", "bottom", "bottom_depth", "lower_depth", "下端深さ", "下端深度"),
    "dip_dir": ("dip_dir", "dip_direction", "傾斜方向"),
}
_COMPASS = {
    name: 45.0 * index
    for names in ("N NE E SE S SW W NW", "北 北東 東 南東 南 南西 西 北西")
    for index, name in enumerate(names.split())
}
_SIMPLIFY_DEGREES = 0.0005  # About 50 m, which no relation can tell.
_DEEPEST_TOP_KM = 300.0


def read_fault(run: Run, features: Features) -> Fault:
    """A row that cannot be used fails the run, since a fault with a piece missing gives a wrong map."""
    traces = [_traces(shape) for shape in features.geometries_in(wgs84())]
    if not any(traces):
        raise InputError(tr('"{layer}" has no lines. Draw the top edge of the fault as a line.', layer=features.label))
    names = features.row_names(features.find("name", "名称", "断層名"))
    run.skip_rows(tr("The position is missing or impossible."), [name for name, own in zip(names, traces) if not own])
    length_km = sum(ground_distance(*line[:-1].T, *line[1:].T).sum() for own in traces for line in own)
    columns = {key: _column(features, key) for key in _FIELDS}
    faults = []
    for row, own in enumerate(traces):
        values = {key: float(column[row]) for key, column in columns.items() if not np.isnan(column[row])}
        try:
            faults += [Fault.from_trace(line[:, 0], line[:, 1], *_shape(run, values, length_km)) for line in own]
        except InputError as error:
            raise InputError(f"{features.label}, {names[row]}: {error}") from error
    if features.find("status") and UNRESOLVED in features.texts("status"):
        run.warn(tr("This fault comes from an inversion that could not resolve its strike, so its place is a guess."))
    return Fault.joined(faults)


def read_magnitude(run: Run, features: Features) -> Magnitude | None:
    """From a field "mw" or "mj" on which the rows agree."""
    for scale in (MW, MJ):
        values = features.numbers(scale) if features.find(scale) else np.empty(0)
        values = np.unique(values[np.isfinite(values)])
        if len(values) > 1:
            raise InputError(
                tr(
                    'The lines of "{layer}" differ in magnitude. Select one fault, or give the magnitude.',
                    layer=features.label,
                )
            )
        if len(values):
            magnitude = Magnitude(float(values[0]), scale)
            run.info(tr("The magnitude, {magnitude}, is taken from the fault layer.", magnitude=magnitude))
            return magnitude
    return None


def _traces(shape: QgsGeometry) -> list[Array]:
    if shape.isEmpty() or shape.type() != QgsWkbTypes.GeometryType.LineGeometry:
        return []
    simple = shape.simplify(_SIMPLIFY_DEGREES)
    parts = (shape if simple.isEmpty() else simple).asGeometryCollection()
    return [np.array([(point.x(), point.y()) for point in part.vertices()]) for part in parts]


def _column(features: Features, key: str) -> Array:
    name = features.find(*_FIELDS[key])
    if name is None:
        return np.full(len(features), np.nan)
    values = features.numbers(name)
    if key.endswith("_km") and (metres := factor_of(name, LENGTH)):
        values = values * metres / 1000
    for row, text in enumerate(features.texts(name)):
        if text and np.isnan(values[row]):
            words = _COMPASS if key == "dip_dir" else {}
            values[row] = words.get(plain(text).upper(), parse_number(plain(text).rstrip("°度km ")))
            if np.isnan(values[row]):
                raise InputError(tr('"{field}" holds "{value}", where a number is needed.', field=name, value=text))
    return values


class _Shape(NamedTuple):
    width_km: float
    dip: float
    top_km: float
    dip_towards: float | None


def _shape(run: Run, values: dict[str, float], length_km: float) -> _Shape:
    dip = values.get("dip", 90.0)
    top = values.get("top_km", 0.0)
    if top > _DEEPEST_TOP_KM:
        raise InputError(tr("The source lies at an impossible place. Give positions in degrees and depths in km."))
    if 90 < dip < 180:  # Measured from the right, so dipping to the left.
        raise InputError(tr('Give a dip of up to 90°, and its side in a field "dip_dir".'))
    width = values.get("width_km", width_of_depths(values.get("bottom_km", np.nan) - top, dip))
    if np.isnan(width):
        width = fault_width_km(length_km, dip)
        run.info(tr('The fault has no "width_km", so {width:.1f} km is assumed from its length.', width=width))
    if "dip" not in values:
        run.info(tr('The fault has no "dip", so it is taken as vertical.'))
    elif 0 < dip < 90 and "dip_dir" not in values:
        run.info(tr('The fault has no "dip_dir", so it dips to the right of the direction in which it was drawn.'))
    return _Shape(width, dip, top, values.get("dip_dir"))
