"""A log as the methods need it: the soil and stresses at each test, and the ground that the test stands for."""

from __future__ import annotations

import re
from functools import lru_cache
from math import isnan, nan
from typing import NamedTuple

from ..boring_log import BoringLog, PenetrationTest, Sample, Stratum
from ..ground import GRAVITY
from ..soils import ROCK, is_diluvial, soil_class
from ..velocity import is_firm
from .customary import CUSTOMARY, customary_soil

#: Soil is judged down to this depth, where the water table is no deeper than the next.
DEEPEST_M = 20.0
DEEPEST_WATER_M = 10.0
#: A test in a log stands for its stratum this far up and down, at most.
TEST_REACH_M = 2.0

#: Why a test is not judged, beside being in ``ROCK``.
ABOVE_WATER = "above_water"
BELOW_20_M = "below_20m"
DEEP_WATER = "deep_water"
OLD = "not_alluvial"
PLASTIC = "plastic"
COARSE = "coarse"

#: Below this, the ground weighs too little in PL to matter.
_NEARLY_DEEPEST_M = 19.5
_LIGHTEST_UNDER_WATER = GRAVITY + 0.5
_OLD_PERIOD = re.compile("第三系|白亜|ジュラ|三畳|二畳|ペルム|石炭紀|(?i:cretaceous|jurassic|triassic|permian)")


class Soil(NamedTuple):
    """The soil at one depth. ``assumed`` names the values that come from its name and not from a laboratory."""

    name: str
    kind: str
    fines_pct: float
    d50_mm: float
    d10_mm: float
    plasticity: float
    assumed: str
    #: Why it cannot liquefy, whatever the water; empty if it can.
    exempt: str


class Point(NamedTuple):
    """A test, which stands for the ground from ``top_m`` to ``bottom_m`` unless it is ``exempt``.

    A point that ``is_carried`` has the N-value of a test in its stratum above the water table or below 20 m.
    """

    depth_m: float
    n_value: float
    soil: Soil
    total_kpa: float
    effective_kpa: float
    exempt: str
    top_m: float = nan
    bottom_m: float = nan
    is_carried: bool = False


class Band(NamedTuple):
    """A stratum, with its unit weights above and under the water table in kN/m³."""

    top_m: float
    bottom_m: float
    soil: Soil
    moist_weight: float
    saturated_weight: float


class Column(NamedTuple):
    """``untested`` are the tops and bottoms of ground that could liquefy, and for which no test stands."""

    water_m: float
    bands: list[Band]
    points: list[Point]
    untested: list[tuple[float, float]]
    #: Whether the log ends above 20 m before reaching ground that is firm or old.
    stops_short: bool


def usable_tests(log: BoringLog) -> list[PenetrationTest]:
    return sorted(test for test in log.tests if test.depth_m > 0 and test.n_value >= 0)


def column_of(log: BoringLog, water_m: float, reach_m: float = TEST_REACH_M) -> Column:
    """The log must have a usable test. Water above the ground adds no effective stress, and counts as at it."""
    water_m = max(water_m, 0.0)
    tests = usable_tests(log)
    strata = _strata(log, tests[-1].depth_m)
    bands = []
    points: list[Point] = []
    untested = []
    top_m = 0.0
    top_kpa = 0.0
    for stratum in strata:
        band = _band(log, stratum, top_m)
        own = [test for test in tests if band.top_m < test.depth_m <= band.bottom_m]
        found, gaps = _StratumReader(log, stratum, band, top_kpa, water_m, reach_m).read(own)
        bands.append(band)
        points += found
        untested += gaps
        top_m = band.bottom_m
        top_kpa += _weight_kpa(band, band.bottom_m, water_m)
    stops_short = top_m < _NEARLY_DEEPEST_M and water_m <= DEEPEST_WATER_M and not _ends_firm(bands[-1], tests)
    return Column(water_m, bands, sorted(points, key=lambda point: point.depth_m), untested, stops_short)


def _strata(log: BoringLog, last_test_m: float) -> list[Stratum]:
    """From the top, with one of no name for any tests below those that are described."""
    by_bottom = {item.bottom_m: item for item in reversed(log.strata) if item.bottom_m > 0}
    strata = sorted(by_bottom.values())
    described_m = strata[-1].bottom_m if strata else 0.0
    if last_test_m <= described_m:
        return strata
    # The last drive often goes on below the bottom of the hole.
    if strata and last_test_m <= described_m + 0.5:
        return [*strata[:-1], strata[-1]._replace(bottom_m=last_test_m + 0.15)]
    return [*strata, Stratum(last_test_m + 0.15, "")]


def _band(log: BoringLog, stratum: Stratum, top_m: float) -> Band:
    middle_m = (top_m + stratum.bottom_m) / 2
    soil = _soil(log, stratum, middle_m)
    customary = CUSTOMARY[soil.kind]
    weight = log.sample_at(middle_m).density * GRAVITY
    if isnan(weight):
        return Band(top_m, stratum.bottom_m, soil, customary.moist_weight, customary.saturated_weight)
    return Band(top_m, stratum.bottom_m, soil, weight, max(weight, _LIGHTEST_UNDER_WATER))


def _soil(log: BoringLog, stratum: Stratum, depth_m: float) -> Soil:
    age = next((item.age for item in log.ages if item.top_m < depth_m <= item.bottom_m), "")
    sample = log.sample_at(depth_m)._replace(top_m=0.0, bottom_m=0.0) if log.samples else _NO_SAMPLE
    return _described(stratum.name, stratum.symbol, age, sample)


