"""Stations as a sheet or a report names them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....core.arrays import Array
from ....core.origin import BY_JMA, BY_SCENARIO
from ....core.place_name import PlaceName
from ....core.places.marks import StationMarks
from ....core.places.own_readings import is_own
from ....core.scale import NOT_RECEIVED, class_bounds, class_middle
from ....core.shaking.field import ShakingField
from ....formats.observations import Observation
from ...inputs.observations import Observations
from ...inputs.published import observers_of

_PLACE_FIELDS = ("city", "pref", "city_code", "city_en", "pref_en")
_NAME_FIELDS = ("name", "観測点名", "観測点名称", "station_name", "地点名", "地点名称", "名称")


def station_marks(stations: Observations) -> StationMarks:
    features = stations.features
    rows = stations.rows.tolist()

    def texts(field: str | None) -> list[str]:
        every = features.texts(field) if field in features.names and field else [""] * len(features)
        return [every[row] for row in rows]

    is_not_received: Array = np.zeros(len(stations), bool)
    is_silent: Array = np.zeros(len(stations), bool)
    if stations.classes is not None:
        is_not_received = (stations.classes == class_bounds(NOT_RECEIVED)).all(axis=1)
        is_silent = np.isneginf(stations.classes[:, 0])
    names = [name or code for name, code in zip(texts(features.find(*_NAME_FIELDS)), stations.names.tolist())]
    cities = list(map(PlaceName, *map(texts, _PLACE_FIELDS)))
    values = np.where(is_not_received, np.nan, stations.values)
    observers = np.array(observers_of(features))[rows].tolist()
    english = {name: own for name, own in zip(names, texts("name_en")) if own}
    return StationMarks(
        stations.lon, stations.lat, values, is_not_received, is_silent, names, cities, observers, english
    )


def doubtful_rows(stations: Observations) -> list[int]:
    """The stations whose record is flagged, the strongest first."""
    rows = np.flatnonzero([bool(flags) for flags in stations.doubts()])
    return rows[np.argsort(-stations.values[rows], kind="stable")].tolist()


def unplaced_marks(unplaced: list[Observation]) -> StationMarks:
    """Stations of a report that have no position. They still tell of their municipality."""
    nowhere = np.full(len(unplaced), np.nan)
    return StationMarks(
        nowhere,
        nowhere,
        np.array([class_middle(item.jma_class) for item in unplaced], float),
        np.array([item.jma_class == NOT_RECEIVED for item in unplaced], bool),
        np.zeros(len(unplaced), bool),
        [item.name for item in unplaced],
        [PlaceName(item.city, item.prefecture, item.city_code, item.city_en, item.prefecture_en) for item in unplaced],
        [BY_JMA] * len(unplaced),
        {item.name: item.name_en for item in unplaced if item.name_en},
    )


def screened(marks: StationMarks, field: ShakingField) -> tuple[StationMarks, Array]:
    """The stations as the model found them, and which of ``marks`` those are. Its own stations must come first.

    An outlier is left out, and so are a scenario's point and an own reading, which is told apart.
    A station whose silence was not believed loses its value.
    """
    values = marks.values.copy()
    values[field.findings.missing] = np.nan
    is_kept = np.array([observer != BY_SCENARIO for observer in marks.observers], bool)
    is_kept &= ~is_own(marks.observers)
    is_kept[field.findings.outliers] = False
    return replace(marks, values=values).take(is_kept), is_kept
