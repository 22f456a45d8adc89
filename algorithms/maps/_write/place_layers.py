"""The table of places as layers: ``OUTPUT_ZONES``, ``OUTPUT_COUNTS`` and ``OUTPUT_FACILITIES``."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsField

from ....core.measures import Measure
from ....core.places.footprint_shaking import ShakenShapes
from ....core.places.inspection import Inspection, Verdict
from ....core.places.table import ELDERLY, HOUSEHOLDS, PEOPLE, FacilityTable, Impact, Place, Tally
from ....core.scale import NOT_RECEIVED, IntensityScale
from ....formats.tables.delimited import unique_names
from ....gis import Features, styles
from ....gis.areas import land
from ....gis.areas.zones import Zones
from ...framework import Run
from ...inputs.facilities import Facilities


def write_zones(
    run: Run, places: list[Place], impact: Impact, zones: Zones | None, output: str = "OUTPUT_ZONES"
) -> None:
    """Polygons, or without boundaries a point at each municipality's strongest station."""
    if not run.given(output):
        return
    is_intensity = impact.measure is Measure.INTENSITY
    columns: dict[str, Any] = {
        "name": np.array([place.name.name for place in places], str),
        "pref": np.array([place.name.prefecture for place in places], str),
        "code": np.array([place.name.code for place in places], str),
        "stations": np.array([place.stations for place in places], int),
        "not_recvd": np.array([place.not_received for place in places], int),
        "observed": [place.observed for place in places],
        "map_min": [place.low for place in places],
        "map_max": [place.highest if math.isfinite(place.high) else math.nan for place in places],
        "ev_flag": np.array([impact.origin.flag] * len(places), str),
    }
    if is_intensity:
        columns.update(_class_columns(places, impact.scale))
    if people := [place.people for place in places if place.people]:
        columns.update(_people_columns(people))
    if facilities := [place.facilities for place in places if place.facilities]:
        columns["facilities"] = [tally.total for tally in facilities]
        columns.update(_range_columns(facilities, ("fac", "fac_lo", "fac_hi"), decimals=1))
    if zones:
        layer = _with_own_fields(land.polygons_in_degrees(zones.shapes, columns), zones.attributes)
        style = styles.outlines()
    else:
        layer = Features.points(
            np.array([place.lon for place in places]), np.array([place.lat for place in places]), columns
        )
        style = styles.by_value("observed", layer.numbers("observed"))
        if is_intensity:
            style = styles.by_class("class", impact.scale)
    run.write_layer(output, layer, style)


def _with_own_fields(layer: Features, attributes: Features | None) -> Features:
    """The user's fields come last. One that has the name of another is numbered, unless it says the same."""
    if attributes is None:
        return layer
    fields = list(layer.fields)
    columns = list(layer.columns)
    for item, column in zip(map(QgsField, attributes.fields), attributes.columns):
        if item.name() not in layer.names or layer.values(item.name()) != column:
            item.setName(unique_names([*(own.name() for own in fields), item.name()])[-1])
            fields.append(item)
            columns.append(column)
    return replace(layer, fields=fields, columns=columns)


def _class_columns(places: Sequence[Place], scale: IntensityScale) -> dict[str, Any]:
    observed = [scale.name(place.observed_class) for place in places]
    for row, place in enumerate(places):
        if place.not_received and not place.has_reported:
            observed[row] = NOT_RECEIVED
    columns: dict[str, Any] = {
        "class": np.array([scale.name(place.highest_class) for place in places], str),
        "obs_class": np.array(observed, str),
    }
    for index, name in enumerate(scale.field_names):
        columns[f"share_{name}"] = [float(place.shares[index]) for place in places]
    return columns


def _people_columns(people: Sequence[Tally]) -> dict[str, Any]:
    scale = people[0].scale
    columns: dict[str, Any] = {"people": [tally.total for tally in people]}
    for index, name in enumerate(scale.field_names):
        columns[f"people_{name}"] = [int(tally.on_map[index]) for tally in people]
    columns.update(_range_columns(people, ("exp", "low", "high"), decimals=0))
    for kind, prefix in ((HOUSEHOLDS, "hh"), (ELDERLY, "aged")):
        if kind < len(people[0].ranges.expected):
            columns.update(_range_columns(people, (prefix,), decimals=0, kind=kind))
    return columns


