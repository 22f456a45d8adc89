"""A boring log as it was written, and its reduction to one row a layer."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from math import inf, isnan, nan
from statistics import fmean, median
from typing import NamedTuple

#: The N-value given to a refusal, and the most that a short penetration is scaled to.
REFUSAL_N = 300.0
#: What a log's water level rests on: readings of the free water table, other readings, or a hole that stayed dry.
FREE_WATER = "free_water"
MUD_OR_CONFINED = "mud_or_confined"
NONE_FOUND = "none_found"
_FULL_COUNT = 50.0
#: Tests speak for the ground this far below the last one, in metres, if the hole goes on much further.
_REACH_M = 1.0


class Stratum(NamedTuple):
    bottom_m: float
    name: str
    symbol: str = ""


class PenetrationTest(NamedTuple):
    """``depth_m`` is the middle of the drive. ``n_value`` is NaN where the record is blank."""

    depth_m: float
    blows: float
    n_value: float


class Sample(NamedTuple):
    """Laboratory results, NaN where there is none. ``density`` is wet, in t/m³. Non-plastic soil has plasticity 0."""

    top_m: float
    bottom_m: float
    fines_pct: float = nan
    plasticity: float = nan
    density: float = nan
    d50_mm: float = nan
    d10_mm: float = nan

    @property
    def depth_m(self) -> float:
        return (self.top_m + self.bottom_m) / 2


class Interval(NamedTuple):
    top_m: float
    bottom_m: float
    vs: float = nan
    age: str = ""


class Row(NamedTuple):
    """``stratum`` counts the log's own layers from 1, and is None below the last of them."""

    stratum: int | None
    top_m: float
    bottom_m: float
    name: str
    symbol: str
    n_value: float
    tests: int
    vs: float
    age: str


@dataclass
class BoringLog:
    """The position is as written: on the Tokyo datum if ``datum`` says so."""

    name: str = ""
    lon: float = nan
    lat: float = nan
    datum: str = ""
    elevation_m: float = nan
    water_m: float = nan
    angle: float = nan
    version: str = ""
    strata: list[Stratum] = field(default_factory=list)
    tests: list[PenetrationTest] = field(default_factory=list)
    velocities: list[Interval] = field(default_factory=list)
    ages: list[Interval] = field(default_factory=list)
    #: Which readings gave ``water_m``, or why there is none.
    water_from: str = ""
    samples: list[Sample] = field(default_factory=list)

    def sample_at(self, depth_m: float) -> Sample:
        """Each result from the nearest sample that has it, among those in the stratum at this depth."""
        if not self.samples:
            return Sample(depth_m, depth_m)
        top = max((item.bottom_m for item in self.strata if item.bottom_m < depth_m), default=0.0)
        bottom = min((item.bottom_m for item in self.strata if item.bottom_m >= depth_m), default=inf)
        own = sorted(
            (item for item in self.samples if top < item.depth_m <= bottom),
            key=lambda item: abs(item.depth_m - depth_m),
        )
        results = zip(*(item[2:] for item in own))
        nearest = (next((value for value in values if not isnan(value)), nan) for values in results)
        return Sample(depth_m, depth_m, *nearest)

    def rows(self, at_every_test: bool = False) -> list[Row]:
        """The strata, divided where the measured Vs changes and where the tests end."""
        strata = sorted((item for item in self.strata if item.bottom_m > 0), key=lambda item: item.bottom_m)
        bottoms = [item.bottom_m for item in strata]
        tests = sorted(test for test in self.tests if test.depth_m >= 0 and test.n_value >= 0)
        depths = [test.depth_m for test in tests]
        cuts = {0.0, *bottoms, *(depth for item in self.velocities for depth in item[:2])}
        described = max(bottoms, default=0.0)
        if tests and depths[-1] > max(cuts) + _REACH_M:
            cuts.add(round(depths[-1] + _REACH_M / 2, 2))
        elif tests and not any(depths[-1] - _REACH_M <= cut <= depths[-1] + 3 * _REACH_M for cut in cuts):
            cuts.add(round(depths[-1] + _REACH_M, 2))
        for upper, lower in zip(depths, depths[1:]):
            # Below the strata nothing else says where the ground changes.
            if (at_every_test or upper > described) and bisect_left(bottoms, upper) == bisect_left(bottoms, lower):
                cuts.add(round((upper + lower) / 2, 2))
        edges = sorted(cuts)
        rows = []
        for top, bottom in zip(edges, edges[1:]):
            middle = (top + bottom) / 2
            index = bisect_left(bottoms, middle)
            _, name, symbol = strata[index] if index < len(strata) else Stratum(bottom, "")
            values = [test.n_value for test in tests[bisect_left(depths, top) : bisect_left(depths, bottom)]]
            vs = _at(self.velocities, middle).vs
            age = _at(self.ages, middle).age
            number = index + 1 if index < len(strata) else None
            rows.append(Row(number, top, bottom, name, symbol, _mean_n(values), len(values), vs, age))
        return rows


def _at(intervals: list[Interval], depth_m: float) -> Interval:
    return next((item for item in intervals if item.top_m <= depth_m < item.bottom_m), Interval(nan, nan))


def _mean_n(values: list[float]) -> float:
    """One refusal on a cobble must not make a soft layer firm."""
    if not values:
        return nan
    return fmean(values) if median(values) >= _FULL_COUNT else fmean(min(value, _FULL_COUNT) for value in values)


def n_value(blows: float, penetration_cm: float) -> float:
    """Blows per 30 cm. A penetration that was not written is taken to be the standard one.

    >>> n_value(50, 10), n_value(3, 45), n_value(50, 0), n_value(0, 40), n_value(0, 0)
    (150.0, 2.0, 300.0, 0.0, nan)
    """
    if penetration_cm > 0:
        return min(blows * 30 / penetration_cm, REFUSAL_N) if blows >= 0 else nan
    if not blows > 0:
        return nan
    return REFUSAL_N if penetration_cm == 0 or blows == 99 else min(blows, REFUSAL_N)
