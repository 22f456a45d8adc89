"""Japan's standard regional mesh (JIS X 0410) at 1 km, 500 m and 250 m."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr

#: The digits of a code, and the cells along one side of the 1 km cell.
DIVISIONS = {8: 1, 9: 2, 10: 4}
#: The 250 m cells along one side of a first-level mesh.
FIRST_LEVEL_CELLS = 320
_COLUMNS = 2**16
_MANY = 10_000


def step_degrees(digits: int) -> tuple[float, float]:
    """A cell's width and height."""
    return 1 / 80 / DIVISIONS[digits], 1 / 120 / DIVISIONS[digits]


def cells_of_codes(codes: Array, digits: int) -> tuple[Array, Array]:
    """Columns from 100° E and rows from the equator; −1 for a code that cannot exist.

    >>> column, row = cells_of_codes(np.array([53394611]), 8)
    >>> (100 + column / 80).tolist(), (row / 120).round(4).tolist()
    ([139.7625], [35.675])
    """
    first, finer = np.divmod(np.asarray(codes, np.int64), 10 ** (digits - 8))
    north = first // 1000 % 10
    east = first // 100 % 10
    row = first // 10**6 * 80 + north * 10 + first // 10 % 10
    column = first // 10**4 % 100 * 80 + east * 10 + first % 10
    is_valid = (north < 8) & (east < 8) & (first >= 10**7) & (first < 10**8)
    for power in reversed(range(digits - 8)):
        quarter = finer // 10**power % 10 - 1
        row = 2 * row + quarter // 2
        column = 2 * column + quarter % 2
        is_valid &= (quarter >= 0) & (quarter < 4)
    return np.where(is_valid, column, -1), np.where(is_valid, row, -1)


def codes_of_cells(column: Array, row: Array, digits: int) -> Array:
    """The inverse of ``cells_of_codes``."""
    x = column // DIVISIONS[digits]
    y = row // DIVISIONS[digits]
    codes = y // 80 * 10**6 + x // 80 * 10**4 + y % 80 // 10 * 1000 + x % 80 // 10 * 100 + y % 10 * 10 + x % 10
    for power in reversed(range(digits - 8)):
        codes = 10 * codes + 1 + (column >> power) % 2 + 2 * ((row >> power) % 2)
    return codes


def cells_at(lon: Array, lat: Array, digits: int) -> tuple[Array, Array]:
    """The columns and rows of the cells that hold these places, as floats, so that NaN stays NaN."""
    width, height = step_degrees(digits)
    # Positions in whole minutes lie on a cell's edge, which belongs to the cell to its north and east.
    return np.floor((lon - 100) / width + 1e-4), np.floor(lat / height + 1e-4)


def first_level_of_cells(column: Array, row: Array) -> Array:
    """The four digits of the first-level mesh, about 80 km across, that holds each 250 m cell."""
    return row // FIRST_LEVEL_CELLS * 100 + column // FIRST_LEVEL_CELLS


def first_level_box(code: int) -> tuple[float, float, float, float]:
    """West, south, east and north.

    >>> first_level_box(5439)
    (139.0, 36.0, 140.0, 36.666666666666664)
    """
    row, column = divmod(code, 100)
    return 100.0 + column, row / 1.5, 101.0 + column, (row + 1) / 1.5


def first_levels_in(box: tuple[float, float, float, float]) -> list[int]:
    """The codes of the first-level meshes that a box in degrees meets."""
    west, south, east, north = box
    rows = range(max(math.floor(south * 1.5), 0), min(math.floor(north * 1.5), 99) + 1)
    columns = range(max(math.floor(west) - 100, 0), min(math.floor(east) - 100, 99) + 1)
    return [100 * row + column for row in rows for column in columns]