def _range_columns(
    tallies: Sequence[Tally], prefixes: Sequence[str], decimals: int, kind: int = PEOPLE
) -> dict[str, Any]:
    """For each class or above: the expected number, and under the further prefixes its low and its high."""
    scale = tallies[0].scale
    ranges = np.array([tally.ranges for tally in tallies])[:, :, kind].round(decimals)
    return {
        f"{prefix}_{scale.field_names[index]}": ranges[:, part, column]
        for column, index in enumerate(scale.counted)
        for part, prefix in enumerate(prefixes)
    }


def write_counts(run: Run, impact: Impact) -> None:
    """A row for people and for facilities at each class or above."""
    scale = impact.scale
    tallies = {"people": impact.mapped.people, "facilities": impact.mapped.facilities}
    rows = [(what, tally, column) for what, tally in tallies.items() if tally for column in range(len(scale.counted))]
    columns: dict[str, Any] = {
        "what": np.array([what for what, _, _ in rows], str),
        "class": np.array([scale.names[scale.counted[column]] for _, _, column in rows], str),
        "on_map": np.array([tally.on_map[scale.counted[column] :].sum() for _, tally, column in rows], int),
    }
    fields = {
        PEOPLE: ("expected", "low", "high"),
        HOUSEHOLDS: ("households", "hh_low", "hh_high"),
        ELDERLY: ("aged_65", "aged_low", "aged_high"),
    }
    for kind, names in fields.items():
        for part, name in enumerate(names):
            columns[name] = [
                round(float(tally.ranges[part][kind, column]), 2) if kind < len(tally.ranges.expected) else math.nan
                for _, tally, column in rows
            ]
    columns["is_partial"] = np.array([tally.lacks(scale.counted[column]) for _, tally, column in rows], int)
    columns["ev_flag"] = np.array([impact.origin.flag] * len(rows), str)
    run.write_layer("OUTPUT_COUNTS", Features.table(columns))


def _inspection_columns(inspection: Inspection, impact: Impact) -> dict[str, Any]:
    thresholds = inspection.thresholds
    if impact.measure is Measure.INTENSITY:
        thresholds = np.array(impact.scale.names)[impact.scale.index_of(thresholds)]
    verdicts = np.array([verdict.key for verdict in Verdict])[inspection.verdicts]
    return {"inspect": verdicts, "inspect_at": thresholds, "p_inspect": inspection.chances}


def _shape_columns(table: FacilityTable, shapes: ShakenShapes, scale: IntensityScale) -> dict[str, Any]:
    columns = {"worst_lon": table.lon, "worst_lat": table.lat}
    if not shapes.has_lines:
        return columns
    columns["km"] = np.where(np.isfinite(table.estimate), shapes.km, np.nan)
    if table.chances is not None:
        for index in range(scale.warned_from.index, scale.told_up_to.index + 1):
            columns[f"km_{scale.field_names[index]}"] = shapes.km_reached[:, scale.counted.index(index)]
    if table.inspection:
        columns["km_inspect"] = shapes.km_reached[:, -1]
    return columns


def write_facilities(run: Run, facilities: Facilities, table: FacilityTable, impact: Impact) -> None:
    if not run.given("OUTPUT_FACILITIES"):
        return
    scale = impact.scale
    ranks: list[int | None] = [None] * len(facilities)
    for rank, row in enumerate(table.order.tolist(), 1):
        ranks[row] = rank
    columns: dict[str, Any] = {"estimate": table.estimate, "stddev": table.stddev}
    if table.chances is not None:
        classes = np.array(scale.names)[scale.index_of(np.nan_to_num(table.estimate))]
        columns["class"] = np.where(np.isfinite(table.estimate), classes, "")
    columns["rank"] = ranks
    if table.chances is not None:
        for index in range(scale.warned_from.index, scale.told_up_to.index + 1):
            columns[f"p_{scale.field_names[index]}"] = table.chances[:, scale.counted.index(index)]
    if table.inspection:
        columns.update(_inspection_columns(table.inspection, impact))
    if table.shapes:
        columns.update(_shape_columns(table, table.shapes, scale))
    columns["ev_flag"] = np.array([impact.origin.flag] * len(facilities), str)
    style = styles.by_measure("estimate", table.estimate, impact.measure, scale)
    run.write_layer("OUTPUT_FACILITIES", facilities.rows_with(columns), styles.as_squares(style))
