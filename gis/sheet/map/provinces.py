"""The world map's prefectures or provinces on a sheet. It is off by kilometres, so they keep away from better data."""

from __future__ import annotations

from itertools import combinations

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes
from scipy import ndimage

from ....core.i18n import tr
from ....core.japan import prefectures
from ....reports.wording import is_japanese
from ..lettering import Lettering
from .ground import PIXELS_PER_MM, MapGround, pixel_at
from .names import NamePlacer, PlacedName

PROVINCE_LETTERING = Lettering(8.5, "#3f3a35")
#: A name stands this far from the next province, so that it is in the right one.
_INSIDE_M = 4000.0
_STEP_MM = 2


def province_borders(ground: MapGround) -> list[QgsGeometry]:
    """The lines between provinces that the boundaries do not cover."""
    count = len(ground.provinces)
    is_somewhere = ground.province_at >= 0
    areas = np.bincount(ground.province_at[is_somewhere & ground.is_land], minlength=count)
    zoned = np.bincount(ground.province_at[is_somewhere & ground.is_zoned], minlength=count)
    bare = [shape for shape, area, own in zip(ground.provinces, areas, zoned) if own < 0.5 * area]
    outlines = [QgsGeometry(shape.constGet().boundary()) for shape in bare]
    # Each was simplified by itself, so neighbours meet only nearly.
    reach = 1.5 * ground.grid.cell_width
    borders = []
    for first, second in combinations(outlines, 2):
        if first.boundingBox().intersects(second.boundingBox()):
            near = second.clipped(first.boundingBox().buffered(2 * reach))
            shared = first.intersection(near.buffer(reach, 1))
            if shared.type() == QgsWkbTypes.GeometryType.LineGeometry and shared.length() > 10 * reach:
                borders.append(shared.mergeLines())
    return borders


def province_names(ground: MapGround, placer: NamePlacer, named: set[str]) -> list[PlacedName]:
    """Each well inside its province. ``named`` are the names that the map has already."""
    step = _STEP_MM * PIXELS_PER_MM
    province_at = np.where(ground.is_land, ground.province_at, -1)
    coarse = province_at[::step, ::step]
    # Alone among boundaries, it would seem to name the town that it stands in.
    if ground.zones and len(np.unique(coarse[coarse >= 0])) == 1:
        return []
    least_steps = _INSIDE_M / (step * ground.grid.cell_width)
    in_japanese = [prefectures.in_japanese(name) for name in ground.province_names]
    is_japan = any(name in prefectures.IN_ENGLISH for name in in_japanese)
    placed = []
    for index, (name, japanese) in enumerate(zip(ground.province_names, in_japanese)):
        is_own = coarse == index
        is_foreign = is_japan and japanese not in prefectures.IN_ENGLISH
        if is_foreign or not name or {name, japanese} & named or is_own.mean() < 0.006:
            continue
        is_inside = is_own & (ndimage.distance_transform_edt(is_own | (coarse < 0)) > least_steps)
        depths = ndimage.distance_transform_edt(np.pad(is_own, 1))[1:-1, 1:-1][is_inside]
        centres = np.argwhere(is_inside)[:, ::-1] * float(_STEP_MM)
        text = _province_text(name, japanese)
        reach = np.array([PROVINCE_LETTERING.width(text) / 2, 0])
        ends = np.array([province_at[pixel_at(centres + shift, province_at.shape)] for shift in (-reach, reach)])
        fits = ((ends == index) | (ends < 0)).all(axis=0)
        costs = 3.0 * (ends < 0).sum(axis=0) - 1.5 * np.minimum(depths, 8)
        best = np.flatnonzero(fits)[np.argsort(costs[fits], kind="stable")[:300]]
        if found := placer.region(text, PROVINCE_LETTERING, centres[best], costs[best]):
            placed.append(found)
    return placed


def _province_text(name: str, japanese: str) -> str:
    """In capitals and with its kind, since many a prefecture has a city of its name."""
    if japanese not in prefectures.IN_ENGLISH:
        return tr("{name} region", name=name).upper()
    if is_japanese():
        return japanese
    english = prefectures.IN_ENGLISH[japanese].upper()
    return tr("{name} PREF.", name=english) if japanese.endswith(("県", "府")) else english
