"""Each log's FL by depth, and its index PL = ∫ (1 − FL)(10 − 0.5 z) dz where FL < 1 (Iwasaki et al. 1980)."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import isnan, nan

import numpy as np

from ...arrays import Array
from ...measures import GAL_PER_G
from ...monitor import DEFAULT_MONITOR, Monitor
from ..boring_log import BoringLog
from .column import ABOVE_WATER, DEEPEST_M, PLASTIC, TEST_REACH_M, Column, Point, column_of, usable_tests
from .method import Method, Soils
from .water import neighbours_water

#: The customary classes are PL = 0, up to 5, up to 15, and above.
CLASS_ENDS = (0.0, 5.0, 15.0)
LIKELY_PL = CLASS_ENDS[1]

#: Why a log is not assessed.
NO_TESTS = "no_tests"
NO_WATER = "no_water_level"
NO_SHAKING = "no_shaking"
TOO_SHORT = "too_short"
UNTESTED = "untested_soil"

NEIGHBOURS_WATER = "water_from_neighbours"
ASSUMED_WATER = "water_assumed"

#: Seams thinner than this in all fall between the tests of any log, and do not make its PL a bound.
_NOTABLE_UNTESTED_M = 1.0


@dataclass(frozen=True)
class Assessment:
    """One log. Unless there is a ``reason`` against it, PL is ``pl``, or lies from there to ``most_pl``.

    ``values`` has the method's steps, then ``resistance``, ``load``, ``fl`` and ``pl_part``, for the judged points.
    """

    pga_gal: float
    column: Column | None = None
    #: Empty for the log's own water level, or else ``NEIGHBOURS_WATER`` or ``ASSUMED_WATER``.
    other_water: str = ""
    reason: str = ""
    pl: float = nan
    most_pl: float = nan
    values: dict[str, Array] = field(default_factory=dict)

    @property
    def is_lower_bound(self) -> bool:
        return self.most_pl > self.pl

    @property
    def class_index(self) -> int:
        """From 0 for PL = 0 to 3 for PL above 15."""
        return bisect_left(CLASS_ENDS, self.pl)

    @property
    def may_be_higher_class(self) -> bool:
        return bisect_left(CLASS_ENDS, self.most_pl) > self.class_index

    @property
    def has_customary_fines(self) -> bool:
        """Whether a soil's name, and no laboratory, says that some soil under water can or cannot liquefy."""
        return any(point.exempt in ("", PLASTIC) and "fines" in point.soil.assumed for point in self.points)

    @property
    def points(self) -> list[Point]:
        return self.column.points if self.column else []

    @property
    def judged(self) -> list[Point]:
        return [point for point in self.points if not point.exempt]

    def by_point(self, name: str) -> list[float]:
        """One of the ``values`` at every point, with NaN where the point is not judged."""
        found = iter(self.values[name].tolist() if self.values else ())
        return [nan if point.exempt else next(found) for point in self.points]


def depth_weight(top_m: float, bottom_m: float) -> float:
    """∫ (10 − 0.5 z) dz, which is what this ground would add to PL at FL = 0.

    >>> depth_weight(0, 20)
    100.0
    """
    return (bottom_m - top_m) * (10 - 0.25 * (top_m + bottom_m))


def untested_m(column: Column) -> float:
    return sum((bottom - top for top, bottom in column.untested), 0.0)


def assess(
    logs: Sequence[BoringLog],
    lon: Array,
    lat: Array,
    pga_gal: Array,
    method: Method,
    monitor: Monitor = DEFAULT_MONITOR,
    *,
    reach_m: float = TEST_REACH_M,
    assumed_water_m: float = nan,
) -> list[Assessment]:
    """``pga_gal`` is the acceleration of the surface at each log, and NaN where it is not known.

    ``assumed_water_m`` is for a log that has no water level, and no neighbour with one.
    """
    nearby = neighbours_water(lon, lat, np.array([log.water_m for log in logs], float))
    results = []
    for index, (log, nearby_m, pga) in enumerate(zip(logs, nearby.tolist(), pga_gal.tolist())):
        monitor.progress(index / len(logs))
        levels = {"": log.water_m, NEIGHBOURS_WATER: nearby_m, ASSUMED_WATER: assumed_water_m}
        source = next((source for source, level in levels.items() if not isnan(level)), "")
        water_m = levels[source]
        lacks = {NO_TESTS: not usable_tests(log), NO_SHAKING: not pga > 0, NO_WATER: isnan(water_m)}
        if reason := next((reason for reason, holds in lacks.items() if holds), ""):
            results.append(Assessment(pga, reason=reason))
        else:
            results.append(Assessment(pga, column_of(log, water_m, reach_m), source))
    judged = [result.judged for result in results]
    counts = list(map(len, judged))
    values = _judge([point for points in judged for point in points], np.repeat(pga_gal, counts), method)
    ends = np.cumsum(counts).tolist()
    return [
        _summed(result, {name: column[end - count : end] for name, column in values.items()})
        for result, count, end in zip(results, counts, ends)
    ]


def _judge(points: list[Point], pga_gal: Array, method: Method) -> dict[str, Array]:
    rows = [
        (point.depth_m, point.n_value, point.soil.fines_pct, point.soil.d50_mm, point.total_kpa, point.effective_kpa)
        for point in points
    ]
    safety = method.safety(Soils(*np.array(rows, float).reshape(-1, len(Soils._fields)).T), pga_gal / GAL_PER_G)
    weights = np.array([depth_weight(point.top_m, point.bottom_m) for point in points])
    parts = np.maximum(1 - safety.fl, 0) * weights
    return {**safety.steps, "resistance": safety.resistance, "load": safety.load, "fl": safety.fl, "pl_part": parts}


def _summed(result: Assessment, values: dict[str, Array]) -> Assessment:
    column = result.column
    if column is None:
        return result
    unseen = list(column.untested) if untested_m(column) > _NOTABLE_UNTESTED_M else []
    reason = UNTESTED if unseen else TOO_SHORT
    if column.stops_short:
        unseen.append((max(column.bands[-1].bottom_m, column.water_m), DEEPEST_M))
    would_be_dry = result.other_water == NEIGHBOURS_WATER and any(
        point.exempt == ABOVE_WATER and not point.soil.exempt for point in column.points
    )
    # With no test judged, "at least 0" says nothing, and a 0 must not rest on other logs' water.
    if (unseen or would_be_dry) and not len(values["fl"]):
        reason = NO_WATER if would_be_dry else reason
        return Assessment(result.pga_gal, column, result.other_water, reason, values=values)
    pl = float(values["pl_part"].sum())
    most_pl = pl + sum(depth_weight(top, bottom) for top, bottom in unseen)
    return Assessment(result.pga_gal, column, result.other_water, "", pl, most_pl, values)
