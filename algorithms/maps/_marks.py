"""Stations and earthquakes as a sheet or a report names them."""

from __future__ import annotations

import numpy as np

from ...core.scale import NOT_RECEIVED, class_bounds, class_middle
from ...core.shaking.fitted import FittedMap
from ...core.shaking.impact import PlaceName, StationMarks
from ...formats.observations import Observation
from ..inputs.stations import Observations
from ._map_input import MapInput


def shown_stations(data: MapInput, fitted: FittedMap) -> Observations:
    """The stations that a reader sees. What JMA has published stays, even if the map does not use it."""
    screening = fitted.shaking.screening
    is_shown = ~screening.is_missing
    if not data.origin.provider:
        is_shown &= ~screening.is_outlier
    return data.stations.take(is_shown)


def station_marks(stations: Observations) -> StationMarks:
    features, is_unheard = stations.features, np.zeros(len(stations), bool)
    if stations.classes is not None:
        is_unheard = (stations.classes == class_bounds(NOT_RECEIVED)).all(axis=1)
    names = (
        np.array(features.texts(field) if field in features.names else [""] * len(features))[stations.rows].tolist()
        for field in ("city", "pref", "city_code", "city_en", "pref_en")
    )
    return StationMarks(
        stations.lon,
        stations.lat,
        np.where(is_unheard, np.nan, stations.values),
        is_unheard,
        list(map(PlaceName, *names)),
    )


def with_unplaced(marks: StationMarks, unplaced: list[Observation]) -> StationMarks:
    """A station that is not on the map still tells of its municipality."""
    nowhere, is_unheard = np.full(len(unplaced), np.nan), [item.jma_class == NOT_RECEIVED for item in unplaced]
    return StationMarks(
        np.append(marks.lon, nowhere),
        np.append(marks.lat, nowhere),
        np.append(marks.values, np.array([class_middle(item.jma_class) for item in unplaced], float)),
        np.append(marks.is_not_received, np.array(is_unheard, bool)),
        marks.cities + [PlaceName(item.city, item.prefecture, item.city_code) for item in unplaced],
    )