_NO_SAMPLE = Sample(0.0, 0.0)


@lru_cache(maxsize=8192)
def _described(name: str, symbol: str, age: str, sample: Sample) -> Soil:
    kind = customary_soil(name if soil_class(name) or not soil_class(symbol) else symbol)
    customary = CUSTOMARY[kind]
    measured = {"fines": sample.fines_pct, "d50": sample.d50_mm, "ip": sample.plasticity, "weight": sample.density}
    fines_pct = customary.fines_pct if isnan(sample.fines_pct) else sample.fines_pct
    d50_mm = customary.d50_mm if isnan(sample.d50_mm) else sample.d50_mm
    plasticity = customary.plasticity if isnan(sample.plasticity) else sample.plasticity
    if isnan(sample.d50_mm) and sample.fines_pct >= 50:  # Half of it passes this sieve, whatever it is called.
        d50_mm = min(d50_mm, 0.075)
    reasons = {
        ROCK: kind == ROCK,
        OLD: is_diluvial(age) or is_diluvial(name) or bool(_OLD_PERIOD.search(age)),
        PLASTIC: fines_pct > 35 and plasticity > 15,
        COARSE: d50_mm > 10 or sample.d10_mm > 1,
    }
    assumed = ",".join(key for key, value in measured.items() if isnan(value))
    exempt = next((reason for reason, holds in reasons.items() if holds), "")
    return Soil(name or symbol, kind, fines_pct, d50_mm, sample.d10_mm, plasticity, assumed, exempt)


def _weight_kpa(band: Band, depth_m: float, water_m: float) -> float:
    """The weight of a stratum above a depth in it."""
    wet_m = max(depth_m - max(water_m, band.top_m), 0.0)
    return band.moist_weight * (depth_m - band.top_m - wet_m) + band.saturated_weight * wet_m


def _ends_firm(last: Band, tests: list[PenetrationTest]) -> bool:
    """One refusal may be a cobble, so the last two tests of the stratum count."""
    ends = [test for test in tests[-2:] if test.depth_m > last.top_m]
    soil = soil_class(last.soil.name)
    return last.soil.exempt in (ROCK, OLD) or (bool(ends) and all(is_firm(test.n_value, soil) for test in ends))


class _StratumReader:
    """Divides the part of a stratum that is under water and within 20 m among the tests in it."""

    def __init__(
        self, log: BoringLog, stratum: Stratum, band: Band, top_kpa: float, water_m: float, reach_m: float
    ) -> None:
        self._log = log
        self._stratum = stratum
        self._band = band
        self._top_kpa = top_kpa
        self._water_m = water_m
        self._reach_m = reach_m
        self._top_m = max(band.top_m, water_m)
        self._bottom_m = min(band.bottom_m, DEEPEST_M)

    def read(self, tests: list[PenetrationTest]) -> tuple[list[Point], list[tuple[float, float]]]:
        """The stratum's points, and the parts of it that are untested."""
        points = [self._point(test.depth_m, test.n_value) for test in tests]
        if self._water_m > DEEPEST_WATER_M or self._top_m >= self._bottom_m:
            return [self._without_ground(point) for point in points], []
        inside = [point for point in points if self._top_m <= point.depth_m <= self._bottom_m]
        outside = [point for point in points if not self._top_m <= point.depth_m <= self._bottom_m]
        inside = inside or self._carried(tests)
        middles = [(upper.depth_m + lower.depth_m) / 2 for upper, lower in zip(inside, inside[1:])]
        placed = [
            point._replace(
                top_m=max(top, point.depth_m - self._reach_m), bottom_m=min(bottom, point.depth_m + self._reach_m)
            )
            for point, top, bottom in zip(inside, [self._top_m, *middles], [*middles, self._bottom_m])
        ]
        gap_tops = [self._top_m, *(point.bottom_m for point in placed)]
        gap_bottoms = [*(point.top_m for point in placed), self._bottom_m]
        gaps = [(top, bottom) for top, bottom in zip(gap_tops, gap_bottoms) if top < bottom]
        return outside + placed, [] if self._band.soil.exempt else gaps

    def _without_ground(self, point: Point) -> Point:
        """A test at the very water table, in a stratum that ends there, stands for no soil under it."""
        return point if point.exempt else point._replace(exempt=ABOVE_WATER)

    def _carried(self, tests: list[PenetrationTest]) -> list[Point]:
        middle_m = (self._top_m + self._bottom_m) / 2
        nearest = min(tests, key=lambda test: abs(test.depth_m - middle_m), default=None)
        if nearest is None or abs(nearest.depth_m - middle_m) > self._reach_m or self._band.soil.exempt:
            return []
        return [self._point(middle_m, nearest.n_value)._replace(is_carried=True)]

    def _point(self, depth_m: float, n_value: float) -> Point:
        is_uniform = not self._log.samples and not self._log.ages
        soil = self._band.soil if is_uniform else _soil(self._log, self._stratum, depth_m)
        total_kpa = self._top_kpa + _weight_kpa(self._band, depth_m, self._water_m)
        effective_kpa = total_kpa - GRAVITY * max(depth_m - self._water_m, 0.0)
        if depth_m > DEEPEST_M:
            exempt = BELOW_20_M
        elif depth_m < self._water_m:
            exempt = ABOVE_WATER
        else:
            exempt = DEEP_WATER if self._water_m > DEEPEST_WATER_M else soil.exempt
        return Point(depth_m, n_value, soil, total_kpa, effective_kpa, exempt)
