"""From the layers of a log, with their gaps, to a model of the ground and the figures that codes ask for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from math import inf, isnan, nan
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..measures import GAL_PER_G
from .soils import ROCK, SOILS, UNKNOWN
from .transfer import Profile
from .velocity import LEAST_N, VsRelation, is_firm

GRAVITY = GAL_PER_G / 100
MOST_LAYERS = 500
MOST_DEPTH_M = 10_000.0
FIRM_VS = 300.0
NO_BEDROCK, SHORT, GAPS, ZERO_N, UNKNOWN_SOIL, NO_PEAK = (
    "no_bedrock", "under_30m", "gaps", "n_below_1", "unknown_soil", "no_peak",
)  # fmt: skip

_VS_RANGE = (20.0, 5000.0)
#: Firm ground thinner than this, with softer ground under it, is a lens and not bedrock.
_LENS_M = 10.0
#: PS logging stops a little short of the bottom of the hole.
_UNLOGGED_END_M = 2.0
#: Above this share of the depth, an assumption is flagged.
_NOTABLE_SHARE = 0.2
#: A log that ends in soft ground above this depth says too little of the top 30 m.
_SHORTEST_FOR_AVS30_M = 10.0


class Layer(NamedTuple):
    """NaN means "not given". A half-space is infinitely thick. ``soil`` is a key of ``SOILS``."""

    thickness_m: float
    vs: float = nan
    n_value: float = nan
    soil: str = UNKNOWN
    density: float = nan
    damping: float = nan
    is_diluvial: bool = False
    plasticity: float = nan
    curve: str = ""
    #: Its row in a table of layers.
    row: int | None = None


@dataclass(frozen=True)
class Assumptions:
    relation: VsRelation = VsRelation.ROAD_BRIDGE
    bedrock_vs: float = 400.0
    damping: float = 0.02
    #: Whether measured layers below the top of the bedrock are left out.
    stops_at_bedrock: bool = False


@dataclass(frozen=True, eq=False)
class LayeredGround:
    """``layers`` are those of ``profile`` above its half-space, as they were given."""

    profile: Profile
    layers: list[Layer]
    tg_s: float
    avs30: float
    bedrock_m: float
    measured_share: float
    flags: list[str]

    @property
    def ground_class(self) -> str:
        """Empty where a log stops above bedrock before it has shown class III: more soil can only lengthen TG."""
        if self.tg_s >= 0.6:
            return "III"
        if NO_BEDROCK in self.flags:
            return ""
        return "I" if self.tg_s < 0.2 else "II"


def flag_meaning(flag: str) -> str:
    return {
        NO_BEDROCK: tr(
            "Some logs stop above bedrock: the true frequency is lower, and TG longer, than given. Their ground class "
            "is empty, unless it is already III."
        ),
        SHORT: tr("Some logs stop above 30 m: AVS30 is extrapolated, and is empty for soft logs under 10 m."),
        GAPS: tr("In some logs much of the ground has no N-value or Vs, and takes that of a nearby layer."),
        ZERO_N: tr("N-values below 1 were taken as 1, so very soft ground may be softer than modelled."),
        UNKNOWN_SOIL: tr("In some logs much of the soil is of no known class, and is taken as sand."),
        NO_PEAK: tr("Some sites have no resonance below 50 Hz, as on rock, and so no predominant frequency."),
    }[flag]


def model_ground(given: Sequence[Layer], assumptions: Assumptions) -> LayeredGround:
    """Raises ``InputError`` if the layers cannot make a model."""
    layers = _measured_to_the_end(_checked(given))
    thickness = [layer.thickness_m for layer in layers]
    tops = [0.0, *accumulate(thickness)]
    middles = [top + (size / 2 if size < inf else 1.0) for top, size in zip(tops, thickness)]
    filled = _filled(layers, middles, assumptions.bedrock_vs)
    vs = _velocities(filled, middles, assumptions.relation)
    firm = [item.vs >= FIRM_VS if item.vs > 0 else is_firm(item.n_value, item.soil) for item in filled]
    bedrock = _bedrock(firm, thickness)
    count, base_vs = _half_space(layers, vs, firm, assumptions)
    finite = len(layers) - (thickness[-1] == inf)

    # TG is defined with the specification's own relation, whichever was chosen.
    code_vs = _velocities(filled, middles, VsRelation.ROAD_BRIDGE)
    tg_s = 4 * sum(size / speed for size, speed in zip(thickness[: min(bedrock, finite)], code_vs))
    has_bedrock = bedrock < len(layers)
    below = max(vs[-1], assumptions.bedrock_vs) if firm[-1] and isnan(layers[-1].vs) else vs[-1]
    seconds = sum((min(bottom, 30) - min(top, 30)) / v for top, bottom, v in zip(tops, [*tops[1:], inf], [*vs, below]))
    avs30 = 30 / seconds if has_bedrock or tops[-1] >= _SHORTEST_FOR_AVS30_M else nan

    above = layers[:count]
    depth_m = tops[count] or inf
    untested = sum(item.thickness_m for item in above if isnan(item.vs) and isnan(item.n_value))
    unnamed = sum(item.thickness_m for item in above if isnan(item.vs) and item.soil == UNKNOWN)
    flags = {
        NO_BEDROCK: not has_bedrock,
        SHORT: tops[-1] < 30 - 1e-6,
        GAPS: untested > _NOTABLE_SHARE * depth_m,
        ZERO_N: any(isnan(item.vs) and item.n_value < LEAST_N for item in above),
        UNKNOWN_SOIL: unnamed > _NOTABLE_SHARE * depth_m,
    }
    base = layers[count] if count < len(layers) else Layer(inf, soil=ROCK)
    rows = [
        (speed, _density(item, speed), assumptions.damping if isnan(item.damping) else item.damping)
        for item, speed in zip([*above, base], [*vs[:count], base_vs])
    ]
    return LayeredGround(
        Profile(np.array(thickness[:count]), *np.array(rows).T),
        above,
        tg_s,
        avs30,
        tops[bedrock] if has_bedrock else nan,
        sum(item.thickness_m for item in above if item.vs > 0) / depth_m if tops[count] else float(base.vs > 0),
        [flag for flag, holds in flags.items() if holds],
    )


def _is_tested(layer: Layer) -> bool:
    return layer.vs > 0 or layer.n_value >= 0


def _checked(given: Sequence[Layer]) -> list[Layer]:
    """Without the soil below the last test, of which nothing is known."""
    layers = list(given)
    if not all(item.thickness_m > 0 for item in layers) or any(item.thickness_m == inf for item in layers[:-1]):
        raise InputError(tr("A depth or thickness is missing, or layers overlap."))
    if not any(map(_is_tested, layers)):
        raise InputError(tr("No layer has an N-value or Vs."))
    while not _is_tested(layers[-1]) and layers[-1].soil != ROCK:
        layers.pop()
    if len(layers) > MOST_LAYERS or sum(item.thickness_m for item in layers if item.thickness_m < inf) > MOST_DEPTH_M:
        raise InputError(
            tr("A log may have {count} layers and be {depth:g} m deep at most.", count=MOST_LAYERS, depth=MOST_DEPTH_M)
        )
    if any(item.vs < _VS_RANGE[0] or item.vs > _VS_RANGE[1] for item in layers):
        raise InputError(
            tr("Vs is not between {low:g} and {high:g}. Give it in m/s.", low=_VS_RANGE[0], high=_VS_RANGE[1])
        )
    if any(item.density < 0.8 or item.density > 3.5 or item.damping < 0 or item.damping > 0.5 for item in layers):
        raise InputError(tr("A density or damping ratio is impossible. Give t/m³, and damping as a fraction."))
    return layers


def _measured_to_the_end(layers: list[Layer]) -> list[Layer]:
    """An estimate for the last sliver must not stand for all the ground below a measured log."""
    end = max((index for index, layer in enumerate(layers, 1) if layer.vs > 0), default=0)
    if end == 0 or sum(layer.thickness_m for layer in layers[end:]) > _UNLOGGED_END_M:
        return layers
    return layers[:end] + [layer._replace(vs=layers[end - 1].vs) for layer in layers[end:]]


def _filled(layers: list[Layer], middles: list[float], bedrock_vs: float) -> list[Layer]:
    """Untested rock is bedrock; other untested ground is like the nearest tested layer, if possible of its kind."""
    tested = [index for index, layer in enumerate(layers) if _is_tested(layer)]
    result = list(layers)
    for index in sorted(set(range(len(layers))).difference(tested)):
        layer = layers[index]
        if layer.soil == ROCK:
            result[index] = layer._replace(vs=max(bedrock_vs, result[index - 1].vs if index else 0))
            continue
        # Soil never borrows from rock if it can help it, and looks 5 m further for soil of its own kind.
        costs = [
            abs(middles[other] - middles[index])
            + 5 * (SOILS[layers[other].soil].is_cohesive != SOILS[layer.soil].is_cohesive)
            + MOST_DEPTH_M * (layers[other].soil == ROCK)
            for other in tested
        ]
        nearest = layers[tested[costs.index(min(costs))]]
        result[index] = layer._replace(vs=nearest.vs, n_value=nearest.n_value)
    return result


def _velocities(layers: list[Layer], middles: list[float], relation: VsRelation) -> list[float]:
    return [
        item.vs if item.vs > 0 else relation.vs(item.n_value, item.soil, depth_m, item.is_diluvial)
        for item, depth_m in zip(layers, middles)
    ]


def _bedrock(firm: list[bool], thickness: list[float], reaching: int = 0) -> int:
    """The first layer of the first firm run that is no lens and goes down to layer ``reaching``; else the count."""
    start = 0
    for is_firm_run, run in groupby(firm):
        end = start + len(list(run))
        if is_firm_run and end > reaching and (end == len(firm) or sum(thickness[start:end]) >= _LENS_M):
            break
        start = end
    return start


def _half_space(layers: list[Layer], vs: list[float], firm: list[bool], assumptions: Assumptions) -> tuple[int, float]:
    """The number of layers above the half-space, and its velocity."""
    measured = [index for index, layer in enumerate(layers) if layer.vs > 0]
    deepest = measured[-1] if measured and not assumptions.stops_at_bedrock else 0
    top = _bedrock(firm, [layer.thickness_m for layer in layers], deepest)
    count = max(top, deepest)
    if count == len(layers):
        return (count - 1, vs[-1]) if layers[-1].thickness_m == inf else (count, max(assumptions.bedrock_vs, vs[-1]))
    if isnan(layers[count].vs):
        return count, max(assumptions.bedrock_vs, vs[count])
    # A logging interval that crosses several strata is one half-space.
    while count > top and layers[count - 1].vs == vs[count] and isnan(layers[count - 1].density):
        count -= 1
    return count, vs[count]


def _density(layer: Layer, vs: float) -> float:
    """In t/m³: loose at 100 m/s and dense from 300."""
    if layer.density > 0:
        return layer.density
    soil = SOILS[layer.soil]
    firmness = min(max((vs - 100) / (FIRM_VS - 100), 0), 1)
    return (soil.loose_weight + firmness * (soil.dense_weight - soil.loose_weight)) / GRAVITY
