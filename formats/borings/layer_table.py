"""Users' own tables of soil layers: what their columns are called, and how their cells are written."""

from __future__ import annotations

import re
from math import inf, isnan, nan

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.site.boring_log import REFUSAL_N, n_value
from ...core.site.ground import GRAVITY, Layer
from ..tables.delimited import STATION_NAMES
from ..text import parse_number, plain
from ..units import DENSITY, LENGTH, RATIO, VELOCITY

BORING_NAMES = (
    "boring", "boring_id", "boring_no", "borehole", "borehole_id", "bh", "hole", "hole_id", "profile", "ボーリング名",
    "ボーリング", "ボーリング番号", "ボーリングID", "孔番", "孔番号", "孔名", "地点", *STATION_NAMES,
)  # fmt: skip
COLUMN_NAMES = {
    "thickness": ("thickness", "thickness_m", "thick", "thick_m", "層厚", "厚さ", "h_m"),
    "bottom": ("bottom_m", "bottom", "bottom_depth", "depth_bottom", "depth_to", "to", "下端深度", "下限深度", "下端"),
    "top": ("top_m", "top", "top_depth", "depth_top", "depth_from", "from", "上端深度", "上限深度", "上端"),
    "depth": ("depth", "depth_m", "深度", "深さ"),
    "vs": ("vs", "vs_ms", "vs_mps", "vs0", "vs0_ms", "S波速度", "せん断波速度"),
    "n": ("n_value", "N値", "平均N値", "spt_n", "n_spt", "spt", "n"),
    "soil": ("soil", "soil_type", "soil_class", "soil_name", "lithology", "土質", "土質名", "土質区分", "地質"),
    "density": ("density", "density_t_m3", "rho", "密度", "湿潤密度", "unit_weight", "単位体積重量"),
    "damping": ("damping", "damping_ratio", "減衰", "減衰定数", "減衰比"),
    "age": ("age", "地質時代", "時代", "年代"),
    "plasticity": ("pi", "ip", "plasticity", "plasticity_index", "塑性指数"),
    "curve": ("curve",),
}
QUANTITIES = {
    **dict.fromkeys(("thickness", "bottom", "top", "depth"), LENGTH),
    "vs": VELOCITY,
    "damping": RATIO,
    "density": DENSITY,
}
#: Laboratory results, in the order of a ``Sample``'s.
SAMPLE_NAMES = {
    "fines": ("fines_pct", "fines", "fines_content", "fc", "細粒分含有率", "細粒分"),
    "plasticity": (*COLUMN_NAMES["plasticity"], "lab_ip"),
    "density": (*COLUMN_NAMES["density"], "lab_rho"),
    "d50": ("d50_mm", "d50", "平均粒径", "50%粒径"),
    "d10": ("d10_mm", "d10", "10%粒径"),
}
ORDER_NAMES = ("layer", "layer_no", "層番号")
WATER_NAMES = ("water_m", "water_table", "water_level", "地下水位", "孔内水位")
#: Depths are written to the centimetre.
_SLACK_M = 0.015


def parse_n_value(text: str) -> float:
    """An N-value as loggers write it.

    >>> [parse_n_value(text) for text in ("12", "50/10", ">50", "５０以上", "自沈", "")]
    [12.0, 150.0, 50.0, 50.0, 0.0, nan]
    """
    text = plain(text)
    if fraction := re.fullmatch(r"([\d.]+) */ *([\d.]+) *(cm|mm)?", text):
        return n_value(parse_number(fraction[1]), parse_number(fraction[2]) / (10 if fraction[3] == "mm" else 1))
    if re.search("(?i)不能|refusal", text):
        return REFUSAL_N
    return 0.0 if "自沈" in text else parse_number(re.sub(r"^[>≥≧]=?|(以上|超|[+<])$", "", text))


def density_in_t_m3(values: Array) -> Array:
    """The ranges of t/m³, kN/m³ and kg/m³ do not overlap, so each value tells its unit."""
    return np.where(
        values > 100, values / 1000, np.where(values > 6, values / GRAVITY, np.where(values > 0, values, nan))
    )


def _is_staircase(layers: list[Layer], depths: list[float]) -> bool:
    """A profile as it is plotted: each layer at its top and again at its bottom."""
    is_doubled = len(depths) > 2 and depths[1:-1:2] == depths[2::2]
    return is_doubled and all(top.vs == bottom.vs for top, bottom in zip(layers[::2], layers[1::2]))


def stacked(layers: list[Layer], tops: list[float], bottoms: list[float]) -> list[Layer]:
    """One boring's layers from the top, with their thickness. A last layer without a bottom is the half-space.

    Depths are used where there are any, and a gap between them becomes a layer of which nothing is known.
    """
    has_tops, has_bottoms = (not all(map(isnan, depths)) for depths in (tops, bottoms))
    if not has_tops and not has_bottoms:
        return [*layers[:-1], layers[-1] if layers[-1].thickness_m > 0 else layers[-1]._replace(thickness_m=inf)]
    if has_tops and not has_bottoms and _is_staircase(layers, tops):
        return stacked(layers[::2], tops[::2], [*tops[1::2], nan][: len(tops[::2])])
    keys = [inf if isnan(depth) else depth for depth in (tops if has_tops else bottoms)]
    if inf in keys[:-1] and (has_tops or keys[-1] == inf or inf in keys[1:]):
        raise InputError(tr("A depth or thickness is missing, or layers overlap."))
    order = sorted(range(len(layers)), key=keys.__getitem__)
    result = []
    reached = 0.0
    for row, following in zip(order, [*order[1:], None]):
        top = reached if isnan(tops[row]) else tops[row]
        bottom = top + layers[row].thickness_m if isnan(bottoms[row]) else bottoms[row]
        if following is None and not bottom > top:
            bottom = inf if isnan(bottom) or (bottom == top and has_tops) else nan
        elif isnan(bottom) and following is not None:
            bottom = tops[following]
        if not (top > reached - _SLACK_M and bottom > reached):
            raise InputError(tr("A depth or thickness is missing, or layers overlap."))
        if top > reached + _SLACK_M:
            result.append(Layer(top - reached))
            reached = top
        result.append(layers[row]._replace(thickness_m=bottom - reached))
        reached = bottom
    return result
