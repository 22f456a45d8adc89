"""How many people live in each band of a map whose cells are finer than the census's."""

from __future__ import annotations

from itertools import product

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.japan.mesh import step_degrees
from ..grid import Grid
from ..locations import Locations
from .people import People

#: A census cell is looked at in this many places along each side.
_PARTS = 5


def band_of(values: Array, edges: Array) -> Array:
    """Counted from 0, with one more than the highest band for NaN."""
    return np.where(np.isnan(values), len(edges) + 1, np.digitize(values, edges))


def people_by_band(
    people: People,
    grid: Grid,
    values: Array,
    inside: Array,
    edges: Array,
    context: QgsCoordinateTransformContext,
    *,
    all_inside: bool,
) -> Array:
    """A row for each of ``people``'s 250 m cells, and a column for each band between ``edges``, then one for unknown.

    People are spread evenly over their cell. ``all_inside`` says that they all live in the area, and so in the part of
    their cell that is ``inside``. Otherwise the rest of a cell is not counted.
    """
    unknown = len(edges) + 1
    shares = np.zeros((len(people.lon), unknown + 1))
    width, height = step_degrees(10)
    for east, north in product((np.arange(_PARTS) + 0.5) / _PARTS - 0.5, repeat=2):
        locations = Locations(people.lon + east * width, people.lat + north * height, context)
        covered, rows, columns = grid.cells_at(*locations.xy(grid.crs))
        shares[covered, band_of(values[rows, columns], edges)] += inside[rows, columns] / _PARTS**2
    if all_inside:
        shares[shares.sum(axis=1) == 0, unknown] = 1
        shares /= shares.sum(axis=1, keepdims=True)
    return shares * people.counts[0][:, None]
