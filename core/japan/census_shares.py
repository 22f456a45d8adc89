"""The people of census cells, shared out by area among the municipalities and the 250 m cells that they lie in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .mesh import DIVISIONS, FIRST_LEVEL_CELLS, cells_of_codes

#: Areas are counted in pixels, this many along the side of a 250 m cell.
PIXELS = 8
#: The code of land that is in none of the municipalities at hand.
NO_MUNICIPALITY = 0
_CODES = 100_000


class CellShares(NamedTuple):
    """A row for each piece of a census cell: the index of that ``cell``, the 250 m cell's ``column`` and ``row``, the
    ``municipality``, and the piece's area in ``pixels``.
    """

    cell: Array
    column: Array
    row: Array
    municipality: Array
    pixels: Array


def quarter_cells(codes: Array) -> tuple[Array, Array]:
    """The columns and rows of the 250 m cells in each census cell, both [cells, quarters]. The codes have one size."""
    digits = len(str(codes[0]))
    side = 4 // DIVISIONS[digits]
    column, row = cells_of_codes(codes, digits)
    east, north = np.divmod(np.arange(side**2), side)
    return side * column[:, None] + east, side * row[:, None] + north


def share_out(codes: Array, municipalities: Array, is_on_border: Array) -> CellShares:
    """The pieces of census cells that lie in one first-level mesh.

    ``municipalities`` has a code for each pixel of that mesh, from its south-west corner. What lies in none is sea,
    where nobody lives, unless the cell ``is_on_border`` with land whose boundaries we lack. A cell that has no pixel of
    any municipality keeps its whole area too, so that nobody is lost.
    """
    column, row = quarter_cells(codes)
    by_cell = municipalities.reshape(FIRST_LEVEL_CELLS, PIXELS, FIRST_LEVEL_CELLS, PIXELS)
    pixels = by_cell[row % FIRST_LEVEL_CELLS, :, column % FIRST_LEVEL_CELLS, :].reshape(column.size, -1)
    # Most 250 m cells lie in one municipality, and need no counting.
    is_mixed = pixels.min(axis=1) != pixels.max(axis=1)
    keys = np.arange(column.size, dtype=np.int64) * _CODES
    mixed_keys, mixed_areas = np.unique(keys[is_mixed, None] + pixels[is_mixed], return_counts=True)
    keys = np.concatenate([keys[~is_mixed] + pixels[~is_mixed, 0], mixed_keys])
    areas = np.concatenate([np.full(len(keys) - len(mixed_keys), PIXELS**2), mixed_areas])
    order = np.argsort(keys)
    quarter, municipality = np.divmod(keys[order], _CODES)
    cell = quarter // column.shape[1]

    is_land = municipality != NO_MUNICIPALITY
    has_land = np.bincount(cell, is_land) > 0
    is_kept = is_land | is_on_border[cell] | ~has_land[cell]
    pieces = (cell, column.ravel()[quarter], row.ravel()[quarter], municipality, areas[order])
    return CellShares(*(values[is_kept] for values in pieces))
