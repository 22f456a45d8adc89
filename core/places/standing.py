"""The facts of a sheet that a reader acts on, by which a later sheet of the same earthquake is compared with it."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from ..place_name import PlaceName
from ..scale import NO_CLASS, IntensityScale
from .inspection import POSSIBLY_FROM, Verdict
from .marks import StationMarks
from .table import FacilityTable, Impact, Town

#: A spot may have reached a class by the chance that puts a facility on the list. This is in standard deviations.
_REACH = float(-ndtri(POSSIBLY_FROM))
_URGENCIES = {Verdict.POSSIBLY: 1, Verdict.INSPECT: 2}
#: In intensity, where a map has too few stations to measure its error.
_UNMEASURED_ERROR = 0.7


class TownStanding(NamedTuple):
    key: str
    #: The highest classes, and the number of stations that were not received.
    observed: int
    estimated: int
    not_received: int


@dataclass(frozen=True)
class Standing:
    """Classes are indices into the scale. Texts are keys, which are compared and never shown."""

    hypocentre: str
    magnitude: str
    tsunami: str
    #: The highest class that was observed anywhere, and in each place.
    highest: int
    observed: dict[str, int]
    not_received: list[str]
    town: TownStanding | None
    #: The facilities on the list, each with a number that is higher the more urgent it is. None without facilities.
    listed: dict[str, int] | None
    #: The highest class that the town or a facility may have reached. None without either.
    here: int | None


def standing_of(impact: Impact, map_error: float) -> Standing:
    """``map_error`` is the map's root mean square error at its stations, or NaN."""
    origin = impact.origin
    marks = impact.earthquake.marks
    reported = [place for place in impact.earthquake.reporting if place.has_reported]
    return Standing(
        hypocentre=f"{origin.lon:.3f} {origin.lat:.3f} {origin.depth_km:.0f}",
        magnitude=f"{origin.magnitude_type} {origin.magnitude:.1f}",
        tsunami=origin.tsunami_text or origin.tsunami_codes,
        highest=impact.scale.class_of(marks.highest),
        observed={place_key(place.name): place.observed_class for place in reported},
        not_received=[station_key(marks, row) for row in np.flatnonzero(marks.is_not_received).tolist()],
        town=_town_standing(impact.town, impact.scale) if impact.town else None,
        listed=None if impact.facilities is None else _listed(impact.facilities),
        here=_class_here(impact, map_error if math.isfinite(map_error) else _UNMEASURED_ERROR),
    )


def place_key(name: PlaceName) -> str:
    return f"{name.prefecture} {name.name}"


def station_key(marks: StationMarks, row: int) -> str:
    return f"{marks.cities[row].name} {marks.names[row]}"


def facility_keys(facilities: FacilityTable) -> list[str]:
    """Each one's name, and its number among those of that name."""
    seen: Counter[str] = Counter()
    keys = []
    for name in facilities.names:
        seen[name] += 1
        keys.append(f"{name} {seen[name]}")
    return keys


def _town_standing(town: Town, scale: IntensityScale) -> TownStanding:
    marks = town.region.marks
    return TownStanding(
        place_key(town.focus.place),
        scale.class_of(marks.take(~marks.is_silent).highest),
        scale.class_of(town.region.high),
        int(marks.is_not_received.sum()),
    )


def _listed(facilities: FacilityTable) -> dict[str, int]:
    if facilities.inspection is None:
        return {}
    keys = facility_keys(facilities)
    verdicts = facilities.inspection.verdicts
    return {keys[row]: _URGENCIES[Verdict(verdicts[row])] for row in facilities.inspection.due.tolist()}


def _class_here(impact: Impact, map_error: float) -> int | None:
    scale = impact.scale
    classes = []
    if impact.town:
        region = impact.town.region
        classes += [scale.class_of(region.high + _REACH * map_error), scale.class_of(region.marks.highest)]
        if region.marks.is_not_received.any():
            classes.append(scale.warned_from.index)
    if impact.facilities is not None:
        reach = impact.facilities.estimate + _REACH * impact.facilities.stddev
        classes.append(scale.class_of(float(np.fmax.reduce(reach, initial=np.nan))))
        if impact.facilities.chances is not None:  # Those of a line are higher than at its worst spot.
            is_possible = (impact.facilities.chances >= POSSIBLY_FROM).any(axis=0)
            classes += np.array(scale.counted)[is_possible].tolist()
    return max(classes, default=None)


def is_news(earlier: Standing, now: Standing, scale: IntensityScale) -> bool:
    """Whether something has changed for the reader.

    For one who has a town or facilities, other places do not count. A revised magnitude alone is no news.
    """
    if (earlier.tsunami, earlier.highest) != (now.tsunami, now.highest):
        return True
    if now.here is not None:
        before = earlier.listed or {}
        has_more_to_inspect = any(urgency > before.get(key, 0) for key, urgency in (now.listed or {}).items())
        return has_more_to_inspect or (now.town is not None and now.town != earlier.town)
    for key in earlier.observed.keys() | now.observed.keys():
        classes = earlier.observed.get(key, NO_CLASS), now.observed.get(key, NO_CLASS)
        if classes[0] != classes[1] and max(classes) >= scale.counted_from.index:
            return True
    return set(earlier.not_received) != set(now.not_received)