class MeshValues:
    """Positive values by mesh code. Others, such as the zeros that J-SHIS gives the sea, count as absent."""

    def __init__(self, codes: Array, values: Array) -> None:
        self.digits = len(str(int(np.median(codes)))) if len(codes) else 0
        if self.digits not in DIVISIONS:
            raise InputError(tr("Mesh codes must have 8, 9 or 10 digits, for the 1 km, 500 m or 250 m mesh."))
        keys = np.empty(len(codes), np.int32)
        for start in range(0, len(codes), 500_000):
            column, row = cells_of_codes(codes[start : start + 500_000], self.digits)
            keys[start : start + 500_000] = np.where((row >= 0) & (row < 2**15), row * _COLUMNS + column, -1)
        self.valid = int((keys >= 0).sum())
        kept = np.flatnonzero((keys >= 0) & (values > 0))
        kept = kept[np.argsort(keys[kept], kind="stable")]
        if len(kept) == 0:
            raise InputError(tr("The mesh table has no row with a valid code and a value above zero."))
        self._keys = keys[kept]
        self._values = values[kept].astype(np.float32)

    def at(self, lon: Array, lat: Array) -> Array:
        """The value of each place's cell, or NaN."""
        if len(lon) > _MANY:
            columns, rows, is_inside = self._cells(np.array([lon.min(), lon.max()]), np.array([lat.min(), lat.max()]))
            if is_inside.all() and (np.ptp(columns) + 1) * (np.ptp(rows) + 1) < 4 * len(lon):
                west, east = columns.astype(int)
                south, north = rows.astype(int)
                block = self._block(west, east + 1, south, north + 1)
                if np.isnan(block).all():  # Most windows of a map of Japan are sea.
                    return np.full(len(lon), np.nan)
                column, row, _ = self._cells(lon, lat)
                return block.take(((row - south) * block.shape[1] + column - west).astype(int))
        column, row, is_inside = self._cells(lon, lat)
        keys = np.where(is_inside, row * _COLUMNS + column, -1).astype(np.int32)
        found = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        return np.where(self._keys[found] == keys, self._values[found], np.nan).astype(float)

    def _cells(self, lon: Array, lat: Array) -> tuple[Array, Array, Array]:
        """Columns and rows, and whether the mesh has them."""
        column, row = cells_at(lon, lat, self.digits)
        return column, row, (column >= 0) & (column < _COLUMNS) & (row >= 0) & (row < 2**15)

    def _block(self, west: int, east: int, south: int, north: int) -> Array:
        """A row of the mesh is one run of keys, so a raster's window needs a search for each row and not each cell."""
        block = np.full((north - south, east - west), np.nan)
        firsts = (np.arange(south, north) * _COLUMNS + west).astype(np.int32)
        starts, ends = np.searchsorted(self._keys, [firsts, firsts + np.int32(east - west)])
        for line in np.flatnonzero(ends > starts):
            own = slice(starts[line], ends[line])
            # Backwards, so that the first of a repeated code is written last.
            block[line, self._keys[own][::-1] - firsts[line]] = self._values[own][::-1]
        return block


def centres_of_cells(column: Array, row: Array, digits: int) -> tuple[Array, Array]:
    """Longitudes and latitudes."""
    width, height = step_degrees(digits)
    return 100 + (column + 0.5) * width, (row + 0.5) * height


def _with_digits(codes: Array) -> tuple[Array, Array]:
    """Whole codes no finer than the 250 m mesh, with 0 for what is none, and the digits of each."""
    codes = np.where((codes > 0) & (codes < 1e11), codes, 0).astype(np.int64)
    codes = np.where(codes >= 10**10, codes // 10, codes)
    return codes, np.searchsorted([10**8, 10**9], codes, side="right") + 8


def is_mesh_code(codes: Array) -> Array:
    """Whether each number is the code of a cell of 1 km to 125 m, in or near Japan."""
    codes, digits = _with_digits(codes)
    is_valid = np.zeros(len(codes), bool)
    for size in DIVISIONS:
        lon, lat = centres_of_cells(*cells_of_codes(codes[digits == size], size), size)
        is_valid[digits == size] = is_in_box_of_japan(lon, lat)
    return is_valid


def without_100_m_cells(codes: Array) -> Array:
    """A table's codes, with those of the 100 m mesh replaced by the 250 m cell that holds each one's centre.

    Both have ten digits. The last two count tenths north and east from 0 to 9 in the one, and are 1 to 4 in the other.

    >>> without_100_m_cells(np.array([5439402400, 5439402409, 5439402499])).tolist()
    [5439402411, 5439402422, 5439402444]
    """
    is_ten_digits = (codes >= 10**9) & (codes < 10**10)
    kilometres, tenths = np.divmod(np.where(is_ten_digits, codes, 0).astype(np.int64), 100)
    is_cell = is_mesh_code(kilometres)
    if 2 * (is_cell & ~is_mesh_code(codes)).sum() <= len(codes):
        return codes
    column, row = cells_of_codes(kilometres, 8)
    north, east = ((4 * part + 2) // 10 for part in np.divmod(tenths, 10))
    return np.where(is_cell, codes_of_cells(4 * column + east, 4 * row + north, 10), codes)


def spread_over_cells(codes: Array, counts: Array) -> tuple[Array, Array, Array]:
    """Longitudes, latitudes and counts at the centres of 250 m cells. A code not of 8 to 11 digits gets NaN.

    ``counts`` has the shape [cells] or [kinds, cells].
    """
    codes, digits = _with_digits(codes)
    lons = []
    lats = []
    shares = []
    for size, divisions in DIVISIONS.items():
        column, row = cells_of_codes(codes[digits == size], size)
        side = 4 // divisions
        for east, north in np.ndindex(side, side):
            lon, lat = centres_of_cells(column * side + east, row * side + north, 10)
            lons.append(np.where(column < 0, np.nan, lon))
            lats.append(lat)
            shares.append(counts[..., digits == size] / side**2)
    return np.concatenate(lons), np.concatenate(lats), np.concatenate(shares, axis=-1)


def is_in_box_of_japan(lon: Array | float, lat: Array | float) -> Array:
    """Whether each location is in the box, in degrees, that holds all of Japan's islands."""
    return np.asarray((lon > 122) & (lon < 155) & (lat > 20) & (lat < 46))


def is_in_japan(lon: float, lat: float) -> bool:
    """Roughly: the box of Japan, less the continent."""
    west_of_yonaguni = 122.5
    slope = 0.95 if lon > 129.3 else 1.4
    continent_lat = 35 + (lon - 129.3) * slope
    return bool(is_in_box_of_japan(lon, lat)) and lon > west_of_yonaguni and lat < continent_lat
